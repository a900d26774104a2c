"""Submissions and what is attached to them."""

from datetime import datetime

from sqlalchemy import Index, UniqueConstraint
from sqlmodel import Field

from app.db.columns import (
    SORTED_TEXT,
    Record,
    choice,
    index_where,
    json_list,
    reference,
    table_args,
    unique_where,
)
from app.db.tables.roster import CourseRecord, course_table_args
from app.rules.grading.scales import StoredStep
from app.rules.vocabulary import LateStatus, Relation, SubmissionState, SubmissionType

HAS_STATUS = "(excused OR late_policy_status IS NOT NULL)"


class GradingStandard(CourseRecord, table=True):
    __tablename__ = "grading_standards"
    __table_args__ = course_table_args(
        unique_where("uq_grading_standards_default", "is_course_default", "course_id")
    )

    title: str
    scheme: list[StoredStep] = json_list()
    is_course_default: bool = False


class Submission(CourseRecord, table=True):
    """Every student has one for every assignment, so that it has an id before anything happens."""

    __tablename__ = "submissions"
    __table_args__ = table_args(
        UniqueConstraint("user_id", "assignment_id"),
        Index(None, "assignment_id", "id"),
        # One for each order in which a page is read.
        Index(None, "assignment_id", "state", "id"),
        Index(None, "assignment_id", "state", "score", "id"),
        Index(None, "assignment_id", "state", "submitted_at", "id"),
        Index(None, "assignment_id", "state", "graded_at", "id"),
        Index(None, "assignment_id", "state", "anonymous_id"),
        index_where("ix_submissions_with_status", HAS_STATUS, "assignment_id"),
    )

    assignment_id: int = reference("assignments", index=False)
    user_id: int = reference("users", index=False)
    anonymous_id: str = Field(sa_type=SORTED_TEXT)
    state: SubmissionState = choice(SubmissionState, SubmissionState.UNSUBMITTED)
    is_blank: bool = True  # nobody has handed in, graded, assessed or commented

    attempt: int = 0
    extra_attempts: int = 0
    submission_type: SubmissionType | None = choice(SubmissionType, null=True)
    body: str | None = None
    url: str | None = None
    submitted_at: datetime | None = None
    late_policy_status: LateStatus | None = choice(LateStatus, null=True)
    seconds_late_override: int | None = None
    custom_grade_status_id: int | None = reference("custom_grade_statuses", null=True, index=False)

    score: float | None = None  # after any deduction
    grade: str | None = None
    excused: bool = False
    grader_id: int | None = reference("users", null=True, index=False)
    graded_at: datetime | None = None
    graded_anonymously: bool = False
    graded_automatically: bool = False
    posted_at: datetime | None = None

    # What the late policy has done.
    points_deducted: float | None = None
    entered_score: float | None = None  # these two are null unless points were deducted
    entered_grade: str | None = None
    graded_by_policy: bool = False  # which leaves a blank row blank
    imported_under: str | None = None  # an imported score stays while these terms hold


class EarlierAttempt(CourseRecord, table=True):
    __tablename__ = "earlier_attempts"
    __table_args__ = table_args(
        UniqueConstraint("submission_id", "attempt"), Index(None, "course_id")
    )

    submission_id: int = reference("submissions", on_delete="CASCADE", index=False)
    attempt: int
    submission_type: SubmissionType | None = choice(SubmissionType, null=True)
    body: str | None = None
    url: str | None = None
    submitted_at: datetime | None = None


class ProvisionalGrade(CourseRecord, table=True):
    __tablename__ = "provisional_grades"
    __table_args__ = table_args(
        UniqueConstraint("submission_id", "scorer_id"),
        unique_where("uq_provisional_grades_selected", "selected", "submission_id"),
    )

    assignment_id: int = reference("assignments")
    submission_id: int = reference("submissions", on_delete="CASCADE", index=False)
    scorer_id: int | None = reference("users", null=True, index=False)
    score: float | None = None
    grade: str | None = None
    selected: bool = False


class SubmissionComment(CourseRecord, table=True):
    __tablename__ = "submission_comments"
    __table_args__ = table_args(Index(None, "course_id"))

    submission_id: int = reference("submissions", on_delete="CASCADE")
    author_id: int | None = reference("users", null=True, index=False)
    author_role: Relation = choice(Relation)
    comment: str
    attempt: int = 0
    provisional: bool = False


class PeerReview(CourseRecord, table=True):
    __tablename__ = "peer_reviews"
    __table_args__ = table_args(
        UniqueConstraint("submission_id", "reviewer_id"), Index(None, "assignment_id", "id")
    )

    assignment_id: int = reference("assignments", index=False)
    submission_id: int = reference("submissions", on_delete="CASCADE", index=False)
    reviewer_id: int = reference("users")
    completed: bool = False


class Progress(Record, table=True):
    """The record of a job. It is written in the job's own transaction, so the job is complete."""

    __tablename__ = "progresses"
    __table_args__ = table_args()

    course_id: int = reference("courses", index=False)
    user_id: int | None = reference("users", null=True, index=False)
    tag: str
    message: str
