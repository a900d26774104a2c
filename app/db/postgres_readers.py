"""PostgreSQL's connections for reading."""

import asyncio
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import asyncpg
from sqlalchemy import Dialect
from sqlalchemy.dialects.postgresql.asyncpg import PGDialect_asyncpg

from app.db.engines import CLOSE_SECONDS, READERS
from app.db.failures import as_lost_connection
from app.db.postgres import PostgresServer
from app.engine.short_lists import fitted_to_lists


async def open_postgres_readers(server: PostgresServer) -> "PostgresReaders":
    async def as_it_is(_: object) -> None:
        """A read leaves nothing behind, so the pool's own reset would be a trip for nothing."""

    return PostgresReaders(
        await asyncpg.create_pool(
            connect=lambda *_, **__: server.connect(), min_size=0, max_size=READERS, reset=as_it_is
        )
    )


class PostgresReaders:
    dialect: Dialect = PGDialect_asyncpg(paramstyle="numeric_dollar")  # type: ignore[no-untyped-call]

    def __init__(self, pool: Any) -> None:
        self._pool, self._returning = pool, set[asyncio.Task[None]]()
        self._free = asyncio.Semaphore(READERS)  # asyncpg's own queue lets a newcomer push in

    async def borrow(self) -> "_Connection":
        await self._free.acquire()
        try:
            return _Connection(await self._pool.acquire(), self)
        except BaseException:
            self._free.release()
            raise

    def take_back(self, connection: "_Connection") -> None:
        """In a task, so that no answer waits for the end of its snapshot."""
        task = asyncio.create_task(self._release(connection))
        self._returning.add(task)
        task.add_done_callback(self._returning.discard)

    async def _release(self, connection: "_Connection") -> None:
        try:
            async with asyncio.timeout(CLOSE_SECONDS):
                await connection.reset()
                await self._pool.release(connection.asyncpg, timeout=CLOSE_SECONDS)
        except Exception:
            with suppress(Exception):  # it has closed by itself
                connection.asyncpg.terminate()  # which frees its place in the pool
        finally:
            self._free.release()

    async def close(self) -> None:
        try:
            await asyncio.wait_for(self._pool.close(), CLOSE_SECONDS)
        except (TimeoutError, OSError):
            self._pool.terminate()


class _Connection:
    def __init__(self, connection: Any, pool: PostgresReaders) -> None:
        self.asyncpg, self._pool, self._has_begun = connection, pool, False

    async def run(self, sql: str, arguments: list[Any]) -> Sequence[Any]:
        try:
            rows: Sequence[Any] = await self.asyncpg.fetch(
                fitted_to_lists(sql, arguments), *arguments
            )
        except Exception as error:
            if lost := as_lost_connection(error):
                raise lost from error
            raise
        return rows

    async def begin(self) -> None:
        self._has_begun = True
        await self.run("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY", [])

    def give_back(self) -> None:
        self._pool.take_back(self)

    async def reset(self) -> None:
        if self._has_begun:
            await self.asyncpg.execute("ROLLBACK")
