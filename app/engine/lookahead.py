"""What a query selects under a connection, so that its resolver can skip work that nobody will read.

Directives and type conditions are ignored, so the answer may be too much but never too little.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import wraps
from typing import Any, TypeVar

import strawberry
from graphql import FieldNode, FragmentSpreadNode

from app.engine.execution.whole_fields import COLUMN
from app.engine.private_api import core_info

T = TypeVar("T")
Info = strawberry.Info[Any, None]


def _once_per_field(look: Callable[..., T]) -> Callable[..., T]:
    """A resolver runs for each parent of each request, and a selection can be long."""

    @wraps(look)
    def remembering(info: Info, *arguments: Hashable) -> T:
        known: dict[Hashable, T] = info.context.looked_ahead
        key = (look, arguments, *map(id, core_info(info).field_nodes))
        if key not in known:
            known[key] = look(info, *arguments)
        return known[key]

    return remembering


@_once_per_field
def page_info_fields(info: Info) -> frozenset[str]:
    """Empty if `pageInfo` is not selected."""
    return frozenset(field.name.value for field in _fields_under(info, _at(info, "pageInfo")))


@_once_per_field
def item_columns(info: Info, type_name: str, ignored: frozenset[str]) -> frozenset[str] | None:
    """The columns that are asked of the items. None if anything else is, as it may read any."""
    items = _at(info, "nodes") + _at(info, "edges", "node")
    names = {field.name.value for field in _fields_under(info, items)} - ignored - {"__typename"}
    kind: Any = core_info(info).schema.type_map[type_name]
    if not names <= kind.fields.keys():
        return None
    columns = {kind.fields[name].extensions.get(COLUMN) for name in names}
    return None if None in columns else frozenset(columns)


def _at(info: Info, *path: str) -> list[FieldNode]:
    found: list[FieldNode] = core_info(info).field_nodes
    for name in path:
        found = [field for field in _fields_under(info, found) if field.name.value == name]
    return found


def _fields_under(info: Info, parents: Iterable[Any]) -> Iterator[FieldNode]:
    for parent in parents:
        for selection in parent.selection_set.selections:
            if isinstance(selection, FieldNode):
                yield selection
            elif isinstance(selection, FragmentSpreadNode):
                yield from _fields_under(info, [core_info(info).fragments[selection.name.value]])
            else:
                yield from _fields_under(info, [selection])
