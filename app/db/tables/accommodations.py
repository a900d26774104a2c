"""Students' standing accommodations."""

from datetime import datetime

from sqlalchemy import Index

from app.db.columns import Record, reference, table_args


class Accommodation(Record, table=True):
    """A change of terms ends one row and starts another, so that past work keeps its dates."""

    __tablename__ = "accommodations"
    __table_args__ = table_args(Index(None, "course_id", "user_id"), Index(None, "course_id", "id"))

    course_id: int = reference("courses", index=False)
    user_id: int = reference("users")
    extra_days: int = 0
    extra_days_on_exams: bool = True
    time_limit_multiplier: float | None = None
    starts_at: datetime | None = None
    ends_at: datetime | None = None
