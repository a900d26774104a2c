"""Working through lists that are too long to hold as objects."""

import pickle
import zlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar, overload

T = TypeVar("T")

_ITEMS_IN_A_PACK = 200


def batched(items: Iterable[T], size: int) -> Iterator[list[T]]:
    remaining = iter(items)
    while some := list(islice(remaining, size)):
        yield some


class PackedList(Sequence[T]):
    """A list that is kept compressed. Read it in order, and do not change its items."""

    def __init__(self, items: Iterable[T] = ()) -> None:
        self._packs: list[bytes] = []
        self._unpacked: list[T] = []
        self._last_opened: tuple[int, list[T]] | None = None
        self.extend(items)

    def append(self, item: T) -> None:
        self._unpacked.append(item)
        if len(self._unpacked) == _ITEMS_IN_A_PACK:
            self._packs.append(zlib.compress(pickle.dumps(self._unpacked), zlib.Z_BEST_SPEED))
            self._unpacked = []

    def extend(self, items: Iterable[T]) -> None:
        for item in items:
            self.append(item)

    def __len__(self) -> int:
        return len(self._packs) * _ITEMS_IN_A_PACK + len(self._unpacked)

    def __iter__(self) -> Iterator[T]:
        for number in range(len(self._packs) + 1):
            yield from self._opened(number)

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> T | list[T]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        number, place = divmod(range(len(self))[index], _ITEMS_IN_A_PACK)
        if number == len(self._packs):
            return self._unpacked[place]
        if self._last_opened is None or self._last_opened[0] != number:
            self._last_opened = number, self._opened(number)
        return self._last_opened[1][place]

    def _opened(self, number: int) -> list[T]:
        if number == len(self._packs):
            return self._unpacked
        items: list[T] = pickle.loads(zlib.decompress(self._packs[number]))
        return items
