"""A worker's one connection for writing to SQLite.

A small statement takes less time than the trip to a thread, so it runs in the event loop. Large
statements, and the commit with its wait for the disk, go to the connection's thread.
"""

import asyncio
import sqlite3
from collections.abc import AsyncIterator, Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import asynccontextmanager
from itertools import chain
from pathlib import Path
from time import monotonic
from typing import Any, Self, TypeVar

from sqlalchemy import Dialect
from sqlalchemy.dialects.sqlite.pysqlite import SQLiteDialect_pysqlite

from app.db.engines import sqlite_writing_pragmas
from app.db.failures import is_lock_timeout
from app.db.postgres import KEPT_STATEMENTS
from app.db.sqlite_readers import QUICK_SECONDS
from app.db.write_connections import Arguments

T = TypeVar("T")

_FEW_ROWS, _SHORT_TEXT = 20, 64 * 1024
_STEPS_BETWEEN_LOOKS = 2_000
_SECONDS_BETWEEN_TRIES = 0.005


class SQLiteWrites:
    dialect: Dialect = SQLiteDialect_pysqlite()

    def __init__(self, path: Path) -> None:
        # SQLite's own wait for a lock would hold the loop, or a thread where no time limit ends it.
        self._connection = sqlite3.connect(
            path,
            timeout=0,
            isolation_level=None,
            check_same_thread=False,
            cached_statements=KEPT_STATEMENTS,
        )
        self._is_configured = False
        self._queue, self._thread = asyncio.Lock(), ThreadPoolExecutor(1)
        self._last_job: Future[Any] | None = None

    @asynccontextmanager
    async def begin(self, patience: float) -> AsyncIterator[Self]:
        async with self._queue:
            try:
                await self._lock_file(monotonic() + patience)
                yield self
            finally:
                if self._is_thread_busy:  # the write was cancelled, and must not wait for it
                    self._last_job = self._thread.submit(self._connection.rollback)
                else:
                    self._connection.rollback()

    async def _lock_file(self, deadline: float) -> None:
        while True:
            try:
                if not self._is_configured:
                    await self._in_thread(self._configure)
                # A plain BEGIN would let another process write between our checks and our write.
                await self._in_loop(self._connection.execute, "BEGIN IMMEDIATE")
                return
            except sqlite3.OperationalError as error:
                if not is_lock_timeout(error) or monotonic() > deadline:
                    raise
            await asyncio.sleep(_SECONDS_BETWEEN_TRIES)

    def _configure(self) -> None:
        for pragma in sqlite_writing_pragmas():
            self._connection.execute(f"PRAGMA {pragma}").close()
        self._is_configured = True

    async def fetch(self, sql: str, arguments: Arguments) -> Sequence[Any]:
        """A read that proves slow is stopped, which leaves the transaction as it was."""
        try:
            return await self._in_loop(self._rows_if_quick, sql, arguments)
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_INTERRUPT:
                raise
        return await self._in_thread(self._rows, sql, arguments)

    def _rows_if_quick(self, sql: str, arguments: Arguments) -> list[Any]:
        deadline = monotonic() + QUICK_SECONDS
        self._connection.set_progress_handler(lambda: monotonic() > deadline, _STEPS_BETWEEN_LOOKS)
        try:
            return self._rows(sql, arguments)
        finally:
            self._connection.set_progress_handler(None, 0)

    def _rows(self, sql: str, arguments: Arguments) -> list[Any]:
        return self._connection.execute(sql, arguments).fetchall()

    async def write_rows(self, sql: str, rows: Sequence[Arguments]) -> None:
        """Stopping a write would roll the transaction back, so its size decides beforehand."""
        run = self._in_loop if _is_small(rows) else self._in_thread
        await run(self._connection.executemany, sql, rows)

    async def execute(self, sql: str, arguments: Arguments = ()) -> None:
        await self._in_thread(self._rows, sql, arguments)

    async def commit(self, *, notify: bool) -> None:
        """SQLite notifies nobody. Its workers poll."""
        await self.execute("COMMIT")

    async def close(self) -> None:
        async with self._queue:
            await self._in_thread(self._connection.close)
            self._thread.shutdown()

    @property
    def _is_thread_busy(self) -> bool:
        return self._last_job is not None and not self._last_job.done()

    async def _in_loop(self, step: Callable[..., T], *arguments: object) -> T:
        """Unless the thread still has what a cancelled write left. Then it goes behind that."""
        return await self._in_thread(step, *arguments) if self._is_thread_busy else step(*arguments)

    async def _in_thread(self, step: Callable[..., T], *arguments: object) -> T:
        self._last_job = job = self._thread.submit(step, *arguments)
        # A job that was cancelled would count as done while an earlier one still ran.
        return await asyncio.shield(asyncio.wrap_future(job))


def _is_small(rows: Sequence[Arguments]) -> bool:
    texts = (value for value in chain.from_iterable(rows) if isinstance(value, str))
    return len(rows) <= _FEW_ROWS and sum(map(len, texts)) <= _SHORT_TEXT
