"""What saving an assignment did to its dates, its overrides and its anonymity."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from app.rules.assignments.anonymity import anonymity_of, hides_anything
from app.rules.assignments.overrides import Override
from app.rules.assignments.settings import TIME_KEYS, AssignmentSettings
from app.rules.vocabulary import HistoryKind, Target
from app.services.assignments.draft import AssignmentDraft
from app.services.history.entries import Entry, Terms


def assignment_entries(draft: AssignmentDraft, assignment_id: int) -> Iterator[Entry]:
    course_id, about = draft.setup.course.id, {"assignment_id": assignment_id}
    yield Entry(course_id, HistoryKind.DATES, _dates(draft.before), _dates(draft.settings), about)
    if draft.before or hides_anything(draft.settings):
        was = anonymity_of(draft.before) if draft.before else None
        yield Entry(course_id, HistoryKind.ANONYMITY, was, anonymity_of(draft.settings), about)
    names = draft.setup.target_names
    before, after = (
        _by_target(draft.stored_overrides.values(), names),
        _by_target(draft.overrides.values(), names),
    )
    for target, id in before | after:
        whose = {Target.STUDENTS: "student_id", Target.SECTION: "section_id"}.get(target)
        terms = (before.get((target, id)), after.get((target, id)))
        yield Entry(course_id, HistoryKind.OVERRIDE, *terms, about | ({whose: id} if whose else {}))


def _dates(settings: AssignmentSettings | None) -> Terms:
    keys = (*TIME_KEYS, "only_visible_to_overrides")
    return {key: getattr(settings, key) for key in keys} if settings else None


def _by_target(
    overrides: Iterable[Override], names: Mapping[Any, str]
) -> dict[tuple[Target, int | None], dict[str, Any]]:
    """An ad-hoc override counts once for each student, who may have come from another."""
    return {
        claim: {"target": each.target, "unassign_item": each.unassign_item, **each.dates}
        | {"title": each.title if each.target is Target.STUDENTS else names.get(claim)}
        for each in overrides
        for claim in sorted(each.claims())
    }
