"""Where writes wait for a course on PostgreSQL.

A write that waited in the database would keep one of the worker's few connections, and enough of
them would hold up every other course. So each course has a queue here, and only its first write asks
the database for the lock. A write to several courses has a queue for that set of them, and so neither
holds up those that are free nor needs to reach the front of several queues at once.
"""

import asyncio
from collections import Counter, defaultdict
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager

CourseIds = frozenset[int]


class CourseIsBusy(Exception):
    """Another write of this process is ahead. Roll back, and join the queue."""

    def __init__(self, course_ids: CourseIds) -> None:
        self.course_ids = course_ids


class CourseQueues:
    def __init__(self) -> None:
        self._locks = defaultdict[CourseIds, asyncio.Lock](asyncio.Lock)
        self._lengths = Counter[CourseIds]()

    def is_empty(self, course_ids: CourseIds) -> bool:
        return course_ids not in self._lengths

    async def reach_front(self, course_ids: CourseIds) -> None:
        self._lengths[course_ids] += 1
        try:
            await self._locks[course_ids].acquire()
        except BaseException:
            self._shorten(course_ids)
            raise

    def leave_front(self, course_ids: CourseIds) -> None:
        self._locks[course_ids].release()
        self._shorten(course_ids)

    def _shorten(self, course_ids: CourseIds) -> None:
        self._lengths[course_ids] -= 1
        if not self._lengths[course_ids]:
            del self._lengths[course_ids], self._locks[course_ids]


class QueuePlace:
    """The queue at whose front one write is. It keeps its place from one try to the next."""

    def __init__(self, queues: CourseQueues) -> None:
        self._queues, self._course_ids = queues, CourseIds()
        self._awaits_course = False
        self.courses_of_rows: dict[tuple[type, frozenset[int]], set[int]] = {}  # by table and ids

    @asynccontextmanager
    async def locking(self, course_ids: Iterable[int]) -> AsyncIterator[None]:
        """Around the statement that locks them. It never waits, but raises CourseIsBusy."""
        if (wanted := self._course_ids.union(course_ids)) != self._course_ids:
            if not self._queues.is_empty(wanted):
                raise CourseIsBusy(wanted)
            await self.wait_for(wanted)
        self._awaits_course = True
        yield
        self._awaits_course = False

    async def wait_for(self, course_ids: CourseIds) -> None:
        self.leave()
        await self._queues.reach_front(course_ids)
        self._course_ids = course_ids

    def make_way(self) -> None:
        """After a lock's timeout. If it was not the course's, the writes behind need not wait for it."""
        if not self._awaits_course:
            self.leave()

    def leave(self) -> None:
        if self._course_ids:
            self._queues.leave_front(self._course_ids)
        self._course_ids, self._awaits_course = CourseIds(), False
