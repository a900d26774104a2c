"""A SELECT compiled once, to be run straight on a driver with each caller's values."""

from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from typing import Any

import orjson
from sqlalchemy import JSON, BindParameter, Boolean, DateTime, Dialect, Enum, Select, TypeDecorator

_from_iso = datetime.fromisoformat  # looking it up takes as long as parsing


class Prepared:
    def __init__(self, statement: Select[Any], places: Mapping[str, int], dialect: Dialect) -> None:
        """`places` tells, by key, where each parameter will be among those of a later call."""
        compiled = statement.compile(dialect=dialect)
        parameters = [compiled.binds[name] for name in compiled.positiontup or ()]
        if places.keys() - {each.key for each in parameters}:
            # Or a later caller's statement would silently run with the first caller's values.
            raise ValueError("Compiling has renamed a parameter.")
        if compiled.post_compile_params:
            raise ValueError("Use `among` in place of `in_`, whose SQL depends on its values.")
        self.sql = str(compiled)
        self._parameters = [
            (places.get(each.key), each, each.type.dialect_impl(dialect).bind_processor(dialect))
            for each in parameters
        ]
        self._converters = [
            (place, convert)
            for place, column in enumerate(statement.selected_columns)
            if (convert := _converter(column.type, dialect))
        ]

    def arguments(self, slots: Sequence[BindParameter[Any]], named: Mapping[str, Any]) -> list[Any]:
        found = []
        for place, own, process in self._parameters:
            each = own if place is None else slots[place]
            value = named[each.key] if each.required else each.value
            found.append(process(value) if process else value)
        return found

    def converted(self, rows: Sequence[Sequence[Any]]) -> Sequence[Sequence[Any]]:
        if not self._converters:
            return rows
        lists = list(map(list, rows))
        for place, convert in self._converters:
            for row in lists:
                if (value := row[place]) is not None:
                    row[place] = convert(value)
        return lists


def _converter(kind: Any, dialect: Dialect) -> Callable[[Any], Any] | None:
    """What SQLAlchemy's result processors do, for the types that our tables have."""
    if isinstance(kind, Enum):
        members: Any = kind.enum_class
        return {each.value: each for each in members}.__getitem__
    if isinstance(kind, JSON):
        return orjson.loads
    if dialect.name != "sqlite":
        return None
    if isinstance(kind, Boolean):
        return bool
    if isinstance(kind.impl if isinstance(kind, TypeDecorator) else kind, DateTime):
        return _parse_time
    return None


def _parse_time(text: str) -> datetime:
    return _from_iso(text + "Z")
