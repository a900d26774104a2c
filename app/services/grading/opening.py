"""The first steps of a write to a submission: lock its course, and find it for the caller."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import Self

from app.db.columns import names_of
from app.db.tables import Assignment, Submission
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.grading.commands import NamedSubmission
from app.rules.grading.visibility import lookup_key, require_names_shown
from app.rules.problems import ErrorCode, Refusal, Report
from app.rules.roster.permissions import Permission
from app.services.anonymity import anonymized
from app.services.assignments.views import AssignmentView, assignments_by_id
from app.services.change import Change, not_found
from app.services.grading.views import SubmissionView, submissions_by_id

_KEY_COLUMNS = names_of(
    Submission.id, Submission.assignment_id, Submission.user_id, Submission.anonymous_id
)


async def open_assignment(
    change: Change, id: int, permission: Permission | None, key: str = "assignment_id"
) -> AssignmentView:
    await change.db.lock_courses_of(Assignment, [id])
    if (assignment := (await assignments_by_id(change, [id])).get(id)) is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(Assignment), key)
    if permission:
        change.require(permission, assignment.course_id, key)
    return assignment


async def open_submission(change: Change, named: NamedSubmission) -> SubmissionView:
    [submission] = await open_submissions(change, [(named, change.report)])
    if submission is None:
        raise Refusal(*change.report.errors)
    return submission


async def open_submissions(
    change: Change, wanted: Sequence[tuple[NamedSubmission, Report]]
) -> list[SubmissionView | None]:
    """In order. None, with an error at its place in the input, for each that is not found."""
    ids = {named.submission_id for named, _ in wanted if named.submission_id is not None}
    by_student = [named for named, _ in wanted if named.submission_id is None]
    if ids:
        await change.db.lock_courses_of(Submission, ids)
    named_in = await _StudentsWork.load(change, by_student) if by_student else _StudentsWork()
    views = await submissions_by_id(change, ids | {*filter(None, map(named_in.id_of, by_student))})
    found: list[SubmissionView | None] = []
    async for named, place in paced(wanted):
        found.append(None)
        with place.collecting_refusals() as report:
            key, id = lookup_key(named, report), named.submission_id
            if id is None:
                named_in.require_assignment(named, report)
                id = named_in.id_of(named)
            if (view := views.get(id or 0)) is None or not view.is_named(named):
                report.refuse(ErrorCode.NOT_FOUND, not_found(Submission), key)
            found[-1] = view
    return found


@dataclass(frozen=True)
class _StudentsWork:
    """For submissions that are named by their assignment and their student."""

    assignments: Mapping[int, AssignmentView] = field(default_factory=dict)
    anonymous_ids: Set[int] = frozenset()
    ids: Mapping[tuple[int | None, int | str | None], int] = field(default_factory=dict)

    @classmethod
    async def load(cls, change: Change, wanted: Sequence[NamedSubmission]) -> Self:
        assignment_ids = {each.assignment_id for each in wanted if each.assignment_id is not None}
        await change.db.lock_courses_of(Assignment, assignment_ids)
        assignments = await assignments_by_id(change, assignment_ids)
        taught = [each.row for each in assignments.values() if each.permissions.is_staff]
        students = among(Submission.user_id, filter(None, {each.user_id for each in wanted}))
        if codes := {each.anonymous_id for each in wanted if each.anonymous_id}:
            students |= among(Submission.anonymous_id, codes)
        rows = await change.db.where(
            Submission, among(Submission.assignment_id, assignments), students, only=_KEY_COLUMNS
        )
        ids: dict[tuple[int | None, int | str | None], int] = {}
        async for row in paced(rows):
            ids[row.assignment_id, row.user_id] = ids[row.assignment_id, row.anonymous_id] = row.id
        return cls(assignments, await anonymized(change.db, taught), ids)

    def require_assignment(self, named: NamedSubmission, report: Report) -> None:
        if named.assignment_id not in self.assignments:
            report.refuse(ErrorCode.NOT_FOUND, not_found(Assignment), "assignment_id")
        if named.anonymous_id is None:
            require_names_shown(named.assignment_id in self.anonymous_ids, report)

    def id_of(self, named: NamedSubmission) -> int | None:
        student = named.user_id if named.anonymous_id is None else named.anonymous_id
        return self.ids.get((named.assignment_id, student))
