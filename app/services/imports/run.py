"""The state of one import: which of our rows each of the bundle's ids means, and what was done."""

from collections import Counter, defaultdict
from collections.abc import (
    AsyncIterator,
    Awaitable,
    Callable,
    Hashable,
    Iterable,
    Iterator,
    Mapping,
    Sequence,
)
from contextlib import asynccontextmanager, contextmanager
from dataclasses import dataclass, field
from typing import Protocol, TypeVar, runtime_checkable
from zoneinfo import ZoneInfo

from app.db.columns import Record
from app.db.rows import R, changed_columns, edit
from app.db.tables import Course
from app.db.tables.roster import CourseRecord
from app.engine.pacing import paced
from app.formats.bundle import Bundle
from app.formats.progress import Progress
from app.rules.long_lists import batched
from app.rules.problems import ErrorCode, Report
from app.services.change import Change, noun
from app.services.imports.last_import import LastImport, content_of, spoken_name
from app.services.provenance import ImportedRow

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)

_ROWS_AT_ONCE = 2_000

# By kind of object, then by "created", "updated", "unchanged", "skipped" or "removed".
Tally = dict[str, Counter[str]]


CourseRow = TypeVar("CourseRow", bound=CourseRecord)
Store = Callable[[Change, Sequence[R]], Awaitable[None]]


@runtime_checkable
class Versioned(Protocol):
    version: int


@runtime_checkable
class HasSisId(Protocol):
    sis_id: str | None


def new_tally() -> Tally:
    return defaultdict(Counter)


@dataclass(repr=False)  # `asyncio.run` spells out its result, and this holds the whole bundle
class BundleImport:
    change: Change
    bundle: Bundle
    report: Report
    course: Course
    progress: Progress
    ids: dict[type[Record], dict[str, int]] = field(default_factory=lambda: defaultdict(dict))
    tally: Tally = field(default_factory=new_tally)
    # Rows that an earlier import made and the bundle no longer holds.
    gone: dict[type[Record], set[int]] = field(default_factory=lambda: defaultdict(set))
    is_linked: bool = False  # so edits made here stay until the source changes the same value
    is_partial: bool = False  # the source showed only part of the course, so nothing is removed

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.course.time_zone)

    def our_id(self, table: type[Record], source_id: str, report: Report, *path: str | int) -> int:
        """0, with an error, if the bundle refers to something that it does not hold."""
        if source_id not in self.ids[table]:
            message = (
                f"The bundle has no {noun(table)} with the id {source_id}. Add it, or drop this."
            )
            report.errors_as_errors().error(ErrorCode.NOT_FOUND, message, *path)
        return self.ids[table].get(source_id, 0)

    def optional_id(
        self, table: type[Record], source_id: str | None, report: Report, *path: str | int
    ) -> int | None:
        return None if source_id is None else self.our_id(table, source_id, report, *path) or None

    @contextmanager
    def one_bar(self, label: str, total: int) -> Iterator[Progress]:
        """For work that is done in batches, none of which is to show progress of its own."""
        bar, self.progress = self.progress, Progress()
        bar.begin(label, total)
        try:
            yield bar
        finally:
            self.progress = bar

    async def imported(self, table: type[ImportedRow]) -> dict[str, ImportedRow]:
        """This course's rows from earlier imports, by their id in the source."""
        rows = await self.change.db.where(table, table.course_id == self.course.id)
        return {row.source_id: row for row in rows if row.source_id is not None}

    @asynccontextmanager
    async def last_import(self, table: type[Record], step: str = "") -> AsyncIterator[LastImport]:
        """`step` names a later step that imports other columns of the same table."""
        row = await LastImport.row_of(self.change.db, self.course.id, table, step)
        last = LastImport(row, self.report, keeps_edits=self.is_linked, is_partial=self.is_partial)
        yield last
        await last.save(self.change)

    async def write_setup(
        self,
        table: type[R],
        stored: Mapping[Key, R],
        wanted: Mapping[Key, R],
        *,
        at_first: Callable[[Key, R], None] | None = None,
        store: Store[R] = Change.store,
    ) -> dict[Key, int]:
        """`write`, for rows that keep their source id when they are edited here."""
        self.report.stop_on_errors()
        async with self.last_import(table) as last:
            reconciled = {
                key: last.edit_towards(key, stored[key], row) if key in stored else row
                async for key, row in paced(wanted.items())
            }
            ids = await self.write(table, stored, reconciled, at_first=at_first, store=store)
            async for key in paced(wanted.keys() - stored.keys()):
                last.note_creation(key, spoken_name(wanted[key]))
                last.remember(key, ids[key], content_of(wanted[key]))
        return ids

    async def write(
        self,
        table: type[R],
        stored: Mapping[Key, R],
        wanted: Mapping[Key, R],
        *,
        at_first: Callable[[Key, R], None] | None = None,
        store: Store[R] = Change.store,
    ) -> dict[Key, int]:
        """Insert or update, so that the columns assigned in `wanted` are so. Returns each row's id.

        `at_first` assigns what only a new row gets. A table that has history needs its own `store`.
        """
        self.report.stop_on_errors()
        created, updated = dict[Key, R](), list[R]()
        async for key, row in paced(wanted.items()):
            if key not in stored:
                created[key] = row
                if at_first:
                    at_first(key, row)
            elif changed_columns(edited := edit(stored[key], row)):
                if isinstance(edited, Versioned):
                    edited.version += 1
                updated.append(edited)
        self.progress.begin(f"Saving {noun(table)}s", len(created))
        await store(self.change, [*updated, *created.values()])
        unchanged = len(wanted) - len(created) - len(updated)
        self.tally[noun(table)].update(
            created=len(created), updated=len(updated), unchanged=unchanged
        )
        kept = {key: stored[key].id for key in wanted if key in stored}
        return kept | {key: row.id for key, row in created.items()}

    async def sync(self, table: type[CourseRow], wanted: Mapping[str, CourseRow] | None) -> None:
        """Make the course's imported rows match one of the bundle's lists, if it has that list."""
        stored = await self.imported(table)
        if wanted is None:
            self.ids[table] = {source_id: row.id for source_id, row in stored.items()}
            return
        for id, row in wanted.items():
            row.course_id, row.source_id = self.course.id, id
            if isinstance(row, HasSisId) and isinstance(old := stored.get(id), HasSisId):
                # What a source withholds is unknown, not empty.
                row.sis_id = row.sis_id or old.sis_id
        self.ids[table] = await self.write_setup(table, stored, wanted)
        absent = {id: row.id for id, row in stored.items() if id not in wanted}
        if self.is_partial:
            self.ids[table] |= absent
        else:
            self.gone[table] = set(absent.values())


def in_batches(items: Iterable[Item]) -> Iterator[list[Item]]:
    """For what a course has of each student and assignment, which is too much to hold as rows."""
    return batched(items, _ROWS_AT_ONCE)


def each(items: Iterable[Item] | None, report: Report) -> Iterator[tuple[Item, Report]]:
    """A list's items, each with its place. One that repeats an id is an error, and is skipped."""
    ids = set()
    for index, item in enumerate(items or ()):
        id = getattr(item, "id", None)  # history and some other items have none
        if id is not None and id in ids:
            message = f"An earlier item has the id {id} too. Give each its own."
            report.errors_as_errors().error(ErrorCode.TAKEN, message, index, "id")
        else:
            ids.add(id)
            yield item, report.at(index)
