"""Times as people give them: with or without an offset, or as a date alone."""

import re
from datetime import UTC, date, datetime, time, timedelta
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from app.rules.problems import ErrorCode, Report
from app.rules.values import UNSET, Omittable

YEARS = range(1900, 3000)
# The years in any zone, since a time that we return in UTC must be accepted when it comes back.
_FIRST_INSTANT = datetime(YEARS.start, 1, 1, tzinfo=UTC) - timedelta(days=1)
_LAST_INSTANT = datetime(YEARS.stop, 1, 1, tzinfo=UTC) + timedelta(days=1)
_TIME = re.compile(
    r"\d{4}-\d\d-\d\d(?P<clock>[T ]\d\d:\d\d(:\d\d([.,]\d+)?)? ?(Z|[+-]\d\d(:?\d\d)?)?)?", re.ASCII
)
_OPENING_KEYS = (
    "unlock_at",
    "start_at",
    "start_date",
    "start",
    "starts_at",
    "since",
    "effective_at",
    "submitted_since",
    "graded_since",
    "updated_since",
)


@cache
def _zone_names() -> frozenset[str]:
    return frozenset(available_timezones() - {"localtime", "Factory"})


def check_time_zone(name: str | None, report: Report) -> None:
    if name not in _zone_names():
        message = f"{name!r} is not a time zone. Give an IANA name such as America/Chicago."
        report.error(ErrorCode.INVALID, message, "time_zone")


def from_wall_clock(reading: datetime, zone: ZoneInfo) -> datetime:
    """Where a clock change skips or repeats the reading, the later instant is meant."""
    return max(reading.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1))


def parse_time(text: str, zone: ZoneInfo, *, opens: bool = False) -> datetime:
    """The instant in UTC. A date alone is the end of that day, or its start if it `opens`."""
    text = text.strip().upper()
    shape = _TIME.fullmatch(text)
    if not shape:
        raise ValueError("write it as 2030-07-10, 2030-07-10T16:05 or 2030-07-10T16:05:00-05:00")
    reading = datetime.fromisoformat(text)
    if reading.tzinfo and _FIRST_INSTANT < reading < _LAST_INSTANT:
        return reading.astimezone(UTC)
    _check_year(reading)
    if not shape["clock"] and not opens:
        reading = datetime.combine(reading, time(23, 59, 59))
    return from_wall_clock(reading, zone)


def _check_year(reading: datetime) -> None:
    if reading.year not in YEARS:
        raise ValueError(f"the year must be from {YEARS[0]} to {YEARS[-1]}")


def read_time(
    text: Omittable[str | None], zone: ZoneInfo, report: Report, key: str
) -> Omittable[datetime | None]:
    """Null stays null. A bad time is reported under `key`, and then counts as not sent."""
    if text is None or text is UNSET:
        return text
    try:
        return parse_time(text, zone, opens=key in _OPENING_KEYS)
    except ValueError as error:
        report.error(ErrorCode.INVALID, f"{text[:40]!r} is not a time: {error}.", key)
        return UNSET


def shift_wall_clock(instant: datetime, by: timedelta, zone: ZoneInfo) -> datetime:
    """23:59 stays 23:59 across a change to or from daylight saving."""
    reading = instant.astimezone(zone).replace(tzinfo=None) + by
    _check_year(reading)
    return from_wall_clock(reading, zone)


def whole_minute(instant: datetime) -> datetime:
    return instant.replace(second=0, microsecond=0)


def is_all_day(due_at: datetime | None, zone: ZoneInfo) -> bool:
    return due_at is not None and whole_minute(due_at.astimezone(zone)).time() == time(23, 59)


def local_date(instant: datetime | None, zone: ZoneInfo) -> date | None:
    return instant.astimezone(zone).date() if instant else None


def spell_time(instant: datetime, zone: ZoneInfo) -> str:
    local = instant.astimezone(zone)
    return f"{local:%B} {local.day}, {local:%Y at %H:%M %Z}"
