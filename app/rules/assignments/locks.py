"""Whether an assignment is open to someone, given their dates."""

from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from app.rules.assignments.overrides import Dates
from app.rules.times import spell_time


@dataclass(frozen=True, slots=True)
class Lock:
    """At most one of the two is set: the date that does the locking."""

    unlock_at: datetime | None = None
    lock_at: datetime | None = None

    @property
    def is_locked(self) -> bool:
        return self.unlock_at is not None or self.lock_at is not None

    @property
    def can_view(self) -> bool:
        return self.unlock_at is None

    def explain(self, zone: ZoneInfo) -> str | None:
        if self.unlock_at:
            return f"This assignment is locked until {spell_time(self.unlock_at, zone)}."
        if self.lock_at:
            return f"This assignment was locked on {spell_time(self.lock_at, zone)}."
        return None


OPEN = Lock()


def lock_for(dates: Dates, now: datetime) -> Lock:
    unlock_at, lock_at = dates["unlock_at"], dates["lock_at"]
    if unlock_at is not None and unlock_at > now:
        return Lock(unlock_at=unlock_at)
    if lock_at is not None and lock_at < now:
        return Lock(lock_at=lock_at)
    return OPEN
