"""Positions in an ordered list."""

from collections.abc import Iterable, Mapping
from typing import Any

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
