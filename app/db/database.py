"""An open database: a pool of readers, and transactions for writers."""

import asyncio
import sqlite3
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from datetime import datetime
from math import inf
from pathlib import Path
from time import monotonic
from typing import TypeVar

from app.db.drivers import Driver, open_driver
from app.db.engines import CLOSE_SECONDS, LOCK_WAIT_SECONDS, Location, locate, writing_engine
from app.db.failures import DatabaseUnusable, is_lock_timeout, is_lost_race, is_outage, unusable
from app.db.group_commit import GroupCommits
from app.db.migrate import migrate
from app.db.postgres import PostgresServer
from app.db.postgres_writes import PostgresWrites
from app.db.progress import WriteProgress as WriteProgress
from app.db.queues import CourseIsBusy, CourseQueues, QueuePlace
from app.db.reads import PooledReader
from app.db.sqlite_file import create_privately, make_private
from app.db.sqlite_writes import SQLiteWrites
from app.db.tables import Account
from app.db.write_connections import WriteConnections
from app.db.writes import Transaction

T = TypeVar("T")
Work = Callable[[Transaction], Awaitable[T]]

# On PostgreSQL, a wait for a lock is made of tries this long, so that it holds nobody else up.
_TRY_SECONDS = 0.1
_LONGEST_PAUSE = 0.5
_RACES_TO_RETRY = 4


class Database:
    def __init__(self, location: Location, driver: Driver) -> None:
        self.location, self.reader = location, PooledReader(driver)
        # Writers have their own pool, so that those waiting for a lock cannot starve readers.
        self.writers: WriteConnections = (
            SQLiteWrites(location) if isinstance(location, Path) else PostgresWrites(location)
        )
        self.writing_engine = writing_engine(location)
        self._is_sqlite, self._course_queues = isinstance(location, Path), CourseQueues()
        self.group_commits = GroupCommits(self.write)

    async def write(self, now: datetime, work: Work[T], progress: WriteProgress | None = None) -> T:
        """Run `work` in a transaction, and again from the start if another write is in its way.

        A server passes `progress`, and ends the wait by its own time limit.
        """
        place, patience = QueuePlace(self._course_queues), inf if progress else LOCK_WAIT_SECONDS
        progress = progress or WriteProgress()
        started, waited_before, races = monotonic(), progress.waited_seconds, 0
        progress.is_waiting = True
        try:
            while True:
                try:
                    async with self.transaction(now, place, patience) as transaction:
                        progress.is_waiting = False
                        progress.waited_seconds = waited_before + monotonic() - started
                        result = await work(transaction)
                        progress.is_committing = True
                    progress.is_committing = False
                    return result
                except Exception as error:
                    progress.is_committing = False
                    races += is_lost_race(error)
                    is_blocked = isinstance(error, CourseIsBusy) or is_lock_timeout(error)
                    if is_blocked and not self._is_sqlite:
                        progress.is_waiting = True
                        await _wait(place, error, monotonic() - started)
                    elif not is_lost_race(error) or races > _RACES_TO_RETRY:
                        raise
        finally:
            place.leave()

    @asynccontextmanager
    async def transaction(
        self,
        now: datetime,
        place: QueuePlace | None = None,
        sqlite_seconds: float = LOCK_WAIT_SECONDS,
    ) -> AsyncIterator[Transaction]:
        """One try. With a `place`, it fails soon on a PostgreSQL lock that another write holds."""
        patience = sqlite_seconds if self._is_sqlite else _TRY_SECONDS if place else inf
        async with self.writers.begin(patience) as connection:
            transaction = Transaction(connection, self.writers.dialect, now, place)
            yield transaction
            await transaction.commit()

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
        await self.writers.close()
        with suppress(TimeoutError):
            async with asyncio.timeout(None if self._is_sqlite else CLOSE_SECONDS):
                await self.writing_engine.dispose()


async def _wait(place: QueuePlace, obstacle: Exception, seconds_so_far: float) -> None:
    if isinstance(obstacle, CourseIsBusy):
        await place.wait_for(obstacle.course_ids)
    else:
        place.make_way()
        await asyncio.sleep(min(seconds_so_far / 4, _LONGEST_PAUSE))


@asynccontextmanager
async def open_database(location: str) -> AsyncIterator[Database]:
    """Create or migrate the database at a file path or a postgresql:// URL, and open it."""
    found = await prepared(location)
    database = Database(found, await open_driver(found))
    try:
        yield database
    finally:
        await database.close()


async def prepared(location: str, *, any_encoding: bool = False) -> Location:
    """The database, created or migrated. Raises DatabaseUnusable."""
    found = locate(location)
    try:
        if isinstance(found, PostgresServer):
            await found.examine()
            if found.encoding != "UTF8" and not any_encoding:
                raise DatabaseUnusable(
                    f"its encoding is {found.encoding}, which cannot hold everyone's name and work."
                    " Create one with ENCODING 'UTF8', and move any data there with `gradegraph copy`"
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
