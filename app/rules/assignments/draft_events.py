"""The events that saving a draft gives rise to."""

from collections.abc import Iterable, Iterator, Mapping

from app.rules.assignments.anonymity import anonymity_of, hides_anything, hides_authors
from app.rules.assignments.draft import AssignmentDraft
from app.rules.assignments.events import (
    AssignmentCreated,
    AuthorsHidden,
    BaseDates,
    DatesChanged,
    OverrideChanged,
    OverrideTerms,
    ScaleChanged,
    ScaleSettings,
)
from app.rules.assignments.overrides import Assignee, Override
from app.rules.assignments.settings import AssignmentSettings
from app.rules.events import AnonymityChanged, Event
from app.rules.values import UNSET
from app.rules.vocabulary import Target


def history_events(draft: AssignmentDraft, assignment_id: int) -> Iterator[Event]:
    """What it does to the assignment's dates, its anonymity and its overrides."""
    course_id, before, after = draft.setup.course.id, draft.before, draft.settings
    yield DatesChanged(
        course_id=course_id,
        assignment_id=assignment_id,
        before=_dates(before) if before else None,
        after=_dates(after),
    )
    if before or hides_anything(after):
        yield AnonymityChanged(
            course_id=course_id,
            assignment_id=assignment_id,
            before=anonymity_of(before) if before else None,
            after=anonymity_of(after),
        )
    old = _by_assignee(draft.stored_overrides.values(), draft.setup.target_names)
    new = _by_assignee(draft.overrides.values(), draft.setup.target_names)
    for target, id in old | new:
        yield OverrideChanged(
            course_id=course_id,
            assignment_id=assignment_id,
            student_id=id if target is Target.STUDENTS else None,
            section_id=id if target is Target.SECTION else None,
            before=old.get((target, id)),
            after=new.get((target, id)),
        )


def scale_events(draft: AssignmentDraft) -> Iterator[Event]:
    if draft.before and (before := _scale(draft.before)) != (after := _scale(draft.settings)):
        yield ScaleChanged(
            course_id=draft.setup.course.id, assignment_id=draft.id, before=before, after=after
        )


def submission_events(draft: AssignmentDraft, assignment_id: int) -> Iterator[Event]:
    if draft.before is None:
        yield AssignmentCreated(course_id=draft.setup.course.id, assignment_id=assignment_id)
    elif hides_authors(draft.settings) > hides_authors(draft.before):
        yield AuthorsHidden(course_id=draft.setup.course.id, assignment_id=assignment_id)


def _dates(settings: AssignmentSettings) -> BaseDates:
    return BaseDates(
        unlock_at=settings.unlock_at,
        due_at=settings.due_at,
        lock_at=settings.lock_at,
        peer_reviews_assign_at=settings.peer_reviews_assign_at,
        only_visible_to_overrides=settings.only_visible_to_overrides,
    )


def _scale(settings: AssignmentSettings) -> ScaleSettings:
    return ScaleSettings(
        grading_type=settings.grading_type,
        points_possible=settings.points_possible,
        grading_standard_id=settings.grading_standard_id,
    )


def _by_assignee(
    overrides: Iterable[Override], names: Mapping[Assignee, str]
) -> dict[Assignee, OverrideTerms]:
    """An ad-hoc override counts once for each student, who may have come from another."""
    return {
        assignee: OverrideTerms(
            target=each.target,
            unassign_item=each.unassign_item,
            unlock_at=each.dates.get("unlock_at", UNSET),
            due_at=each.dates.get("due_at", UNSET),
            lock_at=each.dates.get("lock_at", UNSET),
            title=each.title if each.target is Target.STUDENTS else names.get(assignee),
        )
        for each in overrides
        for assignee in sorted(each.assignees())
    }
