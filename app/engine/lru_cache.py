"""A store that forgets."""

from collections import OrderedDict
from collections.abc import Hashable
from typing import Generic, TypeVar

V = TypeVar("V")
_LEAST_SIZE = 200  # what an entry costs by itself


class LruCache(Generic[V]):
    """Holds the values that were used last. It is bounded by their sizes, which callers choose."""

    def __init__(self, capacity: int) -> None:
        self._capacity, self._size = capacity, 0
        self._entries: OrderedDict[Hashable, tuple[V, int]] = OrderedDict()

    def get(self, key: Hashable) -> V | None:
        if entry := self._entries.get(key):
            self._entries.move_to_end(key)
        return entry[0] if entry else None

    def put(self, key: Hashable, value: V, size: int) -> None:
        if key in self._entries or size > self._capacity // 8:  # one must not push out all others
            return
        self._entries[key] = value, max(size, _LEAST_SIZE)
        self._size += max(size, _LEAST_SIZE)
        while self._size > self._capacity:
            self._size -= self._entries.popitem(last=False)[1][1]
