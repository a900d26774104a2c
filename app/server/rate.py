"""Requests a second, for each caller, in this process."""

import time
from collections.abc import Callable, Hashable

from app.server.responses import HttpRefusal


class RateLimit:
    """A token bucket that holds one second's worth."""

    def __init__(self, per_second: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._rate, self._clock = per_second, clock
        self._buckets: dict[Hashable, tuple[float, float]] = {}  # what is left, and since when
        self._swept_at = clock()

    def admit(self, caller: Hashable) -> None:
        if not self._rate:
            return
        now = self._clock()
        if now - self._swept_at > 1:  # a bucket that has had a second to fill is as good as new
            self._buckets = {key: each for key, each in self._buckets.items() if now - each[1] < 1}
            self._swept_at = now
        left, since = self._buckets.get(caller, (self._rate, now))
        left = min(self._rate, left + (now - since) * self._rate)
        if left < 1:
            message = f"You may send {self._rate} requests a second. Slow down."
            raise HttpRefusal(429, "TOO_LARGE", message, retry_after="1")
        self._buckets[caller] = left - 1, now
