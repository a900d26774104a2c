"""One subscription's memory of what its viewer has seen, and the search for what differs."""

import asyncio
from collections.abc import AsyncGenerator, Awaitable, Callable, Iterable, Sequence
from datetime import datetime
from functools import partial
from typing import Generic, TypeVar

from app.api.context import StreamContext
from app.api.subscriptions.fingerprints import Fingerprints
from app.db.failures import is_outage
from app.engine.pacing import give_way, pacing
from app.rules.limits import too_large
from app.rules.long_lists import batched
from app.services.subscriptions.affected import Affected
from app.services.subscriptions.topics import Topic

V = TypeVar("V")
T = TypeVar("T")
_OBJECTS_AT_ONCE = 250
_SECONDS_BETWEEN_TRIES = 0.5


class Watch(Generic[V]):
    def __init__(self, context: StreamContext, topic: Topic[V], fingerprints: Fingerprints) -> None:
        self._context, self._topic, self._fingerprints = context, topic, fingerprints
        self._seen: dict[int, int] = {}  # fingerprints, by id
        self._next_changes: dict[int, datetime] = {}
        self._permissions = context.scope.viewer.permissions_in(topic.course_id)

    async def start(self) -> None:
        """It reads one snapshot, so a write that commits meanwhile is not taken for old news."""
        context = self._context
        await self._topic.check(context.scope)
        await context.feed.follow(self._topic.course_id, context.backlog)
        async with context.feed.starts:
            await asyncio.sleep(0)  # as in `_in_turn`
            await context.reading_afresh(self._look_at_everything)

    async def _look_at_everything(self) -> None:
        self._seen, self._next_changes = {}, {}
        for ids in _slices(await self._candidates(Affected(everything=True))):
            await self._compare(ids, Affected())

    async def changes(self) -> AsyncGenerator[tuple[int, V | None], None]:
        """Each object that looks different, as it is now. None if it has gone out of sight."""
        context, topic = self._context, self._topic
        while True:
            context.loaders.clear()
            context.backlog.wake_at = min(self._next_changes.values(), default=None)
            affected = await context.backlog.take()
            viewer = context.scope.viewer
            if not (
                topic.concerns_viewer(affected, viewer)
                or topic.is_touched(affected, viewer, self._seen)
                or self._due(context.clock())
            ):
                continue
            changed, unseen = await self._in_turn(partial(self._first_changes, affected))
            for ids in (None, *unseen):
                if ids:
                    changed = await self._in_turn(partial(self._compare, ids, affected))
                for place, (id, view) in enumerate(changed.items()):
                    # The reader may have been slow to take the last one, and lost a right since.
                    yield id, await self._in_turn(partial(self._read, id)) if place else view
                changed = {}

    async def _in_turn(self, step: Callable[[], Awaitable[T]]) -> T:
        """With the viewer's rights read afresh. While the database is down, it waits."""
        limit = self._context.limits.max_seconds
        while True:
            try:
                async with self._context.feed.turns, asyncio.timeout(limit) as deadline:
                    # A step may never wait, and then a whole class would go in one pass of the loop.
                    await asyncio.sleep(0)
                    with pacing(0):
                        return await self._context.reading_afresh(step)
            except Exception as error:
                if deadline.expired():
                    raise too_large(f"An event took more than {limit:g} seconds.") from None
                if not is_outage(error):
                    raise
            await asyncio.sleep(_SECONDS_BETWEEN_TRIES)

    async def _first_changes(
        self, affected: Affected
    ) -> tuple[dict[int, V | None], list[list[int]]]:
        """Those of the first slice, which is usually all there is, and the other slices."""
        first, *others = _slices(await self._candidates(affected)) or [[]]
        return await self._compare(first, affected), others

    async def _candidates(self, affected: Affected) -> Iterable[int]:
        scope = self._context.scope
        permissions = scope.viewer.permissions_in(self._topic.course_id)
        if permissions != self._permissions:
            self._permissions = permissions
            self._context.backlog.add(Affected(everything=True))
        return [*await self._topic.candidates(scope, affected, self._seen), *self._due(scope.now)]

    def _due(self, now: datetime) -> list[int]:
        return [id for id, moment in self._next_changes.items() if moment < now]

    async def _read(self, id: int) -> V | None:
        return (await self._topic.read(self._context.scope, [id])).get(id)

    async def _compare(self, ids: Sequence[int], affected: Affected) -> dict[int, V | None]:
        """It remembers nothing until it has read everything, so it can be tried again."""
        topic, scope = self._topic, self._context.scope
        views = await topic.read(scope, ids) if ids else {}
        hashes = await self._fingerprints.of(list(views.values()), self._context)
        next_changes = await topic.next_changes(scope, ids, views)
        await give_way(len(ids))
        fresh = {
            id: hash((fields, repr(topic.more_seen(view, scope.now))))
            for (id, view), fields in zip(views.items(), hashes, strict=True)
        }
        changed: dict[int, V | None] = {}
        for id in ids:
            before, after = self._seen.pop(id, None), fresh.get(id)
            if before != after and (before is not None or topic.is_new(views[id], affected)):
                changed[id] = views.get(id)
            if after is not None:
                self._seen[id] = after
            self._next_changes.pop(id, None)
        self._next_changes |= {id: moment for id, moment in next_changes.items() if moment}
        return changed


def _slices(ids: Iterable[int]) -> list[list[int]]:
    return list(batched(sorted(set(ids)), _OBJECTS_AT_ONCE))
