"""Sorting a batch's rows back to the parents that asked for them."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypeVar

T = TypeVar("T")


def grouped(items: Iterable[T], attribute: str) -> defaultdict[Any, list[T]]:
    """A parent with no items reads as an empty list."""
    groups: defaultdict[Any, list[T]] = defaultdict(list)
    for item in items:
        groups[getattr(item, attribute)].append(item)
    return groups
