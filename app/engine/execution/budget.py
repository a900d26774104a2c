"""Counting an answer while it is made: to refuse one that is too large, and to let small requests in."""

from collections.abc import Sized
from typing import Any

import orjson
from graphql import Executor, GraphQLLeafType

from app.engine.pacing import give_way
from app.rules.limits import Limits, spell_size

FIELD_BYTES = 16  # what a field takes besides its name and its text
_OBJECTS_PER_ERROR = 25  # an error is that much slower to make
_BYTES_PER_OBJECT = 500  # about what an object takes in memory
_OBJECTS_BETWEEN_LOOKS = 500


class Overspent(BaseException):
    """Not an Exception, or the executor would take it for one field's error and carry on."""


class Budget:
    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self.objects = self.size = self._weight = self._paced = 0

    def spend(self, objects: int, size: int = 0) -> None:
        self.objects += objects
        self.size += size
        self._weight += objects + size // _BYTES_PER_OBJECT
        if self.objects > self._limits.max_objects:
            raise Overspent(
                f"The answer would hold more than {self._limits.max_objects:,} objects."
            )
        if self.size > self._limits.max_answer_bytes:
            raise Overspent(f"The answer would exceed {spell_size(self._limits.max_answer_bytes)}.")

    def spend_on_errors(self, count: int) -> None:
        self.spend(count * _OBJECTS_PER_ERROR)

    def is_time_to_pause(self) -> bool:
        return self._weight - self._paced >= _OBJECTS_BETWEEN_LOOKS

    async def pause(self) -> None:
        objects, self._paced = self._weight - self._paced, self._weight
        await give_way(objects)


def size_of(leaf: object) -> int:
    if isinstance(leaf, str):
        return len(leaf)
    return len(orjson.dumps(leaf)) if isinstance(leaf, dict | list) else 0


class BudgetedExecutor(Executor[Any]):
    budget: Budget

    def complete_leaf_value(self, return_type: GraphQLLeafType, result: Any) -> Any:  # type: ignore[override]
        leaf = Executor.complete_leaf_value(return_type, result)
        self.budget.spend(0, size_of(leaf))
        return leaf


class CountingExecutor(BudgetedExecutor):
    """graphql-core's own executor. A list is counted whole, before any of its items is executed."""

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

    def handle_field_error(self, error: Exception, kind: Any, details: Any, path: Any) -> None:
        self.budget.spend_on_errors(1)
        super().handle_field_error(error, kind, details, path)
