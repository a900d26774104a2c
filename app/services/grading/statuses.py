"""Giving a submission a status, and keeping an account's custom statuses."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.db.rows import blank, edit
from app.db.tables import Course, CustomGradeStatus, Submission
from app.rules.grading.commands import (
    DeleteCustomGradeStatus,
    NamedSubmission,
    UpdateSubmissionGradeStatus,
    UpsertCustomGradeStatus,
)
from app.rules.grading.events import CustomGradeStatusDeleted
from app.rules.grading.statuses import as_grade_update, check_custom_status
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.services.change import Change, Deleted
from app.services.grading.direct_grades import update_grade
from app.services.grading.opening import open_submission
from app.services.grading.store import store_submissions
from app.services.roster.accounts import account_or_default
from app.services.viewer import Scope


async def update_status(change: Change, command: UpdateSubmissionGradeStatus) -> int:
    submission = await open_submission(change, NamedSubmission(submission_id=command.submission_id))
    await require_status_of_course(change, command.custom_grade_status_id, submission.row.course_id)
    return await update_grade(change, as_grade_update(command, change.report))


async def require_status_of_course(change: Change, id: int | None, course_id: int) -> None:
    if id is not None:
        course = await change.find(Course, course_id, "id")
        is_offered = CustomGradeStatus.account_id == course.account_id
        await change.find(CustomGradeStatus, id, "custom_grade_status_id", is_offered)


async def upsert_custom_status(change: Change, command: UpsertCustomGradeStatus) -> int:
    if command.id is None:
        change.require(Permission.ADMIN)
        status = blank(CustomGradeStatus)
        status.account_id = await account_or_default(change, command.account_id)
    else:
        status = edit(await change.find(CustomGradeStatus, command.id, "id"))
        change.require(Permission.ADMIN)
    check_custom_status(command.name, command.color, change.report)
    status.name, status.color = command.name, command.color
    offered = await locked_statuses(change, status.account_id)
    if any(each.name == status.name and each.id != status.id for each in offered):
        message = "The account already has a status of this name. Choose a different one."
        change.report.error(ErrorCode.TAKEN, message, "name")
    change.report.stop_on_errors()
    await change.store([status])
    return status.id


async def locked_statuses(change: Change, account_id: int) -> Sequence[CustomGradeStatus]:
    await change.db.lock_names(f"custom statuses of account {account_id}")
    return await change.db.where(CustomGradeStatus, CustomGradeStatus.account_id == account_id)


@dataclass(frozen=True, slots=True)
class DeletedStatus(Deleted):
    async def view(self, scope: Scope) -> int:
        """Canvas shows only its id."""
        return self.id


async def delete_custom_status(change: Change, command: DeleteCustomGradeStatus) -> DeletedStatus:
    """Work that had it stays neither late nor missing, so no score changes."""
    status = await change.find(CustomGradeStatus, command.id, "id")
    change.require(Permission.ADMIN)
    has_it = Submission.custom_grade_status_id == status.id
    await change.db.lock_courses_of(Submission, await change.db.values(Submission.id, has_it))
    edits = [*map(edit, await change.db.where(Submission, has_it))]
    for row in edits:
        row.custom_grade_status_id = None
    await store_submissions(change, edits)
    await change.record([CustomGradeStatusDeleted(course_id=None, status_id=status.id)])
    await change.delete([status])
    return DeletedStatus(status.id)
