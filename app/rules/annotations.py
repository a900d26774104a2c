"""Reading type annotations, for the checks that run on import where mypy cannot see."""

from functools import cache, cached_property
from types import UnionType
from typing import Annotated, Literal, Union, get_args, get_origin, get_type_hints

from pydantic import BaseModel


def members_of(annotation: object) -> list[object]:
    """The alternatives of a union. Any other type is its only member."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return members_of(arguments[0])
    if origin in (Union, UnionType):
        return [member for each in arguments for member in members_of(each)]
    return [*map(type, arguments)] if origin is Literal else [annotation]


def is_subclass(annotation: object, *classes: type) -> bool:
    kind = get_origin(annotation) or annotation
    return isinstance(kind, type) and issubclass(kind, classes)


@cache
def attribute_types(kind: type) -> dict[str, object]:
    """The fields and the properties of a class."""
    found: dict[str, object]
    if issubclass(kind, BaseModel):
        found = {name: field.annotation for name, field in kind.model_fields.items()}
    else:
        found = get_type_hints(kind)
    for base in reversed(kind.__mro__):
        for name, member in vars(base).items() if base.__module__.startswith("app.") else ():
            if isinstance(member, property | cached_property):
                getter = member.fget if isinstance(member, property) else member.func
                found[name] = get_type_hints(getter)["return"]
    return found
