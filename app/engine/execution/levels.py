"""Executing a level at a time: each field is resolved for all the objects of a level together.

graphql-core makes a path, an info and often a task for each field of each object. This makes an info
for each field of each level, follows a plan that is kept between requests, and starts no task.
"""

from collections.abc import Awaitable, Callable, Hashable, Sequence
from copy import copy
from functools import cache, partial
from itertools import chain, islice
from types import NoneType
from typing import Any

from graphql import (
    ExecutionResult,
    GraphQLError,
    GraphQLObjectType,
    OperationType,
    Undefined,
    get_argument_values,
)
from graphql.execution.collect_fields import collect_fields
from graphql.execution.executor import invalid_return_type_error
from graphql.pyutils import is_iterable

from app.engine.execution.budget import Budget, BudgetedExecutor
from app.engine.execution.failures import Failed, failure, gathered
from app.engine.execution.leaves import is_unusual
from app.engine.execution.plans import Arguments, FieldPlan, Plans, Selection, Shape
from app.engine.loader import Loaders, Place

OBJECTS_AT_ONCE = 1_000  # a full page; more would hold up other requests
Column = list[Any]  # a value for each source
Reading = Callable[[Callable[[], Awaitable[Column]]], Awaitable[Column]]


class LevelExecutor(BudgetedExecutor):
    """It has graphql-core's executor as its base for coercing variables and for wording errors."""

    _failures = 0  # a column is searched for failures only if this has risen meanwhile

    async def run(
        self, plans: Plans, variant: Hashable, loaders: Loaders, reading: Reading
    ) -> ExecutionResult:
        """`variant` tells apart the operations, and the selections, that one document can have.

        Each payload of a mutation is built through `reading`, which may start it again.
        """
        self._plans, self._loaders = plans, loaders
        try:
            root = plans.roots.get(variant) or plans.roots.setdefault(variant, self._plan_root())
        except GraphQLError as error:
            return ExecutionResult(None, [error])
        if self.operation.operation is OperationType.MUTATION:
            data = await self._one_by_one(root, reading)
        else:
            [data] = await self._objects(root, [self.root_value])
        if type(data) is Failed:
            return ExecutionResult(data.value, data.located())
        return ExecutionResult(data)

    def _plan_root(self) -> Selection:
        kind: Any = self.schema.get_root_type(self.operation.operation)
        found = collect_fields(
            self.schema, self.fragments, self.variable_values, kind, self.operation
        )
        return self._plans.selection(self.schema, kind, found[0], None)

    async def _one_by_one(self, root: Selection, reading: Reading) -> Any:
        data: dict[str, Any] = {}
        self.budget.spend(0, root.size)
        for field in root.fields:
            outcome = self._resolve(field, [self.root_value])
            await self._settle([outcome])
            [done] = await reading(partial(self._payload, field, outcome, copy(self.budget)))
            data[field.key] = done
            if type(done) is Failed and done.nulls_parent:
                break
        return gathered(data, data)

    async def _payload(self, field: FieldPlan, outcome: Column, spent: Budget) -> Column:
        self.budget = copy(spent)
        return await self._complete(field, field.shape, outcome)

    async def _objects(self, selection: Selection, sources: Sequence[Any]) -> Column:
        failures, size = self._failures, len(sources) * selection.size
        columns: list[Column] = []
        unfinished: list[tuple[int, FieldPlan]] = []
        for field in selection.fields:
            values, serialize = self._resolve(field, sources), field.shape.serializer
            if serialize and (leaves := serialize(values)):
                values, size = leaves[0], size + leaves[1]
            else:
                unfinished.append((len(columns), field))
            columns.append(values)
        self.budget.spend(0, size)
        if len(unfinished) > 1:  # together, so that their loads share batches
            await self._settle([columns[place] for place, _ in unfinished])
        for place, field in unfinished:
            columns[place] = await self._complete(field, field.shape, columns[place])

        answers = selection.objects(sources, *columns)
        if self.budget.is_time_to_pause():
            await self.budget.pause()
        return answers if failures == self._failures else [gathered(each, each) for each in answers]

    def _resolve(self, field: FieldPlan, sources: Sequence[Any]) -> Column:
        """An exception stands in the place of each value that failed."""
        try:
            if field.read:
                return list(map(field.read, sources))
            if field.whole:
                return field.whole.resolve(sources, self._info(field), self._converted(field))
            info, given = self._info(field), self._given(field)
            resolve = field.definition.resolve or self.field_resolver
            return [resolve(source, info, **given) for source in sources]
        except Exception as error:
            if len(sources) == 1:
                return [error]
        # Only a mutation's root field writes, and that has one source. So these can run again.
        return [self._resolve(field, [source])[0] for source in sources]

    def _info(self, field: FieldPlan) -> Any:
        return self.build_resolve_info(field.definition, field.nodes, field.parent, field.path)

    def _given(self, field: FieldPlan) -> Arguments:
        return get_argument_values(field.definition, field.nodes[0], self.variable_values)

    def _converted(self, field: FieldPlan) -> Arguments:
        if field.arguments is not None:
            return field.arguments
        whole: Any = field.whole
        arguments: Arguments = whole.convert(self._given(field))
        if not field.has_variables:
            field.arguments = arguments
        return arguments

    async def _settle(self, columns: list[Column]) -> None:
        """Replace each awaitable with its result."""
        places: list[Place] = [
            (values, index)
            for values in columns
            if (kinds := set(filter(_is_awaitable, set(map(type, values)))))
            for index, value in enumerate(values)
            if type(value) in kinds
        ]
        if places:
            await self._loaders.settle(places)

    async def _complete(
        self, field: FieldPlan, shape: Shape, values: Column, are_counted: bool = False
    ) -> Column:
        failures, types = self._failures, set(map(type, values))
        if any(map(_is_awaitable, types)):
            await self._settle([values])
            types = set(map(type, values))
        if NoneType in types or any(map(is_unusual, types)):
            present = [value for value in values if not _is_absent(value)]
            done = iter(await self._present(field, shape, present, are_counted) if present else ())
            column = [
                self._absent(field, shape, value) if _is_absent(value) else next(done)
                for value in values
            ]
        else:
            column = await self._present(field, shape, values, are_counted) if values else values
        if failures != self._failures and not shape.is_required:
            for each in column:
                if type(each) is Failed:
                    each.nulls_parent = False
        return column

    def _absent(self, field: FieldPlan, shape: Shape, value: Any) -> Failed | None:
        if isinstance(value, Exception):
            return self._fail(field, value)
        if shape.is_required:
            message = f"Cannot return null for non-nullable field {_name_of(field)}."
            return self._fail(field, TypeError(message))
        return None

    def _fail(self, field: FieldPlan, error: Exception) -> Failed:
        self._failures += 1
        self.budget.spend_on_errors(1)
        return failure(error, field.nodes)

    async def _present(
        self, field: FieldPlan, shape: Shape, values: Column, are_counted: bool
    ) -> Column:
        if shape.item:
            return await self._lists(field, shape.item, values)
        if shape.serializer:
            if leaves := shape.serializer(values):
                self.budget.spend(0, leaves[1])
                return leaves[0]
            return [self._leaf(field, shape, value) for value in values]
        if not are_counted:
            self.budget.spend(len(values))
        kind = shape.kind
        if type(kind) is GraphQLObjectType and (
            not kind.is_type_of or field.fitting.issuperset(map(type, values))
        ):
            return await self._of_type(field, kind, values)
        return await self._of_any_types(field, kind, values)

    def _leaf(self, field: FieldPlan, shape: Shape, value: Any) -> Any:
        try:
            return self.complete_leaf_value(shape.kind, value)
        except Exception as error:
            return self._fail(field, error)

    async def _lists(self, field: FieldPlan, item: Shape, values: Column) -> Column:
        failures = self._failures
        lists = [each if type(each) is list else self._listed(field, each) for each in values]
        sound = lists if failures == self._failures else [e for e in lists if type(e) is list]
        self.budget.spend(sum(map(len, sound)))
        items = iter(await self._complete(field, item, [*chain.from_iterable(sound)], True))
        if failures == self._failures:
            return [list(islice(items, len(each))) for each in lists]
        return [
            gathered(list(islice(items, len(each))), range(len(each)))
            if type(each) is list
            else each
            for each in lists
        ]

    def _listed(self, field: FieldPlan, value: Any) -> Any:
        if not is_iterable(value):
            message = f"Expected Iterable, but did not find one for field '{_name_of(field)}'."
            return self._fail(field, GraphQLError(message))
        try:
            return list(value)
        except Exception as error:
            return self._fail(field, error)

    async def _of_any_types(self, field: FieldPlan, declared: Any, values: Column) -> Column:
        column: Column = [None] * len(values)
        info, places = self._info(field), dict[GraphQLObjectType, list[int]]()
        for index, value in enumerate(values):
            try:
                places.setdefault(self._type_of(field, declared, info, value), []).append(index)
            except Exception as error:
                column[index] = self._fail(field, error)
        for kind, indexes in places.items():
            objects = await self._of_type(field, kind, [values[index] for index in indexes])
            for index, each in zip(indexes, objects, strict=True):
                column[index] = each
        return column

    def _type_of(self, field: FieldPlan, kind: Any, info: Any, value: Any) -> GraphQLObjectType:
        own: GraphQLObjectType = kind
        if not isinstance(kind, GraphQLObjectType):
            name = (kind.resolve_type or self.type_resolver)(value, info, kind)
            own = self.ensure_valid_runtime_type(name, kind, field.details, info, value)
        if own.is_type_of and not own.is_type_of(value, info):
            raise invalid_return_type_error(own, value, field.details)
        field.fitting.add(type(value))
        return own

    async def _of_type(self, field: FieldPlan, kind: GraphQLObjectType, values: Column) -> Column:
        if (selection := field.selections.get(kind)) is None:
            try:
                collected = self.collect_subfields(kind, field.details)[0]
            except GraphQLError as error:  # `@skip` or `@include` was given null
                return [self._fail(field, error) for _ in values]
            selection = self._plans.selection(self.schema, kind, collected, field.path)
            field.selections[kind] = selection
        objects = []
        for start in range(0, len(values), OBJECTS_AT_ONCE):
            objects += await self._objects(selection, values[start : start + OBJECTS_AT_ONCE])
        return objects


def _name_of(field: FieldPlan) -> str:
    return f"{field.parent}.{field.nodes[0].name.value}"


def _is_absent(value: Any) -> bool:
    return value is None or value is Undefined or isinstance(value, Exception)


@cache
def _is_awaitable(kind: type) -> bool:
    return issubclass(kind, Awaitable)
