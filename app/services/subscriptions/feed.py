"""One worker's reader of the event log, which tells each subscription where to look."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime

from app.db.database import Database
from app.db.notifications import Notifications, notifications_from
from app.rules.limits import Limits
from app.services.events.following import events_after, latest_positions
from app.services.subscriptions.affected import Affected, affected_in

_LOOKS_AT_ONCE = 2


class Backlog:
    """What one subscription has yet to look at. When it is full it stands for the whole course,
    so a slow reader costs no more memory and misses nothing."""

    def __init__(self, capacity: int) -> None:
        self._capacity, self._ready = capacity, asyncio.Event()
        self._parts: list[Affected] = []
        self._size = 0
        self.wake_at: datetime | None = None  # once this has passed, `take` returns in any case

    def add(self, affected: Affected) -> None:
        self._parts.append(affected)
        self._size += affected.size
        if self._size > self._capacity:
            self._parts, self._size = [Affected(everything=True)], 1
        self._ready.set()

    async def take(self) -> Affected:
        await self._ready.wait()
        self._ready.clear()
        parts, self._parts, self._size = self._parts, [], 0
        return Affected.union(parts)


@dataclass(slots=True)
class _Followed:
    position: int
    outside_position: int  # an account's rubric belongs to no course
    backlogs: set[Backlog] = field(default_factory=set)


class Feed:
    def __init__(
        self, database: Database, clock: Callable[[], datetime], limits: Limits, poll_seconds: float
    ) -> None:
        self._database, self.clock, self._limits = database, clock, limits
        self._poll_seconds, self._is_wanted = poll_seconds, asyncio.Event()
        self._courses: dict[int, _Followed] = {}
        self._notifications = Notifications()
        # One write can wake a whole class. They take turns, so that requests are still answered.
        self.turns = asyncio.Semaphore(_LOOKS_AT_ONCE)
        self.starts = asyncio.Semaphore(_LOOKS_AT_ONCE)  # apart, because a start can be slow

    @contextmanager
    def backlog(self) -> Iterator[Backlog]:
        backlog = Backlog(self._limits.max_queued_changes)
        try:
            yield backlog
        finally:
            for course_id, followed in list(self._courses.items()):
                followed.backlogs.discard(backlog)
                if not followed.backlogs:
                    del self._courses[course_id]
            if not self._courses:
                self._notifications.wake()

    async def follow(self, course_id: int, backlog: Backlog) -> None:
        """Every write that commits after this has returned reaches `backlog`."""
        if course_id not in self._courses:
            latest = await latest_positions(self._database.reader, [course_id])
            self._courses.setdefault(course_id, _Followed(latest.get(course_id, 0), latest[None]))
        self._courses[course_id].backlogs.add(backlog)
        self._is_wanted.set()

    async def run(self, on_failure: Callable[[Exception], object]) -> None:
        """While nobody subscribes, it reads nothing and holds no connection."""
        while True:
            await self._is_wanted.wait()
            async with notifications_from(self._database.location) as self._notifications:
                is_failing = False
                while self._courses:
                    try:
                        async with asyncio.timeout(self._limits.max_seconds):
                            await self._poll()
                        is_failing = False
                    except Exception as error:
                        if not is_failing:  # or an outage would fill the log
                            on_failure(error)
                        is_failing = True
                    await self._notifications.wait(self._poll_seconds)
                self._is_wanted.clear()

    async def _poll(self) -> None:
        courses = dict(self._courses)
        latest, now = await latest_positions(self._database.reader, courses), self.clock()
        for id, followed in courses.items():
            if latest.get(id, 0) > followed.position:
                followed.position = await self._pass_on(id, id, followed.position, latest[id])
            if latest[None] > (outside := followed.outside_position):
                followed.outside_position = await self._pass_on(id, None, outside, latest[None])
            for backlog in followed.backlogs:
                if backlog.wake_at and backlog.wake_at < now:
                    backlog.wake_at = None
                    backlog.add(Affected())

    async def _pass_on(self, course_id: int, log: int | None, position: int, latest: int) -> int:
        """Returns the new position, only once the events are passed on. A failure loses none."""
        db, most = self._database.reader, self._limits.max_queued_changes
        logged = await events_after(db, log, position, most + 1)
        if len(logged) > most:
            affected = Affected(everything=True)
        else:
            affected = await affected_in(db, course_id, [each.event for each in logged])
            latest = max([latest, *(each.id for each in logged)])
        if affected != Affected() and (followed := self._courses.get(course_id)):
            for backlog in followed.backlogs:
                backlog.add(affected)
        return latest
