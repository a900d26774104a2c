"""Keyset pages. A cursor holds an item's sort key, so a page survives inserts and deletes."""

import base64
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, Protocol, TypeVar, cast

import orjson

from app.rules.problems import ErrorCode, Refusal
from app.rules.text import collation_key, is_storable

PAGE_LIMIT = 1000
T = TypeVar("T")
View = TypeVar("View")
Key = tuple[int | float | str, ...]


class HasId(Protocol):
    @property
    def id(self) -> int: ...


def by_id(item: object) -> Key:
    """The order of a list of rows or views, unless it has another."""
    return (cast(HasId, item).id,)


@dataclass(frozen=True)
class PageRequest:
    first: int | None = None
    after: str | None = None
    last: int | None = None
    before: str | None = None
    # What the caller does not read need not be right.
    counted: bool = True  # whether it reads `total_count`
    looks_back: bool = True  # `has_previous_page`
    looks_ahead: bool = True  # `has_next_page`

    def __post_init__(self) -> None:
        if min(self.first or 0, self.last or 0) < 0:
            raise Refusal.because(ErrorCode.INVALID, "Give `first` and `last` as 0 or more.")

    @property
    def size(self) -> int:
        """How many items lie between the cursor and the far end of the page, at most."""
        return _clamped(self.last if self.first is None else self.first)

    @cached_property
    def is_unbounded(self) -> bool:
        return self.first is None and self.last is None and not (self.after or self.before)

    def window(self, start: int, end: int) -> tuple[int, int]:
        """Narrow the index range between the cursors to one page."""
        if self.first is not None or self.last is None:
            end = min(end, start + _clamped(self.first))
        if self.last is not None:
            start = max(start, end - _clamped(self.last))
        return start, end


def _clamped(size: int | None) -> int:
    return PAGE_LIMIT if size is None else min(size, PAGE_LIMIT)


@dataclass(slots=True)
class Page(Generic[T]):
    items: Sequence[T]
    key: Callable[[T], Key]
    has_previous_page: bool
    has_next_page: bool
    total_count: int
    is_cut: bool  # items between the cursors were left out

    def cursor(self, item: T) -> str:
        return write_cursor(self.key(item))

    def with_items(self, views: Sequence[View], key: Callable[[View], Key] = by_id) -> "Page[View]":
        """The page with a view in the place of each item. `key` gives that item's key."""
        return Page(
            views, key, self.has_previous_page, self.has_next_page, self.total_count, self.is_cut
        )


def paginate(items: Iterable[T], request: PageRequest, key: Callable[[T], Key] = by_id) -> Page[T]:
    ordered = list(items)
    if len(ordered) > 1:  # even a list of one would have its key made
        ordered.sort(key=key)
    low, high = 0, len(ordered)
    if request.is_unbounded and high <= PAGE_LIMIT:  # as each of a hundred nested lists may be
        return Page(ordered, key, False, False, high, False)
    if request.after or request.before:
        sample = key(ordered[0]) if ordered else None
        if request.after:
            low = bisect_right(ordered, read_cursor(request.after, sample), key=key)
        if request.before:
            high = max(low, bisect_left(ordered, read_cursor(request.before, sample), key=key))
    start, end = request.window(low, high)
    is_cut = start != low or end != high
    return Page(ordered[start:end], key, start > 0, end < len(ordered), len(ordered), is_cut)


def text_key(text: str, *, descends: bool = False) -> str:
    """Dictionary order as a part of a key. A cursor's keys only ascend."""
    letters = collation_key(text).encode()
    return (bytes(255 - byte for byte in letters + b"\0") if descends else letters).hex()


def text_of_key(part: str, *, descends: bool = False) -> str:
    """The collation key from which `text_key` made this part of a cursor."""
    try:
        letters = bytes.fromhex(part)
        text = (bytes(255 - byte for byte in letters)[:-1] if descends else letters).decode()
    except ValueError:
        raise foreign_cursor() from None
    if not is_storable(text):
        raise foreign_cursor()
    return text


def write_cursor(key: Key) -> str:
    return base64.urlsafe_b64encode(orjson.dumps(key)).decode()


def read_cursor(cursor: str, sample: Key | None) -> Key:
    """`sample` is any key of the same list, to tell a cursor from another list or order."""
    try:
        key = orjson.loads(base64.urlsafe_b64decode(cursor))
    except ValueError:
        key = None
    if isinstance(key, list) and (sample is None or [*map(type, key)] == [*map(type, sample)]):
        return tuple(key)
    raise foreign_cursor()


def foreign_cursor() -> Refusal:
    message = (
        "This cursor is not from this list in this order. Pass a cursor that the list gave you."
    )
    return Refusal.because(ErrorCode.INVALID, message)
