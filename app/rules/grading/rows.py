"""The columns that grading's rules need of each table, which rules/ cannot import.

A rule that assigns to one of these is handed `edit(row)`, and its service stores that copy.
"""

from datetime import datetime
from typing import Protocol

from app.rules.assignments.moderation import Moderated
from app.rules.grading.marks import Marking, StoredMark
from app.rules.vocabulary import (
    AssessmentType,
    AssignmentState,
    AssociationPurpose,
    AssociationState,
    GradingType,
    LateStatus,
    Relation,
    SubmissionState,
    SubmissionType,
)


class AssignmentRow(Moderated, Protocol):
    created_at: datetime
    state: AssignmentState
    grading_type: GradingType
    is_quiz_assignment: bool
    submission_types: list[SubmissionType]
    allowed_extensions: list[str]
    allowed_attempts: int | None
    post_manually: bool
    anonymous_grading: bool
    grader_count: int
    group_set_id: int | None
    grade_group_students_individually: bool
    peer_reviews: bool
    peer_review_count: int
    anonymous_peer_reviews: bool
    intra_group_peer_reviews: bool


class AttemptRow(Protocol):
    """What was handed in. A submission holds the latest attempt."""

    attempt: int
    submission_type: SubmissionType | None
    body: str | None
    url: str | None
    submitted_at: datetime | None


class SubmissionRow(AttemptRow, Protocol):
    created_at: datetime
    updated_at: datetime
    course_id: int
    assignment_id: int
    user_id: int
    source_id: str | None
    state: SubmissionState
    is_blank: bool
    extra_attempts: int
    late_policy_status: LateStatus | None
    seconds_late_override: int | None
    custom_grade_status_id: int | None
    score: float | None
    grade: str | None
    excused: bool
    grader_id: int | None
    graded_at: datetime | None
    graded_anonymously: bool
    graded_automatically: bool
    posted_at: datetime | None
    points_deducted: float | None
    entered_score: float | None
    entered_grade: str | None
    graded_by_policy: bool
    imported_under: str | None


class CommentRow(Protocol):
    author_id: int | None
    author_role: Relation
    provisional: bool


class ProvisionalGradeRow(Protocol):
    score: float | None
    selected: bool


class AssociationRow(Protocol):
    state: AssociationState
    purpose: AssociationPurpose
    use_for_grading: bool


class RubricAssessmentRow(Protocol):
    source_id: str | None
    version: int
    association_id: int
    submission_id: int
    assessment_type: AssessmentType
    assessor_id: int | None
    artifact_attempt: int | None
    score: float | None
    marks: list[StoredMark]
    earlier_attempts: list[Marking]
