"""Counting an answer while it is made: to refuse one that is too large, and to let small requests in."""

import asyncio
from collections.abc import Awaitable, Sized
from functools import cached_property
from typing import Any

import orjson
from graphql import Executor, GraphQLLeafType

from app.rules.limits import Limits, spell_size

FIELD_BYTES = 16  # what a field takes besides its name and its text
_OBJECTS_PER_ERROR = 25  # an error is that much slower to make


class Overspent(BaseException):
    """Not an Exception, or the executor would take it for one field's error and carry on."""


class Budget:
    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self.objects = self.size = 0

    def spend(self, objects: int, size: int = 0) -> None:
        self.objects += objects
        self.size += size
        if self.objects > self._limits.max_objects:
            raise Overspent(
                f"The answer would hold more than {self._limits.max_objects:,} objects."
            )
        if self.size > self._limits.max_answer_bytes:
            raise Overspent(f"The answer would exceed {spell_size(self._limits.max_answer_bytes)}.")

    def spend_on_errors(self, count: int) -> None:
        self.spend(count * _OBJECTS_PER_ERROR)


def size_of(leaf: object) -> int:
    if isinstance(leaf, str):
        return len(leaf)
    return len(orjson.dumps(leaf)) if isinstance(leaf, dict | list) else 0


class CountingExecutor(Executor[Any]):
    """graphql-core's own executor. A list is counted whole, before any of its items is executed."""

    budget: Budget

    def complete_iterable_value(
        self, item_type: Any, details: Any, info: Any, path: Any, items: Any, position: Any
    ) -> Any:
        items = items if isinstance(items, Sized) else list(items)
        self.budget.spend(len(items))
        return super().complete_iterable_value(item_type, details, info, path, items, position)

    def execute_fields(
        self, parent: Any, source: Any, path: Any, fields: Any, position: Any
    ) -> Any:
        is_counted = path is None or isinstance(path.key, int)
        self.budget.spend(not is_counted, sum(map(len, fields)) + FIELD_BYTES * len(fields))
        return super().execute_fields(parent, source, path, fields, position)

    def complete_leaf_value(self, return_type: GraphQLLeafType, result: Any) -> Any:  # type: ignore[override]
        leaf = Executor.complete_leaf_value(return_type, result)
        self.budget.spend(0, size_of(leaf))
        return leaf

    def handle_field_error(self, error: Exception, kind: Any, details: Any, path: Any) -> None:
        self.budget.spend_on_errors(1)
        super().handle_field_error(error, kind, details, path)


_OBJECTS_PER_TURN = 2_000
_PAUSE_SECONDS = 0.003  # enough for a small request to finish


class TurnTakingExecutor(CountingExecutor):
    _turn_ends = _OBJECTS_PER_TURN

    async def take_turns(self) -> None:
        if self.budget.objects > self._turn_ends:
            self._turn_ends = self.budget.objects + _OBJECTS_PER_TURN
            await asyncio.sleep(_PAUSE_SECONDS)

    def complete_awaitable_value(
        self, kind: Any, details: Any, info: Any, path: Any, result: Any, position: Any
    ) -> Any:
        """The stock executor is held only where it already waits, as if a read were slower."""
        return super().complete_awaitable_value(
            kind, details, info, path, self._in_line(result), position
        )

    async def _in_line(self, result: Awaitable[Any]) -> Any:
        """Or every task of a level would run in one pass of the event loop."""
        value = await result
        if self.budget.objects > _OBJECTS_PER_TURN:
            async with self._line:
                await asyncio.sleep(0)
        return value

    @cached_property
    def _line(self) -> asyncio.Lock:
        return asyncio.Lock()
