"""The one place where reads are executed. They return the light rows of `app.db.rows`."""

from collections.abc import Awaitable, Callable, Collection, Hashable, Iterable, Mapping, Sequence
from functools import cache, lru_cache
from itertools import repeat
from operator import attrgetter
from typing import Any, TypeAlias, TypeVar, cast

from sqlalchemy import Select
from sqlmodel import select

from app.db.columns import Condition, Record
from app.db.drivers import Driver
from app.db.rows import R, row_type, sql_table, tuple_type
from app.engine.pacing import collected
from app.engine.sets import among
from app.engine.statements import StatementCache

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)
V = TypeVar("V")
SetupRead: TypeAlias = Callable[..., Awaitable[Mapping[K, V]]]
ResultRow: TypeAlias = Sequence[Any]
Statement: TypeAlias = Select[Any]  # its rows are not typed, so prefer `where` and `values`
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
    return select_columns(*columns), tuple_type(table, [column.key for column in columns])


@cache
def _one_column(column: Any) -> Select[Any]:
    return select_columns(column)


class Reader:
    """Runs SELECT statements. Subclasses say on which connection."""

    async def fetch(self, statement: Any, *conditions: Condition, **named: object) -> Sequence[Any]:
        """Building a statement costs more than running it, so keep one that is often used.

        What differs from call to call goes in `conditions`, or in `named` for its open parameters.
        """
        raise NotImplementedError

    async def where(
        self, table: type[R], *conditions: Condition, only: frozenset[str] | None = None
    ) -> list[R]:
        """The table's matching rows, oldest first. With `only`, they have no other attributes."""
        statement, kind = (
            _part_of_table(table, only) if only else (_whole_table(table), row_type(table))
        )
        rows = await collected(
            map(tuple.__new__, repeat(kind), await self.fetch(statement, *conditions))
        )
        return sorted(rows, key=_id_of)  # SQLite would copy every wide row to sort it

    async def first(self, table: type[R], *conditions: Condition) -> R | None:
        return next(iter(await self.where(table, *conditions)), None)

    async def by_id(
        self, table: type[R], ids: Iterable[int], *conditions: Condition
    ) -> dict[int, R]:
        chosen = among(sql_table(table).c.id, ids)
        return {row.id: row for row in await self.where(table, chosen, *conditions)}

    async def values(self, column: T, *conditions: Condition) -> list[T]:
        return [row[0] for row in await self.fetch(_one_column(column), *conditions)]

    async def setup(
        self,
        read: SetupRead[K, V],
        courses: Mapping[K, int],
        *arguments: Hashable,
        is_own: Callable[[K, V], bool] | None = None,
    ) -> Mapping[K, V]:
        """`read(db, keys, *arguments)`, which answers every key. A snapshot may use kept answers.

        `courses` has each key's course. An answer must follow from that course's set-up alone, or
        else fail `is_own`. Other requests share it, so never change it.
        """
        return await read(self, list(courses), *arguments) if courses else {}

    async def keeps_setup_of(self, course_ids: Collection[int]) -> bool:
        """If so, it is worth reading more of the set-up than this request needs."""
        return False

    def note_revisions(self, revisions: Mapping[int, int]) -> None:
        """By course. They were just read through this reader, which saves it a statement."""


class PooledReader(Reader):
    """Reads outside any transaction."""

    def __init__(self, driver: Driver) -> None:
        self.driver, self.statements = driver, StatementCache(driver.dialect)

    async def fetch(self, statement: Any, *conditions: Condition, **named: object) -> Sequence[Any]:
        return await self.statements.fetch(self.driver.run, statement, conditions, named)
