"""One write transaction. Each call sends its rows in bulk."""

from collections.abc import AsyncIterator, Callable, Iterable, Sequence
from contextlib import asynccontextmanager, nullcontext
from datetime import datetime
from typing import Any, cast

from sqlalchemy import bindparam, delete, func, insert, select, text, update
from sqlalchemy.ext.asyncio import AsyncConnection

from app.db.columns import Condition, Record
from app.db.notifications import CHANNEL
from app.db.queues import QueuePlace
from app.db.reads import Reader
from app.db.rows import R, assigned, sql_table, table_of
from app.db.tables import Course
from app.engine.pacing import collected, paced
from app.engine.sets import among

_ROWS_AT_ONCE = 1000  # they are copied and converted in one go, and an import may have 500,000


class LockingReader(Reader):
    """The part of a transaction that reads and locks.

    On SQLite it holds the only write lock from its start. On PostgreSQL it must ask for one.
    """

    def __init__(self, connection: AsyncConnection, place: QueuePlace | None) -> None:
        self._connection, self._place = connection, place
        self._is_sqlite = connection.dialect.name == "sqlite"
        self._locked_course_ids: set[int] = set()

    async def fetch(self, statement: Any, *conditions: Condition, **named: object) -> Sequence[Any]:
        whole = statement.where(*conditions) if conditions else statement
        return await collected(await self._connection.execute(whole, named))

    async def lock_names(self, *names: str) -> None:
        """For a row that may not exist yet, and that no unique constraint keeps from being made twice."""
        for name in () if self._is_sqlite else sorted(names):
            await self.fetch(select(func.pg_advisory_xact_lock(func.hashtextextended(name, 0))))

    async def lock_rows(self, table: type[Record], *conditions: Condition) -> None:
        """Other writes can still add rows that refer to these."""
        if not self._is_sqlite:
            id = sql_table(table).c.id
            await self.fetch(select(id).order_by(id).with_for_update(key_share=True), *conditions)

    async def lock_courses_of(self, table: type[Record], ids: Iterable[int]) -> None:
        """Wait for other writers of the courses that these rows belong to."""
        if self._is_sqlite:
            return
        course_ids = set(ids)
        if table is not Course:
            owners: list[Any] = await self.values(
                sql_table(table).c.course_id, among(table.id, course_ids)
            )
            course_ids = set(filter(None, owners))
        if course_ids <= self._locked_course_ids:
            return
        async with self._place.locking(course_ids) if self._place else nullcontext():
            await self.lock_rows(Course, among(Course.id, course_ids))
        self._locked_course_ids |= course_ids


class Transaction(LockingReader):
    def __init__(
        self, connection: AsyncConnection, now: datetime, place: QueuePlace | None = None
    ) -> None:
        super().__init__(connection, place)
        self.now = now
        self.on_insert: Callable[[int], None] = lambda count: None  # for a progress bar

    async def undo(self) -> None:
        """Take back everything written so far. Nothing may follow it."""
        await self._connection.rollback()

    async def notify(self) -> None:
        """On PostgreSQL, wake the workers that have subscribers, when this commits."""
        if not self._is_sqlite:
            await self._connection.exec_driver_sql(f"NOTIFY {CHANNEL}")

    @asynccontextmanager
    async def savepoint(self) -> AsyncIterator[None]:
        """An exception takes back only what was written and locked inside it."""
        locked = set(self._locked_course_ids)
        try:
            async with self._connection.begin_nested():
                yield
        except BaseException:
            self._locked_course_ids = locked
            raise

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
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            some = rows[start : start + _ROWS_AT_ONCE]
            for row in some:
                row.created_at, row.updated_at = row.created_at or self.now, self.now
            await self._connection.execute(insert(sql_table(table_of(some[0]))), _alike(some))
            on_sent(len(some))

    async def update_rows(self, edits: Sequence[R], *, stamp: bool = True) -> None:
        """Edits of one table, which all assign the same columns."""
        times = {"updated_at": self.now} if stamp else {}
        for start in range(0, len(edits), _ROWS_AT_ONCE):
            some, source = edits[start : start + _ROWS_AT_ONCE], sql_table(table_of(edits[0]))
            await self._connection.execute(
                update(source).where(source.c.id == bindparam("row_id")),
                [{**assigned(row), "row_id": row.id, **times} for row in some],
            )

    async def purge(self, table: type[Record], *conditions: Condition) -> None:
        """Delete rows without reading them first."""
        await self._connection.execute(delete(sql_table(table)).where(*cast(Any, conditions)))

    async def delete_rows(self, rows: Sequence[R]) -> None:
        if rows:
            table = table_of(rows[0])
            await self.purge(table, among(table.id, [row.id for row in rows]))

    async def _reserve_ids(self, table: type[Record], count: int) -> list[int]:
        # RETURNING gives no order on SQLite, so it would take a statement for every row.
        name = sql_table(table).name
        if self._is_sqlite:
            last_id = text("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = :name")
            [(last,)] = await self.fetch(last_id.bindparams(name=name))
            return list(range(last + 1, last + 1 + count))
        sequence = func.pg_get_serial_sequence(name, "id")
        numbers = select(func.nextval(sequence)).select_from(func.generate_series(1, count))
        return sorted(id for (id,) in await self.fetch(numbers))


def _alike(rows: Sequence[Record]) -> list[dict[str, object]]:
    """Their values, all with the same columns, as one statement needs them."""
    values = list(map(assigned, rows))
    names = set[str]().union(*values)
    return [
        own if len(own) == len(names) else {name: getattr(row, name) for name in names}
        for row, own in zip(rows, values, strict=True)
    ]
