"""Connections for reading, on which a statement is one trip to the driver."""

import asyncio
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Protocol

from sqlalchemy import Dialect

from app.db.engines import Location


class Connection(Protocol):
    """One that is borrowed. It takes one statement at a time."""

    async def run(self, sql: str, arguments: list[Any]) -> Sequence[Any]: ...

    async def begin(self) -> None:
        """Until it is given back, its statements all see the database as the first of them did."""

    def give_back(self) -> None:
        """It neither waits nor fails, even if a statement is still under way."""


class Pool(Protocol):
    dialect: Dialect

    async def borrow(self) -> Connection: ...

    async def close(self) -> None: ...


class Snapshot:
    """Statements that see one moment. It holds a connection from its first statement to its end."""

    __slots__ = ("_connection", "_failure", "_line", "_pool")

    def __init__(self, pool: Pool) -> None:
        self._pool, self._line = pool, asyncio.Lock()
        self._connection: Connection | None = None
        self._failure: Exception | None = None

    async def run(self, sql: str, arguments: list[Any]) -> Sequence[Any]:
        async with self._line:
            if self._failure:
                raise self._failure
            try:
                return await (self._connection or await self._begin()).run(sql, arguments)
            except Exception as error:
                self._failure = error  # the database may have ended the transaction
                raise

    async def _begin(self) -> Connection:
        connection = await self._pool.borrow()
        try:
            await connection.begin()
            if self._failure:  # it ended while a task of its request was waiting here
                raise self._failure
        except BaseException:
            connection.give_back()
            raise
        self._connection = connection
        return connection

    def end(self) -> None:
        connection, self._connection = self._connection, None
        self._failure = RuntimeError("This snapshot has ended.")
        if connection:
            connection.give_back()


class Driver:
    def __init__(self, pool: Pool) -> None:
        self.dialect, self._pool = pool.dialect, pool

    def snapshot(self) -> Snapshot:
        return Snapshot(self._pool)

    async def run(
        self, sql: str, arguments: list[Any], snapshot: Snapshot | None = None
    ) -> Sequence[Any]:
        """Without a snapshot, the statement sees everything that was committed before it."""
        if snapshot:
            return await snapshot.run(sql, arguments)
        connection = await self._pool.borrow()
        try:
            return await connection.run(sql, arguments)
        finally:
            connection.give_back()

    async def close(self) -> None:
        await self._pool.close()


async def open_driver(location: Location) -> Driver:
    if isinstance(location, Path):
        from app.db.sqlite_readers import SQLiteReaders

        return Driver(SQLiteReaders(location))
    from app.db.postgres_readers import PostgresReaders

    return Driver(PostgresReaders(location))
