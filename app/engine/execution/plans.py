"""What executing a document takes, worked out once and kept for every later request.

A plan is made as it is needed, so it holds only the types that an interface has really returned.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from graphql import (
    FieldNode,
    GraphQLField,
    GraphQLLeafType,
    GraphQLList,
    GraphQLNonNull,
    GraphQLObjectType,
    GraphQLSchema,
    ListValueNode,
    ObjectValueNode,
    VariableNode,
)
from graphql.pyutils import Path

from app.engine.execution.budget import FIELD_BYTES
from app.engine.execution.leaves import Serializer, serializer_of

Arguments = dict[str, Any]

# A field may have one of these two in its extensions, to be resolved for many sources at once.
READ = "read"  # a function of the source alone
WHOLE_FIELD = "whole_field"


@dataclass(frozen=True, slots=True)
class WholeField:
    convert: Callable[[Arguments], Arguments]  # from graphql-core's form to the resolver's
    resolve: Callable[[Sequence[Any], Any, Arguments], list[Any]]  # sources, info, arguments


@dataclass(frozen=True, slots=True)
class Shape:
    """An output type, taken apart."""

    kind: Any  # without its `!`
    is_required: bool
    item: "Shape | None"  # of a list
    serializer: Serializer | None  # of a scalar or an enum


@cache
def shape_of(kind: Any) -> Shape:
    inner = kind.of_type if isinstance(kind, GraphQLNonNull) else kind
    item = shape_of(inner.of_type) if isinstance(inner, GraphQLList) else None
    is_required = inner is not kind
    serializer = serializer_of(inner, is_required) if isinstance(inner, GraphQLLeafType) else None
    return Shape(inner, is_required, item, serializer)


class FieldPlan:
    """One key of the answer, for one type at one place."""

    def __init__(self, schema: GraphQLSchema, parent: GraphQLObjectType, details: Any, path: Path):
        self.parent, self.details, self.path, self.key = parent, details, path, str(path.key)
        self.nodes: list[FieldNode] = [each.node for each in details]
        definition: Any = schema.get_field(parent, self.nodes[0].name.value)
        self.definition: GraphQLField = definition
        self.shape = shape_of(definition.type)
        self.read: Callable[[Any], Any] | None = definition.extensions.get(READ)
        self.whole: WholeField | None = definition.extensions.get(WHOLE_FIELD)
        if self.nodes[0].name.value == "__typename":
            self.read = lambda _: parent.name
        self.has_variables = any(map(_has_variable, _values_of(self.nodes[0].arguments)))
        self.arguments: Arguments | None = None  # for `whole`, once converted, unless they vary
        self.fitting = set[type]()  # classes that `is_type_of` has accepted; ours look at no more
        self.selections: dict[GraphQLObjectType, Selection] = {}


class Selection:
    """The fields that are asked of one type at one place."""

    def __init__(self, fields: Sequence[FieldPlan]) -> None:
        self.fields = fields
        self.size = sum(len(field.key) + FIELD_BYTES for field in fields)  # of one object's keys
        self.objects = _object_builder(len(fields))(*(field.key for field in fields))


@lru_cache(256)
def _object_builder(width: int) -> Callable[..., Callable[..., list[Any]]]:
    """Given the keys, it gives a function from the sources and each field's column to the objects.

    A dictionary display is the quickest way to make them. Only `width` goes into the source.
    """
    keys, values, columns = (
        "".join(f"{letter}{place}," for place in range(width)) for letter in "kvc"
    )
    display = "".join(f"k{place}: v{place}," for place in range(width))
    build = f"lambda sources, {columns}: [{{{display}}} for _, {values} in zip(sources, {columns})]"
    builder: Callable[..., Callable[..., list[Any]]] = eval(f"lambda {keys}: {build}")
    return builder


class Plans:
    """One document's."""

    def __init__(self) -> None:
        # By the operation's name, and by the values on which `@skip` and `@include` depend.
        self.roots: dict[Hashable, Selection] = {}
        self.looked_ahead: dict[Hashable, Any] = {}
        self.field_count = 0

    def selection(
        self, schema: GraphQLSchema, kind: GraphQLObjectType, collected: Any, path: Path | None
    ) -> Selection:
        """`collected` is graphql-core's: each key of the answer, with the nodes that ask for it."""
        self.field_count += len(collected) + 1
        return Selection(
            [
                FieldPlan(schema, kind, details, Path(path, key, kind.name))
                for key, details in collected.items()
            ]
        )


def _values_of(nodes: Iterable[Any] | None) -> list[Any]:
    return [each.value for each in nodes or ()]


def _has_variable(value: Any) -> bool:
    if isinstance(value, ListValueNode):
        return any(map(_has_variable, value.values))
    if isinstance(value, ObjectValueNode):
        return any(map(_has_variable, _values_of(value.fields)))
    return isinstance(value, VariableNode)
