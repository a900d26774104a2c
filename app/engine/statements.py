"""The statement cache: each shape of SELECT is compiled once, and then run straight on a driver."""

from collections.abc import Awaitable, Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from functools import partial
from itertools import repeat
from operator import add
from typing import Any

import orjson
from sqlalchemy import JSON, BindParameter, Boolean, DateTime, Dialect, Enum, Select, TypeDecorator
from sqlalchemy.orm import QueryableAttribute

from app.engine.pacing import give_way
from app.engine.private_api import cache_key_of
from app.engine.sets import kept_form

RunSql = Callable[[str, list[Any]], Awaitable[Sequence[Any]]]
Convert = Callable[[Iterable[Any]], Iterator[Any]]  # a column's values, without its nulls
_KEPT_STATEMENTS = 2_000
_ROWS_PER_STATEMENT = 20  # about what one costs, apart from its rows
_ROWS_AT_ONCE = 250


class StatementCache:
    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self._prepared: dict[Hashable, _Prepared] = {}

    async def fetch(
        self, run: RunSql, statement: Any, conditions: Sequence[Any], named: dict[str, Any]
    ) -> list[Any]:
        """The rows of `statement.where(*conditions)`, as plain tuples."""
        conditions = [kept_form(each, f"list{n}", named) for n, each in enumerate(conditions)]
        keys = [cache_key_of(_as_clause(part)) for part in (statement, *conditions)]
        # Two parts may share a parameter, and two of the same shape may not.
        every = [parameter for key in keys for parameter in key.bindparams]
        places = {parameter.key: place for place, parameter in enumerate(every)}
        shape = (*(key.key for key in keys), *(places[parameter.key] for parameter in every))
        if (prepared := self._prepared.get(shape)) is None:
            if len(self._prepared) >= _KEPT_STATEMENTS:
                self._prepared.clear()
            whole = statement.where(*conditions) if conditions else statement
            prepared = self._prepared[shape] = _Prepared(whole, places, self._dialect)
        await give_way(_ROWS_PER_STATEMENT)
        rows = await run(prepared.sql, prepared.arguments(every, named))
        found: list[Any] = []
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            found += prepared.converted(some := rows[start : start + _ROWS_AT_ONCE])
            await give_way(len(some))
        return found


def _as_clause(part: Any) -> Any:
    return part.expression if isinstance(part, QueryableAttribute) else part


class _Prepared:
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
        """A column at a time, because most columns have no nulls or nothing else."""
        if not self._converters:
            return rows
        columns: list[Any] = list(zip(*rows, strict=True))
        for place, convert in self._converters:
            if None not in (column := columns[place]):
                columns[place] = convert(column)
            elif column.count(None) < len(rows):
                present = convert([each for each in column if each is not None])
                columns[place] = [None if each is None else next(present) for each in column]
        return zip(*columns, strict=True)


def _converter(kind: Any, dialect: Dialect) -> Convert | None:
    """What SQLAlchemy's result processors do, for the types that our tables have."""
    if isinstance(kind, Enum):
        members: Any = kind.enum_class
        return partial(map, {each.value: each for each in members}.__getitem__)
    if isinstance(kind, JSON):
        return partial(map, orjson.loads)
    if dialect.name != "sqlite":
        return None
    if isinstance(kind, Boolean):
        return partial(map, bool)
    if isinstance(kind.impl if isinstance(kind, TypeDecorator) else kind, DateTime):
        return lambda texts: map(datetime.fromisoformat, map(add, texts, repeat("Z")))
    return None
