"""Forward pages in id order, cut by the database, for lists that are too long to read whole."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import func

from app.db.columns import MAX_ID
from app.db.reads import R, Reader, among, select_columns, sql_table
from app.services.grouping import grouped
from app.services.paging import Page, PageRequest, by_id, read_cursor


def is_forward(request: PageRequest) -> bool:
    return request.last is None and not request.before


async def page_rows(
    db: Reader,
    table: type[R],
    parent_key: str,
    parent_ids: Sequence[int],
    conditions: Sequence[Any],
    request: PageRequest,
) -> Mapping[int, Page[R]]:
    source = sql_table(table)
    parent = source.c[parent_key]
    after = min(max(int(read_cursor(request.after, (0,))[0]), 0), MAX_ID) if request.after else 0
    _, size = request.window(0, MAX_ID)
    rows = select_columns(source).where(source.c.id > after, *conditions)
    if len(parent_ids) == 1:
        statement = rows.where(parent == parent_ids[0]).order_by(source.c.id).limit(size + 1)
    else:
        rank = func.row_number().over(partition_by=parent, order_by=source.c.id).label("rank")
        ranked = rows.add_columns(rank).where(among(parent, parent_ids)).subquery()
        statement = (
            select_columns(*list(ranked.c)[:-1])
            .where(ranked.c.rank <= size + 1)
            .order_by(ranked.c.id)
        )
    found = grouped(await db.rows(table, statement), parent_key)

    totals = {}
    if request.counted:
        counting = select_columns(parent, func.count(), func.min(source.c.id)).group_by(parent)
        totals = {
            id: rest
            for id, *rest in await db.fetch(counting.where(among(parent, parent_ids), *conditions))
        }
    pages = {}
    for id in parent_ids:
        total, lowest = totals.get(id, (0, after + 1))
        more = len(found[id]) > size
        pages[id] = Page(found[id][:size], by_id, lowest <= after, more, total, more)
    return pages
