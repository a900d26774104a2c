"""Where one student's work stands: handed in, late, missing, graded, posted."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, Protocol

from app.rules.assignments.locks import lock_for
from app.rules.assignments.overrides import Dates
from app.rules.vocabulary import (
    AssignmentState,
    GradingStatus,
    LateStatus,
    SubmissionState,
    SubmissionType,
)

QUIZ_GRACE_SECONDS = 60
_NOT_HANDED_IN_HERE = {
    SubmissionType.NONE,
    SubmissionType.NOT_GRADED,
    SubmissionType.ON_PAPER,
    SubmissionType.EXTERNAL_TOOL,
    SubmissionType.WIKI_PAGE,
    SubmissionType.ATTENDANCE,
}


class Work(Protocol):
    state: SubmissionState
    attempt: int
    extra_attempts: int
    submission_type: SubmissionType | None
    body: str | None
    url: str | None
    submitted_at: datetime | None
    score: float | None
    grade: str | None
    excused: bool
    graded_at: datetime | None
    graded_automatically: bool
    posted_at: datetime | None
    late_policy_status: LateStatus | None
    seconds_late_override: int | None


class Terms(Protocol):
    state: AssignmentState
    submission_types: list[SubmissionType]
    allowed_attempts: int | None
    post_manually: bool


def expects_submission(types: Sequence[SubmissionType]) -> bool:
    return not _NOT_HANDED_IN_HERE.issuperset(types)


def is_published(terms: Terms) -> bool:
    """Nobody owes work that they cannot see."""
    return terms.state is AssignmentState.PUBLISHED


def is_graded(work: Work) -> bool:
    return work.score is not None or work.excused


def is_same_hand_in(work: Work, other: Work) -> bool:
    return (work.submitted_at, work.body, work.url) == (other.submitted_at, other.body, other.url)


def has_separate_grade(work: Work, other: Work) -> bool:
    """A group's grade is given to all its members at one moment."""
    return work.score is not None and (work.score, work.graded_at) != (other.score, other.graded_at)


def ungraded_state(work: Work) -> SubmissionState:
    if work.state is SubmissionState.PENDING_REVIEW:
        return work.state
    return SubmissionState.SUBMITTED if work.submitted_at else SubmissionState.UNSUBMITTED


def needs_grading(work: Work) -> bool:
    """Handing in again takes a submission out of `graded`, though it keeps its score."""
    return (
        work.submitted_at is not None
        and not work.excused
        and work.state is not SubmissionState.GRADED
    )


def grading_status(work: Work) -> GradingStatus | None:
    if work.excused:
        return GradingStatus.EXCUSED
    if work.state is SubmissionState.PENDING_REVIEW:
        return GradingStatus.NEEDS_REVIEW
    if needs_grading(work):
        return GradingStatus.NEEDS_GRADING
    return GradingStatus.GRADED if is_graded(work) else None


def is_withheld(work: Work, terms: Terms) -> bool:
    """Whether the grade and the graders' feedback are still kept from the student."""
    has_result = is_graded(work) or work.grade is not None  # an imported grade may have no score
    return work.posted_at is None and (terms.post_manually or has_result)


def without_grade(work: Work) -> dict[str, Any]:
    """The values that make a submission look as if nobody had graded it."""
    blank = dict.fromkeys(("score", "grade", "grader_id", "graded_at", "posted_at"))
    flags = dict.fromkeys(("excused", "graded_anonymously", "graded_automatically"), False)
    return {**blank, **flags, "state": ungraded_state(work)}


def seconds_late(work: Work, due_at: datetime | None, now: datetime) -> int:
    if work.late_policy_status is LateStatus.LATE:
        return work.seconds_late_override or 0
    if due_at is None or work.excused or work.late_policy_status:
        return 0
    grace = QUIZ_GRACE_SECONDS if work.submission_type is SubmissionType.ONLINE_QUIZ else 0
    return max(0, int(((work.submitted_at or now) - due_at).total_seconds()) - grace)


def is_late(work: Work, due_at: datetime | None, now: datetime) -> bool:
    if work.excused or work.late_policy_status:
        return not work.excused and work.late_policy_status is LateStatus.LATE
    return work.submitted_at is not None and seconds_late(work, due_at, now) > 0


def is_missing(work: Work, terms: Terms, due_at: datetime | None, now: datetime) -> bool:
    if not is_published(terms):
        return False
    if work.excused or work.late_policy_status:
        return not work.excused and work.late_policy_status is LateStatus.MISSING
    graded_by_a_person = work.score is not None and not work.graded_automatically
    is_past = due_at is not None and due_at < now
    untouched = work.submitted_at is None and not graded_by_a_person
    return is_past and untouched and expects_submission(terms.submission_types)


def obstacle_to_handing_in(work: Work, terms: Terms, dates: Dates, now: datetime) -> str | None:
    """Being past the due date is none: that only makes the work late."""
    lock = lock_for(dates, now)
    if not expects_submission(terms.submission_types):
        return "This assignment is not handed in online."
    if lock.is_locked:
        return (
            "This assignment is not open yet." if lock.unlock_at else "This assignment has closed."
        )
    if work.excused:
        return "You are excused from this assignment."
    allowed = terms.allowed_attempts
    if allowed is not None and work.attempt >= allowed + work.extra_attempts:
        return "You have used all your attempts. A teacher can give you more."
    return None
