"""SQLite's connections for reading.

Most reads take less time than the trip to a thread, so each is first tried in the event loop. One
that proves slow, or would have to wait for a lock, is stopped and run again in a thread.
"""

import asyncio
import sqlite3
import time
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

import orjson
from sqlalchemy import Dialect
from sqlalchemy.dialects.sqlite.aiosqlite import SQLiteDialect_aiosqlite

from app.db.engines import LOCK_WAIT_SECONDS
from app.db.postgres import KEPT_STATEMENTS

QUICK_SECONDS = 0.01
_CONNECTIONS = 8
_STEPS_BETWEEN_LOOKS = 2_000
_WORTH_A_THREAD = (sqlite3.SQLITE_INTERRUPT, sqlite3.SQLITE_BUSY)  # neither ends a snapshot


class SQLiteReaders:
    dialect: Dialect = SQLiteDialect_aiosqlite(
        json_serializer=lambda value: orjson.dumps(value).decode()
    )

    def __init__(self, path: Path) -> None:
        self._path, self._free = path, asyncio.Semaphore(_CONNECTIONS)
        self._idle: list[_Connection] = []  # the last one used has the warmest cache
        self._is_closed = False

    async def borrow(self) -> "_Connection":
        await self._free.acquire()
        try:
            return self._idle.pop() if self._idle else _Connection(self._path, self)
        except BaseException:
            self._free.release()
            raise

    def take_back(self, connection: "_Connection") -> None:
        if connection.reset() and not self._is_closed:
            self._idle.append(connection)
        else:
            connection.close()
        self._free.release()

    async def close(self) -> None:
        self._is_closed = True
        while self._idle:
            self._idle.pop().close()


class _Connection:
    def __init__(self, path: Path, pool: SQLiteReaders) -> None:
        self._pool, self._deadline = pool, 0.0
        self._sqlite = sqlite3.connect(
            path,
            timeout=0,
            isolation_level=None,
            check_same_thread=False,
            cached_statements=KEPT_STATEMENTS,
        )
        self._sqlite.execute("PRAGMA query_only = ON")
        self._sqlite.set_progress_handler(self._is_overdue, _STEPS_BETWEEN_LOOKS)
        self._thread = ThreadPoolExecutor(1, "sqlite-read")  # it starts with its first statement
        self._last_in_thread: Future[list[Any]] | None = None

    async def run(self, sql: str, arguments: list[Any]) -> Sequence[Any]:
        if not self._is_busy():
            self._deadline = time.monotonic() + QUICK_SECONDS
            try:
                return self._sqlite.execute(sql, arguments).fetchall()
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode & 0xFF not in _WORTH_A_THREAD:
                    raise
        self._last_in_thread = self._thread.submit(self._run_patiently, sql, arguments)
        # If it were cancelled in the queue, it would seem that the thread had nothing to do.
        return await asyncio.shield(asyncio.wrap_future(self._last_in_thread))

    def _run_patiently(self, sql: str, arguments: list[Any]) -> list[Any]:
        self._sqlite.set_progress_handler(None, 0)  # each call would wait for the interpreter
        self._sqlite.execute(f"PRAGMA busy_timeout = {LOCK_WAIT_SECONDS * 1000}")
        try:
            return self._sqlite.execute(sql, arguments).fetchall()
        finally:
            self._sqlite.execute("PRAGMA busy_timeout = 0")
            self._sqlite.set_progress_handler(self._is_overdue, _STEPS_BETWEEN_LOOKS)

    def _is_overdue(self) -> bool:
        return time.monotonic() > self._deadline

    def _is_busy(self) -> bool:
        """A statement goes on in the thread when its caller is cancelled."""
        if self._last_in_thread and self._last_in_thread.done():
            self._last_in_thread = None
        return self._last_in_thread is not None

    async def begin(self) -> None:
        await self.run("BEGIN", [])

    def give_back(self) -> None:
        self._pool.take_back(self)

    def reset(self) -> bool:
        """Whether it can be lent again."""
        if self._is_busy():
            return False
        if self._sqlite.in_transaction:
            self._deadline = time.monotonic() + QUICK_SECONDS
            with suppress(sqlite3.Error):
                self._sqlite.execute("ROLLBACK")
        return not self._sqlite.in_transaction

    def close(self) -> None:
        if self._is_busy():
            self._sqlite.interrupt()
            self._thread.submit(self._sqlite.close)
        else:
            self._sqlite.close()
        self._thread.shutdown(wait=False)
