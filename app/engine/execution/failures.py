"""Errors on their way up an answer, and the nulls that they leave in it.

The level executor does not know an object's path on its way down. So an error starts with none, and
each list or object that holds it adds a step.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from graphql import FieldNode, GraphQLError, located_error


@dataclass(slots=True)
class _Error:
    cause: Exception
    nodes: Sequence[FieldNode]
    path_upwards: list[str | int] = field(default_factory=list)


@dataclass(slots=True)
class Failed:
    """It stands in the place of a value that failed, or that has a failure somewhere inside it."""

    value: Any
    errors: list[_Error]
    nulls_parent: bool  # until it reaches a place that may be null

    def located(self) -> list[GraphQLError]:
        return [
            located_error(each.cause, each.nodes, each.path_upwards[::-1]) for each in self.errors
        ]


def failure(cause: Exception, nodes: Sequence[FieldNode]) -> Failed:
    return Failed(None, [_Error(cause, nodes)], nulls_parent=True)


def gathered(parent: Any, keys: Iterable[str | int]) -> Any:
    """A finished list or object as it is, or as a `Failed` if one of its values is."""
    errors = []
    for key in keys:
        if type(child := parent[key]) is Failed:
            for error in child.errors:
                error.path_upwards.append(key)
            errors += child.errors
            if child.nulls_parent:
                return Failed(None, errors, nulls_parent=True)
            parent[key] = child.value
    return Failed(parent, errors, nulls_parent=False) if errors else parent
