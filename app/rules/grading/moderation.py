"""Moderated grading: who may give a provisional grade, and which one becomes the real one."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from app.rules.assignments.moderation import Grader, Moderated, is_in_moderation
from app.rules.grading.rows import ProvisionalGradeRow, SubmissionRow
from app.rules.grading.scales import Grade
from app.rules.grading.work_status import is_graded_by_someone
from app.rules.problems import ErrorCode, Report
from app.rules.text import counted

Row = TypeVar("Row", bound=ProvisionalGradeRow)


def require_moderation(assignment: Moderated, report: Report) -> None:
    if not assignment.moderated_grading:
        message = "This assignment is not moderated, so it has no provisional grades."
        report.refuse(ErrorCode.INVALID, message)
    if not is_in_moderation(assignment):
        message = "The final grades have been published. Grade directly now."
        report.refuse(ErrorCode.CONFLICT, message)


def require_moderator(grader: Grader, report: Report) -> None:
    require_moderation(grader.assignment, report)
    if not (grader.moderates and grader.permissions.sees_everyone):
        message = "This is for the final grader or, if none is named, a teacher."
        report.refuse(ErrorCode.FORBIDDEN, message)


def require_slot(grader: Grader, holder_ids: Sequence[int], slots: int, report: Report) -> None:
    """The final grader needs none."""
    if grader.user_id not in holder_ids and not grader.moderates and len(holder_ids) >= slots:
        message = (
            "Every grader slot of this assignment is taken. A teacher can raise the grader count."
        )
        report.refuse(ErrorCode.FORBIDDEN, message)


def require_grade(grade: Grade | None, report: Report) -> None:
    if grade is None:
        report.refuse(ErrorCode.REQUIRED, "Give a score or a grade.", "score")


def require_changeable(own: ProvisionalGradeRow, grader: Grader, report: Report) -> None:
    if own.selected and not grader.moderates:
        message = "Your grade was chosen as the final one. Ask the final grader to change it."
        report.refuse(ErrorCode.CONFLICT, message)


def may_mark_final(grader: Grader, report: Report) -> bool:
    if not grader.moderates:
        report.warn("Ignored: only the final grader chooses the final grade.", "final")
    return grader.moderates


def final_grades(
    submissions: Mapping[int, SubmissionRow], grades: Mapping[int, list[Row]], report: Report
) -> dict[int, Row]:
    """The provisional grade to publish, if any. All three mappings are by submission."""
    choices = {id: _candidates(grades[id], row) for id, row in submissions.items()}
    if undecided := sum(len(each) > 1 for each in choices.values()):
        count = counted(undecided, "submission")
        message = f"Choose a final grade first: {count} with several has none chosen."
        report.refuse(ErrorCode.CONFLICT, message, "assignment_id")
    return {id: each[0] for id, each in choices.items() if each}


def _candidates(grades: list[Row], submission: SubmissionRow) -> list[Row]:
    """A grade or an excusal that the moderator gave directly stands, unless they chose another."""
    if selected := [row for row in grades if row.selected]:
        return selected
    if is_graded_by_someone(submission):
        return []
    return [row for row in grades if row.score is not None] or grades
