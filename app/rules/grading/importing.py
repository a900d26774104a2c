"""Working out what a bundle leaves unsaid about a submission."""

from collections.abc import Container
from datetime import datetime

from app.rules.grading.rows import AssignmentRow, SubmissionRow
from app.rules.grading.scales import Grade, Scale
from app.rules.grading.work_status import has_result, is_graded_by_someone
from app.rules.points import total
from app.rules.problems import Report
from app.rules.vocabulary import Relation, SubmissionState


def grade_from(score: float | None, grade: str | None, scale: Scale, report: Report) -> Grade:
    """Whichever of the two the source left out is worked out from the other."""
    if grade is None:
        return scale.from_score(score)
    if score is not None:
        return Grade(score, grade)
    try:
        return scale.from_text(grade)
    except ValueError:
        report.warn("It has no score, and none follows from this grade.", "grade")
        return Grade(None, grade)


def lacks_hand_in_time(submission: SubmissionRow, source_state: str | None) -> bool:
    return submission.submitted_at is None and bool(
        submission.body
        or submission.url
        or source_state in (SubmissionState.SUBMITTED, SubmissionState.PENDING_REVIEW)
    )


def assumed_posting(submission: SubmissionRow, assignment: AssignmentRow) -> datetime | None:
    """Where the source cannot say, a grade was posted when it was given, unless posting is manual."""
    if assignment.post_manually or not has_result(submission):
        return None
    return submission.graded_at or assignment.created_at


def holds_nothing(submission: SubmissionRow) -> bool:
    return not (
        is_graded_by_someone(submission)
        or submission.submitted_at
        or submission.late_policy_status
        or submission.extra_attempts
    )


def imported_state(
    submission: SubmissionRow, source_state: str | None, *, grade_is_current: bool
) -> SubmissionState:
    if submission.excused:
        return SubmissionState.GRADED
    if source_state == SubmissionState.PENDING_REVIEW:
        return SubmissionState.PENDING_REVIEW
    is_stale = source_state == SubmissionState.SUBMITTED or not grade_is_current
    if submission.score is not None and not (submission.submitted_at and is_stale):
        return SubmissionState.GRADED
    return SubmissionState.SUBMITTED if submission.submitted_at else SubmissionState.UNSUBMITTED


def author_role(
    author_id: int | None,
    owner_id: int,
    student_ids: Container[int | None],
    assignment: AssignmentRow,
) -> Relation:
    """In doubt a role that hides more is taken: staff's words wait, and a peer's name may."""
    if author_id not in student_ids:
        return Relation.STAFF
    return Relation.PEER if author_id != owner_id and assignment.peer_reviews else Relation.OWNER


def set_deduction(
    submission: SubmissionRow, points_deducted: float | None, entered: Grade, scale: Scale
) -> None:
    """The score is already after it. What was entered is worked out if the source does not say."""
    submission.points_deducted = points_deducted
    submission.entered_score = submission.entered_grade = None
    if points_deducted and submission.score is not None:
        score = (
            total([submission.score, points_deducted]) if entered.score is None else entered.score
        )
        submission.entered_score = score
        submission.entered_grade = entered.grade or scale.from_score(score).grade
