"""What the commands share: the settings, and calling a service as an admin."""

import asyncio
from collections.abc import Awaitable, Callable
from datetime import UTC, datetime
from typing import TypeVar

from pydantic import ValidationError

from app.cli.mistakes import Mistake
from app.db.database import Database, open_database
from app.db.statistics import refresh_statistics
from app.rules.problems import Report
from app.server.settings import Settings
from app.services.change import Change
from app.services.viewer import ADMIN_VIEWER

T = TypeVar("T")


def settings() -> Settings:
    try:
        return Settings()
    except ValidationError as failure:
        error = failure.errors()[0]
        name = "".join(f"GRADEGRAPH_{str(part).upper()}: " for part in error["loc"][:1])
        raise Mistake(f"{name}{error['msg'].removeprefix('Value error, ')}.") from None


def with_database(work: Callable[[Database], Awaitable[T]], location: str | None = None) -> T:
    async def run() -> T:
        async with open_database(location or settings().database) as database:
            with database.explaining_failures():
                return await work(database)

    return asyncio.run(run())


def check_database() -> None:
    """Migrate it, or fail with one clear line."""
    with_database(lambda _: asyncio.sleep(0))


def as_admin(
    work: Callable[[Change], Awaitable[T]],
    report: Report,
    location: str | None = None,
    *,
    dry_run: bool = False,
) -> T:
    """Whoever can reach the database can do anything to it, so commands need no token."""

    async def done_or_undone(change: Change) -> T:
        result = await work(change)
        if dry_run:
            await change.undo()
        return result

    async def in_transaction(database: Database) -> T:
        result = await change_as_admin(database, done_or_undone, report)
        if not dry_run:
            await refresh_statistics(database.writing_engine)
        return result

    return with_database(in_transaction, location)


async def change_as_admin(
    database: Database, work: Callable[[Change], Awaitable[T]], report: Report
) -> T:
    from app.services.unit_of_work import run_change  # `token` starts sooner without it

    return await run_change(database, ADMIN_VIEWER, datetime.now(UTC), report, settings(), work)
