"""Sorting a batch's rows back to the parents that asked for them."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import TypeVar

from app.db.columns import name_of

T = TypeVar("T")
K = TypeVar("K")


def grouped(items: Iterable[T], key: Callable[[T], K]) -> defaultdict[K, list[T]]:
    """A parent with no items reads as an empty list."""
    groups = defaultdict[K, list[T]](list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def grouped_by_parent(rows: Iterable[T], parent: int | None) -> defaultdict[int, list[T]]:
    """`parent` is a column that holds an id, such as `Section.course_id`."""
    return grouped(rows, attrgetter(name_of(parent)))
