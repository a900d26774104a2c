"""Pages of lists that are too long to read whole.

A list is read from the cursor on, a stretch at a time. Rules that SQL does not know may leave out
any of a stretch's rows, so a longer stretch is read until the page is full.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import itemgetter
from typing import Generic, NamedTuple, TypeVar

from app.db.columns import MAX_ID
from app.engine.pacing import collected
from app.rules.problems import Refusal
from app.services.paging import Key, Page, PageRequest, by_id, paginate, read_cursor

T = TypeVar("T")
View = TypeVar("View")
Keyed = tuple[Key, T]
_key_of = itemgetter(0)
_GROWTH = 8
_LONGEST_STRETCH = 10_000


class Reach(NamedTuple):
    """Which rows to read: `size` of them, from `start` on. The default is the whole list."""

    size: int | None = None
    start: Key | None = None
    backwards: bool = False


@dataclass(frozen=True, slots=True)
class Stretch(Generic[T]):
    """Every item from the start of a reach up to some point, in any order."""

    items: Sequence[T]
    is_last: bool  # the list ends at that point

    def with_items(self, views: Sequence[View]) -> "Stretch[View]":
        return Stretch(views, self.is_last)


@dataclass(frozen=True)
class Scan(Generic[T]):
    """One list for each parent's id."""

    read: Callable[[Sequence[int], Reach], Awaitable[Mapping[int, Stretch[T]]]]
    key: Callable[[T], Key] = by_id
    sample: Key = (0,)  # any key of the list, to tell a cursor from another
    # Without it, a list whose total is asked for is read whole.
    count: Callable[[Sequence[int]], Awaitable[Mapping[int, int]]] | None = None

    async def pages(self, parent_ids: Sequence[int], request: PageRequest) -> dict[int, Page[T]]:
        near, totals = await self.near(parent_ids, request)
        return {id: page_of(near[id], totals[id], request, self.key) for id in parent_ids}

    async def near(
        self, parent_ids: Sequence[int], request: PageRequest
    ) -> tuple[Mapping[int, list[Keyed[T]]], Mapping[int, int]]:
        """The page's items with a neighbour on each side, and the totals if they are asked for."""
        try:
            after, before = (
                read_cursor(cursor, self.sample) if cursor else None
                for cursor in (request.after, request.before)
            )
        except Refusal:
            if any((await self._beyond(parent_ids, Reach(1))).values()):
                raise
            after = before = None  # as in `paginate`, an empty list takes any list's cursor
        if request.counted and self.count is None:
            whole = await self._beyond(parent_ids, Reach())
            return whole, {id: len(whole[id]) for id in parent_ids}

        from_end = request.first is None and request.last is not None
        backwards = from_end and not (after and before and after >= before)
        start = before if backwards else after
        near = await self._beyond(parent_ids, Reach(request.size + 1, start, backwards))
        if start and (request.looks_ahead if backwards else request.looks_back):
            behind = await self._beyond(parent_ids, Reach(1, start, not backwards), inclusive=True)
            near = {id: near[id] + behind[id] for id in parent_ids}
        if request.counted and self.count:
            return near, await self.count(parent_ids)
        return near, dict.fromkeys(parent_ids, 0)

    async def _beyond(
        self, parent_ids: Sequence[int], wanted: Reach, *, inclusive: bool = False
    ) -> dict[int, list[Keyed[T]]]:
        """As many items as are wanted, however many rows it takes."""
        found: dict[int, list[Keyed[T]]] = {}
        size = wanted.size and wanted.size + bool(wanted.start)  # the cursor's own row comes too
        while short := [id for id in parent_ids if id not in found]:
            stretches = await self.read(short, wanted._replace(size=size) if size else Reach())
            for id in short:
                items = stretches[id].items
                keyed = await collected(zip(map(self.key, items), items, strict=True))
                nearest = _nearest(keyed, wanted, inclusive)
                if stretches[id].is_last or len(nearest) == wanted.size:
                    found[id] = nearest
            size = size * _GROWTH if size and size * _GROWTH <= _LONGEST_STRETCH else None
        return found


def _nearest(keyed: list[Keyed[T]], wanted: Reach, inclusive: bool) -> list[Keyed[T]]:
    keyed.sort(key=_key_of)
    if wanted.start:
        bisect = bisect_right if wanted.backwards == inclusive else bisect_left
        cut = bisect(keyed, wanted.start, key=_key_of)
        keyed = keyed[:cut] if wanted.backwards else keyed[cut:]
    return (keyed[::-1] if wanted.backwards else keyed)[: wanted.size]


def page_of(
    near: Sequence[Keyed[T]], total: int, request: PageRequest, key: Callable[[T], Key]
) -> Page[T]:
    page = replace(paginate(near, request, _key_of), total_count=total)
    return page.with_items([item for _, item in page.items], key)


def id_in(part: float | str) -> int:
    """A part of a cursor as an id that a database can compare."""
    return min(max(int(part), 0), MAX_ID)
