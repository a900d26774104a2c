"""Values that are kept between requests, for as long as their owner stays at one revision."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

from app.engine.lru_cache import LruCache

_KEY_BYTES = 500  # with its place in a dictionary


@dataclass(slots=True)
class Kept:
    """One owner's values at one revision, by the read that gave them and then by key."""

    revision: int
    values: dict[Hashable, dict[Any, Any]] = field(default_factory=dict)
    size: int = 0
    is_too_large: bool = False


class RevisionCache:
    def __init__(self, capacity: int) -> None:
        """`capacity` is in bytes, of which one owner may take half."""
        self._largest = capacity // 2
        self._owners = LruCache[Kept](capacity, self._largest)

    @property
    def size(self) -> int:
        return self._owners.size

    def at(self, owner: int, revision: int) -> Kept:
        kept = self._owners.get(owner)
        return kept if kept and kept.revision == revision else Kept(revision)

    def add(
        self, owner: int, revision: int, read: Hashable, values: Mapping[Any, Any], size: int
    ) -> None:
        kept, size = self.at(owner, revision), size + _KEY_BYTES * (len(values) + 1)
        if kept.is_too_large:
            return
        if kept.size + size > self._largest:
            kept = Kept(revision, is_too_large=size > self._largest)
        if not kept.is_too_large:
            kept.values.setdefault(read, {}).update(values)
            kept.size += size
        self._owners.put(owner, kept, kept.size)
