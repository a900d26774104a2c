"""What a standing accommodation's extra days do to one student's dates for an assignment."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from app.rules.assignments.overrides import DEADLINE_KEYS, DateKey, Dates
from app.rules.roster.accommodations import Accommodation, covering
from app.rules.times import shift_wall_clock


def days_later(deadline: datetime, days: int, zone: ZoneInfo) -> datetime:
    with suppress(ValueError):
        return shift_wall_clock(deadline, timedelta(days=days), zone)
    return deadline  # it is in the last year that we hold, where it means "never"


def with_extra_days(
    usual: Dates, fixed: Collection[DateKey], held: Iterable[Accommodation]
) -> tuple[Dates, Mapping[DateKey, Accommodation]]:
    """Also returns the accommodation behind each date that moved.

    The `fixed` dates were set for this student by name, and stay as they were given.
    """
    deadline = usual["due_at"] or usual["lock_at"]
    accommodation = covering(held, deadline)
    if not (deadline and accommodation and accommodation.terms.extra_days):
        return usual, {}
    dates = dict(usual)
    for key in DEADLINE_KEYS:
        if key not in fixed and (time := usual[key]):
            dates[key] = days_later(time, accommodation.terms.extra_days, accommodation.zone)
    if (due_at := dates["due_at"]) and (lock_at := dates["lock_at"]):
        dates["due_at"] = max(deadline, min(due_at, lock_at))  # never past a fixed lock date
    return dates, {key: accommodation for key in DEADLINE_KEYS if dates[key] != usual[key]}
