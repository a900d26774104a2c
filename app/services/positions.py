"""Keeping an ordered list numbered from 1 with no gaps."""

from collections.abc import Iterable, Mapping
from typing import Any

LAST = 2**31 - 1


def in_order(rows: Iterable[Any]) -> list[Any]:
    return sorted(rows, key=lambda row: (row.position, row.id))


def renumber(rows: Iterable[Any], moves: Mapping[int, int]) -> dict[int, dict[str, int]]:
    """The updates that put each row of `moves` at its position, and shift the others around it."""
    by_id = {row.id: row for row in in_order(rows)}
    order = [id for id in by_id if id not in moves]
    for id, position in moves.items():
        if id in by_id:
            order.insert(max(position, 1) - 1, id)
    return {id: {"position": n} for n, id in enumerate(order, 1) if by_id[id].position != n}
