"""Where one student's work stands: handed in, late, missing, graded, posted."""

from datetime import datetime
from typing import Literal

from app.rules.assignments.locks import lock_for
from app.rules.assignments.overrides import Dates
from app.rules.assignments.settings import expects_submission, is_new_quiz
from app.rules.grading.rows import AssignmentRow, AttemptRow, SubmissionRow
from app.rules.vocabulary import (
    AssignmentState,
    GradingStatus,
    LateStatus,
    SubmissionState,
    SubmissionType,
)

QUIZ_GRACE_SECONDS = 60


def is_published(assignment: AssignmentRow) -> bool:
    """Nobody owes work that they cannot see."""
    return assignment.state is AssignmentState.PUBLISHED


def is_graded(submission: SubmissionRow) -> bool:
    return submission.score is not None or submission.excused


def is_graded_by_someone(submission: SubmissionRow) -> bool:
    return is_graded(submission) and not submission.graded_by_policy


def has_result(submission: SubmissionRow) -> bool:
    """An imported grade may have no score."""
    return is_graded(submission) or submission.grade is not None


def needs_grading(submission: SubmissionRow) -> bool:
    """Handing in again takes a submission out of `graded`, though it keeps its score."""
    return (
        submission.submitted_at is not None
        and not submission.excused
        and submission.state is not SubmissionState.GRADED
    )


def grading_status(submission: SubmissionRow) -> GradingStatus | None:
    if submission.excused:
        return GradingStatus.EXCUSED
    if submission.state is SubmissionState.PENDING_REVIEW:
        return GradingStatus.NEEDS_REVIEW
    if needs_grading(submission):
        return GradingStatus.NEEDS_GRADING
    return GradingStatus.GRADED if is_graded(submission) else None


def is_withheld(submission: SubmissionRow, assignment: AssignmentRow) -> bool:
    """Whether the grade and the graders' feedback are still kept from the student."""
    return submission.posted_at is None and (assignment.post_manually or has_result(submission))


def seconds_late(
    submission: SubmissionRow, assignment: AssignmentRow, due_at: datetime | None, now: datetime
) -> int:
    if submission.late_policy_status is LateStatus.LATE:
        return submission.seconds_late_override or 0
    if due_at is None or submission.excused or submission.late_policy_status:
        return 0
    return seconds_past_due(submission, assignment, due_at, now)


def seconds_past_due(
    attempt: AttemptRow, assignment: AssignmentRow, due_at: datetime, now: datetime
) -> int:
    is_quiz = attempt.submission_type is SubmissionType.ONLINE_QUIZ or is_new_quiz(assignment)
    grace = QUIZ_GRACE_SECONDS if is_quiz else 0
    return max(0, int(((attempt.submitted_at or now) - due_at).total_seconds()) - grace)


def is_late(
    submission: SubmissionRow, assignment: AssignmentRow, due_at: datetime | None, now: datetime
) -> bool:
    if submission.excused or submission.late_policy_status:
        return not submission.excused and submission.late_policy_status is LateStatus.LATE
    return bool(submission.submitted_at and seconds_late(submission, assignment, due_at, now))


def is_missing(
    submission: SubmissionRow, assignment: AssignmentRow, due_at: datetime | None, now: datetime
) -> bool:
    if not is_published(assignment):
        return False
    if submission.excused or submission.late_policy_status:
        return not submission.excused and submission.late_policy_status is LateStatus.MISSING
    # A New Quiz may report a score with no time of handing in, and the student did take it.
    automatic = (
        submission.graded_by_policy if is_new_quiz(assignment) else submission.graded_automatically
    )
    has_earned_score = submission.score is not None and not automatic
    is_past = due_at is not None and due_at < now
    untouched = submission.submitted_at is None and not has_earned_score
    return is_past and untouched and is_expected_online(assignment)


def is_expected_online(assignment: AssignmentRow) -> bool:
    """A New Quiz is an external tool, but one that reports each hand-in."""
    return expects_submission(assignment.submission_types) or is_new_quiz(assignment)


def seconds_late_so_far(
    submission: SubmissionRow, assignment: AssignmentRow, due_at: datetime | None, now: datetime
) -> int:
    """The clock does not run for unpublished work that was never handed in."""
    is_running = submission.submitted_at or is_published(assignment)
    return seconds_late(submission, assignment, due_at if is_running else None, now)


def submission_status(
    submission: SubmissionRow, assignment: AssignmentRow, due_at: datetime | None, now: datetime
) -> Literal["missing", "late", "unsubmitted", "resubmitted", "submitted"]:
    if is_missing(submission, assignment, due_at, now):
        return "missing"
    if is_late(submission, assignment, due_at, now):
        return "late"
    if not submission.submitted_at:
        return "unsubmitted"
    return "resubmitted" if submission.attempt > 1 else "submitted"


def obstacle_to_handing_in(
    submission: SubmissionRow, assignment: AssignmentRow, dates: Dates, now: datetime
) -> str | None:
    """Being past the due date is none: that only makes the work late."""
    lock = lock_for(dates, now)
    if not expects_submission(assignment.submission_types):
        return "This assignment is not handed in online."
    if lock.is_locked:
        return (
            "This assignment is not open yet." if lock.unlock_at else "This assignment has closed."
        )
    if submission.excused:
        return "You are excused from this assignment."
    allowed = assignment.allowed_attempts
    if allowed is not None and submission.attempt >= allowed + submission.extra_attempts:
        return "You have used all your attempts. A teacher can give you more."
    return None
