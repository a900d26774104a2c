"""Executing a level at a time: each field is resolved for all the objects of a level together.

graphql-core makes a path, an info and often a task for each field of each object. This makes them once
for each field of each level. It builds only answers in which nothing went wrong. If anything did, the
stock executor runs the same selection again, so errors, their paths and null propagation are its own.
That is safe because only a mutation's root fields write, and those are always left to it.
"""

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Sequence
from datetime import datetime
from functools import cache
from itertools import chain, islice, repeat
from math import isfinite
from types import CoroutineType, NoneType
from typing import Any

from graphql import (
    GraphQLFloat,
    GraphQLID,
    GraphQLInterfaceType,
    GraphQLLeafType,
    GraphQLList,
    GraphQLNonNull,
    GraphQLObjectType,
    GraphQLString,
    GraphQLUnionType,
    UndefinedType,
    get_argument_values,
)
from graphql.pyutils import Path, is_iterable

from app.engine.execution.budget import FIELD_BYTES, TurnTakingExecutor, size_of

# A field may have a function under this key of its extensions: (sources, info, arguments) -> values.
RESOLVE_ALL = "resolve_all"
ResolveAll = Callable[[Sequence[Any], Any, dict[str, Any]], Iterable[Any]]
OBJECTS_AT_ONCE = 1_000  # a full page; more would hold up other requests


class LevelExecutor(TurnTakingExecutor):
    _is_replaying = _has_failed = False

    def execute_fields(
        self, parent: Any, source: Any, path: Any, fields: Any, position: Any
    ) -> Any:
        stock = super().execute_fields
        if self._is_replaying:
            return stock(parent, source, path, fields, position)

        async def execute() -> Any:
            spent, self._has_failed = (self.budget.objects, self.budget.size), False
            self.budget.spend(path is not None)
            [answer] = await self._objects(parent, fields, path, [source])
            if not self._has_failed:
                return answer
            self.budget.objects, self.budget.size = spent
            self._is_replaying = True
            try:
                answer = stock(parent, source, path, fields, position)
                return await answer if self.is_awaitable(answer) else answer
            finally:
                self._is_replaying = False

        return execute()

    def _failed(self, count: int) -> list[Any]:
        """We go on without these values, so that an answer which is too large is still refused soon."""
        self._has_failed = True
        return [None] * count

    async def _objects(
        self, kind: GraphQLObjectType, fields: Any, path: Path | None, sources: Sequence[Any]
    ) -> list[dict[str, Any]]:
        self.budget.spend(0, len(sources) * (sum(map(len, fields)) + FIELD_BYTES * len(fields)))
        # All fields are started before any is awaited, so that their loads share batches.
        started = [
            self._start(kind, key, details, path, sources) for key, details in fields.items()
        ]
        await self._settle([values for _, values in started])
        answers: list[dict[str, Any]] = [{} for _ in sources]
        for (key, details), (info, values) in zip(fields.items(), started, strict=True):
            column = await self._complete(info.return_type, details, info, values)
            for answer, value in zip(answers, column, strict=True):
                answer[key] = value
        await self.take_turns()
        return answers

    def _start(
        self, kind: Any, key: str, details: Any, path: Path | None, sources: Sequence[Any]
    ) -> tuple[Any, list[Any]]:
        nodes = [each.node for each in details]
        field: Any = self.schema.get_field(kind, nodes[0].name.value)
        info = self.build_resolve_info(field, nodes, kind, Path(path, key, kind.name))
        try:
            arguments = (
                get_argument_values(field, nodes[0], self.variable_values) if field.args else {}
            )
            if resolve_all := field.extensions.get(RESOLVE_ALL):
                return info, list(resolve_all(sources, info, arguments))
            resolve = field.resolve or self.field_resolver
            return info, [resolve(source, info, **arguments) for source in sources]
        except Exception:
            return info, self._failed(len(sources))

    async def _settle(self, columns: list[list[Any]]) -> None:
        """Replace each awaitable with its result."""
        waiting = [
            (values, index, value)
            for values in columns
            if (kinds := set(filter(_is_awaitable, set(map(type, values)))))
            for index, value in enumerate(values)
            if type(value) in kinds
        ]
        if len(waiting) > 1:  # a coroutine asks for nothing until it runs
            waiting = [
                (values, index, asyncio.create_task(each) if type(each) is CoroutineType else each)
                for values, index, each in waiting
            ]
        try:
            for values, index, each in waiting:
                try:
                    values[index] = await each
                except Exception:
                    [values[index]] = self._failed(1)
        except asyncio.CancelledError:
            for *_, each in waiting:
                if isinstance(each, asyncio.Task):
                    each.cancel()
            raise

    async def _complete(
        self, kind: Any, details: Any, info: Any, values: list[Any], counted: bool = False
    ) -> list[Any]:
        types = set(map(type, values))
        if isinstance(kind, GraphQLNonNull):
            kind, self._has_failed = kind.of_type, self._has_failed or NoneType in types
        if any(map(_is_unusual, types)):
            return self._failed(len(values))
        if NoneType in types:
            present = [value for value in values if value is not None]
            done = iter(await self._complete(kind, details, info, present, counted))
            return [None if value is None else next(done) for value in values]
        try:
            if not values:
                return values
            if isinstance(kind, GraphQLList):
                return await self._lists(kind.of_type, details, info, values)
            if isinstance(kind, GraphQLLeafType):
                return self._leaves(kind, types, values)
            self.budget.spend(0 if counted else len(values))
            if isinstance(kind, GraphQLInterfaceType | GraphQLUnionType):
                return await self._abstract(kind, details, info, values)
            return await self._concrete(kind, details, info, values)
        except Exception:
            return self._failed(len(values))

    def _leaves(self, kind: Any, types: set[type], values: list[Any]) -> list[Any]:
        # In the first three cases coercion is known to give this, but with a call for each value.
        if kind is GraphQLFloat and types == {float} and all(map(isfinite, values)):
            return values
        if kind is GraphQLID and types == {int}:
            leaves, types = list(map(str, values)), {str}
        elif kind in (GraphQLString, GraphQLID) and types == {str}:
            leaves = values
        else:
            leaves = list(map(kind.coerce_output_value, values))
            types = set(map(type, leaves))
        if NoneType in types or UndefinedType in types:
            return self._failed(len(values))
        if not types <= {int, float, bool, datetime}:
            self.budget.spend(0, sum(map(len if types == {str} else size_of, leaves)))
        return leaves

    async def _lists(self, item: Any, details: Any, info: Any, values: list[Any]) -> list[Any]:
        if not all(type(each) is list or is_iterable(each) for each in values):
            return self._failed(len(values))
        lists = [each if type(each) is list else list(each) for each in values]
        self.budget.spend(sum(map(len, lists)))
        items = iter(await self._complete(item, details, info, [*chain.from_iterable(lists)], True))
        return [list(islice(items, len(each))) for each in lists]

    async def _abstract(self, kind: Any, details: Any, info: Any, values: list[Any]) -> list[Any]:
        resolve_type = kind.resolve_type or self.type_resolver
        places: dict[GraphQLObjectType, list[int]] = {}
        for index, value in enumerate(values):
            name: Any = resolve_type(value, info, kind)
            own = self.ensure_valid_runtime_type(name, kind, details, info, value)
            places.setdefault(own, []).append(index)
        done: dict[int, Any] = {}
        for own, indexes in places.items():
            objects = await self._concrete(own, details, info, [values[index] for index in indexes])
            done.update(zip(indexes, objects, strict=True))
        return [done[index] for index in range(len(values))]

    async def _concrete(self, kind: Any, details: Any, info: Any, values: list[Any]) -> list[Any]:
        if kind.is_type_of and set(map(kind.is_type_of, values, repeat(info))) != {True}:
            return self._failed(len(values))
        fields, objects = self.collect_subfields(kind, details)[0], []
        for start in range(0, len(values), OBJECTS_AT_ONCE):
            objects += await self._objects(
                kind, fields, info.path, values[start : start + OBJECTS_AT_ONCE]
            )
        return objects


@cache
def _is_awaitable(kind: type) -> bool:
    return issubclass(kind, Awaitable)


@cache
def _is_unusual(kind: type) -> bool:
    """The stock executor gives these a meaning of their own."""
    return issubclass(kind, Exception | UndefinedType | Awaitable)
