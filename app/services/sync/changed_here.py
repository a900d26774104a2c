"""Which submissions may differ from Canvas's. It is read from the event log, so no write is missed."""

from sqlalchemy import func
from sqlmodel import col, or_

from app.db.reads import Reader, select_columns
from app.db.rows import sql_table
from app.db.tables import (
    CanvasLink,
    RubricAssessment,
    StoredEvent,
    Submission,
    SubmissionComment,
    SyncRecord,
)
from app.engine.sets import among
from app.rules.events import RowsCreated, RowsDeleted, RowsUpdated
from app.rules.sync.values import Kind
from app.rules.vocabulary import Cause
from app.services.events.following import typed_event


async def last_event_id(db: Reader, course_id: int) -> int:
    last = select_columns(func.max(StoredEvent.id))
    [(id,)] = await db.fetch(last, StoredEvent.course_id == course_id)
    return id or 0


async def changed_submission_ids(db: Reader, link: CanvasLink) -> set[int]:
    """Those that were written here since the last run, and those that it left unsettled."""
    rows = await db.where(
        StoredEvent,
        StoredEvent.course_id == link.course_id,
        StoredEvent.id > link.event_position,
        among(StoredEvent.kind, [each.kind for each in (RowsCreated, RowsUpdated, RowsDeleted)]),
        or_(col(StoredEvent.cause).is_(None), col(StoredEvent.cause) != Cause.CANVAS),
    )
    written = {
        sql_table(each).name: set[int]()
        for each in (Submission, RubricAssessment, SubmissionComment)
    }
    ids = written[sql_table(Submission).name]
    for event in map(typed_event, rows):
        if isinstance(event, RowsDeleted):
            ids.update(event.submission_ids)
        elif isinstance(event, RowsCreated | RowsUpdated) and event.table in written:
            written[event.table].update(event.ids)
    for table in (RubricAssessment, SubmissionComment):
        ids.update(
            await db.values(table.submission_id, among(table.id, written[sql_table(table).name]))
        )
    is_open = (
        SyncRecord.course_id == link.course_id,
        SyncRecord.is_open,
        SyncRecord.kind == Kind.WORK,
    )
    return ids.union(await db.values(SyncRecord.subject_id, *is_open))
