"""When grades may be shown to students or hidden again, and for whom."""

from collections.abc import Iterable

from app.rules.assignments.moderation import is_in_moderation
from app.rules.grading.commands import ChosenGrades, PostAssignmentGrades
from app.rules.grading.rows import AssignmentRow, SubmissionRow
from app.rules.grading.work_status import has_result
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import CoursePermissions
from app.rules.text import counted


def require_postable(
    command: PostAssignmentGrades, assignment: AssignmentRow, report: Report
) -> None:
    if is_in_moderation(assignment):
        message = "Moderation has not ended. Publish the final grades first."
        report.refuse(ErrorCode.CONFLICT, message, "assignment_id")
    if assignment.anonymous_grading and command.graded_only:
        message = "Anonymous work is posted for the whole class, graded or not. Leave this out."
        report.refuse(ErrorCode.INVALID, message, "graded_only")


def check_known(ids: list[int], known: Iterable[int], report: Report) -> None:
    for id in set(ids).difference(known):
        message = f"Item {ids.index(id)} is not one of yours in this course. Check the id."
        report.error(ErrorCode.NOT_FOUND, message)


def require_whole_class_if_anonymous(
    command: ChosenGrades, assignment: AssignmentRow, permissions: CoursePermissions, report: Report
) -> None:
    is_narrowed = bool(command.skip_student_ids) or any(
        ids is not None for ids in (command.section_ids, command.only_student_ids)
    )
    if assignment.anonymous_grading and (is_narrowed or not permissions.sees_everyone):
        message = "Anonymous grades are posted or hidden for the whole class at once."
        report.refuse(ErrorCode.FORBIDDEN, message, "assignment_id")


def posts_only_feedback(command: PostAssignmentGrades, assignment: AssignmentRow) -> bool:
    """Work that is posted before it is graded would show its grade the moment it got one."""
    return command.graded_only is not False and not assignment.anonymous_grading


def warn_of_posting_early(posted: Iterable[SubmissionRow], report: Report) -> None:
    if early := sum(not has_result(row) for row in posted):
        count = counted(early, "submission")
        report.warn(f"Posted with no grade, and so will show one at once: {count}.")


def warn_of_feedback_still_shown(count: int, report: Report) -> None:
    """Unless posting is manual, only a grade holds feedback back."""
    if count:
        submissions = counted(count, "submission")
        report.warn(f"Feedback with no grade still shows on {submissions}. Set postManually.")
