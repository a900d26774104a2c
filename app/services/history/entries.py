"""Writing history, in the transaction of the change that it records."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import orjson
from pydantic.alias_generators import to_camel

from app.db.pacing import paced
from app.db.tables import HistoryEntry
from app.db.writes import Transaction
from app.rules.vocabulary import HistoryKind

Terms = Mapping[str, Any] | None
_SUBJECTS = dict.fromkeys(("title", "assignment_id", "assessment_id", "student_id", "section_id"))


@dataclass(frozen=True, slots=True)
class Entry:
    """None for `before` or `after` means that there was, or is, no such thing."""

    course_id: int
    kind: HistoryKind
    before: Terms
    after: Terms
    about: Mapping[str, Any] = field(default_factory=dict)


class Journal:
    def __init__(self, db: Transaction, actor_id: int | None) -> None:
        self._db, self._actor_id = db, actor_id
        self.is_open = True

    async def record(self, entries: Iterable[Entry]) -> None:
        """An entry that changes nothing is left out."""
        rows = [
            _SUBJECTS
            | {"course_id": each.course_id, "kind": each.kind, "actor_id": self._actor_id}
            | {"before": _as_json(each.before), "after": _as_json(each.after), **each.about}
            async for each in paced(entries if self.is_open else ())
            if each.before != each.after
        ]
        await self._db.insert(HistoryEntry, rows)


def _as_json(terms: Terms) -> Any:
    spelt = terms and {
        key if "_" not in key else to_camel(key): value for key, value in terms.items()
    }
    return orjson.loads(orjson.dumps(spelt, option=orjson.OPT_UTC_Z))
