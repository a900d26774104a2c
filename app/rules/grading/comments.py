"""Who may comment on a submission, and who may delete a comment."""

from app.rules.grading.commands import CreateSubmissionComment
from app.rules.grading.grades import grades_provisionally
from app.rules.grading.rows import CommentRow
from app.rules.grading.visibility import SubmissionAccess
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import Permission, forbidden


def check_comment(
    command: CreateSubmissionComment, student_id: int, access: SubmissionAccess, report: Report
) -> None:
    if access.is_staff:
        if not access.permissions.include(Permission.EDIT):
            report.refuse(ErrorCode.FORBIDDEN, forbidden(Permission.EDIT), "submission_id")
    elif not (
        access.permissions.participates and (access.is_peer or student_id == access.viewer_id)
    ):
        message = "Only the active student, their reviewers and their staff may comment."
        report.refuse(ErrorCode.FORBIDDEN, message, "submission_id")
    if not command.comment.strip():
        report.refuse(ErrorCode.REQUIRED, "Write a comment that is not blank.", "comment")


def check_attempt(attempt: int | None, latest: int, report: Report) -> None:
    """Canvas's clients call work that is not yet handed in attempt 1."""
    if attempt is not None and not 0 <= attempt <= max(latest, 1):
        report.refuse(ErrorCode.INVALID, f"Give an attempt from 0 to {latest}.", "attempt")


def comments_provisionally(access: SubmissionAccess) -> bool:
    return access.is_staff and grades_provisionally(access.as_grader)


def permission_to_delete(comment: CommentRow, viewer_id: int | None) -> Permission:
    """Staff delete their own. A teacher may delete anyone's."""
    return Permission.EDIT if comment.author_id == viewer_id else Permission.MANAGE
