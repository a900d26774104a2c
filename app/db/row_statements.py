"""INSERT, UPDATE and DELETE as SQL and arguments, ready for a driver."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from sqlalchemy import Column, Dialect, Table, bindparam, delete, insert, update

from app.db.write_connections import Arguments

ROW_ID = "row_id"  # an update's name for the id of the row to change
_KEPT_STATEMENTS = 1_000


class RowStatement:
    """It writes one row, and is compiled once for each set of columns."""

    def __init__(self, statement: Any, names: frozenset[str], dialect: Dialect) -> None:
        compiled = statement.compile(dialect=dialect, column_keys=list(names))
        self.sql = str(compiled)
        self._names, self._processors = _parameters(compiled, dialect)
        # SQLAlchemy adds the columns that have a default, and leaves their values to the caller.
        self._defaults = {column.key: _default_of(column) for column in compiled.insert_prefetch}

    def arguments(self, values: Mapping[str, object]) -> Arguments:
        if self._defaults:
            values = {**self._defaults, **values}
        return _processed(self._names, self._processors, values)


@lru_cache(_KEPT_STATEMENTS)
def inserting(table: Table, names: frozenset[str], dialect: Dialect) -> RowStatement:
    return RowStatement(insert(table).inline(), names, dialect)


@lru_cache(_KEPT_STATEMENTS)
def updating(table: Table, names: frozenset[str], dialect: Dialect) -> RowStatement:
    return RowStatement(update(table).where(table.c.id == bindparam(ROW_ID)), names, dialect)


def deleting(table: Table, conditions: Any, dialect: Dialect) -> tuple[str, Arguments]:
    compiled: Any = delete(table).where(*conditions).compile(dialect=dialect)
    if compiled.post_compile_params:
        raise ValueError("Use `among` in place of `in_`, whose SQL depends on its values.")
    return str(compiled), _processed(*_parameters(compiled, dialect), compiled.params)


Processors = list[tuple[int, Callable[[Any], Any]]]  # each with its argument's place


def _parameters(compiled: Any, dialect: Dialect) -> tuple[list[str], Processors]:
    names = compiled.positiontup or []
    every = (compiled.binds[n].type.dialect_impl(dialect).bind_processor(dialect) for n in names)
    return names, [(place, process) for place, process in enumerate(every) if process]


def _processed(names: list[str], processors: Processors, values: Mapping[str, object]) -> Arguments:
    arguments = [values[name] for name in names]
    for place, process in processors:
        arguments[place] = process(arguments[place])
    return arguments


def _default_of(column: Column[Any]) -> object:
    """Worked out once, so it must be the same for every row."""
    default: Any = column.default
    return default.arg(None) if default.is_callable else default.arg
