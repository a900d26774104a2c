"""Running one operation."""

from collections.abc import AsyncIterable, Awaitable, Callable, Hashable
from dataclasses import dataclass, field
from functools import partial
from inspect import isawaitable
from typing import Any, Protocol, TypeVar

from graphql import (
    ExecutionResult,
    GraphQLError,
    GraphQLSchema,
    OperationDefinitionNode,
    OperationType,
    create_source_event_stream,
    get_operation_ast,
)

from app.engine.execution.budget import Budget, CountingExecutor, Overspent
from app.engine.execution.documents import Document, Documents, Rejected, Translate
from app.engine.execution.levels import LevelExecutor
from app.engine.execution.variables import check_variables
from app.engine.loader import Loaders
from app.engine.pacing import over_input
from app.rules.limits import Limits, too_large

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Operation:
    document: Document
    definition: OperationDefinitionNode
    variables: dict[str, Any] = field(default_factory=dict)

    @property
    def name(self) -> str | None:
        return self.definition.name.value if self.definition.name else None

    @property
    def writes(self) -> bool:
        return self.definition.operation is OperationType.MUTATION

    @property
    def subscribes(self) -> bool:
        return self.definition.operation is OperationType.SUBSCRIPTION


class RequestContext(Protocol):
    warnings: dict[str, dict[str, Any]]
    loaders: Loaders
    looked_ahead: dict[Hashable, Any]

    async def reading(self, read: Callable[[], Awaitable[T]], *, is_query: bool = False) -> T: ...


class Engine:
    def __init__(
        self,
        schema: GraphQLSchema,
        limits: Limits,
        *,
        translate: Translate,
        present: Callable[[list[GraphQLError]], list[dict[str, Any]]],
        by_level: bool,
    ) -> None:
        """`present` turns an execution's errors into those of the answer."""
        self._schema, self._limits, self._present = schema, limits, present
        self._documents = Documents(schema, limits, translate)
        self._executor = LevelExecutor if by_level else CountingExecutor

    async def prepare(
        self, query: str, name: str | None, variables: dict[str, Any], *, for_canvas: bool = False
    ) -> Operation:
        """Raises Rejected, or a Refusal if it is past a limit."""
        document = await self._documents.read(query, for_canvas)
        if (definition := get_operation_ast(document.node, name)) is None:
            message = "Give an operationName that is one of the document's operations."
            raise Rejected("BAD_REQUEST", GraphQLError(message))
        if variables:
            await over_input(
                check_variables, self._schema, document.node, definition, variables, self._limits
            )
        return Operation(document, definition, variables)

    async def subscribe(self, operation: Operation, context: RequestContext) -> AsyncIterable[Any]:
        """A subscription's events, each of which is a `root` to execute it with."""
        starting: Any = create_source_event_stream(await self._build(operation, context, None))
        events: AsyncIterable[Any] = await starting if isawaitable(starting) else starting
        if isinstance(events, ExecutionResult):
            error = next(iter(events.errors or []))
            if isinstance(error.original_error, GraphQLError | None):
                raise Rejected("BAD_USER_INPUT", error)
            raise error.original_error
        return events

    async def _build(self, operation: Operation, context: RequestContext, root: object) -> Any:
        executor = await over_input(
            self._executor.build,
            self._schema,
            operation.document.node,
            root,
            context,
            operation.variables,
            operation.name,
        )
        if isinstance(executor, list):
            raise Rejected("BAD_USER_INPUT", *executor)
        return executor

    async def execute(
        self, operation: Operation, context: RequestContext, root: object = None
    ) -> dict[str, Any]:
        run = partial(self._run, operation, context, root)
        try:
            if operation.writes:
                result = await run()
            else:
                result = await context.reading(run, is_query=not operation.subscribes)
        except Overspent as overspent:
            raise too_large(
                f"{overspent} Ask for less, or for smaller pages with `first`."
            ) from None
        answer: dict[str, Any] = {"data": result.data}
        if result.errors:
            answer["errors"] = self._present(result.errors)
        if context.warnings:
            answer["extensions"] = {"warnings": list(context.warnings.values())}
        return answer

    async def _run(
        self, operation: Operation, context: RequestContext, root: object
    ) -> ExecutionResult:
        executor = await self._build(operation, context, root)
        executor.budget = Budget(self._limits)
        try:
            if isinstance(executor, LevelExecutor):
                return await self._run_planned(executor, operation, context)
            context.looked_ahead = {}
            running = executor.execute_operation()
            result: ExecutionResult = await running if isawaitable(running) else running
            return result
        finally:
            # An executor refers to itself, and an error to its frames. Either would keep the
            # request's objects until the next collection.
            executor.async_helpers = None
            context.loaders.clear()

    async def _run_planned(
        self, executor: LevelExecutor, operation: Operation, context: RequestContext
    ) -> ExecutionResult:
        document, plans = operation.document, operation.document.plans
        variant = (operation.name, *map(executor.variable_values.coerced.get, document.conditions))
        planned, context.looked_ahead = plans.field_count, plans.looked_ahead
        try:
            return await executor.run(plans, variant, context.loaders, context.reading)
        finally:
            if plans.field_count != planned:
                self._documents.keep(document)
