"""The ids under which rows go into a bundle."""

from collections import defaultdict
from collections.abc import AsyncIterator, Iterable

from app.db.columns import Condition, Record, names_of
from app.db.reads import Reader
from app.db.rows import R
from app.db.tables import Submission
from app.engine.sets import among
from app.rules.long_lists import batched
from app.rules.values import JsonObject
from app.services.paging import HasId
from app.services.provenance import ImportedRow, export_id

_ROWS_AT_ONCE = 1_000
_NAMING = names_of(Submission.id, Submission.source_id, Submission.export_id, Submission.created_at)


class Export:
    """An imported row keeps its source's id, so that the source can go on updating it."""

    def __init__(self, db: Reader, course_id: int) -> None:
        self.db, self.course_id = db, course_id
        self.made_here: set[str] = set()
        self._names: dict[type[Record], dict[int, str]] = defaultdict(dict)

    async def rows(self, table: type[ImportedRow], *conditions: Condition) -> list[ImportedRow]:
        """The course's, each of which now has a name."""
        rows = await self.db.where(table, table.course_id == self.course_id, *conditions)
        for row in rows:
            self.register(table, row, row.source_id)
        return rows

    async def ids(self, table: type[ImportedRow]) -> list[int]:
        """As `rows`, for a table that is too long to hold."""
        ids = sorted(await self.db.values(table.id, table.course_id == self.course_id))
        async for rows in self.batches(table, ids, only=_NAMING):
            for row in rows:
                self.register(table, row, row.source_id)
        return ids

    async def batches(
        self, table: type[R], ids: Iterable[int], only: frozenset[str] | None = None
    ) -> AsyncIterator[list[R]]:
        for some in batched(sorted(ids), _ROWS_AT_ONCE):
            yield await self.db.where(table, among(table.id, some), only=only)

    def register(self, table: type[Record], row: Record, source_id: str | None) -> None:
        self._names[table][row.id] = name = source_id or export_id(table, row)
        if source_id is None:
            self.made_here.add(name)

    def name(self, table: type[Record], id: int | None) -> str | None:
        return self._names[table].get(id or 0)

    def item(self, table: type[Record], row: HasId, /, **values: object) -> JsonObject:
        """The row's id, and those of the values that are not null."""
        return {"id": self.name(table, row.id)} | json_object(**values)


def json_object(**values: object) -> JsonObject:
    """Null is left out of a bundle."""
    return {key: value for key, value in values.items() if value is not None}
