"""How Canvas reads the values in a request. Times are kept as its UTC text, which sorts."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from tests.support.stand_in.answers import bad_request, invalid

ZONE = ZoneInfo("America/Denver")
DATES = ("due_at", "unlock_at", "lock_at")


def stamp(time):
    """Fractions of a second are lost."""
    return f"{time.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


def read_time(key, value):
    if value in (None, ""):
        return None
    try:
        time = value if isinstance(value, datetime) else datetime.fromisoformat(value)
    except (TypeError, ValueError):
        raise invalid(key, f"Invalid datetime for {key}") from None
    local = time.astimezone(ZONE) if time.tzinfo else time.replace(tzinfo=ZONE)
    if key in ("due_at", "lock_at") and (local.hour, local.minute, local.second) == (23, 59, 0):
        local = local.replace(second=59)  # "midnight" means the day's last second
    return stamp(local)


def dates_in(given):
    return {key: read_time(key, given[key]) for key in DATES if key in given}


def seconds_between(earlier, later):
    return (datetime.fromisoformat(later) - datetime.fromisoformat(earlier)).total_seconds()


def is_true(value):
    return value in (True, "1", "true")


def is_sent(value):
    """Ruby's truth, in which "" and 0 count."""
    return value is not None and value is not False


def read_id(value):
    return int(value) if str(value).isdecimal() else None


def read_number(value):
    try:
        return float(value)
    except (TypeError, ValueError):
        return None


def required(given, key, kind=dict):
    if not isinstance(given, dict) or not isinstance(given.get(key), kind):
        raise bad_request(f"{key} is missing")
    return given[key]
