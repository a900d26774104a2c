"""For the level executor: how each Strawberry field is resolved for many sources at once.

Strawberry's wrapper converts a field's arguments anew for each source. Here that is done once.
"""

from collections.abc import Awaitable, Callable, Iterable, Sequence
from operator import attrgetter
from typing import Any

import strawberry
from graphql import GraphQLObjectType
from strawberry.types.arguments import convert_arguments
from strawberry.types.field import StrawberryField

from app.api.connections import Paged
from app.api.execution.levels import RESOLVE_ALL, ResolveAll
from app.db.pacing import over_input


def add_whole_field_resolvers(schema: strawberry.Schema) -> None:
    for kind in schema._schema.type_map.values():
        for field in kind.fields.values() if isinstance(kind, GraphQLObjectType) else ():
            if declared := field.extensions.get("strawberry-definition"):
                field.extensions[RESOLVE_ALL] = _for_all(declared, schema)
                if kind is schema._schema.mutation_type:
                    field.resolve = _for_mutation(field.extensions[RESOLVE_ALL])


def _for_mutation(resolve_all: ResolveAll) -> Callable[..., Awaitable[Any]]:
    """Converting a full batch takes about a second, for which Strawberry would hold the event loop."""

    async def resolve(root: None, raw_info: Any, **given: Any) -> Any:
        [running] = await over_input(resolve_all, [root], raw_info, given)
        return await running

    return resolve


def _for_all(field: StrawberryField, schema: strawberry.Schema) -> ResolveAll:
    resolver: Any = field.base_resolver
    if compute := field.metadata.get("compute") or (not resolver and attrgetter(field.python_name)):
        return lambda sources, *_: map(compute, sources)
    if load := field.metadata.get("load"):
        return lambda sources, info, _: [load(source, info.context) for source in sources]

    # The source is the first parameter of every resolver of ours.
    call = getattr(resolver.wrapped_func, "__func__", resolver.wrapped_func)
    paged = next((each for each in field.extensions if isinstance(each, Paged)), None)

    def resolve_all(sources: Sequence[Any], raw_info: Any, given: dict[str, Any]) -> Iterable[Any]:
        info: Any = strawberry.Info(raw_info, field)
        arguments = convert_arguments(
            given, field.arguments, schema.schema_converter.scalar_registry, schema.config
        )
        if resolver.info_parameter:
            arguments[resolver.info_parameter.name] = info
        if paged:
            finish = paged.begin(info, arguments)
            return [finish(call(source, **arguments)) for source in sources]
        return [call(source, **arguments) for source in sources]

    return resolve_all
