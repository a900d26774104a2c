"""A worker's connections for writing to PostgreSQL, on which a statement is one round trip."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, suppress
from math import inf
from typing import Any

from sqlalchemy import Dialect
from sqlalchemy.dialects.postgresql.asyncpg import PGDialect_asyncpg

from app.db.engines import CLOSE_SECONDS, POSTGRES_WRITERS, WRITING_ISOLATION
from app.db.notifications import CHANNEL
from app.db.postgres import PostgresServer, answer_to, close_connection
from app.db.write_connections import Arguments
from app.engine.short_lists import fitted_to_lists


class PostgresWrites:
    """asyncpg's pool would neither test a connection by its BEGIN, nor take it back without a task."""

    dialect: Dialect = PGDialect_asyncpg(paramstyle="numeric_dollar")  # type: ignore[no-untyped-call]

    def __init__(self, server: PostgresServer) -> None:
        self._server, self._idle = server, list[_Connection]()
        self._places = asyncio.Semaphore(POSTGRES_WRITERS)

    @asynccontextmanager
    async def begin(self, patience: float) -> AsyncIterator["_Connection"]:
        async with self._places:
            connection = await self._begun(patience)
            try:
                yield connection
            except asyncio.CancelledError:
                # The server may yet be told to stop a statement, which must not be the next write's.
                await connection.close()
                raise
            finally:
                if await connection.reset():
                    self._idle.append(connection)

    async def _begun(self, patience: float) -> "_Connection":
        while self._idle:
            with suppress(Exception):  # it was lost while it was idle
                return await self._idle.pop().begin(patience)
        return await _Connection(await self._server.connect()).begin(patience)

    async def close(self) -> None:
        idle, self._idle = self._idle, []
        await asyncio.gather(*(connection.close() for connection in idle))


class _Connection:
    def __init__(self, connection: Any) -> None:
        self._connection = connection

    async def begin(self, patience: float) -> "_Connection":
        limit = f"SET LOCAL lock_timeout = '{patience}s'" if patience < inf else ""
        try:
            await self.execute(f"BEGIN ISOLATION LEVEL {WRITING_ISOLATION}; {limit}")
        except BaseException:
            self._connection.terminate()
            raise
        return self

    async def fetch(self, sql: str, arguments: Arguments) -> Sequence[Any]:
        sql = fitted_to_lists(sql, arguments)
        rows: Sequence[Any] = await answer_to(self._connection.fetch(sql, *arguments))
        return rows

    async def write_rows(self, sql: str, rows: Sequence[Arguments]) -> None:
        await answer_to(self._connection.executemany(sql, rows))

    async def execute(self, sql: str, arguments: Arguments = ()) -> None:
        await answer_to(self._connection.execute(sql, *arguments))

    async def commit(self, *, notify: bool) -> None:
        await self.execute(f"NOTIFY {CHANNEL}; COMMIT" if notify else "COMMIT")

    async def reset(self) -> bool:
        """Roll back what is not committed, and tell whether the connection can be used again."""
        if self._connection.is_closed():
            return False
        if self._connection.is_in_transaction():
            try:
                await self.execute("ROLLBACK")
            except BaseException as error:
                self._connection.terminate()  # which rolls back too
                if not isinstance(error, Exception):
                    raise
        return not self._connection.is_closed()

    async def close(self) -> None:
        await close_connection(self._connection, CLOSE_SECONDS)
