"""Submissions as one viewer sees them. Every read of a submission comes through here."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import ColumnElement
from sqlmodel import and_, col, exists, not_, or_

from app.db.columns import Condition
from app.db.rows import edit, read_only
from app.db.tables import Enrollment, PeerReview, Submission
from app.engine.pacing import collected, paced
from app.engine.sets import among
from app.rules.assignments.precedence import EffectiveDates
from app.rules.grading import visibility
from app.rules.grading.commands import NamedSubmission
from app.rules.grading.visibility import SubmissionAccess
from app.rules.text import is_storable
from app.services.anonymity import anonymized, by_student_enrollment
from app.services.assignments.class_dates import dates_for
from app.services.assignments.views import AssignmentView, assignments_by_id
from app.services.viewer import Scope, Viewer, cached_statement
from app.services.visibility import in_permitted_sections

IS_IN_USE = or_(not_(Submission.is_blank), Submission.graded_by_policy)


@dataclass(eq=False, slots=True)
class SubmissionView:
    """`row` is masked, except for its three ids of people: read those from the properties here."""

    row: Submission
    assignment: AssignmentView
    access: SubmissionAccess

    @property
    def id(self) -> int:
        return self.row.id

    @property
    def user_id(self) -> int | None:
        return self.access.shown_student(self.row.user_id)

    @property
    def anonymous_id(self) -> str | None:
        return self.row.anonymous_id if self.access.is_anonymous else None

    @property
    def grader_id(self) -> int | None:
        return self.access.shown_grader(self.row.grader_id)

    @property
    def deducted_points(self) -> float | None:
        """Ungraded late work has 0, which would tell its student from work with a hidden grade."""
        is_shown = self.access.is_staff or self.row.score is not None
        return self.row.points_deducted if is_shown else None

    def is_named(self, named: NamedSubmission) -> bool:
        """Each key must be one that the viewer could read, or a match would undo the anonymity."""
        return (
            named.assignment_id in (None, self.row.assignment_id)
            and named.user_id in (None, self.user_id)
            and named.anonymous_id in (None, self.anonymous_id)
        )


def sees_all_marks(viewer: Viewer, assignment: AssignmentView) -> bool:
    return visibility.sees_all_marks(assignment.row, assignment.permissions, viewer.user_id)


@cached_statement
def of_visible_students(viewer: Viewer) -> ColumnElement[bool]:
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
def _followed_or_to_review(viewer: Viewer) -> Condition:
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


async def _of_followed(scope: Scope, *conditions: Condition) -> list[Submission]:
    """Of the students whom the viewer is or observes.

    A whole class may ask at once, and building SQL for each viewer costs more than running it.
    """
    viewer = scope.viewer
    ids = {id for each in viewer.permissions_by_course.values() for id in each.student_ids}
    rows = await scope.db.where(Submission, *conditions, among(Submission.user_id, ids))
    return [row for row in rows if row.user_id in viewer.permissions_in(row.course_id).student_ids]


async def visible_submissions(scope: Scope, *conditions: Condition) -> list[SubmissionView]:
    rows = await scope.db.where(Submission, *conditions, _followed_or_to_review(scope.viewer))
    return await _with_assignments(scope, rows)


async def _with_assignments(scope: Scope, rows: Sequence[Submission]) -> list[SubmissionView]:
    assignments = (
        await assignments_by_id(scope, {row.assignment_id for row in rows}) if rows else {}
    )
    return await submission_views(scope, rows, assignments)


async def submissions_by_id(scope: Scope, ids: Iterable[int]) -> dict[int, SubmissionView]:
    wanted, viewer = set(ids), scope.viewer
    chosen = among(Submission.id, wanted)
    teaches = viewer.is_admin or any(own.is_staff for own in viewer.permissions_by_course.values())
    if not teaches and len(rows := await _of_followed(scope, chosen)) == len(wanted):
        views = await _with_assignments(scope, rows)
    else:
        views = await visible_submissions(scope, chosen)
    return {each.id: each for each in views}


async def find_submission(scope: Scope, named: NamedSubmission) -> SubmissionView | None:
    """By `submission_id`, or by `assignment_id` with `anonymous_id` or `user_id`."""
    if not is_storable(named.anonymous_id or ""):
        return None
    keys = (
        (Submission.id, named.submission_id),
        (Submission.assignment_id, named.assignment_id),
        (Submission.user_id, named.user_id),
        (Submission.anonymous_id, named.anonymous_id),
    )
    conditions = [column == value for column, value in keys if value is not None]
    found = await visible_submissions(scope, *conditions)
    return next((each for each in found if each.is_named(named)), None)


async def submission_views(
    scope: Scope, rows: Sequence[Submission], assignments: Mapping[int, AssignmentView]
) -> list[SubmissionView]:
    """`rows` must be of students whom the viewer teaches, observes, is, or was asked to review."""
    anonymous = await anonymized(scope.db, [each.row for each in assignments.values()])
    built = (
        _view(scope.viewer, row, assignments.get(row.assignment_id), anonymous) for row in rows
    )
    views = await collected(filter(None, built))
    # A blank row stands for nothing unless the assignment is that student's.
    blanks = [each for each in views if each.row.is_blank and each.access.is_staff]
    dates = await dates_of(scope, blanks) if blanks else {}
    unassigned = {each for each in blanks if not (each in dates and dates[each].assigned)}
    return [each for each in views if each not in unassigned]


def _view(
    viewer: Viewer, row: Submission, assignment: AssignmentView | None, anonymous_ids: set[int]
) -> SubmissionView | None:
    if assignment is None:
        return None
    access = visibility.access_to(
        row,
        assignment.row,
        assignment.permissions,
        viewer.user_id,
        followed_ids=assignment.student_dates,
        hides_students=row.assignment_id in anonymous_ids,
    )
    if access is None:
        return None
    if access.hides_anything:
        visibility.mask(masked := edit(row), access)
        row = read_only(masked)
    return SubmissionView(row, assignment, access)


async def dates_of(
    scope: Scope, submissions: Sequence[SubmissionView]
) -> Mapping[SubmissionView, EffectiveDates]:
    """The student's own dates. A peer reviewer gets none."""
    pairs = {each: (each.assignment, each.row.user_id) async for each in paced(submissions)}
    dates = await dates_for(scope, list(pairs.values()))
    return {each: dates[pair] async for each, pair in paced(pairs.items()) if pair in dates}


async def due_dates(
    scope: Scope, submissions: Sequence[SubmissionView]
) -> Mapping[SubmissionView, datetime | None]:
    """An anonymous student has none: being on time after everyone else's date would name them."""
    dates = await dates_of(scope, [each for each in submissions if not each.access.is_anonymous])
    return {
        each: dates[each].dates["due_at"] if each in dates else None
        async for each in paced(submissions)
    }


async def student_submissions(
    scope: Scope, assignments: Sequence[AssignmentView], *conditions: Condition
) -> list[SubmissionView]:
    """On these assignments, of the students whom the viewer teaches, observes or is."""
    by_id = {each.id: each for each in assignments}
    chosen = (among(Submission.assignment_id, by_id), *conditions)
    if any(each.permissions.is_staff for each in assignments):
        rows = await scope.db.where(Submission, *chosen, of_visible_students(scope.viewer))
    else:
        rows = await _of_followed(scope, *chosen)
    return await submission_views(scope, rows, by_id)


async def own_submissions(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, SubmissionView]:
    own = await student_submissions(scope, assignments, Submission.user_id == scope.viewer.user_id)
    by_assignment = {each.row.assignment_id: each for each in own}
    return {each: by_assignment[each.id] for each in assignments if each.id in by_assignment}
