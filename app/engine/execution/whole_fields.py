"""For the level executor: how each Strawberry field is resolved for many sources at once.

Strawberry's wrapper converts a field's arguments anew for each source. Here that is done once.
"""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from itertools import repeat
from operator import attrgetter
from typing import Any

import strawberry
from graphql import GraphQLField, GraphQLObjectType, GraphQLSchema
from strawberry.extensions import FieldExtension
from strawberry.types.arguments import convert_arguments
from strawberry.types.field import StrawberryField

from app.engine.execution.plans import READ, WHOLE_FIELD, Arguments, WholeField
from app.engine.pacing import over_input
from app.engine.private_api import core_schema, strawberry_definition

COLUMN = "column"  # a field's `Attribute.column`, in its extensions


@dataclass(frozen=True, slots=True)
class Attribute:
    """Where a field that has no resolver finds its value."""

    path: str  # from the source, with dots
    column: str | None  # the one column that it needs of the source's row, if that is known


class PerLevelExtension(FieldExtension):
    """The only kind of field extension that can be used, since a level's sources share one call."""

    def begin(self, info: Any, arguments: dict[str, Any]) -> Callable[[Any], Awaitable[Any]]:
        """May change `arguments`. Returns what makes a field's value of its resolver's answer."""
        raise NotImplementedError

    async def resolve_async(self, next_: Any, source: Any, info: Any, **arguments: Any) -> Any:
        finish = self.begin(info, arguments)
        return await finish(next_(source, info, **arguments))


def make_executable(
    schema: strawberry.Schema, bind: Callable[[GraphQLObjectType, str], Attribute | None]
) -> GraphQLSchema:
    """`bind` is asked about each field of each type, and answers for those without a resolver."""
    executable: GraphQLSchema = core_schema(schema)
    for kind in executable.type_map.values():
        if not isinstance(kind, GraphQLObjectType) or not strawberry_definition(kind):
            continue
        for name, field in kind.fields.items():
            declared = strawberry_definition(field)
            _refuse_skipped_extensions(declared, f"{kind.name}.{name}")
            if kind is executable.subscription_type:
                continue  # its resolver makes the stream, and Strawberry passes each event on
            if attribute := bind(kind, name):
                _read_attribute(field, attribute)
            elif compute := declared.metadata.get("compute"):
                field.extensions[READ] = compute
            elif kind is executable.mutation_type:
                field.resolve = _for_mutation(_whole_field(declared, schema))
            else:
                field.extensions[WHOLE_FIELD] = _whole_field(declared, schema)
    return executable


def _refuse_skipped_extensions(field: StrawberryField, name: str) -> None:
    """Strawberry's `permission_classes` are an extension too, so skipping one could leak data."""
    may_have_one = field.base_resolver and not {"compute", "load"} & field.metadata.keys()
    for place, extension in enumerate(field.extensions):
        if place or not may_have_one or not isinstance(extension, PerLevelExtension):
            raise TypeError(
                f"{name} has the field extension {type(extension).__name__}, which the executor"
                " would not run. Do its work in the resolver or the service."
            )


def _read_attribute(field: GraphQLField, attribute: Attribute) -> None:
    read = attrgetter(attribute.path)
    field.resolve = lambda source, _: read(source)
    field.extensions[READ] = read
    field.extensions[COLUMN] = attribute.column


def _for_mutation(whole: WholeField) -> Callable[..., Awaitable[Any]]:
    """Converting a full batch takes about a second, for which Strawberry would hold the event loop."""

    async def resolve(root: None, raw_info: Any, **given: Any) -> Any:
        [running] = whole.resolve([root], raw_info, await over_input(whole.convert, given))
        return await running

    return resolve


def _whole_field(field: StrawberryField, schema: strawberry.Schema) -> WholeField:
    if load := field.metadata.get("load"):
        return WholeField(
            dict, lambda sources, info, _: list(map(load, sources, repeat(info.context)))
        )

    # The source is the first parameter of every resolver of ours.
    resolver: Any = field.base_resolver
    call = getattr(resolver.wrapped_func, "__func__", resolver.wrapped_func)
    extension: Any = next(iter(field.extensions), None)
    info_name = resolver.info_parameter and resolver.info_parameter.name

    def convert(given: Arguments) -> Arguments:
        scalars = schema.schema_converter.scalar_registry
        return convert_arguments(given, field.arguments, scalars, schema.config)

    def resolve(sources: Sequence[Any], raw_info: Any, converted: Arguments) -> list[Any]:
        info: Any = strawberry.Info(raw_info, field)
        arguments = {**converted, info_name: info} if info_name else dict(converted)
        if extension:
            finish = extension.begin(info, arguments)
            return [finish(call(source, **arguments)) for source in sources]
        return [call(source, **arguments) for source in sources]

    return WholeField(convert, resolve)
