"""Forward pages in id order, cut by the database, for lists that are too long to read whole."""

from collections.abc import Mapping, Sequence
from functools import cache

from sqlalchemy import bindparam, func

from app.db.columns import MAX_ID, Condition, Record, all_of, name_of
from app.db.reads import Reader, Statement, select_columns
from app.db.rows import R, as_rows, sql_table
from app.engine.sets import among
from app.services.grouping import grouped_by_parent
from app.services.paging import Page, PageRequest, by_id, read_cursor


def is_forward(request: PageRequest) -> bool:
    return request.last is None and not request.before


@cache
def _page_of_one(table: type[Record], parent_key: str) -> Statement:
    source = sql_table(table)
    later = (source.c[parent_key] == bindparam("parent"), source.c.id > bindparam("after"))
    return select_columns(source).where(*later).order_by(source.c.id).limit(bindparam("size"))


async def page_rows(
    db: Reader,
    table: type[R],
    parent_column: int | None,
    parent_ids: Sequence[int],
    conditions: Sequence[Condition],
    request: PageRequest,
) -> Mapping[int, Page[R]]:
    source = sql_table(table)
    parent_key = name_of(parent_column)
    parent = source.c[parent_key]
    after = min(max(int(read_cursor(request.after, (0,))[0]), 0), MAX_ID) if request.after else 0
    _, size = request.window(0, MAX_ID)
    if len(parent_ids) == 1:
        named = {"parent": parent_ids[0], "after": after, "size": size + 1}
        rows = await db.fetch(_page_of_one(table, parent_key), *conditions, **named)
    else:
        rank = func.row_number().over(partition_by=parent, order_by=source.c.id).label("rank")
        later = select_columns(source, rank).where(source.c.id > after, among(parent, parent_ids))
        ranked = later.where(all_of(conditions)).subquery()
        pages_of_all = select_columns(*list(ranked.c)[:-1]).where(ranked.c.rank <= size + 1)
        rows = await db.fetch(pages_of_all.order_by(ranked.c.id))
    found = grouped_by_parent(as_rows(table, rows), parent_column)

    totals = {}
    if request.counted:
        counting = select_columns(parent, func.count(), func.min(source.c.id)).group_by(parent)
        totals = {
            id: rest
            for id, *rest in await db.fetch(counting, among(parent, parent_ids), *conditions)
        }
    pages = {}
    for id in parent_ids:
        total, lowest = totals.get(id, (0, after + 1))
        more = len(found[id]) > size
        pages[id] = Page(found[id][:size], by_id, lowest <= after, more, total, more)
    return pages
