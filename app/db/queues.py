"""Where a server's writes wait for a course on PostgreSQL.

A write that waited in the database would keep one of the worker's few connections, and enough of
them would hold up every other course. So each course has a queue here, and only its first write asks
the database for the lock.
"""

import asyncio
from collections import Counter, defaultdict
from collections.abc import Iterable


class CourseIsBusy(Exception):
    """Another write of this process is ahead. Roll back, and join the queue."""

    def __init__(self, course_id: int) -> None:
        self.course_id = course_id


class CourseQueues:
    def __init__(self) -> None:
        self._locks = defaultdict[int, asyncio.Lock](asyncio.Lock)
        self._lengths = Counter[int]()

    def is_empty(self, course_id: int) -> bool:
        return course_id not in self._lengths

    async def reach_front(self, course_id: int) -> None:
        self._lengths[course_id] += 1
        try:
            await self._locks[course_id].acquire()
        except BaseException:
            self._shorten(course_id)
            raise

    def leave_front(self, course_id: int) -> None:
        self._locks[course_id].release()
        self._shorten(course_id)

    def _shorten(self, course_id: int) -> None:
        self._lengths[course_id] -= 1
        if not self._lengths[course_id]:
            del self._lengths[course_id], self._locks[course_id]


class QueuePlace:
    """The queues at whose front one write is. It keeps its place from one try to the next."""

    def __init__(self, queues: CourseQueues) -> None:
        self._queues, self._course_ids = queues, set[int]()

    async def claim(self, course_ids: Iterable[int]) -> None:
        """Never waits. Raises CourseIsBusy."""
        for id in set(course_ids) - self._course_ids:
            if not self._queues.is_empty(id):
                raise CourseIsBusy(id)
            await self._take(id)

    async def wait_for(self, course_id: int) -> None:
        self.leave()
        await self._take(course_id)

    def make_way(self) -> None:
        """Before a pause. A write to several courses must not hold up those that are free."""
        if len(self._course_ids) > 1:
            self.leave()

    def leave(self) -> None:
        while self._course_ids:
            self._queues.leave_front(self._course_ids.pop())

    async def _take(self, course_id: int) -> None:
        await self._queues.reach_front(course_id)
        self._course_ids.add(course_id)
