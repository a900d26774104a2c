"""One batch of changes on its way to Canvas, and what Canvas said to each."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Generic

from pydantic import BaseModel

from app.formats.canvas.client import Rejected
from app.formats.canvas.fetching import CourseReader
from app.formats.canvas.writing import CourseWriter
from app.rules.sync.fields import Value
from app.rules.sync.values import Key, Kind
from app.services.sync.parts.base import Part

_SMALLEST_BULK = 4  # a background job costs a request to start it, and more to wait for it


@dataclass(frozen=True, slots=True)
class Outgoing(Generic[Value]):
    before: Value | None  # as Canvas had it a moment ago
    wanted: Value | None
    names: frozenset[str]


@dataclass
class Delivery:
    kind: Kind
    outgoing: dict[Key, Outgoing[BaseModel]]
    refusals: dict[Key, str] = field(default_factory=dict)
    created_ids: dict[Key, str] = field(default_factory=dict)
    failure: str | None = None  # why an answer never came. Nothing was sent after that.

    def attempt(self, keys: Iterable[Key], write: Callable[[], object]) -> bool:
        """A refusal holds these keys, and the batch goes on."""
        try:
            write()
        except Rejected as refusal:
            for key in keys:
                self.refusals.setdefault(key, f"Canvas refused it: {refusal}.")
            return False
        return True

    def was_accepted(self, key: Key) -> bool:
        return key in self.outgoing and key not in self.refusals and self.failure is None


# Runs outside any transaction, and so may use only what was loaded before.
Send = Callable[[CourseWriter, CourseReader, Delivery], object]


def sent_in_bulk(count: int, write: Callable[[], object]) -> bool:
    """False if the writes are yet to be made one by one, which also shows what Canvas refuses."""
    if count >= _SMALLEST_BULK:
        with suppress(Rejected):
            write()
            return True
    return False


def expect(part: Part[Value], key: Key, goal: Value | None, *on_the_way: Value | None) -> None:
    """Record what the writes will leave in Canvas. It is stored before the first of them is sent."""
    part.remember(key, replace(part.state(key), sent=(goal, *on_the_way)))
