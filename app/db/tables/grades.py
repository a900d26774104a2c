"""Late policies and override scores. Totals are worked out when read, and so have no table."""

from datetime import datetime

from sqlalchemy import UniqueConstraint

from app.db.columns import Record, choice, reference, table_args, unique_where
from app.rules.vocabulary import LateInterval


class LatePolicy(Record, table=True):
    __tablename__ = "late_policies"
    __table_args__ = table_args(UniqueConstraint("course_id"))

    course_id: int = reference("courses", index=False)
    late_submission_deduction_enabled: bool = False
    late_submission_deduction: float = 0.0
    late_submission_interval: LateInterval = choice(LateInterval, LateInterval.DAY)
    late_submission_minimum_percent_enabled: bool = False
    late_submission_minimum_percent: float = 0.0
    missing_submission_deduction_enabled: bool = False
    missing_submission_deduction: float = 0.0
    applied_until: datetime  # missing work that was due before this has been scored


class OverrideScore(Record, table=True):
    """What staff put beside one student's total. The row stays when it is cleared."""

    __tablename__ = "override_scores"
    __table_args__ = table_args(
        UniqueConstraint("course_id", "user_id", "grading_period_id"),
        unique_where(
            "uq_override_scores_whole_course", "grading_period_id IS NULL", "course_id", "user_id"
        ),
    )

    course_id: int = reference("courses", index=False)
    user_id: int = reference("users", index=False)
    grading_period_id: int | None = reference(
        "grading_periods", on_delete="CASCADE", null=True, index=False
    )
    score: float | None = None
    custom_grade_status_id: int | None = reference("custom_grade_statuses", null=True, index=False)
