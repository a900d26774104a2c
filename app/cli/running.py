"""What the commands share: calling a service as an admin, and reading a user's file."""

import asyncio
from collections.abc import Awaitable, Callable
from datetime import UTC, datetime
from pathlib import Path
from typing import TypeVar

from app.db.database import Database, open_database
from app.rules.problems import Report
from app.server.settings import Settings
from app.services.change import Change, changing
from app.services.viewer import ADMIN_VIEWER

T = TypeVar("T")


class Mistake(Exception):
    """Something that the user can mend. The message says how."""


def with_database(work: Callable[[Database], Awaitable[T]], location: str | None = None) -> T:
    async def run() -> T:
        async with open_database(location or Settings().database) as database:
            with database.explaining_failures():
                return await work(database)

    return asyncio.run(run())


def as_admin(
    work: Callable[[Change], Awaitable[T]], report: Report, location: str | None = None
) -> T:
    """Whoever can reach the database can do anything to it, so commands need no token."""

    async def in_transaction(database: Database) -> T:
        async with changing(database, ADMIN_VIEWER, datetime.now(UTC), report) as change:
            return await work(change)

    return with_database(in_transaction, location)


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise Mistake(f"Cannot read {path}: {error.strerror}.") from None


def one_line(text: object) -> str:
    """Users' text must not be able to break a line or drive the terminal."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in str(text))
