"""The state of one import: which of our rows each of the bundle's ids means, and what was done."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

from app.db.columns import Record
from app.db.tables import Course
from app.formats.bundle import Bundle
from app.rules.problems import ErrorCode, Report
from app.services.change import Change, Given, noun

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)


@dataclass
class Run:
    change: Change
    bundle: Bundle
    report: Report
    course: Course
    ids: dict[type[Record], dict[str, int]] = field(default_factory=lambda: defaultdict(dict))
    # By kind of object, then by "created", "updated", "unchanged" or "removed".
    tally: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    # Rows that an earlier import made and the bundle no longer holds.
    gone: dict[type[Record], set[int]] = field(default_factory=lambda: defaultdict(set))

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.course.time_zone)

    def our_id(self, table: type[Record], source_id: str, report: Report, *path: str | int) -> int:
        """0, with an error, if the bundle refers to something that it does not hold."""
        if source_id not in self.ids[table]:
            message = (
                f"The bundle has no {noun(table)} with the id {source_id}. Add it, or drop this."
            )
            report.insisting().error(ErrorCode.NOT_FOUND, message, *path)
        return self.ids[table].get(source_id, 0)

    def optional_id(
        self, table: type[Record], source_id: str | None, report: Report, *path: str | int
    ) -> int | None:
        return None if source_id is None else self.our_id(table, source_id, report, *path) or None

    async def write(
        self, table: type[Record], stored: Mapping[Key, Any], wanted: Mapping[Key, Given]
    ) -> dict[Key, int]:
        """Insert or update so that the rows are as wanted. Returns the id of each."""
        self.report.stop_on_errors()
        new = {key: values for key, values in wanted.items() if key not in stored}
        changed = {
            stored[key].id: values
            for key, values in wanted.items()
            if key in stored and any(getattr(stored[key], name) != values[name] for name in values)
        }
        await self.change.db.update(table, changed)
        ids = await self.change.db.insert(table, list(new.values()))
        unchanged = len(wanted) - len(new) - len(changed)
        self.tally[noun(table)].update(created=len(new), updated=len(changed), unchanged=unchanged)
        return {key: stored[key].id for key in wanted if key in stored} | dict(
            zip(new, ids, strict=True)
        )

    async def imported(self, table: type[Record]) -> dict[str, Any]:
        """This course's rows from earlier imports, by their id in the source."""
        columns: Any = table
        rows: list[Any] = await self.change.db.where(table, columns.course_id == self.course.id)
        return {row.source_id: row for row in rows if row.source_id is not None}

    async def sync(self, table: type[Record], wanted: Mapping[str, Given] | None) -> None:
        """Make the course's imported rows match one of the bundle's lists, if it has that list."""
        stored = await self.imported(table)
        if wanted is None:
            self.ids[table] = {source_id: row.id for source_id, row in stored.items()}
            return
        rows = {
            id: {**values, "course_id": self.course.id, "source_id": id}
            for id, values in wanted.items()
        }
        self.ids[table] = await self.write(table, stored, rows)
        self.gone[table] = {row.id for source_id, row in stored.items() if source_id not in wanted}


def each(items: Sequence[Item] | None, report: Report) -> Iterator[tuple[Item, Report]]:
    """A list's items, each with its place. One that repeats an id is an error, and is skipped."""
    seen = set()
    for index, item in enumerate(items or ()):
        id = getattr(item, "id", None)
        if id is not None and id in seen:
            message = f"An earlier item has the id {id} too. Give each its own."
            report.insisting().error(ErrorCode.TAKEN, message, index, "id")
        else:
            seen.add(id)
            yield item, report.at(index)
