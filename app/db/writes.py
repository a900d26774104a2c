"""One write transaction. Each call sends its rows in bulk."""

from collections.abc import AsyncIterator, Callable, Iterable, Sequence
from contextlib import asynccontextmanager, nullcontext
from datetime import datetime
from functools import cache
from typing import Any

from sqlalchemy import Column, Dialect, Integer, MetaData, String, Table, bindparam, func, select

from app.db.columns import Condition, Record
from app.db.failures import is_outage
from app.db.queues import QueuePlace
from app.db.reads import Reader, Statement
from app.db.row_statements import ROW_ID, RowStatement, deleting, inserting, updating
from app.db.rows import R, assigned, sql_table, table_of
from app.db.tables import Course
from app.db.write_connections import WriteConnection
from app.engine.pacing import paced
from app.engine.sets import among
from app.engine.statements import StatementCache
from app.rules.long_lists import batched

_ROWS_AT_ONCE = 1000  # they are copied and converted in one go, and an import may have 500,000

_LOCK_NAME = select(
    func.pg_advisory_xact_lock(func.hashtextextended(bindparam("name", type_=String), 0))
)
_SEQUENCES = Table("sqlite_sequence", MetaData(), Column("name", String), Column("seq", Integer))
_LAST_ID = select(func.coalesce(func.max(_SEQUENCES.c.seq), 0)).where(
    _SEQUENCES.c.name == bindparam("table")
)
_NEXT_IDS = select(
    func.nextval(func.pg_get_serial_sequence(bindparam("table", type_=String), "id"))
).select_from(func.generate_series(1, bindparam("count", type_=Integer)))


@cache
def _locking(table: type[Record]) -> Statement:
    id = sql_table(table).c.id
    return select(id).order_by(id).with_for_update(key_share=True)


@cache
def _statements_in(dialect: Dialect) -> StatementCache:
    return StatementCache(dialect)


class LockingReader(Reader):
    """The part of a transaction that reads and locks.

    On SQLite it holds the only write lock from its start. On PostgreSQL it must ask for one.
    """

    def __init__(
        self, connection: WriteConnection, dialect: Dialect, place: QueuePlace | None
    ) -> None:
        self._connection, self._dialect, self._place = connection, dialect, place
        self._is_sqlite, self._statements = dialect.name == "sqlite", _statements_in(dialect)
        self._locked_course_ids: set[int] = set()

    async def fetch(self, statement: Any, *conditions: Condition, **named: object) -> Sequence[Any]:
        return await self._statements.fetch(self._connection.fetch, statement, conditions, named)

    async def lock_names(self, *names: str) -> None:
        """For a row that may not exist yet, and that no unique constraint keeps from being made twice."""
        for name in () if self._is_sqlite else sorted(names):
            await self.fetch(_LOCK_NAME, name=name)

    async def lock_rows(self, table: type[Record], *conditions: Condition) -> None:
        """Other writes can still add rows that refer to these."""
        if not self._is_sqlite:
            await self.fetch(_locking(table), *conditions)

    async def lock_courses_of(self, table: type[Record], ids: Iterable[int]) -> None:
        """Wait for other writers of the courses that these rows belong to."""
        if self._is_sqlite:
            return
        course_ids = set(ids) if table is Course else await self._courses_of(table, frozenset(ids))
        if course_ids <= self._locked_course_ids:
            return
        async with self._place.locking(course_ids) if self._place else nullcontext():
            await self.lock_rows(Course, among(Course.id, course_ids))
        self._locked_course_ids |= course_ids

    async def _courses_of(self, table: type[Record], ids: frozenset[int]) -> set[int]:
        """A row never moves to another course, so a write that has queued need not ask again."""
        known = self._place.courses_of_rows if self._place else {}
        if (table, ids) in known:
            return known[table, ids]
        owners: list[Any] = await self.values(sql_table(table).c.course_id, among(table.id, ids))
        course_ids = set(filter(None, owners))
        if len(owners) == len(ids):  # a row that is missing may be there by the next try
            known[table, ids] = course_ids
        return course_ids


class Transaction(LockingReader):
    def __init__(
        self,
        connection: WriteConnection,
        dialect: Dialect,
        now: datetime,
        place: QueuePlace | None = None,
    ) -> None:
        super().__init__(connection, dialect, place)
        self.now = now
        self.on_insert: Callable[[int], None] = lambda count: None  # for a progress bar
        self.statements_written = 0
        self._is_undone = self._notifies = False

    async def undo(self) -> None:
        """Take back everything, in place of the commit."""
        self._is_undone = True

    async def notify(self) -> None:
        """On PostgreSQL, wake the workers that have subscribers, when this commits."""
        self._notifies = True

    async def commit(self) -> None:
        """For `Database`, as the last step."""
        if not self._is_undone:
            await self._connection.commit(notify=self._notifies)

    @asynccontextmanager
    async def savepoint(self) -> AsyncIterator[None]:
        """An exception takes back only what was written and locked inside it."""
        locked = set(self._locked_course_ids)
        await self._connection.execute("SAVEPOINT part")
        try:
            yield
        except Exception as error:
            if not is_outage(error):  # which ends the whole transaction
                self._locked_course_ids = locked
                await self._connection.execute("ROLLBACK TO part")
                await self._connection.execute("RELEASE part")
            raise
        await self._connection.execute("RELEASE part")

    async def insert_rows(self, rows: Sequence[R]) -> list[int]:
        """Rows of one table. Each is given its id and its times."""
        if not rows:
            return []
        ids = await self._reserve_ids(table_of(rows[0]), len(rows))
        async for id, row in paced(zip(ids, rows, strict=True)):
            row.id = id
        await self.append(rows, self.on_insert)
        return ids

    async def append(
        self, rows: Sequence[R], on_sent: Callable[[int], None] = lambda count: None
    ) -> None:
        """`insert_rows` in one statement less, for a caller that does not need the ids."""
        for some in batched(rows, _ROWS_AT_ONCE):
            for row in some:
                row.created_at, row.updated_at = row.created_at or self.now, self.now
            values = _alike(some)
            statement = inserting(sql_table(table_of(some[0])), frozenset(values[0]), self._dialect)
            await self._write_rows(statement, values)
            on_sent(len(some))

    async def update_rows(self, edits: Sequence[R], *, stamp: bool = True) -> None:
        """Edits of one table, which all assign the same columns."""
        times = {"updated_at": self.now} if stamp else {}
        for some in batched(edits, _ROWS_AT_ONCE):
            source = sql_table(table_of(edits[0]))
            values = [{**assigned(row), ROW_ID: row.id, **times} for row in some]
            await self._write_rows(updating(source, frozenset(values[0]), self._dialect), values)

    async def _write_rows(self, statement: RowStatement, rows: list[dict[str, object]]) -> None:
        self.statements_written += 1
        await self._connection.write_rows(statement.sql, [*map(statement.arguments, rows)])

    async def purge(self, table: type[Record], *conditions: Condition) -> None:
        """Delete rows without reading them first."""
        self.statements_written += 1
        await self._connection.execute(*deleting(sql_table(table), conditions, self._dialect))

    async def delete_rows(self, rows: Sequence[R]) -> None:
        if rows:
            table = table_of(rows[0])
            await self.purge(table, among(table.id, [row.id for row in rows]))

    async def _reserve_ids(self, table: type[Record], count: int) -> list[int]:
        # RETURNING gives no order on SQLite, so it would take a statement for every row.
        name = sql_table(table).name
        if self._is_sqlite:
            [(last,)] = await self.fetch(_LAST_ID, table=name)
            return list(range(last + 1, last + 1 + count))
        return sorted(id for (id,) in await self.fetch(_NEXT_IDS, table=name, count=count))


def _alike(rows: Sequence[Record]) -> list[dict[str, object]]:
    """Their values, all with the same columns, as one statement needs them."""
    values = list(map(assigned, rows))
    names = set[str]().union(*values)
    return [
        own if len(own) == len(names) else {name: getattr(row, name) for name in names}
        for row, own in zip(rows, values, strict=True)
    ]
