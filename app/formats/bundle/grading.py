"""A bundle's grading standards, late policy, submissions and peer reviews."""

from typing import Any

from pydantic import AliasChoices, Field

from app.formats.bundle.base import Count, Item, Points, SourceId
from app.rules.vocabulary import LateInterval, LateStatus, Relation, SubmissionType


class SchemeStep(Item):
    name: str
    value: float


class GradingStandard(Item):
    id: SourceId
    title: str
    grading_scheme: list[SchemeStep]


class LatePolicy(Item):
    late_submission_deduction_enabled: bool = False
    late_submission_deduction: float = 0.0
    late_submission_interval: LateInterval = LateInterval.DAY
    late_submission_minimum_percent_enabled: bool = False
    late_submission_minimum_percent: float = 0.0
    missing_submission_deduction_enabled: bool = False
    missing_submission_deduction: float = 0.0


class CustomGradeStatus(Item):
    id: SourceId
    name: str
    color: str


class OverrideScore(Item):
    user_id: SourceId
    grading_period_id: SourceId | None = None
    override_score: Points | None = None
    custom_grade_status_id: SourceId | None = None


class Attempt(Item):
    attempt: Count | None = None
    submission_type: SubmissionType | None = None
    body: str | None = None
    url: str | None = None
    submitted_at: str | None = None

    @classmethod
    def prepare(cls, values: dict[str, Any]) -> dict[str, Any]:
        if values.get("submission_type") not in [*SubmissionType]:
            values.pop("submission_type", None)  # a kind that is newer than this version
        if values.get("submission_type") == SubmissionType.ONLINE_QUIZ:
            values.pop("body", None)  # Canvas writes the score there, posted or not
        return values


class Comment(Item):
    id: SourceId | None = None
    author_id: SourceId | None = None
    author_role: Relation | None = None
    comment: str = ""
    attempt: Count = 0
    created_at: str | None = None
    draft: bool = False
    provisional: bool = False


class ProvisionalGrade(Item):
    id: SourceId | None = Field(None, validation_alias=AliasChoices("provisional_grade_id", "id"))
    scorer_id: SourceId | None = None
    score: Points | None = None
    grade: str | None = None
    final: bool = False
    position: int = 0  # graders take their slots in this order


class Submission(Attempt):
    keeps_null = ("posted_at",)  # null means held back; absent means that the source cannot say

    id: SourceId | None = None
    assignment_id: SourceId
    user_id: SourceId
    workflow_state: str | None = None
    score: Points | None = None
    grade: str | None = None
    excused: bool = False
    points_deducted: Points | None = None
    entered_score: Points | None = None
    entered_grade: str | None = None
    graded_by_policy: bool = False
    anonymous_id: SourceId | None = None
    graded_anonymously: bool = False
    grade_matches_current_submission: bool = True
    grader_id: SourceId | None = None
    graded_at: str | None = None
    posted_at: str | None = None
    late_policy_status: LateStatus | None = None
    seconds_late: float | None = Field(None, ge=0, lt=2**31)
    custom_grade_status_id: SourceId | None = None
    extra_attempts: Count = 0
    submission_history: list[Attempt] | None = None
    submission_comments: list[Comment] | None = None
    provisional_grades: list[ProvisionalGrade] | None = None
    selected_provisional_grade_id: SourceId | None = None

    @classmethod
    def prepare(cls, values: dict[str, Any]) -> dict[str, Any]:
        if values.get("late_policy_status") != LateStatus.LATE:
            values.pop("seconds_late", None)  # derived, unless a teacher set it
        if values.get("missing") is True and "score" in values and "grader_id" not in values:
            values.setdefault("graded_by_policy", True)  # how Canvas shows an automatic score
        if isinstance(history := values.get("submission_history"), list):
            values["submission_history"] = [each for each in history if each is not None]
        return super().prepare(values)


class PeerReview(Item):
    id: SourceId | None = None
    asset_id: SourceId  # the submission
    assessor_id: SourceId
    workflow_state: str = "assigned"
