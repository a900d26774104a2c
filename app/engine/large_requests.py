"""Bounding how many large requests run together, since each holds its whole answer in memory."""

import asyncio
from collections.abc import Hashable
from time import monotonic
from weakref import WeakValueDictionary


class LargeRequests:
    """One worker's. A caller has one place at most, so that they leave room for the others."""

    def __init__(self, most: int) -> None:
        self.places = asyncio.Semaphore(most)
        self._lines = WeakValueDictionary[Hashable, asyncio.Semaphore]()

    def line_of(self, caller: Hashable) -> asyncio.Semaphore:
        return self._lines.setdefault(caller, asyncio.Semaphore(1))


class Place:
    """One request's claim to run as a large one. Most never take it up."""

    __slots__ = ("_caller", "_held", "_large", "is_waiting", "waited_seconds")

    def __init__(self, large: LargeRequests, caller: Hashable) -> None:
        self._large, self._caller = large, caller
        self._held: list[asyncio.Semaphore] = []
        self.is_waiting, self.waited_seconds = False, 0.0

    @property
    def is_held(self) -> bool:
        return bool(self._held) and not self.is_waiting

    @property
    def is_free(self) -> bool:
        return not (self._large.line_of(self._caller).locked() or self._large.places.locked())

    async def take(self) -> None:
        self.is_waiting, started = True, monotonic()
        for line in (self._large.line_of(self._caller), self._large.places):
            await line.acquire()
            self._held.append(line)
        self.is_waiting, self.waited_seconds = False, monotonic() - started

    def leave(self) -> None:
        while self._held:
            self._held.pop().release()
