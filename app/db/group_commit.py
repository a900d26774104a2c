"""Brief writes that queue for one row share a transaction, and so one lock and one wait for the disk.

They still run one after another, each seeing what those before it wrote, and none is answered before
the commit. If one fails halfway, the transaction is rolled back. That write then runs alone, and the
others run again without it.
"""

import asyncio
from collections.abc import Awaitable, Callable, Container, Coroutine
from contextlib import suppress
from contextvars import Context, copy_context
from dataclasses import dataclass, field
from datetime import datetime
from time import monotonic
from typing import Any, NamedTuple, TypeVar, cast

from app.db.columns import Record
from app.db.progress import WriteProgress
from app.db.writes import Transaction
from app.rules.problems import Refusal

T = TypeVar("T")
Work = Callable[[Transaction], Coroutine[Any, Any, T]]
WriteAlone = Callable[[datetime, Work[Any], WriteProgress], Awaitable[Any]]

# The first of a group waits for the last, and so does every other write to the course.
_MOST_WRITES, _MOST_SECONDS = 32, 0.05


class BusyRow(NamedTuple):
    """A row of a course, such as an assignment at its deadline."""

    table: type[Record]
    id: int


class GroupCommits:
    def __init__(self, write_alone: WriteAlone) -> None:
        self._write_alone, self._queues = write_alone, dict[BusyRow, _Queue]()

    async def write(self, row: BusyRow, now: datetime, work: Work[T], progress: WriteProgress) -> T:
        """`work` starts with the row's course locked. It must not `undo`."""
        if row not in self._queues:
            self._queues[row] = _Queue(row, self._write_alone, lambda: self._queues.pop(row))
        with suppress(_FailedHalfway):
            return cast(T, await self._queues[row].outcome_of(_Write(now, work, progress)))
        return cast(T, await self._write_alone(now, work, progress))


@dataclass(eq=False, slots=True)
class _Write:
    now: datetime
    work: Work[Any]
    progress: WriteProgress
    waits_since: float = field(default_factory=monotonic)
    context: Context = field(default_factory=copy_context)  # its request's, which paces it
    outcome: asyncio.Future[Any] = field(default_factory=asyncio.Future)

    def wait(self) -> None:
        self.progress.is_waiting, self.progress.is_committing = True, False
        self.waits_since = monotonic()

    async def run_in(self, transaction: Transaction) -> object:
        """Its result, or a refusal that has written nothing."""
        self.progress.is_waiting = False
        self.progress.waited_seconds += monotonic() - self.waits_since
        transaction.now, written = self.now, transaction.statements_written
        try:
            result = await asyncio.create_task(self.work(transaction), context=self.context)
        except Exception as error:
            if not isinstance(error, Refusal) or transaction.statements_written > written:
                raise _FailedHalfway(self) from error
            self.wait()  # it may have been refused because of a write that is yet to be committed
            return error
        self.progress.is_committing = True
        return result

    def settle(self, outcome: object) -> None:
        if self.outcome.done():  # it was cancelled
            return
        self.progress.is_waiting = self.progress.is_committing = False
        if isinstance(outcome, Exception):
            self.outcome.set_exception(outcome)
        else:
            self.outcome.set_result(outcome)


class _FailedHalfway(Exception):
    def __init__(self, write: _Write) -> None:
        self.write = write


class _Queue:
    """A write stays in it until its outcome is known, so a rollback loses nobody's place."""

    def __init__(
        self, row: BusyRow, write_alone: WriteAlone, on_empty: Callable[[], object]
    ) -> None:
        self._row, self._write_alone = row, write_alone
        self._writes: list[_Write] = []
        self._running: _Write | None = None
        self._group: asyncio.Task[None] | None = None
        self._serving = asyncio.create_task(self._serve(on_empty), context=Context())

    async def outcome_of(self, write: _Write) -> Any:
        write.wait()
        self._writes.append(write)
        try:
            return await write.outcome
        except asyncio.CancelledError:
            if self._group and (write is self._running or not self._next_after({})):
                self._group.cancel()
            raise
        finally:
            self._writes.remove(write)

    def _next_after(self, group: Container[_Write]) -> _Write | None:
        return next((w for w in self._writes if w not in group and not w.outcome.done()), None)

    async def _serve(self, on_empty: Callable[[], object]) -> None:
        try:
            while first := self._next_after({}):
                self._group = asyncio.create_task(self._commit_group(first))
                await asyncio.wait([self._group])
        finally:
            on_empty()

    async def _commit_group(self, first: _Write) -> None:
        outcomes: dict[_Write, object] = {}

        def take_back() -> None:
            while outcomes:
                outcomes.popitem()[0].wait()

        async def run_group(transaction: Transaction) -> None:
            take_back()
            await transaction.lock_courses_of(self._row.table, [self._row.id])
            ends = monotonic() + _MOST_SECONDS
            try:
                while write := self._next_after(outcomes):
                    self._running = write
                    outcomes[write] = await write.run_in(transaction)
                    if len(outcomes) == _MOST_WRITES or monotonic() > ends:
                        break
            except BaseException:
                take_back()
                raise
            finally:
                self._running = None

        try:
            await self._write_alone(first.now, run_group, WriteProgress())
        except _FailedHalfway as failure:
            failure.write.settle(failure)
        except Exception as error:  # of the commit, which must not be tried again, or of the lock
            outcomes = dict.fromkeys(outcomes or [first], error)
        for write, outcome in outcomes.items():
            write.settle(outcome)
