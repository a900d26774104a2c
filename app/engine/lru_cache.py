"""A store that forgets."""

from collections import OrderedDict
from collections.abc import Hashable
from typing import Generic, TypeVar

V = TypeVar("V")
_LEAST_SIZE = 200  # what an entry costs by itself


class LruCache(Generic[V]):
    """Holds the values that were used last. It is bounded by their sizes, which callers choose."""

    def __init__(self, capacity: int, largest: int | None = None) -> None:
        """No value may be above `largest`, so that one cannot push out all the others."""
        self._capacity, self._largest, self.size = capacity, largest or capacity // 8, 0
        self._entries: OrderedDict[Hashable, tuple[V, int]] = OrderedDict()

    def get(self, key: Hashable) -> V | None:
        if entry := self._entries.get(key):
            self._entries.move_to_end(key)
        return entry[0] if entry else None

    def put(self, key: Hashable, value: V, size: int) -> bool:
        """It replaces what the key had. Returns whether the value was small enough to keep."""
        if replaced := self._entries.pop(key, None):
            self.size -= replaced[1]
        if size > self._largest:
            return False
        self._entries[key] = value, max(size, _LEAST_SIZE)
        self.size += max(size, _LEAST_SIZE)
        while self.size > self._capacity:
            self.size -= self._entries.popitem(last=False)[1][1]
        return True
