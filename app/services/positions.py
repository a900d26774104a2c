"""Positions in an ordered list."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from app.db.rows import edit
from app.db.tables import Assignment, AssignmentGroup
from app.services.paging import Key, Page, PageRequest, paginate, read_cursor, write_cursor

T = TypeVar("T")
Positioned = TypeVar("Positioned", Assignment, AssignmentGroup)
_HIGHEST = 2**31 - 1


def in_order(rows: Iterable[Positioned]) -> list[Positioned]:
    return sorted(rows, key=lambda row: (row.position, row.id))


def renumber(rows: Iterable[Positioned], moves: Mapping[int, int | None]) -> list[Positioned]:
    """The edits that put each row of `moves` at its position from 1, or with None at the end.

    Only a move to a position renumbers the other rows, because cursors hold their positions.
    """
    by_id = {row.id: row for row in in_order(rows)}
    moves = {id: position for id, position in moves.items() if id in by_id}
    order = [id for id in by_id if id not in moves]
    last = by_id[order[-1]].position if order else 0
    if all(position is None for position in moves.values()) and last + len(moves) <= _HIGHEST:
        return [_at(by_id[id], n) for n, id in enumerate(moves, last + 1)]
    for id, position in moves.items():
        order.insert(len(order) if position is None else max(position, 1) - 1, id)
    return [_at(by_id[id], n) for n, id in enumerate(order, 1) if by_id[id].position != n]


def _at(row: Positioned, position: int) -> Positioned:
    moved = edit(row)
    moved.position = position
    return moved


def paginate_by_position(
    rows: Sequence[T], request: PageRequest, key: Callable[[T], Key]
) -> Page[T]:
    """For keys that hold a position and end in the id.

    Putting a row in renumbers those after it. So a cursor also names its row's two neighbours, and
    the page goes on from wherever the three now are.
    """
    keys: list[Key] = []  # sorted on first need: most lists are read without a cursor
    places: dict[object, int] = {}

    def place_of(id: object) -> int | None:
        if not keys:
            keys.extend(sorted(map(key, rows)))
            places.update((each[-1], place) for place, each in enumerate(keys))
        return places.get(id)

    def with_neighbours(row: T) -> Key:
        place = place_of(key(row)[-1]) or 0
        around = (keys[n][-1] if 0 <= n < len(keys) else 0 for n in (place - 1, place + 1))
        return (*keys[place], *around)

    def up_to_date(cursor: str | None, *, is_start: bool) -> str | None:
        if not (cursor and rows) or len(read_cursor(cursor, None)) == len(key(rows[0])):
            return cursor
        held = read_cursor(cursor, with_neighbours(rows[0]))
        own, before, after = map(place_of, held[-3:])
        if own is None:
            return write_cursor(held[:-2])  # deleting renumbers nothing
        place = _cursor_place(own, before, after, is_start)
        return write_cursor(keys[place]) if 0 <= place < len(keys) else None

    start, end = (
        up_to_date(request.after, is_start=True),
        up_to_date(request.before, is_start=False),
    )
    request = replace(request, after=start, before=end)
    page = paginate(rows, request, key)
    page.key = with_neighbours
    return page


def _cursor_place(own: int, before: int | None, after: int | None, is_start: bool) -> int:
    """The row's own place, unless it has been moved out from between its neighbours."""
    if before is not None and after is not None:
        has_moved = before < after and not before < own < after
        return own if not has_moved else before if is_start else after
    if before is not None and own < before:
        return before if is_start else before + 1
    if after is not None and own > after:
        return after - 1 if is_start else after
    return own
