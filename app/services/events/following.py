"""Following the event log from any process, without missing an event.

Ids commit in order only within one course, so a follower keeps its place in each course. Reading
"all ids above the last one that I saw" across courses would skip a write that commits late.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import cache

from pydantic import TypeAdapter, ValidationError
from pydantic.alias_generators import to_snake
from sqlalchemy import func, null, union_all
from sqlmodel import col

from app.db.reads import Reader, select_columns
from app.db.rows import as_rows, sql_table
from app.db.tables import Course, StoredEvent
from app.engine.sets import among
from app.rules import events
from app.rules.assessments import events as assessment_events
from app.rules.assignments import events as assignment_events
from app.rules.events import Event
from app.rules.grades import events as grades_events
from app.rules.grading import events as grading_events
from app.rules.roster import events as roster_events
from app.rules.rubrics import events as rubric_events
from app.rules.values import Json
from app.services.events.storing import OWN_COLUMNS

# The id of each course's last event. The key None is for the events outside courses.
Positions = Mapping[int | None, int]

_MODULES = (
    events,
    roster_events,
    assignment_events,
    rubric_events,
    grading_events,
    grades_events,
    assessment_events,
)
EVENT_TYPES: Mapping[str, type[Event]] = {
    each.kind: each
    for module in _MODULES
    for each in vars(module).values()
    if isinstance(each, type) and issubclass(each, Event) and "kind" in vars(each)
}


@dataclass(frozen=True, kw_only=True)
class UnknownEvent(Event):
    """From a newer version, from a bundle's history, or migrated after its subject was deleted."""

    row: StoredEvent


@dataclass(frozen=True, slots=True)
class LoggedEvent:
    id: int
    created_at: datetime
    actor_id: int | None
    event: Event


async def latest_positions(db: Reader, course_ids: Iterable[int] | None = None) -> Positions:
    """Of these courses, or of all. A course's position rises with every write to it."""
    last_id = select_columns(func.max(StoredEvent.id))
    of_course = last_id.where(col(StoredEvent.course_id) == Course.id).scalar_subquery()
    outside = last_id.where(col(StoredEvent.course_id).is_(None)).scalar_subquery()
    courses = select_columns(Course.id, of_course)
    if course_ids is not None:
        courses = courses.where(among(Course.id, course_ids))
    both = union_all(courses, select_columns(null(), outside))
    return {course_id: id or 0 for course_id, id in await db.fetch(both)}


async def events_after(
    db: Reader, course_id: int | None, position: int, limit: int
) -> list[LoggedEvent]:
    """One course's, oldest first. Not scoped to a viewer: the caller decides what to show."""
    later = (col(StoredEvent.course_id) == course_id, col(StoredEvent.id) > position)
    statement = select_columns(sql_table(StoredEvent)).where(*later).order_by(col(StoredEvent.id))
    return [
        LoggedEvent(row.id, row.created_at, row.actor_id, typed_event(row))
        for row in as_rows(StoredEvent, await db.fetch(statement.limit(limit)))
    ]


class Follower:
    """Follows every course. Keep `positions`, to go on from there after a restart."""

    def __init__(self, db: Reader, positions: Positions) -> None:
        self._db, self.positions = db, dict(positions)

    async def poll(self, limit: int = 1_000) -> list[LoggedEvent]:
        """What was committed since the last call, up to `limit` events of each course."""
        found: list[LoggedEvent] = []
        for course_id, latest in (await latest_positions(self._db)).items():
            if latest > (position := self.positions.get(course_id, 0)):
                found += await events_after(self._db, course_id, position, limit)
        # Only now, so that a read which fails loses nothing.
        self.positions |= {each.event.course_id: each.id for each in found}
        return found


@cache
def _adapter(kind: str) -> TypeAdapter[Event]:
    return TypeAdapter(EVENT_TYPES[kind])


def typed_event(row: StoredEvent) -> Event:
    if row.kind in EVENT_TYPES:
        with suppress(ValidationError):
            return _adapter(row.kind).validate_python(dict(_fields(row)))
    return UnknownEvent(course_id=row.course_id, row=row)


def _fields(row: StoredEvent) -> Iterator[tuple[str, Json]]:
    yield from ((name, getattr(row, name)) for name in OWN_COLUMNS)
    for name, terms in (("before", row.before), ("after", row.after)):
        yield name, terms and {to_snake(key): value for key, value in terms.items()}
    yield from (row.details or {}).items()
