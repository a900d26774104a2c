"""An open database: a pool of readers, and transactions for writers."""

import asyncio
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from datetime import datetime

from sqlalchemy import URL

from app.db.drivers import Driver, open_driver
from app.db.engines import CLOSE_SECONDS, database_url, is_outage, unusable, writing_engine
from app.db.migrate import migrate
from app.db.reads import PooledReader
from app.db.tables import Account
from app.db.writes import Transaction


class Database:
    def __init__(self, url: URL, driver: Driver) -> None:
        self._url = url
        # Writers have their own pool, so that those waiting for a lock cannot starve readers.
        self.reader, self.writing_engine = PooledReader(driver), writing_engine(url)

    @asynccontextmanager
    async def transaction(self, now: datetime) -> AsyncIterator[Transaction]:
        async with self.writing_engine.begin() as connection:
            yield Transaction(connection, now)

    @contextmanager
    def explaining_failures(self) -> Iterator[None]:
        """For commands: a full disk or a lost connection is not a bug, and needs no traceback."""
        try:
            yield
        except Exception as error:
            if not is_outage(error):
                raise
            raise unusable(self._url, error) from error

    async def ping(self) -> None:
        await self.reader.values(Account.id, Account.id == 0)

    async def close(self) -> None:
        """An aiosqlite connection that is left open keeps the process from exiting."""
        await self.reader.driver.close()
        with suppress(TimeoutError):
            async with asyncio.timeout(
                None if self.writing_engine.name == "sqlite" else CLOSE_SECONDS
            ):
                await self.writing_engine.dispose()


@asynccontextmanager
async def open_database(location: str) -> AsyncIterator[Database]:
    """Create or migrate the database at a file path or a postgresql:// URL, and open it."""
    url = database_url(location)
    await migrate(url)
    database = Database(url, await open_driver(url))
    try:
        yield database
    finally:
        await database.close()
