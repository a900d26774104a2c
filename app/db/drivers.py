"""Connections for reading, on which a statement is one trip to the driver."""

import asyncio
import sqlite3
import time
from collections.abc import AsyncIterator, Sequence
from contextlib import AbstractAsyncContextManager, asynccontextmanager, suppress
from pathlib import Path
from typing import Any, Protocol

import aiosqlite
import orjson
from sqlalchemy import Dialect
from sqlalchemy.dialects.postgresql.asyncpg import PGDialect_asyncpg
from sqlalchemy.dialects.sqlite.aiosqlite import SQLiteDialect_aiosqlite

from app.db.engines import CLOSE_SECONDS, LOCK_WAIT_SECONDS, READERS, Location
from app.db.postgres import KEPT_STATEMENTS
from app.engine.statements import RunSql

QUICK_SECONDS = 0.01
_STEPS_BETWEEN_LOOKS = 2_000
_READ_ONLY = "PRAGMA query_only = ON"
_SQLITE_SNAPSHOTS = 8  # each has a thread
_POSTGRES_SNAPSHOTS = READERS // 2  # the others are left to requests


class Driver(Protocol):
    dialect: Dialect

    async def run(self, sql: str, arguments: list[Any]) -> Sequence[Any]: ...

    def snapshot(self) -> AbstractAsyncContextManager[RunSql]:
        """A `run` whose statements all see the database as the first of them did."""

    async def close(self) -> None: ...


async def open_driver(location: Location) -> Driver:
    if isinstance(location, Path):
        path = str(location)
        patient = await _reading_connection(path)
        await patient.execute_fetchall(_READ_ONLY)
        return _SQLite(path, patient)
    import asyncpg  # only there with the postgres extra

    async def as_it_is(_: object) -> None:
        """A read leaves nothing behind, so the pool's own reset would be a trip for nothing."""

    return _Postgres(
        await asyncpg.create_pool(
            connect=lambda *_, **__: location.connect(),
            min_size=0,
            max_size=READERS,
            reset=as_it_is,
        )
    )


def _reading_connection(path: str) -> aiosqlite.Connection:
    return aiosqlite.connect(path, timeout=LOCK_WAIT_SECONDS, isolation_level=None)


class _SQLite:
    """Most reads take less time than the trip to a thread, so each is first tried in the event loop.

    One that proves slow, or would have to wait for a lock, is stopped and given to aiosqlite.
    """

    dialect: Dialect = SQLiteDialect_aiosqlite(
        json_serializer=lambda value: orjson.dumps(value).decode()
    )

    def __init__(self, path: str, patient: aiosqlite.Connection) -> None:
        self._path, self._patient, self._deadline = path, patient, 0.0
        self._snapshots = asyncio.Semaphore(_SQLITE_SNAPSHOTS)
        self._quick = sqlite3.connect(
            path, timeout=0, isolation_level=None, cached_statements=KEPT_STATEMENTS
        )
        self._quick.execute(_READ_ONLY)
        self._quick.set_progress_handler(
            lambda: time.monotonic() > self._deadline,
            _STEPS_BETWEEN_LOOKS,
        )

    async def run(self, sql: str, arguments: list[Any]) -> Sequence[Any]:
        self._deadline = time.monotonic() + QUICK_SECONDS
        with suppress(sqlite3.OperationalError):
            return self._quick.execute(sql, arguments).fetchall()
        return list(await self._patient.execute_fetchall(sql, arguments))

    @asynccontextmanager
    async def snapshot(self) -> AsyncIterator[RunSql]:
        async with self._snapshots, _reading_connection(self._path) as connection:

            async def run(sql: str, arguments: list[Any]) -> Sequence[Any]:
                return list(await connection.execute_fetchall(sql, arguments))

            await connection.execute_fetchall("BEGIN")
            yield run

    async def close(self) -> None:
        self._quick.close()
        await self._patient.close()


class _Postgres:
    dialect: Dialect = PGDialect_asyncpg(paramstyle="numeric_dollar")  # type: ignore[no-untyped-call]

    def __init__(self, pool: Any) -> None:
        self._pool, self._snapshots = pool, asyncio.Semaphore(_POSTGRES_SNAPSHOTS)

    async def run(self, sql: str, arguments: list[Any]) -> Sequence[Any]:
        return await self._fetch(self._pool, sql, arguments)

    @asynccontextmanager
    async def snapshot(self) -> AsyncIterator[RunSql]:
        async with self._snapshots, self._pool.acquire() as connection:
            line = asyncio.Lock()  # a connection takes one statement at a time

            async def run(sql: str, arguments: list[Any]) -> Sequence[Any]:
                async with line:
                    return await self._fetch(connection, sql, arguments)

            try:
                await run("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY", [])
                yield run
                await run("COMMIT", [])
            except BaseException:
                # A statement may still be under way, and the pool resets nothing.
                with suppress(Exception):
                    connection.terminate()
                raise

    @staticmethod
    async def _fetch(source: Any, sql: str, arguments: list[Any]) -> Sequence[Any]:
        try:
            rows: Sequence[Any] = await source.fetch(sql, *arguments)
        except Exception as error:
            from asyncpg import InterfaceError, InternalClientError

            # What asyncpg raises if the server ends a connection between two statements.
            # Their subclasses mean other things, such as a bad argument.
            if type(error) in (InterfaceError, InternalClientError):
                raise ConnectionError(f"the connection was lost: {error}") from error
            raise
        return rows

    async def close(self) -> None:
        try:
            await asyncio.wait_for(self._pool.close(), CLOSE_SECONDS)
        except (TimeoutError, OSError):
            self._pool.terminate()
