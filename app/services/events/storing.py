"""Storing a write's events, as the last step of its transaction.

On PostgreSQL, two writes can commit in the opposite order to the ids that they drew. So a course's
events draw their ids only under that course's lock, which is held until the commit. Within one
course, a higher id therefore always commits later, and no course waits for another.
"""

import secrets
from collections.abc import Iterable, Sequence
from dataclasses import is_dataclass

import orjson
from pydantic.alias_generators import to_camel

from app.db.rows import edit_by_id, new
from app.db.tables import SETUP_TABLES, Course, StoredEvent
from app.db.writes import Transaction
from app.engine.pacing import collected
from app.rules.events import Event, HistoryEvent, RowsEvent
from app.rules.long_lists import batched
from app.rules.values import UNSET, JsonObject
from app.rules.vocabulary import Cause

_EVENTS_AT_ONCE = 1_000  # an import may change every grade of a course
# An event's field of one of these names has a column, so that history can be filtered by it.
OWN_COLUMNS = (
    "course_id",
    "title",
    "assignment_id",
    "assessment_id",
    "student_id",
    "section_id",
    "cause",
)


async def store_events(
    db: Transaction, events: Sequence[Event], actor_id: int | None, cause: Cause | None = None
) -> None:
    if of_courses := [event for event in events if event.course_id is not None]:
        await db.lock_courses_of(Course, {event.course_id or 0 for event in of_courses})
        await _append(db, of_courses, actor_id, cause)
        await revise_setups(db, {each.course_id for each in events if _changes_setup(each)})
    if others := [event for event in events if event.course_id is None]:
        await db.lock_names("events outside courses")
        await _append(db, others, actor_id, cause)
    if events:
        await db.notify()


async def _append(
    db: Transaction, events: Sequence[Event], actor_id: int | None, cause: Cause | None
) -> None:
    for some in batched(events, _EVENTS_AT_ONCE):
        await db.append(await collected(_as_row(event, actor_id, cause) for event in some))


def _changes_setup(event: Event) -> bool:
    return isinstance(event, RowsEvent) and event.table in SETUP_TABLES


async def revise_setups(db: Transaction, course_ids: Iterable[int | None]) -> None:
    """A count would reach the same revision again, with other content, after a backup is restored."""
    courses = [edit_by_id(Course, id) for id in course_ids if id]
    for course in courses:
        course.setup_revision = secrets.randbits(63)
    await db.update_rows(courses, stamp=False)


def _as_row(event: Event, actor_id: int | None, cause: Cause | None) -> StoredEvent:
    details = dict(vars(event))
    columns = {name: details.pop(name, None) for name in OWN_COLUMNS}
    row = new(StoredEvent)(kind=event.kind, **columns)
    row.cause = row.cause or cause
    row.actor_id = None if row.cause else actor_id  # or a student's hand-in would seem to grade
    if isinstance(event, HistoryEvent):
        row.before, row.after = (_as_shown(details.pop(name)) for name in ("before", "after"))
    row.details = _as_json(details) if details else None
    return row


def _as_shown(terms: object) -> JsonObject | None:
    """In the form that `HistoryEntry.before` and `after` have in the API."""
    if not is_dataclass(terms):
        return None
    return _as_json({to_camel(k): value for k, value in vars(terms).items() if value is not UNSET})


def _as_json(values: JsonObject) -> JsonObject:
    # `default` gets the named tuples, which are stored with their names.
    text = orjson.dumps(values, default=lambda each: each._asdict(), option=orjson.OPT_UTC_Z)
    loaded: JsonObject = orjson.loads(text)
    return loaded
