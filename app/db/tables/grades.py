"""A course's late policy. Totals are worked out when they are read, and so have no table."""

from datetime import datetime

from sqlalchemy import UniqueConstraint

from app.db.columns import Record, choice, reference, table_args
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
