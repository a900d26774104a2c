"""Positions in an ordered list."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from app.services.paging import Key, Page, PageRequest, paginate, read_cursor, write_cursor

T = TypeVar("T")
_HIGHEST = 2**31 - 1


def in_order(rows: Iterable[Any]) -> list[Any]:
    return sorted(rows, key=lambda row: (row.position, row.id))


def renumber(rows: Iterable[Any], moves: Mapping[int, int | None]) -> dict[int, dict[str, int]]:
    """The updates that put each row of `moves` at its position from 1, or with None at the end.

    Only a move to a position renumbers the other rows, because cursors hold their positions.
    """
    by_id = {row.id: row for row in in_order(rows)}
    moves = {id: position for id, position in moves.items() if id in by_id}
    order = [id for id in by_id if id not in moves]
    last = by_id[order[-1]].position if order else 0
    if all(position is None for position in moves.values()) and last + len(moves) <= _HIGHEST:
        return {id: {"position": n} for n, id in enumerate(moves, last + 1)}
    for id, position in moves.items():
        order.insert(len(order) if position is None else max(position, 1) - 1, id)
    return {id: {"position": n} for n, id in enumerate(order, 1) if by_id[id].position != n}


def paginate_by_position(
    rows: Sequence[T], request: PageRequest, key: Callable[[T], Key], version: Callable[[T], float]
) -> Page[T]:
    """For keys that end in one or two positions and then the id.

    Putting a row in renumbers those after it. So a cursor also holds its row's `version`, and while
    that row has not been edited, the page goes on from wherever the row now is.
    """

    def up_to_date(cursor: str | None) -> str | None:
        if not (cursor and rows) or len(held := read_cursor(cursor, None)) != len(key(rows[0])) + 1:
            return cursor
        unedited = (key(row) for row in rows if version(row) == held[-1])
        same = (now for now in unedited if (now[:-3], now[-1]) == (held[:-4], held[-2]))
        return write_cursor(next(same, held[:-1]))

    request = replace(request, after=up_to_date(request.after), before=up_to_date(request.before))
    page = paginate(rows, request, key)
    page.key = lambda row: (*key(row), version(row))
    return page
