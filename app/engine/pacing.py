"""Letting other requests in while one works through many rows.

A worker has one event loop, so a loop over a whole class's rows must pause now and then. Only a
step that cannot pause goes to a thread, where it competes for the interpreter and slows the others.
"""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from time import monotonic
from typing import ParamSpec, TypeVar

from app.engine.large_requests import Place
from app.rules.long_lists import batched

T = TypeVar("T")
P = ParamSpec("P")

ROWS_WITHOUT_PAUSE = 2_000  # a small request never pauses
LARGE_ROWS = 20_000  # a row counts at each step that handles it
TURN_SECONDS = 0.01
_PAUSE_SECONDS = 0.001
_ROWS_BETWEEN_LOOKS = 100
_SLOW_INPUT_BYTES = 64 * 1024
_LARGE_INPUT_BYTES = 2**20


@dataclass(slots=True)
class _Pace:
    input_bytes: int
    place: Place | None
    turn_ends: float
    may_restart: bool = False
    rows: int = 0
    rows_read: int = 0  # those that were handled while it could restart
    line: asyncio.Lock = field(default_factory=asyncio.Lock)


_pace: ContextVar[_Pace | None] = ContextVar("pace", default=None)


class _NoPlace(BaseException):
    """Not an Exception, or the executor would take it for one field's error and carry on."""


@contextmanager
def pacing(input_bytes: int, place: Place | None = None) -> Iterator[None]:
    """Around one request. A command has nobody to wait for, and never pauses."""
    token = _pace.set(_Pace(input_bytes, place, monotonic() + TURN_SECONDS))
    try:
        yield
    finally:
        _pace.reset(token)
        if place:
            place.leave()


async def take_place_for_input() -> None:
    """Before a body is parsed, which can make it ten times as large."""
    if (pace := _pace.get()) and pace.place and pace.input_bytes > _LARGE_INPUT_BYTES:
        await pace.place.take()


async def restarting_if_large(read: Callable[[], Awaitable[T]]) -> T:
    """No size is known beforehand. So a read that proves large, while others fill the places for
    large ones, gives up its rows and its connection, waits for a place and starts again.
    """
    if (pace := _pace.get()) is None or pace.place is None:
        return await read()
    pace.may_restart = True
    try:
        return await read()
    except _NoPlace:
        pass
    finally:
        pace.may_restart = False
    await pace.place.take()
    return await read()


async def give_way(rows: int) -> None:
    """Call it between pieces of work, with a piece's size."""
    if (pace := _pace.get()) is None:
        return
    pace.rows += rows
    if pace.may_restart:
        pace.rows_read += rows
        if pace.rows_read > LARGE_ROWS and pace.place and not pace.place.is_held:
            if not pace.place.is_free:
                raise _NoPlace
            await pace.place.take()
    if pace.rows > ROWS_WITHOUT_PAUSE and monotonic() > pace.turn_ends:
        async with pace.line:  # or all of a request's tasks would resume in one pass of the loop
            await asyncio.sleep(_PAUSE_SECONDS)
        pace.turn_ends = monotonic() + TURN_SECONDS


async def over_input(step: Callable[P, T], *arguments: P.args, **named: P.kwargs) -> T:
    """For a step that cannot pause, and whose cost grows with what the caller sent."""
    if (pace := _pace.get()) and pace.input_bytes > _SLOW_INPUT_BYTES:
        return await asyncio.to_thread(step, *arguments, **named)
    return step(*arguments, **named)


async def paced(items: Iterable[T]) -> AsyncIterator[T]:
    """For `async for`, over rows whose number grows with the class."""
    for count, item in enumerate(items, 1):
        yield item
        if count % _ROWS_BETWEEN_LOOKS == 0:
            await give_way(_ROWS_BETWEEN_LOOKS)


async def collected(items: Iterable[T]) -> list[T]:
    """`list`, for a generator that does much work."""
    found: list[T] = []
    for some in batched(items, _ROWS_BETWEEN_LOOKS):
        found += some
        await give_way(len(some))
    return found
