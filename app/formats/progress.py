"""Telling someone how a long job is getting on."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

Item = TypeVar("Item")


class Progress:
    """This one keeps it to itself."""

    def begin(self, label: str, total: int) -> None:
        pass

    def advance(self, count: int) -> None:
        pass

    def track(self, label: str, items: Sequence[Item]) -> Iterator[Item]:
        self.begin(label, len(items))
        for item in items:
            yield item
            self.advance(1)
