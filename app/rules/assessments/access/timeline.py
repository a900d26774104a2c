"""A person's credit over time. It is found by asking their plan, so the two cannot disagree."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from itertools import pairwise

from app.rules.assessments.access.answers import Plan

TICK = timedelta(microseconds=1)
SECOND = timedelta(seconds=1)
BRIEF = timedelta(minutes=1, seconds=2)  # from 23:59:00 to 00:00:01, as authors leave between rules
BEFORE_ALL = datetime.min.replace(tzinfo=UTC)


@dataclass(frozen=True, slots=True)
class CreditPeriod:
    starts_at: datetime | None
    ends_at: datetime | None
    includes_end: bool
    authorized: bool
    credit: int | None
    can_submit: bool

    def is_shorter_than(self, length: timedelta) -> bool:
        return bool(self.starts_at and self.ends_at and self.ends_at - self.starts_at < length)


def timeline(plan: Plan) -> list[CreditPeriod]:
    """All of time, in order, with no gaps."""

    def starting(start: datetime | None, sample: datetime) -> CreditPeriod:
        access = plan.at(sample)
        return CreditPeriod(start, None, False, access.authorized, access.credit, access.can_submit)

    periods = [starting(None, BEFORE_ALL)]
    for moment in sorted(plan.moments()):
        # A change comes at the moment itself or, after a rule that includes its end, just past it.
        for sample in (moment, moment + TICK):
            last = periods[-1]
            if starting(last.starts_at, sample) != last:
                periods[-1] = replace(last, ends_at=moment, includes_end=sample > moment)
                periods.append(starting(moment, sample))
    return periods


def losses(periods: list[CreditPeriod]) -> Iterator[tuple[CreditPeriod, CreditPeriod]]:
    """Each period that ends in a deadline, with the one after it: credit falls, or it closes."""
    for period, following in pairwise(periods):
        falls = (following.credit or 0) < (period.credit or 0)
        if period.can_submit and (falls or not following.can_submit):
            yield period, following
