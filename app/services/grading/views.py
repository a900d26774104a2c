"""Submissions as one viewer sees them. Every read of a submission comes through here."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlmodel import and_, col, exists, or_

from app.db.tables import Enrollment, PeerReview, Submission
from app.engine.pacing import collected, paced
from app.engine.sets import among
from app.rules.assignments.moderation import Grader
from app.rules.assignments.precedence import EffectiveDates
from app.rules.grading.work_status import is_withheld, without_grade
from app.rules.text import is_storable
from app.rules.vocabulary import Relation
from app.services.anonymity import anonymized, by_student_enrollment
from app.services.assignments.class_dates import dates_for
from app.services.assignments.views import AssignmentView, assignments_by_id
from app.services.viewer import Scope, Viewer, cached_statement
from app.services.views import reads_as
from app.services.visibility import in_permitted_sections

# A reviewer gets the work itself, and nothing of its status or grade.
_HIDDEN_FROM_PEERS = {
    "late_policy_status": None,
    "seconds_late_override": None,
    "extra_attempts": 0,
}


@reads_as(Submission)
@dataclass(eq=False, slots=True)
class SubmissionView:
    """Reads as the submission's row, from which whatever the viewer may not see is already gone."""

    row: Submission
    assignment: AssignmentView
    relation: Relation
    viewer_id: int | None
    is_anonymous: bool
    hides_feedback: bool

    @property
    def id(self) -> int:
        return self.row.id

    @property
    def user_id(self) -> int | None:
        return None if self.is_anonymous else self.row.user_id

    @property
    def anonymous_id(self) -> str | None:
        return self.row.anonymous_id if self.is_anonymous else None

    @property
    def grader_id(self) -> int | None:
        return self.staff_name(self.row.grader_id)

    @property
    def as_grader(self) -> Grader:
        return Grader(self.assignment.row, self.assignment.permissions, self.viewer_id)

    def staff_name(self, user_id: int | None) -> int | None:
        hidden = self.relation is Relation.STAFF and not self.as_grader.sees_name_of(user_id)
        return None if hidden else user_id

    def reviewer_name(self, user_id: int | None) -> int | None:
        if self.relation is Relation.STAFF:
            return None if self.is_anonymous else user_id  # the author is whoever is not a reviewer
        return (
            user_id
            if user_id == self.viewer_id or not self.assignment.row.anonymous_peer_reviews
            else None
        )

    def shows_provisional_work_of(self, grader_id: int | None) -> bool:
        return self.relation is Relation.STAFF and self.as_grader.sees_marks_of(grader_id)


def sees_all_marks(viewer: Viewer, assignment: AssignmentView) -> bool:
    permissions = assignment.permissions
    return (
        permissions.is_staff
        and not Grader(assignment.row, permissions, viewer.user_id).sees_only_own_grades
    )


@cached_statement
def of_visible_students(viewer: Viewer) -> Any:
    """A condition: the viewer teaches, observes or is the submission's student."""
    if viewer.is_admin:
        return by_student_enrollment()
    taught = in_permitted_sections(
        Enrollment.course_id, Enrollment.section_id, viewer, lambda own: own.is_staff
    )
    followed = [
        and_(Submission.course_id == course_id, among(Submission.user_id, permissions.student_ids))
        for course_id, permissions in viewer.permissions_by_course.items()
        if permissions.student_ids
    ]
    return or_(by_student_enrollment(taught), *followed)


@cached_statement
def _in_reach(viewer: Viewer) -> Any:
    """What they follow, and what they are to review."""
    asked = exists().where(
        col(PeerReview.submission_id) == Submission.id,
        col(PeerReview.reviewer_id) == viewer.user_id,
    )
    taken = [
        course_id
        for course_id, permissions in viewer.permissions_by_course.items()
        if not permissions.is_staff
    ]
    to_review = and_(among(Submission.course_id, taken), asked, by_student_enrollment())
    return or_(of_visible_students(viewer), to_review)


async def visible_submissions(scope: Scope, *conditions: Any) -> list[SubmissionView]:
    rows = await scope.db.where(Submission, *conditions, _in_reach(scope.viewer))
    assignments = (
        await assignments_by_id(scope, {row.assignment_id for row in rows}) if rows else {}
    )
    return await submission_views(scope, rows, assignments)


async def submissions_by_id(scope: Scope, ids: Iterable[int]) -> dict[int, SubmissionView]:
    return {seen.id: seen for seen in await visible_submissions(scope, among(Submission.id, ids))}


async def find_submission(scope: Scope, given: Mapping[str, Any]) -> SubmissionView | None:
    """By `submission_id`, or by `assignment_id` with `anonymous_id` or `user_id`."""
    keys = {
        "submission_id": "id",
        "assignment_id": "assignment_id",
        "user_id": "user_id",
        "anonymous_id": "anonymous_id",
    }
    wanted = {column: given[key] for key, column in keys.items() if given.get(key) is not None}
    if not is_storable(wanted.get("anonymous_id", "")):
        return None
    found = await visible_submissions(
        scope, *(getattr(Submission, column) == value for column, value in wanted.items())
    )
    # Each key must be one that the viewer could read, or a match would undo the anonymity.
    return next(
        (seen for seen in found if all(getattr(seen, k) == v for k, v in wanted.items())), None
    )


async def submission_views(
    scope: Scope, rows: Sequence[Submission], assignments: Mapping[int, AssignmentView]
) -> list[SubmissionView]:
    """`rows` must already be in the viewer's reach."""
    hidden_names = await anonymized(scope.db, assignments.values())
    views = (
        _view(scope.viewer, row, assignments.get(row.assignment_id), hidden_names) for row in rows
    )
    seen = await collected(filter(None, views))
    # A blank row stands for nothing unless the assignment is that student's.
    blanks = [each for each in seen if each.row.is_blank and each.relation is Relation.STAFF]
    dates = await dates_of(scope, blanks) if blanks else {}
    unassigned = {each for each in blanks if not (each in dates and dates[each].assigned)}
    return [each for each in seen if each not in unassigned]


def _view(
    viewer: Viewer, row: Any, assignment: AssignmentView | None, hidden_names: set[int]
) -> SubmissionView | None:
    if assignment is None:
        return None
    is_anonymous, user_id = assignment.id in hidden_names, viewer.user_id
    if assignment.permissions.is_staff:
        apart = not sees_all_marks(viewer, assignment)
        row = _undated(row, assignment) if is_anonymous else row
        row = _ungraded(row) if apart else row
        return SubmissionView(row, assignment, Relation.STAFF, user_id, is_anonymous, apart)
    if row.user_id in assignment.student_dates:
        withheld = is_withheld(row, assignment.row)
        return SubmissionView(
            _ungraded(row) if withheld else row,
            assignment,
            Relation.OWNER,
            user_id,
            False,
            withheld,
        )
    if row.user_id in assignment.permissions.student_ids or not assignment.row.peer_reviews:
        return None
    is_anonymous = is_anonymous or assignment.row.anonymous_peer_reviews
    return SubmissionView(
        _ungraded(_undated(row, assignment))._replace(**_HIDDEN_FROM_PEERS),
        assignment,
        Relation.PEER,
        user_id,
        is_anonymous,
        True,
    )


def _ungraded(row: Any) -> Any:
    return row._replace(**without_grade(row), updated_at=row.submitted_at or row.created_at)


def _undated(row: Any, assignment: AssignmentView) -> Any:
    """A latecomer's row is as old as their enrollment."""
    start = assignment.row.created_at
    return row._replace(
        created_at=start, updated_at=start if row.updated_at == row.created_at else row.updated_at
    )


async def dates_of(
    scope: Scope, submissions: Sequence[SubmissionView]
) -> Mapping[SubmissionView, EffectiveDates]:
    """The student's own dates. A peer reviewer gets none."""
    pairs = {seen: (seen.assignment, seen.row.user_id) async for seen in paced(submissions)}
    dates = await dates_for(scope, list(pairs.values()))
    return {seen: dates[pair] async for seen, pair in paced(pairs.items()) if pair in dates}


async def due_dates(
    scope: Scope, submissions: Sequence[SubmissionView]
) -> Mapping[SubmissionView, datetime | None]:
    """An anonymous student has none: being on time after everyone else's date would name them."""
    dates = await dates_of(scope, [seen for seen in submissions if not seen.is_anonymous])
    return {
        seen: dates[seen].dates["due_at"] if seen in dates else None
        async for seen in paced(submissions)
    }


async def student_submissions(
    scope: Scope, assignments: Sequence[AssignmentView], *conditions: Any
) -> list[SubmissionView]:
    """On these assignments, of the students whom the viewer teaches, observes or is."""
    by_id = {seen.id: seen for seen in assignments}
    chosen = (
        among(Submission.assignment_id, by_id),
        of_visible_students(scope.viewer),
        *conditions,
    )
    return await submission_views(scope, await scope.db.where(Submission, *chosen), by_id)


async def own_submissions(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, SubmissionView]:
    own = await student_submissions(scope, assignments, Submission.user_id == scope.viewer.user_id)
    by_assignment = {seen.row.assignment_id: seen for seen in own}
    return {each: by_assignment[each.id] for each in assignments if each.id in by_assignment}
