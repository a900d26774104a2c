"""Finds the attribute behind each `column` field, and refuses a schema in which one does not fit."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from types import NoneType
from typing import Any, Protocol, get_args, get_origin

from graphql import (
    GraphQLEnumType,
    GraphQLList,
    GraphQLNonNull,
    GraphQLObjectType,
    GraphQLScalarType,
)
from strawberry.types.field import StrawberryField

from app.api.sources import SOURCES
from app.engine.execution import Attribute
from app.engine.private_api import strawberry_definition
from app.rules.annotations import attribute_types, is_subclass, members_of

_PYTHON_TYPES: dict[str, tuple[type, ...]] = {
    "String": (str,),
    "Int": (int,),
    "Float": (float, int),
    "Boolean": (bool,),
    "ID": (int, str),
    "DateTime": (datetime,),
    "WallClock": (datetime,),
    "Date": (date,),
}


def bind(kind: GraphQLObjectType, name: str) -> Attribute | None:
    """None for a field that has a resolver."""
    field, place = strawberry_definition(kind.fields[name]), f"{kind.name}.{name}"
    source = SOURCES.get(strawberry_definition(kind).origin)
    if field.base_resolver:
        if source:
            _check_resolver(field, source.kind, place)
        return None
    wanted = field.metadata.get("attribute") or field.python_name
    if source is None:
        raise TypeError(f"{place} is a column, so declare {kind.name} through a `Source`.")
    for path in (wanted, *(f"{part}.{wanted}" for part in source.parts)):
        if (annotation := _type_at(source.kind, path)) is not None:
            if not _fits(annotation, kind.fields[name].type):
                raise TypeError(
                    f"{place} is a {kind.fields[name].type}, but {source.kind.__name__}.{path} is {annotation}."
                )
            is_column = _type_at(source.kind, f"row.{wanted}") is not None
            return Attribute(path, wanted if is_column else None)
    raise TypeError(f"{place} reads `{wanted}`, which {source.kind.__name__} does not have.")


def _check_resolver(field: StrawberryField, source: type, place: str) -> None:
    resolver: Any = field.base_resolver
    expected = field.metadata.get("source")
    if resolver.parent_parameter:
        annotation = resolver.parent_parameter.annotation
        [expected, *_] = members_of(annotation)
    if expected not in (None, Any) and not _is_a(source, expected):
        raise TypeError(f"{place} is written for {expected}, but its source is {source.__name__}.")


def _type_at(kind: object, path: str) -> object:
    for name in path.split("."):
        owner = get_origin(kind) or kind
        kind = attribute_types(owner).get(name) if isinstance(owner, type) else None
    return kind


def _fits(annotation: object, published: Any) -> bool:
    members = members_of(annotation)
    if isinstance(published, GraphQLNonNull):
        return NoneType not in members and _fits(annotation, published.of_type)
    return all(_member_fits(each, published) for each in members if each is not NoneType)


def _member_fits(member: Any, published: Any) -> bool:
    if isinstance(published, GraphQLList):
        is_list = is_subclass(member, Iterable) and not is_subclass(member, str, Mapping)
        return is_list and _fits(get_args(member)[0], published.of_type)
    if isinstance(published, GraphQLScalarType):
        if published.name == "JSON":
            return True
        is_flag = published.name == "Boolean"  # to Python, a bool is an int
        return is_subclass(member, *_PYTHON_TYPES[published.name]) and is_flag == (member is bool)
    declared = strawberry_definition(published)
    if isinstance(published, GraphQLEnumType):
        return member is declared.wrapped_cls
    target = SOURCES.get(declared.origin) if isinstance(published, GraphQLObjectType) else None
    return target is None or member is Any or _is_a(member, target.kind)


def _is_a(annotation: object, kind: Any) -> bool:
    """A protocol stands for several sources, and is met by having its attributes."""
    if Protocol in kind.__bases__:
        return all(_type_at(annotation, name) is not None for name in attribute_types(kind))
    return annotation is kind or is_subclass(annotation, kind)  # a TypedDict refuses `issubclass`
