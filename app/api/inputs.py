"""From GraphQL inputs to the commands that services take, and back for an error's path."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import strawberry
from strawberry.types.base import get_object_definition, has_object_definition
from strawberry.types.maybe import Some
from strawberry.utils.str_converters import to_camel_case

from app.api.commands import build_command, check_input, read_fields
from app.api.ids import attempt_in, row_id, rubric_key
from app.api.scalars import JSON
from app.rules.limits import MAX_JSON_VALUES, levels_of
from app.rules.problems import ErrorCode, Path, Report

Class = TypeVar("Class", bound=type)
Command = TypeVar("Command")
COMMANDS: dict[type, type] = {}  # by input type
NAME = "Up to 255 characters, and not blank."


def input_field(
    description: str,
    *,
    node: str | None = None,
    part: str | None = None,
    key: str | None = None,
    flat: bool = False,
    may_be_blank: bool = False,
    attempt_key: str | None = None,
) -> Any:
    """An input field.

    `node` is the type that its ids belong to, or `part` if that is a part of a rubric. `key` is the
    command's name for it, where that differs. `flat` lifts a nested input's fields into its parent.
    With `may_be_blank`, "" is read as null. `attempt_key` is the command's name for the attempt
    that a rubric assessment's id may name.
    """
    read_id = (
        partial(row_id, type_name=node) if node else part and partial(rubric_key, type_name=part)
    )
    options = {
        "node": node,
        "read_id": read_id,
        "key": key,
        "flat": flat,
        "may_be_blank": may_be_blank,
        "attempt_key": attempt_key,
    }
    return strawberry.field(description=description, metadata=options)


def only_in_canvas(reason: str) -> Any:
    """A field of Canvas's input for something that is not here. It is refused unless it is empty."""
    description = f"Only in Canvas. {reason} Anything but null, false or an empty value is refused."
    return strawberry.field(description=description, metadata={"unread": True, "refusal": reason})


def without_effect(reason: str) -> Any:
    """A field of Canvas's input whose every value comes to the same here."""
    return strawberry.field(description=f"It has no effect. {reason}", metadata={"unread": True})


def input_type(command: type, description: str) -> Callable[[Class], Class]:
    """Declares the GraphQL input for a command, and checks that each of its fields fits one there."""

    def declare(cls: Any) -> Any:
        COMMANDS[strawberry.input(cls, description=description)] = command
        check_input(cls, command, COMMANDS)
        return cls

    return declare


def to_command(input: object, command: type[Command]) -> Command:
    """For a query's argument, such as a filter. Without one, the command has its defaults."""
    if input is None:
        return command()
    if COMMANDS[type(input)] is not command:
        raise TypeError(f"{type(input).__name__} is not the input of {command.__name__}.")
    check_supported(input, report := Report())
    report.stop_on_errors()
    return build_command(command, given(input))


def given(input: Any) -> dict[str, Any]:
    """The fields that were sent, null included, with ids as row numbers."""
    values: dict[str, Any] = {}
    if input is None:
        return values
    for field in read_fields(input):
        value, options = getattr(input, field.python_name), field.metadata
        if value is None:
            continue
        value = value.value if isinstance(value, Some) else value
        if options["attempt_key"] and value:
            values[options["attempt_key"]] = attempt_in(value)
        value = None if options["may_be_blank"] and not value else _plain(value, options["read_id"])
        key = options["key"] or field.python_name
        if options["flat"]:
            values |= value or {}
        elif values.get(key) is None:  # of two names for one thing, the first that has a value
            values[key] = value
    return values


def check_supported(input: Any, report: Report) -> None:
    for field in get_object_definition(input, strict=True).fields:
        value, name = getattr(input, field.python_name), field.python_name
        value = value.value if isinstance(value, Some) else value
        if value and (reason := field.metadata.get("refusal")):
            message = f"{reason} Leave out `{to_camel_case(name)}`."
            report.error(ErrorCode.INVALID, message, name)
        elif isinstance(value, list) and value and has_object_definition(value[0]):
            for index, item in enumerate(value):
                check_supported(item, report.at(name, index))


def check_batches(input: Any, limit: int, report: Report) -> None:
    for field in read_fields(input):
        value, options = getattr(input, field.python_name), field.metadata
        value = value.value if isinstance(value, Some) else value
        here = report if options["flat"] else report.at(options["key"] or field.python_name)
        if has_object_definition(value):
            check_batches(value, limit, here)
        elif isinstance(value, list) and len(value) > limit:
            here.refuse(ErrorCode.TOO_LARGE, f"Send at most {limit:,} items at once.")
        elif field.python_name != "bundle" and _is_large_json(value):
            message = f"This holds more than {MAX_JSON_VALUES:,} values. Make it smaller."
            here.refuse(ErrorCode.TOO_LARGE, message)
        elif isinstance(value, list) and value and has_object_definition(value[0]):
            for index, item in enumerate(value):
                check_batches(item, limit, here.at(index))


def _is_large_json(value: Any) -> bool:
    if isinstance(value, list) and not any(isinstance(item, dict | list) for item in value):
        return False  # a batch, which has its own limit
    return isinstance(value, dict | list) and sum(map(len, levels_of(value))) > MAX_JSON_VALUES


def _plain(value: Any, read_id: Callable[[str], Any] | None) -> Any:
    if isinstance(value, list):
        return [_plain(item, read_id) for item in value]
    if read_id and value is not None:
        return read_id(value)
    return given(value) if has_object_definition(value) else value


def attribute_of(path: Path, input: type) -> str | None:
    """A service's path, as the caller would spell it. Keys inside a JSON value stay as written."""
    parts: list[str] = []
    kind: Any = input
    for part in path:
        if isinstance(part, str) and has_object_definition(kind):
            names, kind = _find(kind, part) or ([to_camel_case(part)], JSON)
            parts += names
        elif isinstance(part, int) or kind is JSON:
            parts.append(str(part))
    return ".".join(parts) or None


def _find(input: Any, key: str) -> tuple[list[str], Any] | None:
    for field in read_fields(input):
        kind: Any = field.type
        while hasattr(kind, "of_type"):
            kind = kind.of_type
        name = to_camel_case(field.python_name)
        if field.metadata["flat"]:
            if inner := _find(kind, key):
                return [name, *inner[0]], inner[1]
        elif (field.metadata["key"] or field.python_name) == key:
            return [name], kind
    return None
