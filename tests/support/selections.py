"""Selections made from the schema."""

from functools import cache

from graphql import (
    get_named_type,
    is_leaf_type,
    is_object_type,
    is_required_argument,
    is_union_type,
)

from app.api.schema import executable_schema as schema

NODES = [kind.name for kind in schema.get_possible_types(schema.type_map["Node"])]


def _open_fields(kind):
    """Those that need no argument, each with its type."""
    for name, field in kind.fields.items():
        if not any(map(is_required_argument, field.args.values())):
            yield name, get_named_type(field.type)


@cache
def everything(kind, nodes=0):
    """Every field, through so many objects that have ids. Of the next it selects only the id."""
    if is_leaf_type(kind):
        return ""
    if is_union_type(kind):
        return "{ __typename }"
    if kind.name in NODES:
        if not nodes:
            return "{ id }"
        nodes -= 1
    return _fields(kind, nodes, ())


def _fields(kind, nodes, trail):
    parts = []
    for name, inner in _open_fields(kind):
        if not is_object_type(inner) or inner.name in NODES:
            parts.append(f"{name} {everything(inner, nodes)}")
        elif inner not in trail and name != "edges":
            parts.append(f"{name} {_fields(inner, nodes, (*trail, inner))}")
    return "{ __typename " + " ".join(parts) + " }"


def routes():
    """For each type, the node to start from and the shortest chain of fields that leads to it."""
    found = {name: (name, ()) for name in NODES}
    pending = list(NODES)
    for name in pending:
        start, chain = found[name]
        for field, inner in _open_fields(schema.type_map[name]):
            if is_object_type(inner) and inner.name not in found:
                found[inner.name] = start, (*chain, field)
                pending.append(inner.name)
    return found
