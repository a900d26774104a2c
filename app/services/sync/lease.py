"""One sync at a time for a course, across processes and machines, with no transaction held open.

The link names who holds its lease, and until when. The holder also locks a file of that name, so
that another run on the same machine sees at once that it has ended without giving the lease back.
A missing file means a holder on another machine, so the file stays while the link may name it.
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


def _keep_file_of(holder: str) -> None:
    _file_of(holder).touch()  # on Windows, and in some versions, filelock removes what it unlocks


def _remove_file_of(holder: str) -> None:
    with suppress(OSError):
        _file_of(holder).unlink()


def is_held(link: CanvasLink) -> bool:
    if not (link.lease_holder and link.lease_until and link.lease_until > datetime.now(UTC)):
        return False
    if (file := _file_of(link.lease_holder)).exists():
        with suppress(Timeout, OSError):
            with FileLock(file, blocking=False):
                pass
            _keep_file_of(link.lease_holder)
            return False
    return True


class _Lease:
    def __init__(self, database: Database, course_id: int) -> None:
        self._database, self._course_id = database, course_id
        self.name = secrets.token_hex(16)
        self.may_be_on_link = False  # a commit that is interrupted may still take effect

    async def take(self) -> None:
        deadline = monotonic() + PATIENCE_SECONDS
        while not await self._store(datetime.now(UTC) + _LENGTH, may_take_over=True):
            if monotonic() > deadline:
                raise busy()
            await asyncio.sleep(0.2)

    async def renew_until(self, ended: asyncio.Event) -> None:
        while not await _is_set_within(ended, _RENEWAL_SECONDS):
            with suppress(Exception):  # the run's own next transaction meets the same trouble
                await self._store(datetime.now(UTC) + _LENGTH)

    async def give_back(self) -> None:
        await self._store(None)
        self.may_be_on_link = False

    async def _store(self, until: datetime | None, *, may_take_over: bool = False) -> bool:
        async def work(db: Transaction) -> CanvasLink | None:
            await db.lock_courses_of(Course, [self._course_id])
            [link] = await db.where(CanvasLink, CanvasLink.course_id == self._course_id)
            if link.lease_holder != self.name and (not may_take_over or is_held(link)):
                return None
            edited = edit(link)
            edited.lease_holder, edited.lease_until = self.name if until else None, until
            await db.update_rows([edited], stamp=False)
            self.may_be_on_link = True
            return link

        before = await self._database.write(datetime.now(UTC), work)
        if before and before.lease_holder and before.lease_holder != self.name:
            _remove_file_of(before.lease_holder)
        return before is not None


@asynccontextmanager
async def leased(database: Database, course_id: int) -> AsyncIterator[str]:
    """Yields the holder's name, which each of its transactions must find on the link."""
    lease, ended = _Lease(database, course_id), asyncio.Event()
    try:
        with FileLock(_file_of(lease.name)):
            await lease.take()
            renewing = asyncio.create_task(lease.renew_until(ended))
            try:
                yield lease.name
            finally:
                ended.set()
                await renewing
                await lease.give_back()
    finally:
        if lease.may_be_on_link:
            _keep_file_of(lease.name)
        else:
            _remove_file_of(lease.name)


async def _is_set_within(event: asyncio.Event, seconds: float) -> bool:
    with suppress(TimeoutError):
        return await asyncio.wait_for(event.wait(), seconds)
    return False
