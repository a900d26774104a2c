"""The first steps of a write to a submission: lock its course, and find it for the caller."""

from app.db.tables import Assignment, Submission
from app.rules.grading.commands import NamedSubmission
from app.rules.grading.visibility import lookup_key, require_names_shown
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.services.anonymity import anonymized
from app.services.assignments.views import AssignmentView, assignments_by_id
from app.services.change import Change, not_found
from app.services.grading.views import SubmissionView, find_submission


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
    key = lookup_key(named, change.report)
    if named.submission_id is not None:
        await change.db.lock_courses_of(Submission, [named.submission_id])
    elif named.assignment_id is not None:
        assignment = await open_assignment(change, named.assignment_id, None)
        if key == "user_id" and assignment.permissions.is_staff:
            require_names_shown(bool(await anonymized(change.db, [assignment.row])), change.report)
    if (submission := await find_submission(change, named)) is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(Submission), key)
    return submission
