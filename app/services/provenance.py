"""Where rows came from, across an export and an import.

A row that was made here has no source id, and no import touches it. In an export it goes under an
id of its own, listed in `made_here`. While that export is imported, the row wears the id as its
source id, so that it is updated in place; afterwards it is again a row that was made here.
"""

import re
from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager
from datetime import datetime
from typing import Any, TypeVar

from sqlmodel import col

from app.db import tables
from app.db.reads import Reader, select_columns
from app.db.tables.roster import CourseRecord
from app.db.writes import Transaction
from app.engine.sets import among
from app.rules.problems import ErrorCode, Refusal

ImportedRow = TypeVar("ImportedRow", bound=CourseRecord | tables.Rubric | tables.RubricAssociation)
_ORIGINAL = re.compile(r"here-[a-z_]+-([0-9]{1,18})-[0-9]+")
_MUST_NOT_GO_BACK: tuple[Any, ...] = (
    tables.Assignment,
    tables.Assessment,
    tables.Submission,
    tables.RubricAssessment,
    tables.ProvisionalGrade,
)
_TABLES: tuple[Any, ...] = (
    *_MUST_NOT_GO_BACK,
    tables.Section,
    tables.Enrollment,
    tables.GroupSet,
    tables.Group,
    tables.GradingPeriod,
    tables.GradingStandard,
    tables.AssignmentGroup,
    tables.Override,
    tables.SubmissionComment,
    tables.PeerReview,
    tables.Rubric,
    tables.RubricAssociation,
    tables.StudentLabel,
)


def export_id(table: Any, row: Any) -> str:
    """The time tells it from another database's row with the same number."""
    own = f"here-{table.__tablename__}-{row.id}-{row.created_at:%Y%m%d%H%M%S%f}"
    return getattr(row, "export_id", None) or own


def source_of_users(source: str | None, course_id: int) -> str:
    """Without a source, ids mean something only among one course's own bundles."""
    return source or f"course:{course_id}"


async def exported_as(db: Reader, table: Any, ids: Collection[str]) -> dict[str, Any]:
    """The rows, of any course, that go by these ids in an export."""
    numbers = [int(match[1]) for id in ids if (match := _ORIGINAL.fullmatch(id))]
    chosen = among(table.id, numbers)
    if hasattr(table, "export_id"):
        chosen |= among(table.export_id, ids)
    found = {export_id(table, row): row for row in await db.where(table, chosen)}
    return {id: row for id, row in found.items() if id in ids}


async def refuse_if_outdated(db: Reader, course: tables.Course, exported_at: datetime) -> None:
    since = max(exported_at, course.created_at)  # or the import that made it would count
    for table in _MUST_NOT_GO_BACK:
        if await db.values(table.id, table.course_id == course.id, table.updated_at > since):
            message = (
                "The course's dates, work or grades have changed here since this export was made,"
                " and it would undo that. Import it into another database."
            )
            raise Refusal.because(ErrorCode.CONFLICT, message)


async def _refuse_twins(db: Reader, table: Any, course_id: int, names: set[str]) -> None:
    """An export that was imported without its `made_here` has left a copy under each such id."""
    same = (table.course_id == course_id, among(table.source_id, names))
    if twins := names and await db.values(table.source_id, *same):
        message = (
            f"{min(twins)} is in made_here, but was also imported as a copy by a bundle that did"
            " not list it there. Delete the copy, or import this into another database."
        )
        raise Refusal.because(ErrorCode.CONFLICT, message)


@asynccontextmanager
async def restoring(db: Transaction, course_id: int, made_here: set[str]) -> AsyncIterator[None]:
    for table in _TABLES if made_here else ():
        columns = select_columns(table.id, table.export_id, table.created_at)
        local = (table.course_id == course_id, col(table.source_id).is_(None))
        ids = {row.id: export_id(table, row) for row in await db.fetch(columns.where(*local))}
        adopted = {id: {"source_id": name} for id, name in ids.items() if name in made_here}
        await _refuse_twins(db, table, course_id, {ids[id] for id in adopted})
        await db.update(table, adopted, stamp=False)
    yield
    for table in _TABLES if made_here else ():
        named = select_columns(table.id, table.source_id).where(table.course_id == course_id)
        released = {
            id: {"source_id": None, "export_id": name}
            for id, name in await db.fetch(named)
            if name in made_here
        }
        await db.update(table, released, stamp=False)
