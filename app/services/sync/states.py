"""The stored `SyncState` of each thing of one kind."""

from collections.abc import Iterable, Iterator
from typing import Generic

from pydantic import BaseModel

from app.db.rows import changed_columns, edit, new, read_only
from app.db.tables import SyncRecord
from app.rules.sync.fields import Value, differing
from app.rules.sync.merge import SyncState
from app.rules.sync.values import Key, Kind
from app.rules.values import JsonObject
from app.services.change import Change


class States(Generic[Value]):
    def __init__(
        self,
        course_id: int,
        kind: Kind,
        model: type[Value],
        rows: Iterable[SyncRecord],
        blank: Value | None = None,
    ) -> None:
        """`blank` is the agreed value of a thing that has no record."""
        self._course_id, self.kind, self._model = course_id, kind, model
        self._blank = SyncState(blank, blank)
        self._rows = {Key(r.parent_id, r.subject_id, r.target): r for r in rows if r.kind is kind}
        self._states: dict[Key, SyncState[Value]] = {}
        self._unsaved: dict[Key, bool] = {}  # with whether each is open

    def __iter__(self) -> Iterator[Key]:
        return iter(dict.fromkeys([*self._rows, *self._unsaved]))

    def __contains__(self, key: Key) -> bool:
        return key in self._rows or key in self._unsaved

    def __getitem__(self, key: Key) -> SyncState[Value]:
        if key not in self._states:
            self._states[key] = self._load(self._rows[key]) if key in self._rows else self._blank
        return self._states[key]

    def is_open(self, key: Key) -> bool:
        return (
            self._unsaved[key]
            if key in self._unsaved
            else key in self._rows and self._rows[key].is_open
        )

    def put(self, key: Key, state: SyncState[Value], *, is_open: bool = True) -> None:
        self._states[key], self._unsaved[key] = state, is_open

    def forget(self, key: Key) -> None:
        self.put(key, self._blank, is_open=False)

    def start_over(self, key: Key) -> None:
        """Nothing is agreed any more, and the next run compares it."""
        self.put(key, self._blank)

    async def save(self, change: Change) -> None:
        """These are bookkeeping, and so no events."""
        created, edited, emptied = list[SyncRecord](), list[SyncRecord](), list[SyncRecord]()
        for key, is_open in self._unsaved.items():
            state = self._states[key]
            row = new(SyncRecord)(
                course_id=self._course_id,
                kind=self.kind,
                parent_id=key.parent_id,
                subject_id=key.subject_id,
                target=key.target,
                is_open=is_open,
                agreed=_dump(state.agreed),
                details=_details(state),
            )
            if not is_open and state == self._blank:
                emptied += [self._rows.pop(key)] if key in self._rows else []
            elif key not in self._rows:
                created.append(row)
            elif changed_columns(row := edit(self._rows[key], row)):
                edited.append(row)
        await change.unlogged.delete_rows(emptied)
        await change.unlogged.update_rows(edited)
        await change.unlogged.insert_rows(created)
        for row in (*edited, *created):
            self._rows[Key(row.parent_id, row.subject_id, row.target)] = read_only(row)
        self._unsaved = {}

    def _value(self, stored: JsonObject | None) -> Value | None:
        return None if stored is None else self._model.model_validate(stored)

    def _load(self, row: SyncRecord) -> SyncState[Value]:
        agreed, details = self._value(row.agreed), row.details or {}
        return SyncState(
            agreed,
            self._value(details["canvas"]) if "canvas" in details else agreed,
            frozenset(details.get("disputed", ())),
            tuple(map(self._value, details.get("sent", ()))),
            details.get("newer_work", ""),
            details.get("obstacles", {}),
            details.get("refusals", {}),
        )


def _dump(value: BaseModel | None) -> JsonObject | None:
    return None if value is None else value.model_dump(mode="json", exclude_defaults=True)


def _details(state: SyncState[Value]) -> JsonObject | None:
    lists = {
        "disputed": sorted(state.disputed),
        "sent": [*map(_dump, state.sent)],
        "newer_work": state.newer_work,
        "obstacles": dict(state.obstacles),
        "refusals": dict(state.refusals),
    }
    details: JsonObject = {name: each for name, each in lists.items() if each}
    if differing(state.canvas, state.agreed):
        details["canvas"] = _dump(state.canvas)
    return details or None
