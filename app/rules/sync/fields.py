"""Any value that is kept in step, seen as named fields, so that one merge serves every kind."""

from collections.abc import Iterable, Mapping
from typing import TypeVar

from pydantic import BaseModel

Value = TypeVar("Value", bound=BaseModel)

# The name of a value as a whole, for one that is created or deleted. None means that there is none.
WHOLE = "whole"


def entry_name(field: str, key: str) -> str:
    """Each entry of a field that the class lists in `merged_by_key` is a field of its own."""
    return f"{field}/{key}"


def split_name(name: str) -> tuple[str, str]:
    field, _, key = name.partition("/")
    return field, key


def fields_of(value: BaseModel) -> dict[str, object]:
    fields = dict(vars(value))
    for name in getattr(value, "merged_by_key", ()):
        fields |= {entry_name(name, key): each for key, each in fields.pop(name).items()}
    return fields


def field_of(value: BaseModel | None, name: str) -> object:
    if value is None or name == WHOLE:
        return value
    field, key = split_name(name)
    return getattr(value, field).get(key) if key else getattr(value, field)


def with_fields(value: Value, fields: Mapping[str, object]) -> Value:
    update: dict[str, object] = {}
    for name, each in fields.items():
        field, key = split_name(name)
        if not key:
            update[field] = each
        elif isinstance(entries := update.setdefault(field, dict(getattr(value, field))), dict):
            entries[key] = each
            if each is None:
                del entries[key]
    return value.model_copy(update=update) if update else value


def copied(names: Iterable[str], source: Value | None, onto: Value | None) -> Value | None:
    """`onto`, with these fields as `source` has them."""
    if not (names := set(names)):
        return onto
    if WHOLE in names or source is None or onto is None:
        return source
    return with_fields(onto, {name: field_of(source, name) for name in names})


def differing(one: BaseModel | None, other: BaseModel | None) -> frozenset[str]:
    if one is None or other is None:
        return frozenset() if one is other else frozenset([WHOLE])
    if vars(one) == vars(other):
        return frozenset()
    left, right = fields_of(one), fields_of(other)
    return frozenset(name for name in left | right if left.get(name) != right.get(name))
