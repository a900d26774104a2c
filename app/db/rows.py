"""Rows in memory. All are typed as their table's class, so mypy checks each column's name and type.

A row that was read is a named tuple, which costs far less than a model and cannot be changed.
To write, assign to `edit(row)` or build `new(Table)(...)`, and hand that to the `Change`.
"""

from collections import namedtuple
from collections.abc import Callable, Iterable
from dataclasses import fields
from functools import cache
from itertools import repeat
from operator import attrgetter
from types import NoneType
from typing import Any, ClassVar, TypeVar, cast

from sqlalchemy import Table as SqlTable
from sqlmodel import SQLModel

from app.db.columns import Record
from app.rules.annotations import attribute_types, members_of
from app.rules.values import UNSET, Unset

R = TypeVar("R", bound=Record)

_IDENTITY = ("id", "created_at", "updated_at", "source_id", "export_id")


@cache
def sql_table(table: type[Record]) -> SqlTable:
    return SQLModel.metadata.tables[str(table.__tablename__)]


def tuple_type(table: type[Record], names: Iterable[str]) -> Any:
    """The class of rows that have these columns of the table."""
    columns = namedtuple("columns", names)  # type: ignore[misc]
    return type(f"{table.__name__}Row", (columns,), {"__slots__": (), "_table": table})


@cache
def row_type(table: type[Record]) -> Any:
    return tuple_type(table, sql_table(table).columns.keys())


def as_rows(table: type[R], values: Iterable[Iterable[Any]]) -> list[R]:
    """From each row's columns, in the table's order."""
    return list(map(tuple.__new__, repeat(row_type(table)), values))


def table_of(row: R) -> type[R]:
    return getattr(row, "_table", type(row))


class _StoredColumn:
    """It has no `__set__`, so a value that is assigned goes to the edit's own `__dict__`."""

    def __init__(self, name: str) -> None:
        self._read = attrgetter(f"_stored.{name}")

    def __get__(self, edited: "_Edit", _: type) -> object:
        return self._read(edited)


class _Edit:
    __slots__ = ("__dict__", "_stored")
    _table: ClassVar[type[Record]]
    _defaults: ClassVar[object]

    def __init__(self, **assigned: object) -> None:
        self._stored: Any = self._defaults
        self.__dict__ = assigned


@cache
def _edit_type(table: type[Record]) -> type[_Edit]:
    defaults = {
        name: None if field.is_required() else field.get_default(call_default_factory=True)
        for name, field in table.model_fields.items()
    }
    members = {"_table": table, "_defaults": row_type(table)(**defaults), "__slots__": ()}
    columns = {name: _StoredColumn(name) for name in defaults}
    return type(f"{table.__name__}Edit", (_Edit,), members | columns)


def new(table: type[R]) -> type[R]:
    """`new(Section)(name="A")` is a row to insert. A column that is left out has its default."""
    return cast("type[R]", _edit_type(table))


def blank(table: type[R]) -> R:
    """A row to insert, to which nothing has been assigned yet."""
    return cast(R, _edit_type(table)())


def is_new(row: Record) -> bool:
    """Whether it began as `new` or `blank`. That stays so after it is inserted."""
    return not stored(row).id


def edit(row: R, changes: R | None = None) -> R:
    """A copy to assign to, which starts with what was assigned to `changes`.

    Saving it writes only the columns that were assigned.
    """
    copy = _edit_type(table_of(row))(**assigned(row) | (assigned(changes) if changes else {}))
    copy._stored = stored(row)
    return cast(R, copy)


def edit_by_id(table: type[R], id: int) -> R:
    """`edit` for a row that was not read. Its other columns must not be read either."""
    copy = _edit_type(table)()
    copy._stored = copy._stored._replace(id=id)
    return cast(R, copy)


def stored(row: R) -> R:
    """The row from which an edit began."""
    return cast(R, row._stored) if isinstance(row, _Edit) else row


def assigned(row: object) -> dict[str, object]:
    """With the columns that the table derives from those."""
    if isinstance(row, _Edit):
        values = vars(row)
    elif isinstance(row, Record):  # the table's own class works as `new` does, but is slower
        values = dict(row)
    else:
        return {}
    derive = table_of(cast(Record, row)).derive
    return values | derive(row, values.keys()) if derive else values


def without_nulls(row: R) -> R:
    """A new row with only what was assigned something other than None."""
    kept = {name: value for name, value in assigned(row).items() if value is not None}
    return cast(R, _edit_type(table_of(row))(**kept))


def changed_columns(row: Record) -> set[str]:
    """Those that were assigned another value than they had."""
    before = stored(row)
    return {name for name, value in assigned(row).items() if getattr(before, name) != value}


def values_of(row: Record) -> dict[str, Any]:
    """Every column, by name."""
    base: Any = stored(row)
    return (dict(base) if isinstance(base, Record) else base._asdict()) | assigned(row)


def read_only(row: R) -> R:
    """An edit as a plain row, which is quicker to read."""
    return cast(R, row_type(table_of(row))(**values_of(row)))


def copy_of(row: R) -> R:
    """A new row with every column of this one, but not its identity, times or origin."""
    kept = {name: value for name, value in values_of(row).items() if name not in _IDENTITY}
    return new(table_of(row))(**kept)


def column_setter(
    table: type[R], *commands: type, skip: tuple[str, ...] = ()
) -> Callable[[R, object], R]:
    """A function that assigns a command's fields to the columns of the same names.

    Every field must fit a column or be skipped, or this fails on import. What was not sent is left
    alone, and so is null where the column cannot hold it. Where it can, "" is stored as null.
    """
    columns = sql_table(table).columns
    names = {
        command: [each.name for each in fields(command) if each.name not in ("id", *skip)]
        for command in commands
    }
    for command, own in names.items():
        for name in own:
            held = members_of(attribute_types(table).get(name))
            sent = members_of(attribute_types(command)[name])
            if name not in columns or any(each not in (*held, NoneType, Unset) for each in sent):
                raise TypeError(f"{command.__name__}.{name} fits no column of {table.__name__}.")

    def set_columns(row: R, command: object) -> R:
        for name in names[type(command)]:
            value, is_nullable = getattr(command, name), columns[name].nullable
            if value is not UNSET and (value is not None or is_nullable):
                setattr(row, name, None if value == "" and is_nullable else value)
        return row

    return set_columns
