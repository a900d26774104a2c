"""Stretches of a table's rows, read along an index so that the cost does not grow with the list."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from sqlalchemy import func
from sqlmodel import col

from app.db.columns import Condition
from app.db.index_runs import IndexRuns, Place, Values
from app.db.reads import Reader, select_columns
from app.db.rows import R, sql_table
from app.engine.sets import among
from app.services.grouping import grouped_by_parent
from app.services.paging import Page, PageRequest
from app.services.scanning import Reach, Scan, Stretch, id_in

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Listing(IndexRuns[R]):
    """Each of its ranges must lie within one parent."""

    parent: int | None = field(kw_only=True)  # the column that holds the parent's id

    async def read(
        self, db: Reader, parent_ids: Sequence[int], values: Values, reach: Reach
    ) -> dict[int, Stretch[R]]:
        """For a list whose key is the id in the order's column."""
        start = Place(id_in(reach.start[0])) if reach.start else None
        return await self.read_from(db, parent_ids, values, reach, start)

    async def read_from(
        self,
        db: Reader,
        parent_ids: Sequence[int],
        values: Values,
        reach: Reach,
        start: Place | None,
    ) -> dict[int, Stretch[R]]:
        """`start` is the place of the reach's cursor."""
        if reach.size is None:
            rows = await db.where(self.table, *self.within(values))
            lists = grouped_by_parent(rows, self.parent)
            return {id: Stretch(lists[id], is_last=True) for id in parent_ids}
        size = reach.size + self._keeps_ties_whole
        rows = await self.rows(
            db, values, size, start, backwards=reach.backwards, is_one_list=len(parent_ids) == 1
        )
        lists = grouped_by_parent(rows, self.parent)
        return {id: self._stretch(lists[id], size) for id in parent_ids}

    async def read_across(
        self, db: Reader, size: int, start: Place | None, backwards: bool
    ) -> Stretch[R]:
        """For a listing with no ranges, as one list."""
        size += self._keeps_ties_whole
        rows = await self.rows(db, (), size, start, backwards=backwards, is_one_list=True)
        return self._stretch(rows, size)

    async def count(
        self, db: Reader, parent_ids: Sequence[int], values: Values, *conditions: Condition
    ) -> dict[int, int]:
        """For a list whose key is the id in the order's column."""
        name = self.order.column
        number = (
            func.count() if name == "id" else func.count(sql_table(self.table).c[name].distinct())
        )
        counting = select_columns(self.parent, number).group_by(col(self.parent))
        totals = await db.fetch(counting, *conditions, *self.within(values))
        return dict.fromkeys(parent_ids, 0) | dict(totals)

    async def pages(
        self,
        db: Reader,
        parent_ids: Sequence[int],
        request: PageRequest,
        values: Callable[[Sequence[int]], Values] = lambda ids: [ids],
    ) -> dict[int, Page[R]]:
        """For a list of rows in id order, from which no other rule leaves any out."""
        scan = Scan[R](
            lambda ids, reach: self.read(db, ids, values(ids), reach),
            count=lambda ids: self.count(db, ids, values(ids)),
        )
        return await scan.pages(parent_ids, request)

    def within(self, values: Values) -> list[Condition]:
        """The conditions for all its rows."""
        return [*map(among, self.ranges, values), *self.conditions]

    @property
    def _keeps_ties_whole(self) -> bool:
        return self.order.column != "id" and not self.order.ties_by_id

    def _stretch(self, rows: list[R], size: int) -> Stretch[R]:
        if len(rows) < size:
            return Stretch(rows, is_last=True)
        rows, name = rows[:size], self.order.column
        if self._keeps_ties_whole:
            last = getattr(rows[-1], name)
            rows = [row for row in rows if getattr(row, name) != last]
        return Stretch(rows, is_last=False)


async def as_views(
    stretches: Mapping[int, Stretch[R]],
    load: Callable[[list[R]], Awaitable[Callable[[R], T | None]]],
) -> dict[int, Stretch[T]]:
    """`load` gets all the rows, and gives what makes a row's item, or None to leave it out."""
    view = await load([row for stretch in stretches.values() for row in stretch.items])
    return {
        id: stretch.with_items([each for row in stretch.items if (each := view(row))])
        for id, stretch in stretches.items()
    }
