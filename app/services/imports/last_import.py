"""Telling an edit that was made here from a change in the source, by what the last import brought."""

from collections.abc import Hashable, Mapping

import orjson

from app.db.columns import Record
from app.db.reads import Reader
from app.db.rows import R, assigned, edit, new, sql_table, table_of
from app.db.tables import ImportedValues, LatePolicy
from app.rules.problems import Report
from app.rules.text import listed
from app.rules.values import JsonObject
from app.services.change import Change, noun

_BOOKKEEPING = ("id", "course_id", "source", "source_id", "export_id", "created_at", "updated_at")


def as_json(values: Mapping[str, object]) -> JsonObject:
    loaded: JsonObject = orjson.loads(orjson.dumps(values, option=orjson.OPT_NON_STR_KEYS))
    return loaded


def spoken_name(row: Record) -> str:
    name = getattr(row, "name", None) or getattr(row, "title", None)
    kind = noun(table_of(row))
    if name:
        return f'the {kind} "{name}"'
    return f"the {kind}" if table_of(row) is LatePolicy else f"the {kind} with the id {row.id}"


def spoken_columns(columns: set[str]) -> str:
    return listed(sorted(column.replace("_", " ") for column in columns))


class LastImport:
    """For one table of one course. An edit made here is replaced with a warning.

    With `keeps_edits`, it stays for as long as the source leaves that value alone.
    """

    def __init__(
        self, row: ImportedValues, report: Report, *, keeps_edits: bool, is_partial: bool
    ) -> None:
        self._row, self._report, self._keeps_edits = row, report, keeps_edits
        self._brought = dict(row.by_key) if is_partial else {}

    @staticmethod
    async def row_of(
        db: Reader, course_id: int, table: type[Record], step: str = ""
    ) -> ImportedValues:
        name = f"{sql_table(table).name} {step}".strip()
        same = (ImportedValues.course_id == course_id, ImportedValues.table_name == name)
        found = await db.first(ImportedValues, *same)
        return found or new(ImportedValues)(course_id=course_id, table_name=name, by_key={})

    async def save(self, change: Change) -> None:
        if self._brought != self._row.by_key:
            edited = edit(self._row)
            edited.by_key = self._brought
            write = change.unlogged.update_rows if edited.id else change.unlogged.append
            await write([edited])

    def reconcile(
        self,
        key: Hashable,
        name: str,
        held: Mapping[str, object],
        incoming: Mapping[str, object] | None,
        *,
        was_updated: bool = False,
    ) -> set[str]:
        """The columns to leave as they are. `incoming` is None if the source has dropped the row."""
        ours, theirs = as_json(held), as_json(incoming or {})
        differing = {column for column in ours if not theirs or ours[column] != theirs[column]}
        if (last := self._row.by_key.get(_text(key))) is None:
            if differing and theirs and was_updated:  # an earlier release kept no record
                what = f"{spoken_columns(differing)} of {name}"
                self._report.warn(f"This may replace an edit that was made here: {what}.")
            return set()
        edited = {column for column in differing if column in last and ours[column] != last[column]}
        kept = {c for c in edited if self._keeps_edits and theirs and theirs[c] == last[c]}
        if replaced := edited - kept:
            what = f"{spoken_columns(replaced)} of {name}"
            self._report.warn(f"This replaces an edit that was made here: {what}.")
        return kept

    def note_creation(self, key: Hashable, name: str) -> None:
        if _text(key) in self._row.by_key:
            self._report.warn(f"This brings back {name}, which was deleted here.")

    def remember(self, key: Hashable, id: int, incoming: Mapping[str, object]) -> None:
        self._brought[_text(key)] = as_json(incoming) | {"id": id}

    def edit_towards(self, key: Hashable, row: R, wanted: R) -> R:
        """`edit(row, wanted)`, but for the edits that stay."""
        incoming, edited = content_of(wanted), edit(row, wanted)
        held = {column: getattr(row, column) for column in incoming}
        was_updated = row.updated_at > row.created_at
        for column in self.reconcile(
            key, spoken_name(row), held, incoming, was_updated=was_updated
        ):
            setattr(edited, column, held[column])
        self.remember(key, row.id, incoming)
        return edited


def content_of(wanted: Record) -> dict[str, object]:
    return {name: value for name, value in assigned(wanted).items() if name not in _BOOKKEEPING}


def _text(key: Hashable) -> str:
    return orjson.dumps(key, default=tuple).decode()
