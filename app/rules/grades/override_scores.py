"""When staff may put a score of their own beside a student's total."""

from app.rules.points import check_points
from app.rules.problems import ErrorCode, Report
from app.rules.vocabulary import Role


def require_overridable(
    role: Role, closed_period: str | None, report: Report, *, is_admin: bool
) -> None:
    """`closed_period` is the title of the total's grading period, if that has closed."""
    if role is not Role.STUDENT:
        message = "Only a student has a total. Name a student's enrollment."
        report.refuse(ErrorCode.INVALID, message, "enrollment_id")
    if closed_period is not None and not is_admin:
        message = f'The grading period "{closed_period}" is closed. Ask an admin.'
        report.refuse(ErrorCode.FROZEN, message, "grading_period_id")


def check_override_score(score: float | None, report: Report) -> None:
    if check_points(score, report, "override_score") and not 0 <= (score or 0) <= 100:
        report.warn("Kept, though it is outside 0 to 100 percent.", "override_score")
