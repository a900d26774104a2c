"""PostgreSQL's connections for reading."""

import asyncio
from collections.abc import Awaitable, Sequence
from typing import Any

from sqlalchemy import Dialect
from sqlalchemy.dialects.postgresql.asyncpg import PGDialect_asyncpg

from app.db.engines import CLOSE_SECONDS, READERS
from app.db.postgres import PostgresServer, answer_to, close_connection
from app.engine.short_lists import fitted_to_lists

# PostgreSQL overrates a small page of a large course, and would spend ten times as long compiling the
# statement as running it. A pooler would refuse this as a setting of the connection.
_BEGIN = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL jit = off"


class PostgresReaders:
    """asyncpg's pool lets a newcomer push in, and takes a task and two timers for every return."""

    dialect: Dialect = PGDialect_asyncpg(paramstyle="numeric_dollar")  # type: ignore[no-untyped-call]

    def __init__(self, server: PostgresServer) -> None:
        self._server, self._free = server, asyncio.Semaphore(READERS)
        self._idle: list[Any] = []
        self._returning = set[asyncio.Task[None]]()

    async def borrow(self) -> "_Connection":
        await self._free.acquire()
        try:
            while self._idle:
                if not (connection := self._idle.pop()).is_closed():
                    return _Connection(connection, self)
            return _Connection(await self._server.connect(), self)
        except BaseException:
            self._free.release()
            raise

    def take_back(self, connection: Any, *, is_clean: bool) -> None:
        if is_clean:
            self._idle.append(connection)
            self._free.release()
        else:  # in a task, so that no answer waits for the end of its snapshot
            task = asyncio.create_task(self._roll_back(connection))
            self._returning.add(task)
            task.add_done_callback(self._returning.discard)

    async def _roll_back(self, connection: Any) -> None:
        """asyncpg first waits until the server has stopped a statement that was cancelled."""
        try:
            async with asyncio.timeout(CLOSE_SECONDS):
                await connection.execute("ROLLBACK")
            self._idle.append(connection)
        except Exception:
            connection.terminate()
        finally:
            self._free.release()

    async def close(self) -> None:
        await asyncio.gather(*self._returning)
        idle, self._idle = self._idle, []
        await asyncio.gather(*(close_connection(each, CLOSE_SECONDS) for each in idle))


class _Connection:
    def __init__(self, connection: Any, pool: PostgresReaders) -> None:
        self._asyncpg, self._pool = connection, pool
        self._has_begun = self._has_answered = False

    async def run(self, sql: str, arguments: list[Any]) -> Sequence[Any]:
        fetching = self._asyncpg.fetch(fitted_to_lists(sql, arguments), *arguments)
        rows: Sequence[Any] = await self._answer_to(fetching)
        return rows

    async def begin(self) -> None:
        self._has_begun = True
        await self._answer_to(self._asyncpg.execute(_BEGIN))

    async def _answer_to(self, statement: Awaitable[Any]) -> Any:
        self._has_answered = False
        answer = await answer_to(statement)
        self._has_answered = True
        return answer

    def give_back(self) -> None:
        self._pool.take_back(self._asyncpg, is_clean=self._has_answered and not self._has_begun)
