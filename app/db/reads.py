"""The one place where reads are executed.

Reads return light rows: named tuples with a table's columns. They are typed as the table's class,
which has the same attributes, but they cost far less to build and cannot be changed.
"""

from collections import namedtuple
from collections.abc import Hashable, Iterable, Sequence
from functools import cache, lru_cache
from itertools import repeat
from operator import attrgetter
from typing import Any, cast

from sqlalchemy import Select
from sqlalchemy.orm import QueryableAttribute
from sqlmodel import select

from app.db.columns import Record
from app.db.drivers import Driver
from app.db.pacing import collected, give_way, in_slices
from app.db.prepared import Prepared
from app.db.rows import R, row_type, sql_table
from app.db.sets import among as among
from app.db.sets import kept_form

_KEPT_STATEMENTS = 2_000
_ROWS_PER_STATEMENT = 20  # about what one costs, apart from its rows
_id_of = attrgetter("id")


def select_columns(*columns: Any) -> Select[Any]:
    """SQLModel's `select`, for more columns than its signatures allow."""
    return cast("Select[Any]", select(*columns))


@cache
def _whole_table(table: type[Record]) -> Select[Any]:
    return select_columns(sql_table(table))


@lru_cache(256)
def _part_of_table(table: type[Record], names: frozenset[str]) -> tuple[Select[Any], Any]:
    columns = [column for column in sql_table(table).columns if column.key in names]
    kind = namedtuple(f"{table.__name__}Part", [column.key for column in columns])  # type: ignore[misc]
    return select_columns(*columns), kind


@cache
def _one_column(column: Any) -> Select[Any]:
    return select_columns(column)


class Reader:
    """Runs SELECT statements. Subclasses say on which connection."""

    async def fetch(self, statement: Any, *conditions: Any, **named: Any) -> Sequence[Any]:
        """Building a statement costs more than running it, so keep one that is often used.

        What differs from call to call goes in `conditions`, or in `named` for its open parameters.
        """
        raise NotImplementedError

    async def where(
        self, table: type[R], *conditions: Any, only: frozenset[str] | None = None
    ) -> list[R]:
        """The table's matching rows, oldest first. With `only`, they have no other attributes."""
        statement, kind = (
            _part_of_table(table, only) if only else (_whole_table(table), row_type(table))
        )
        rows = await collected(
            map(tuple.__new__, repeat(kind), await self.fetch(statement, *conditions))
        )
        return sorted(rows, key=_id_of)  # SQLite would copy every wide row to sort it

    async def first(self, table: type[R], *conditions: Any) -> R | None:
        return next(iter(await self.where(table, *conditions)), None)

    async def by_id(self, table: type[R], ids: Iterable[int], *conditions: Any) -> dict[int, R]:
        chosen = among(sql_table(table).c.id, ids)
        return {row.id: row for row in await self.where(table, chosen, *conditions)}

    async def values(self, column: Any, *conditions: Any) -> list[Any]:
        return [row[0] for row in await self.fetch(_one_column(column), *conditions)]


class PooledReader(Reader):
    """Reads outside any transaction, as plain tuples. Each shape of statement is compiled once."""

    def __init__(self, driver: Driver) -> None:
        self.driver = driver
        self._prepared: dict[Hashable, Prepared] = {}

    async def fetch(self, statement: Any, *conditions: Any, **named: Any) -> Sequence[Any]:
        conditions = tuple(kept_form(each, f"list{n}", named) for n, each in enumerate(conditions))
        # SQLAlchemy's own key: a part's shape, and its parameters. A part that is kept remembers it.
        keys = [_as_clause(part)._generate_cache_key() for part in (statement, *conditions)]
        # Two parts may share a parameter, and two of the same shape may not.
        every = [parameter for key in keys for parameter in key.bindparams]
        places = {parameter.key: place for place, parameter in enumerate(every)}
        shape = (*(key.key for key in keys), *(places[parameter.key] for parameter in every))
        if (prepared := self._prepared.get(shape)) is None:
            if len(self._prepared) >= _KEPT_STATEMENTS:
                self._prepared.clear()
            whole = statement.where(*conditions) if conditions else statement
            prepared = self._prepared[shape] = Prepared(whole, places, self.driver.dialect)
        await give_way(_ROWS_PER_STATEMENT)
        rows = await self.driver.run(prepared.sql, prepared.arguments(every, named))
        return [row async for some in in_slices(rows) for row in prepared.converted(some)]


def _as_clause(part: Any) -> Any:
    return part.expression if isinstance(part, QueryableAttribute) else part
