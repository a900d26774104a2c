"""The one place where reads are executed.

Reads return light rows: named tuples with a table's columns. They are typed as the table's class,
which has the same attributes, but they cost far less to build and cannot be changed.
"""

from collections import namedtuple
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, TypeVar, cast

from sqlalchemy import (
    ARRAY,
    JSON,
    BigInteger,
    Boolean,
    ColumnElement,
    Executable,
    Integer,
    Select,
    String,
)
from sqlalchemy import Table as SqlTable
from sqlalchemy import bindparam as bind
from sqlalchemy.ext.asyncio import AsyncEngine
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.functions import FunctionElement
from sqlmodel import SQLModel, select

from app.db.columns import Record

R = TypeVar("R", bound=Record)


def sql_table(table: type[Record]) -> SqlTable:
    return SQLModel.metadata.tables[str(table.__tablename__)]


@cache
def row_type(table: type[Record]) -> Any:
    return namedtuple(f"{table.__name__}Row", sql_table(table).columns.keys())


def values_of(row: Any) -> dict[str, Any]:
    """A light row's columns, by name."""
    return dict(row._asdict())


def select_columns(*columns: Any) -> Select[Any]:
    """SQLModel's `select`, for more columns than its signatures allow."""
    return cast("Select[Any]", select(*columns))


class Reader:
    """Runs SELECT statements. Subclasses say on which connection."""

    async def fetch(self, statement: Executable) -> Sequence[Any]:
        raise NotImplementedError

    async def rows(self, table: type[R], statement: Executable) -> list[R]:
        """`statement` selects the table's columns, in the table's order."""
        return list(map(row_type(table)._make, await self.fetch(statement)))

    async def where(self, table: type[R], *conditions: Any) -> list[R]:
        """The table's matching rows, oldest first."""
        source = sql_table(table)
        return await self.rows(
            table, select_columns(source).where(*conditions).order_by(source.c.id)
        )

    async def first(self, table: type[R], *conditions: Any) -> R | None:
        return next(iter(await self.where(table, *conditions)), None)

    async def by_id(self, table: type[R], ids: Iterable[int], *conditions: Any) -> dict[int, R]:
        return {row.id: row for row in await self.where(table, among(table.id, ids), *conditions)}

    async def values(self, column: Any, *conditions: Any) -> list[Any]:
        return [row[0] for row in await self.fetch(select_columns(column).where(*conditions))]


class PooledReader(Reader):
    """Borrows a connection for each statement, so that resolvers may read at the same time."""

    def __init__(self, engine: AsyncEngine) -> None:
        self._engine = engine

    async def fetch(self, statement: Executable) -> Sequence[Any]:
        async with self._engine.connect() as connection:
            return (await connection.execute(statement)).all()


class _Among(FunctionElement[bool]):
    inherit_cache = True
    type = Boolean()


def among(column: Any, values: Iterable[int] | Iterable[str]) -> ColumnElement[bool]:
    """`column IN values` with a single parameter: both databases cap parameters near 32,000."""
    element = BigInteger() if isinstance(column.type, Integer) else String()
    listed = bind(None, list(values), type_=ARRAY(element).with_variant(JSON(), "sqlite"))
    return _Among(column, listed).as_comparison(1, 2)


@compiles(_Among)
def _compile_among(element: _Among, compiler: SQLCompiler, **options: Any) -> str:
    column, values = (compiler.process(clause, **options) for clause in element.clauses)
    if compiler.dialect.name == "sqlite":
        return f"({column} IN (SELECT value FROM json_each({values})))"
    return f"({column} = ANY({values}))"
