"""An open database: a pool of readers, and transactions for writers."""

import asyncio
import sqlite3
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from datetime import datetime
from pathlib import Path

from app.db.drivers import Driver, open_driver
from app.db.engines import CLOSE_SECONDS, Location, locate, writing_engine
from app.db.failures import DatabaseUnusable, is_outage, unusable
from app.db.migrate import migrate
from app.db.postgres import PostgresServer
from app.db.reads import PooledReader
from app.db.sqlite_file import create_privately, make_private
from app.db.tables import Account
from app.db.writes import Transaction


class Database:
    def __init__(self, location: Location, driver: Driver) -> None:
        self.location = location
        # Writers have their own pool, so that those waiting for a lock cannot starve readers.
        self.reader, self.writing_engine = PooledReader(driver), writing_engine(location)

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
            raise unusable(self.location, error) from error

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
    found = await prepared(location)
    database = Database(found, await open_driver(found))
    try:
        yield database
    finally:
        await database.close()


async def prepared(location: str) -> Location:
    """The database, created or migrated. Raises DatabaseUnusable."""
    found = locate(location)
    try:
        if isinstance(found, PostgresServer):
            await found.examine()
            if found.encoding != "UTF8":
                raise DatabaseUnusable(
                    f"its encoding is {found.encoding}, which cannot hold everyone's name and work."
                    " Create it with ENCODING 'UTF8'"
                )
        else:
            create_privately(found)
            # When aiosqlite cannot open a file, its thread outlives the loop and prints a traceback.
            sqlite3.connect(found).close()
        await migrate(found)
        if isinstance(found, Path):
            make_private(found)
    except Exception as error:
        # The drivers share no base class for "no such host", "wrong password" and the like.
        raise unusable(found, error) from error
    return found
