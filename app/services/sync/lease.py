"""One sync at a time for a course, across processes and machines, with no transaction held open.

The link names who holds its lease, and until when. The holder also locks a file of that name, so
that another run on the same machine sees at once that it was killed.
"""

import asyncio
import secrets
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import gettempdir
from time import monotonic

from filelock import FileLock, Timeout

from app.db.database import Database
from app.db.rows import edit
from app.db.tables import CanvasLink, Course
from app.db.writes import Transaction
from app.rules.problems import ErrorCode, Refusal

_LENGTH = timedelta(minutes=2)
_RENEWAL_SECONDS = 30
PATIENCE_SECONDS = 10.0


def busy() -> Refusal:
    message = "Another sync or import of this course is running. Try again when it has ended."
    return Refusal.because(ErrorCode.CONFLICT, message)


def _file_of(holder: str) -> Path:
    return Path(gettempdir()) / f"gradegraph-sync-{holder}.lock"


def is_held(link: CanvasLink) -> bool:
    if not (link.lease_holder and link.lease_until and link.lease_until > datetime.now(UTC)):
        return False
    if (file := _file_of(link.lease_holder)).exists():
        with suppress(Timeout, OSError):
            with FileLock(file, blocking=False):
                pass
            file.unlink(missing_ok=True)
            return False
    return True


@asynccontextmanager
async def leased(database: Database, course_id: int) -> AsyncIterator[str]:
    """Yields the holder's name, which each of its transactions must find on the link."""
    name = secrets.token_hex(16)

    async def claim(until: datetime | None) -> bool:
        async def work(db: Transaction) -> bool:
            await db.lock_courses_of(Course, [course_id])
            [link] = await db.where(CanvasLink, CanvasLink.course_id == course_id)
            if link.lease_holder != name and (has_begun or is_held(link)):
                return False
            edited = edit(link)
            edited.lease_holder, edited.lease_until = name if until else None, until
            await db.update_rows([edited], stamp=False)
            return True

        return await database.write(datetime.now(UTC), work)

    async def renew() -> None:
        while not await _is_set_within(ended, _RENEWAL_SECONDS):
            with suppress(Exception):  # the run's own next transaction meets the same trouble
                await claim(datetime.now(UTC) + _LENGTH)

    has_begun, ended, deadline = False, asyncio.Event(), monotonic() + PATIENCE_SECONDS
    try:
        with FileLock(_file_of(name)):
            while not await claim(datetime.now(UTC) + _LENGTH):
                if monotonic() > deadline:
                    raise busy()
                await asyncio.sleep(0.2)
            has_begun, renewing = True, asyncio.create_task(renew())
            try:
                yield name
            finally:
                ended.set()
                await renewing
                await claim(None)
    finally:
        _file_of(name).unlink(missing_ok=True)


async def _is_set_within(event: asyncio.Event, seconds: float) -> bool:
    with suppress(TimeoutError):
        return await asyncio.wait_for(event.wait(), seconds)
    return False
