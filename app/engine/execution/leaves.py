"""Serializing a whole column of scalars or enums, where graphql-core makes several calls for each."""

from collections.abc import Awaitable, Callable
from datetime import datetime
from functools import cache
from math import isfinite
from types import NoneType
from typing import Any

from graphql import (
    GraphQLBoolean,
    GraphQLFloat,
    GraphQLID,
    GraphQLLeafType,
    GraphQLString,
    UndefinedType,
)

from app.engine.execution.budget import size_of

# Gives the leaves and the size of their text, or None if one of the values needs a closer look.
Serializer = Callable[[list[Any]], tuple[list[Any], int] | None]
_OF_FIXED_SIZE = frozenset({NoneType, int, float, bool, datetime})


def left_to_orjson(time: datetime) -> datetime:
    """A serializer for times. orjson writes them ten times as fast as Python does."""
    return time


def serializer_of(kind: GraphQLLeafType, is_required: bool) -> Serializer:
    nulls = frozenset[type]() if is_required else frozenset({NoneType})
    # Coercion is known to leave these as they are.
    texts = nulls | {str} if kind in (GraphQLString, GraphQLID) else nulls
    floats = nulls | {float} if kind is GraphQLFloat else nulls
    flags = nulls | {bool} if kind is GraphQLBoolean else nulls
    coerce = kind.coerce_output_value
    times = nulls | {datetime} if coerce is left_to_orjson else nulls

    def serialize(values: list[Any]) -> tuple[list[Any], int] | None:
        types = set(map(type, values))
        if types <= texts:
            return values, sum(map(len, filter(None, values)))
        if (
            types <= times
            or types <= flags
            or (types <= floats and isfinite(sum(filter(None, values))))
        ):
            return values, 0
        if kind is GraphQLID and types == {int}:
            ids = list(map(str, values))
            return ids, sum(map(len, ids))
        if any(map(is_unusual, types)) or (is_required and NoneType in types):
            return None
        try:
            leaves = [None if each is None else coerce(each) for each in values]
        except Exception:
            return None
        made = set(map(type, leaves))
        if UndefinedType in made or (NoneType in made and leaves.count(None) > values.count(None)):
            return None
        return leaves, 0 if made <= _OF_FIXED_SIZE else sum(map(size_of, leaves))

    return serialize


@cache
def is_unusual(kind: type) -> bool:
    """Whether a value of this type stands for an error, for null, or for a value that is to come."""
    return issubclass(kind, Exception | UndefinedType | Awaitable)
