"""Building a command from an input's values, and checking on import that this cannot go wrong."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import MISSING, fields, is_dataclass
from functools import cache, partial
from types import NoneType
from typing import Any, TypeVar, cast, get_args, get_origin, get_type_hints

from strawberry import ID, Maybe
from strawberry.types import get_object_definition, has_object_definition
from strawberry.types.field import StrawberryField

from app.api.scalars import JSON, Base64, DateTime
from app.rules.annotations import is_subclass, members_of

Command = TypeVar("Command")
Convert = Callable[[Any], object]
_SCALARS: dict[object, type] = {ID: str, DateTime: str, Base64: bytes}


def build_command(command: type[Command], values: Mapping[str, object]) -> Command:
    """Null counts as left out for a field whose type does not admit None."""
    converters, arguments = _converters(cast(type, command)), {}
    for name, value in values.items():
        convert, admits_none = converters[name]
        if value is not None or admits_none:
            arguments[name] = convert(value) if convert and value is not None else value
    return command(**arguments)


@cache
def _converters(command: type) -> dict[str, tuple[Convert | None, bool]]:
    return {
        name: (_converter(annotation), not {NoneType, Any}.isdisjoint(members_of(annotation)))
        for name, annotation in get_type_hints(command).items()
    }


def _converter(annotation: object) -> Convert | None:
    member: Any
    for member in members_of(annotation):
        if is_dataclass(member):
            return partial(build_command, cast(type, member))
        if is_subclass(member, list, tuple):
            container, item = get_origin(member), _converter(get_args(member)[0])
            return lambda items: container(
                item(each) if item and each is not None else each for each in items
            )
    return None


def check_input(input: type, command: Any, commands: Mapping[type, type]) -> None:
    """`commands` has the command of each input that is nested in this one."""
    types, always_sent = get_type_hints(command), set()
    for name, field, annotation in _flattened(input):
        is_optional = get_origin(annotation) is Maybe
        sent = get_args(annotation)[0] if is_optional else annotation
        if name not in types or not _fits(sent, types[name], field, commands):
            raise TypeError(
                f"{input.__name__}.{field.python_name} fits no field `{name}` of {command.__name__}."
            )
        if not is_optional:
            always_sent.add(name)
    for each in fields(command):
        if (
            each.default is MISSING
            and each.default_factory is MISSING
            and each.name not in always_sent
        ):
            raise TypeError(
                f"{command.__name__} needs `{each.name}`, which {input.__name__} may lack."
            )


def read_fields(input: Any) -> list[StrawberryField]:
    """Of an input or its class, without those that are there only because Canvas has them."""
    return _read_fields(input if isinstance(input, type) else type(input))


@cache
def _read_fields(kind: type) -> list[StrawberryField]:
    declared = get_object_definition(kind, strict=True).fields
    return [field for field in declared if "unread" not in field.metadata]


def _flattened(input: Any) -> Iterator[tuple[str, StrawberryField, object]]:
    """Each field with its name in the command, and its annotation."""
    annotations = get_type_hints(input)
    for field in read_fields(input):
        annotation = annotations[field.python_name]
        if field.metadata["flat"]:
            yield from _flattened(_without_null(get_args(annotation)[0])[0])
        else:
            yield field.metadata["key"] or field.python_name, field, annotation


def _fits(
    sent: object, held: object, field: StrawberryField, commands: Mapping[type, type]
) -> bool:
    [kind], alternatives = _without_null(sent), members_of(held)
    if kind is JSON:
        return Any in alternatives
    if get_origin(kind) is list:
        return any(
            is_subclass(each, list, tuple)
            and _fits(get_args(kind)[0], get_args(each)[0], field, commands)
            for each in alternatives
        )
    if has_object_definition(kind):
        return commands.get(cast(type, kind)) in alternatives
    return (int if field.metadata["node"] else _SCALARS.get(kind, kind)) in alternatives


def _without_null(annotation: object) -> list[object]:
    return [each for each in members_of(annotation) if each is not NoneType]
