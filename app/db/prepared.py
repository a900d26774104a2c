"""A SELECT compiled once, to be run straight on a driver with each caller's values."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import datetime
from functools import partial
from typing import Any

import orjson
from sqlalchemy import JSON, BindParameter, Boolean, DateTime, Dialect, Enum, Select, TypeDecorator

Converter = Callable[[Sequence[Any]], Iterable[Any]]  # of a whole column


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

    def converted(self, rows: Sequence[Sequence[Any]]) -> Iterable[Sequence[Any]]:
        """A column at a time, so that the loops run in C."""
        if not rows or not self._converters:
            return rows
        columns: list[Any] = list(zip(*rows, strict=True))
        for place, convert in self._converters:
            columns[place] = convert(columns[place])
        return zip(*columns, strict=True)


def _converter(kind: Any, dialect: Dialect) -> Converter | None:
    """What SQLAlchemy's result processors do, for the types that our tables have."""
    if isinstance(kind, Enum):
        members: Any = kind.enum_class
        return partial(map, {None: None, **{each.value: each for each in members}}.__getitem__)
    if isinstance(kind, JSON):
        return _parse_json
    if dialect.name != "sqlite":
        return None
    if isinstance(kind, Boolean):
        return partial(map, {None: None, 0: False, 1: True}.__getitem__)
    if isinstance(kind.impl if isinstance(kind, TypeDecorator) else kind, DateTime):
        return _parse_times
    return None


def _parse_json(texts: Sequence[str | None]) -> Iterable[Any]:
    """As one array, because each call to the parser costs more than a short value does."""
    if not any(texts):
        return texts
    values: list[Any] = orjson.loads(f"[{','.join([text or 'null' for text in texts])}]")
    return values


def _parse_times(texts: Sequence[str | None]) -> Iterable[datetime | None]:
    times = {text: datetime.fromisoformat(text + "Z") if text else None for text in set(texts)}
    return map(times.__getitem__, texts)
