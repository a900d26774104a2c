"""A bundle's standing accommodations."""

from app.formats.bundle.base import Count, Item, SourceId


class Accommodation(Item):
    user_id: SourceId
    extra_days: Count = 0
    extra_days_on_exams: bool = True
    time_limit_multiplier: float | None = None
    starts_at: str | None = None
    ends_at: str | None = None
