"""Giving a grade or a status to a submission: who may, what is accepted, and what it changes."""

from dataclasses import dataclass
from datetime import datetime

from app.rules.assignments.moderation import Grader, is_in_moderation
from app.rules.grading.commands import GradeFields, UpdateSubmissionGrade
from app.rules.grading.entered import set_entered
from app.rules.grading.rows import AssignmentRow, SubmissionRow
from app.rules.grading.scales import Grade, Scale
from app.rules.points import check_points, spell_points
from app.rules.problems import ErrorCode, Report
from app.rules.roster.grading_periods import Calendar
from app.rules.values import UNSET, sent_or
from app.rules.vocabulary import AssignmentState, GradingType, LateStatus, SubmissionState


def require_direct_grading(grader: Grader, report: Report) -> None:
    if grades_provisionally(grader):
        message = "This work is being moderated. Give a provisional grade instead."
        report.refuse(ErrorCode.FORBIDDEN, message)


def grades_provisionally(grader: Grader) -> bool:
    return is_in_moderation(grader.assignment) and not grader.moderates


def require_gradable(assignment: AssignmentRow, report: Report) -> None:
    if assignment.state is not AssignmentState.PUBLISHED:
        report.refuse(ErrorCode.CONFLICT, "Publish the assignment before grading it.")
    if assignment.grading_type is GradingType.NOT_GRADED:
        message = "This assignment is not graded. Change its grading type first."
        report.refuse(ErrorCode.CONFLICT, message)


def is_bound_by_periods(calendar: Calendar, *, is_admin: bool) -> bool:
    return calendar.any_closed and not is_admin


def require_open_period(
    calendar: Calendar, due_dates: set[datetime | None], report: Report
) -> None:
    if period := calendar.closed_period_of(*due_dates):
        message = (
            f'This work is due in the closed grading period "{period.title}".'
            " Ask an admin to grade it."
        )
        report.refuse(ErrorCode.FROZEN, message)


def read_grade(command: GradeFields, scale: Scale, report: Report) -> Grade:
    """From `score` or `grade`. An empty Grade clears the one that is there."""
    score, text = sent_or(command.score, None), sent_or(command.grade, None)
    if score is not None and text is not None:
        report.refuse(ErrorCode.INVALID, "Give a score or a grade, not both.", "grade")
    if not check_points(score, report, "score"):
        report.stop_on_errors()
    try:
        return scale.from_text(text) if text and text.strip() else scale.from_score(score)
    except ValueError as error:
        message = f"{str(text)[:40]!r} is not a grade here: {error}."
        report.refuse(ErrorCode.INVALID, message, "grade")


def is_out_of_range(grade: Grade, scale: Scale) -> bool:
    return grade.score is not None and bool(scale.points) and not 0 <= grade.score <= scale.points


def out_of_range_warning(grade: Grade, scale: Scale, student: str, typed: str | None) -> str:
    """`student` is blank while they are anonymous. `typed` is the grade's text, if it had one."""
    shown = "" if scale.type is GradingType.POINTS else f", shown as {grade.grade}"
    advice = ' For a percentage, add "%".' if typed and "%" not in typed else ""
    return (
        f"Kept, though it is outside 0 to {spell_points(scale.points)}:"
        f" {student or 'this student'} gets {spell_points(grade.score or 0)} points{shown}.{advice}"
    )


def check_status(command: UpdateSubmissionGrade, submission: SubmissionRow, report: Report) -> None:
    seconds = sent_or(command.seconds_late_override, None)
    if (seconds or 0) < 0:
        report.error(ErrorCode.INVALID, "Give 0 or more.", "seconds_late_override")
    if (command.extra_attempts or 0) < 0:
        report.error(ErrorCode.INVALID, "Give 0 or more.", "extra_attempts")
    status = sent_or(command.late_policy_status, submission.late_policy_status)
    if seconds is not None and status is not LateStatus.LATE:
        report.error(ErrorCode.INVALID, "This needs the status `late`.", "seconds_late_override")


@dataclass(frozen=True, slots=True)
class GradePlan:
    grade: Grade
    excused: bool = False
    for_group: bool = False


def plan_grade(
    command: UpdateSubmissionGrade, grade: Grade | None, submission: SubmissionRow, report: Report
) -> GradePlan | None:
    """None if the grade stays as it is. An excusal is personal, so it never spreads to a group."""
    if command.excused and grade and grade.score is not None:
        message = "An excused student has no score. Send one or the other."
        report.error(ErrorCode.INVALID, message, "excused")
    if grade is None and command.excused is None and not command.sends_status:
        report.error(ErrorCode.REQUIRED, "Give a score, a grade, or a change of status.", "score")
    if command.excused:
        return GradePlan(grade or Grade(), excused=True)
    if grade:
        return GradePlan(grade, for_group=True)
    return GradePlan(Grade()) if command.excused is False and submission.excused else None


@dataclass(frozen=True, kw_only=True)
class Grading:
    """One act of grading, which may reach several submissions."""

    assignment: AssignmentRow
    grader_id: int | None
    now: datetime
    excused: bool = False
    anonymously: bool = False


def set_grade(submission: SubmissionRow, grade: Grade, grading: Grading) -> None:
    """Grading lifts an excusal, and posts the grade unless posting is manual."""
    withdraw_automatic_score(submission, grading.assignment)
    clear_grade(submission)
    mark_edited_here(submission)
    if grade.score is None and not grading.excused:
        return
    set_entered(submission, grade)
    submission.excused = grading.excused
    if grading.excused:
        clear_status(submission)
    submission.state = SubmissionState.GRADED
    submission.grader_id, submission.graded_at = grading.grader_id, grading.now
    submission.graded_anonymously = grading.anonymously
    post_unless_held_back(submission, grading.assignment, grading.now)


def post_unless_held_back(
    submission: SubmissionRow, assignment: AssignmentRow, now: datetime
) -> None:
    is_held_back = assignment.post_manually or is_in_moderation(assignment)
    submission.posted_at = submission.posted_at or (None if is_held_back else now)


def withdraw_automatic_score(submission: SubmissionRow, assignment: AssignmentRow) -> None:
    """Its posting goes too, or the real grade could not be held back.

    Anonymous work stays posted, since one unposted submission would hide every name again.
    """
    if submission.graded_by_policy:
        clear_grade(submission)
        submission.posted_at = submission.posted_at if assignment.anonymous_grading else None


def clear_grade(submission: SubmissionRow) -> None:
    """Whether it was posted stays as it is."""
    set_entered(submission, Grade())
    submission.grader_id = submission.graded_at = None
    submission.excused = submission.graded_anonymously = submission.graded_automatically = False
    if submission.state is not SubmissionState.PENDING_REVIEW:
        submission.state = (
            SubmissionState.SUBMITTED if submission.submitted_at else SubmissionState.UNSUBMITTED
        )


def clear_status(submission: SubmissionRow) -> None:
    submission.late_policy_status = submission.seconds_late_override = None
    submission.custom_grade_status_id = None


def set_status(submission: SubmissionRow, command: UpdateSubmissionGrade) -> None:
    mark_edited_here(submission)
    if command.late_policy_status is not UNSET:
        submission.late_policy_status = command.late_policy_status
        submission.custom_grade_status_id = command.custom_grade_status_id
        if command.late_policy_status is not LateStatus.LATE:
            submission.seconds_late_override = None
    if command.seconds_late_override is not UNSET:
        submission.seconds_late_override = command.seconds_late_override
    if command.extra_attempts is not UNSET:
        submission.extra_attempts = command.extra_attempts or 0


def mark_edited_here(submission: SubmissionRow) -> None:
    """The row now means something, and no import may overwrite it."""
    submission.is_blank, submission.source_id = False, None
