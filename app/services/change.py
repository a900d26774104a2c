"""A `Change` is what a service writes through: one transaction, and the events that go with it."""

import re
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import AsyncIterator, Awaitable, Callable, Iterable, Mapping, Sequence
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from app.db.columns import Column, Condition, Record, name_of
from app.db.rows import R, assigned, is_new, sql_table, table_of
from app.db.tables import Course
from app.db.writes import LockingReader, Transaction
from app.engine.pacing import collected, paced
from app.rules.events import Event, HistoryEvent, RowsCreated, RowsDeleted, RowsUpdated
from app.rules.limits import Limits
from app.rules.problems import ErrorCode, Report, no_such
from app.rules.roster.permissions import Permission, forbidden
from app.rules.vocabulary import Cause
from app.services.viewer import Scope
from app.services.visibility import visible

E = TypeVar("E", bound=Event)


@dataclass(frozen=True)
class Handler(Generic[E]):
    """Work in a later subject that an event sets off, in the same transaction."""

    event_type: type[E]
    handle: Callable[["Change", Sequence[E]], Awaitable[None]]

    async def __call__(self, change: "Change", events: Sequence[Event]) -> None:
        if own := [event for event in events if isinstance(event, self.event_type)]:
            await self.handle(change, own)


@dataclass(slots=True)
class PendingEvents:
    events: list[Event] = field(default_factory=list)
    # A course's first import is one event: what a course arrives with is no change to it.
    is_first_import: bool = False
    cause: Cause | None = None  # of each event that has none of its own


@dataclass(frozen=True)
class Change(Scope):
    db: LockingReader
    unlogged: Transaction  # for bookkeeping, such as tokens, whose writes are no events
    report: Report
    limits: Limits
    handlers: Sequence[Callable[["Change", Sequence[Event]], Awaitable[None]]]
    pending: PendingEvents = field(default_factory=PendingEvents)

    def may(self, permission: Permission, course_id: int = 0) -> bool:
        return self.viewer.is_admin or self.viewer.permissions_in(course_id).include(permission)

    def require(self, permission: Permission, course_id: int = 0, *path: str | int) -> None:
        if not self.may(permission, course_id):
            self.report.refuse(ErrorCode.FORBIDDEN, forbidden(permission), *path)

    async def find(self, table: type[R], id: int, key: str, *conditions: Condition) -> R:
        """A row that the viewer can see, or a refusal that does not tell whether it exists."""
        row = await self.db.first(table, table.id == id, visible(table, self.viewer), *conditions)
        if row is None:
            self.report.refuse(ErrorCode.NOT_FOUND, not_found(table), key)
        return row

    async def open(self, table: type[R], id: int, permission: Permission, key: str = "id") -> R:
        """Lock the row's course, then read the row and check the permission to change it."""
        await self.db.lock_courses_of(table, [id])
        row = await self.find(table, id, key)
        self.require(permission, _course_id_of(row) or 0, key)
        return row

    async def check_unique(self, row: Record, *columns: Column) -> None:
        """Each value that was assigned to one of these columns must be free in the whole table."""
        table = table_of(row)
        for key in map(name_of, columns):
            value, column = assigned(row).get(key), sql_table(table).c[key]
            if value and await self.db.first(table, column == value, table.id != row.id):
                message = f"Another {noun(table)} already has this {key}. Choose a different one."
                self.report.error(ErrorCode.TAKEN, message, key)

    async def create(self, row: Record) -> int:
        """Insert one row, unless a check has failed."""
        self.report.stop_on_errors()
        return (await self.insert([row]))[0]

    async def save(self, edited: Record) -> int:
        """Update one row, unless a check has failed."""
        self.report.stop_on_errors()
        await self.update([edited])
        return edited.id

    async def store(self, rows: Sequence[R], *, stamp: bool = True) -> None:
        """Update the edits among these, then insert the new rows. `stamp` is as in `update`."""
        edits, created = list[R](), list[R]()
        async for row in paced(rows):
            (created if is_new(row) else edits).append(row)
        await self.update(edits, stamp=stamp)
        await self.insert(created)

    async def insert(self, rows: Sequence[R]) -> list[int]:
        """Rows of one table. Each is given its id."""
        ids = await self.unlogged.insert_rows(rows)
        for (course_id, table), own in (await self._logged(rows)).items():
            self.pending.events.append(RowsCreated(course_id=course_id, table=table, ids=own))
        return ids

    async def update(self, edits: Iterable[R], *, stamp: bool = True) -> None:
        """Write what was assigned to each `edit(row)`. Without `stamp`, `updated_at` stays."""
        by_columns = defaultdict[frozenset[str], list[R]](list)
        async for edited in paced(edits):
            if columns := frozenset(assigned(edited)):
                by_columns[columns].append(edited)
        for columns, rows in by_columns.items():
            await self.unlogged.update_rows(rows, stamp=stamp)
            self.pending.events += [
                RowsUpdated(course_id=course_id, table=table, ids=own, columns=sorted(columns))
                for (course_id, table), own in (await self._logged(rows)).items()
            ]

    async def delete(self, rows: Sequence[R]) -> None:
        await self.unlogged.delete_rows(rows)
        parents = {row.id: id for row in rows if (id := getattr(row, "submission_id", None))}
        for (course_id, table), own in (await self._logged(rows)).items():
            of = sorted({parents[id] for id in own if id in parents})
            deleted = RowsDeleted(course_id=course_id, table=table, ids=own, submission_ids=of)
            self.pending.events.append(deleted)

    async def delete_where(self, table: type[Record], *conditions: Condition) -> None:
        await self.delete(await self.db.where(table, *conditions))

    async def _logged(self, rows: Sequence[Record]) -> Mapping[tuple[int | None, str], list[int]]:
        """Their ids, by course and table."""
        ids = defaultdict[tuple[int | None, str], list[int]](list)
        if rows:
            table = sql_table(table_of(rows[0])).name
            async for row in paced(rows):
                if (course_id := _course_id_of(row)) is None or not self.pending.is_first_import:
                    ids[course_id, table].append(row.id)
        return ids

    async def record(self, events: Iterable[Event]) -> None:
        """Add events to the log and run their handlers. History that changes nothing is left out."""
        if self.pending.is_first_import:
            return
        recorded = await collected(
            each
            for each in events
            if not isinstance(each, HistoryEvent) or each.before != each.after
        )
        self.pending.events += recorded
        for handler in self.handlers:
            await handler(self, recorded)

    @asynccontextmanager
    async def savepoint(self) -> AsyncIterator[None]:
        """An exception takes back only what was written and recorded inside it."""
        recorded = len(self.pending.events)
        try:
            async with self.unlogged.savepoint():
                yield
        except BaseException:
            del self.pending.events[recorded:]
            raise

    async def undo(self) -> None:
        """Take back everything, for a dry run. Nothing may follow it."""
        self.pending.events.clear()
        await self.unlogged.undo()


def _course_id_of(row: Record) -> int | None:
    return row.id if table_of(row) is Course else getattr(row, "course_id", None)


def noun(table: type[Record]) -> str:
    return re.sub("(?<=[a-z])(?=[A-Z])", " ", table.__name__).lower()


def not_found(table: type[Record]) -> str:
    return no_such(noun(table))


@dataclass(frozen=True)
class Deleted(ABC):
    """What a service returns in place of an id, where the deleted object can still be shown."""

    id: int

    @abstractmethod
    async def view(self, scope: Scope) -> object: ...
