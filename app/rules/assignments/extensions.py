"""The ad-hoc override that gives one student more time and changes nothing else for them."""

from datetime import timedelta
from zoneinfo import ZoneInfo

from app.rules.assignments.date_order import is_reversed
from app.rules.assignments.overrides import Dates
from app.rules.times import shift_wall_clock


def extended_dates(
    base: Dates, own: Dates, effective: Dates, by: timedelta, zone: ZoneInfo
) -> Dates:
    """`own` is what the student's ad-hoc override sets today, if they have one."""
    dates = dict(own)
    for key in ("due_at", "lock_at"):
        if time := effective[key]:
            dates[key] = shift_wall_clock(time, by, zone)
        elif base[key]:
            # A section or group lifted this date. Say so here too, or the base would show through.
            dates[key] = None
    filled_in = {**base, **dates}
    if any(is_reversed(filled_in, "unlock_at", later) for later in ("due_at", "lock_at")):
        dates["unlock_at"] = effective["unlock_at"]
    return dates
