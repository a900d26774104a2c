"""Unlock, due and lock must come in that order."""

from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import datetime
from itertools import combinations
from operator import gt, lt
from zoneinfo import ZoneInfo

from app.rules.assignments.overrides import DATE_KEYS, DATE_NAMES, DateKey, Dates, Override
from app.rules.times import spell_time, whole_minute

Pair = tuple[DateKey, DateKey]


def is_reversed(dates: Dates, earlier: DateKey, later: DateKey) -> bool:
    """Whole minutes count, so that 23:59:59 may be due when 23:59:00 locks."""
    first, second = dates.get(earlier), dates.get(later)
    return first is not None and second is not None and whole_minute(first) > whole_minute(second)


def newly_reversed(before: Dates | None, after: Dates) -> Iterator[Pair]:
    """Pairs in the wrong order, but not those that an edit leaves as it found them."""
    for pair in combinations(DATE_KEYS, 2):
        untouched = before is not None and all(before[key] == after[key] for key in pair)
        if not untouched and is_reversed(after, *pair):
            yield pair


def narrowed_keys(old_base: Dates, base: Dates, own: Collection[DateKey]) -> Iterator[DateKey]:
    """Inherited dates that move toward one of an override's `own`, and so could pass it."""
    for earlier, later in combinations(DATE_KEYS, 2):
        if later in own and earlier not in own and _moves(old_base[earlier], base[earlier], gt):
            yield earlier
        if earlier in own and later not in own and _moves(old_base[later], base[later], lt):
            yield later


def _moves(
    old: datetime | None, new: datetime | None, way: Callable[[datetime, datetime], bool]
) -> bool:
    return new is not None and (old is None or way(whole_minute(new), whole_minute(old)))


def explain_reversal(dates: Dates, pair: Pair, zone: ZoneInfo) -> str:
    first, second = (
        f"{DATE_NAMES[key]} ({spell_time(time, zone)})" for key in pair if (time := dates[key])
    )
    earlier, later = (DATE_NAMES[key] for key in pair)
    return (
        f"The {first} is after the {second}. Move the {later} later too, or the {earlier} earlier."
    )


def may_mix_out_of_order(overrides: Sequence[Override]) -> bool:
    """A quick test of whether a student who is in two of these could get dates in the wrong order."""
    times = {
        key: [time for override in overrides if (time := override.dates.get(key))]
        for key in DATE_KEYS
    }
    return any(
        times[a] and times[b] and max(times[a]) > min(times[b])
        for a, b in combinations(DATE_KEYS, 2)
    )
