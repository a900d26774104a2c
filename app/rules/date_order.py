"""Unlock, due and lock must come in that order."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from zoneinfo import ZoneInfo

from app.rules.overrides import DATE_KEYS, DATE_NAMES, Dates, Override
from app.rules.times import spell_time, whole_minute

Pair = tuple[str, str]


def is_reversed(dates: Dates, earlier: str, later: str) -> bool:
    """Whole minutes count, so that 23:59:59 may be due when 23:59:00 locks."""
    first, second = dates.get(earlier), dates.get(later)
    return first is not None and second is not None and whole_minute(first) > whole_minute(second)


def newly_reversed(before: Dates | None, after: Dates) -> Iterator[Pair]:
    """Pairs in the wrong order, but not those that an edit leaves as it found them."""
    for pair in combinations(DATE_KEYS, 2):
        untouched = before is not None and all(before[key] == after[key] for key in pair)
        if not untouched and is_reversed(after, *pair):
            yield pair


def explain_reversal(dates: Dates, pair: Pair, zone: ZoneInfo) -> str:
    first, second = (
        f"{DATE_NAMES[key]} ({spell_time(time, zone)})" for key in pair if (time := dates[key])
    )
    earlier, later = (DATE_NAMES[key] for key in pair)
    return (
        f"The {first} is after the {second}. Move the {later} later too, or the {earlier} earlier."
    )


def may_lock_before_due(overrides: Sequence[Override]) -> bool:
    """A quick test of whether any student could mix one override's due with another's lock."""
    dues = [due_at for override in overrides if (due_at := override.dates.get("due_at"))]
    locks = [lock_at for override in overrides if (lock_at := override.dates.get("lock_at"))]
    return bool(dues and locks) and max(dues) > min(locks)
