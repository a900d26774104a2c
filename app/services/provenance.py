"""Where rows came from, across an export and an import.

A row that was made here has no source id, and no import touches it. In an export it goes under an
id of its own, listed in `made_here`. While that export is imported, the row wears the id as its
source id, so that it is updated in place; afterwards it is again a row that was made here.
"""

import re
from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager
from datetime import datetime
from typing import TypeVar, cast

from sqlmodel import col

from app.db import tables
from app.db.columns import Record, names_of
from app.db.reads import Reader, select_columns
from app.db.rows import R, edit_by_id
from app.db.tables.roster import CourseRecord
from app.db.writes import Transaction
from app.engine.sets import among
from app.rules.problems import ErrorCode, Refusal

ImportedRow = TypeVar("ImportedRow", bound=CourseRecord | tables.Rubric | tables.RubricAssociation)
_ORIGINAL = re.compile(r"here-[a-z_]+-([0-9]{1,18})-[0-9]+")
_ImportedTable = type[CourseRecord | tables.Rubric | tables.RubricAssociation]
_MUST_NOT_GO_BACK: tuple[_ImportedTable, ...] = (
    tables.Assignment,
    tables.Assessment,
    tables.Submission,
    tables.RubricAssessment,
    tables.ProvisionalGrade,
)
_TABLES: tuple[_ImportedTable, ...] = (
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


def export_id(table: type[Record], row: Record) -> str:
    """The time tells it from another database's row with the same number."""
    own = f"here-{table.__tablename__}-{row.id}-{row.created_at:%Y%m%d%H%M%S%f}"
    return own if table is tables.User else cast(CourseRecord, row).export_id or own


def source_of_users(source: str | None, course_id: int) -> str:
    """Without a source, ids mean something only among one course's own bundles."""
    return source or f"course:{course_id}"


async def exported_as(db: Reader, table: type[R], ids: Collection[str]) -> dict[str, R]:
    """The courses, users or rubrics that go by these ids in an export."""
    numbers = [int(match[1]) for id in ids if (match := _ORIGINAL.fullmatch(id))]
    chosen = among(table.id, numbers)
    if table is not tables.User:
        chosen |= among(cast(type[CourseRecord], table).export_id, ids)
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


async def _refuse_twins(db: Reader, table: _ImportedTable, course_id: int, names: set[str]) -> None:
    """An export that was imported without its `made_here` has left a copy under each such id."""
    same = (table.course_id == course_id, among(table.source_id, names))
    if twins := names and await db.values(table.source_id, *same):
        message = (
            f"{min(map(str, twins))} is in made_here, but was also imported as a copy by a bundle that did"
            " not list it there. Delete the copy, or import this into another database."
        )
        raise Refusal.because(ErrorCode.CONFLICT, message)


@asynccontextmanager
async def restoring(db: Transaction, course_id: int, made_here: set[str]) -> AsyncIterator[None]:
    """These writes only serve the matching and end as they began, so they are no events."""
    for table in _TABLES if made_here else ():
        await _adopt(db, table, course_id, made_here)
    yield
    for table in _TABLES if made_here else ():
        await _release(db, table, course_id, made_here)


async def _adopt(
    db: Transaction, table: _ImportedTable, course_id: int, made_here: set[str]
) -> None:
    columns = names_of(table.id, table.export_id, table.created_at)
    edits = []
    for row in await db.where(
        table, table.course_id == course_id, col(table.source_id).is_(None), only=columns
    ):
        if (name := export_id(table, row)) in made_here:
            edits.append(adopted := edit_by_id(table, row.id))
            adopted.source_id = name
    await _refuse_twins(db, table, course_id, {str(row.source_id) for row in edits})
    await db.update_rows(edits, stamp=False)


async def _release(
    db: Transaction, table: _ImportedTable, course_id: int, made_here: set[str]
) -> None:
    edits = []
    for id, name in await db.fetch(
        select_columns(table.id, table.source_id), table.course_id == course_id
    ):
        if name in made_here:
            edits.append(released := edit_by_id(table, id))
            released.source_id, released.export_id = None, name
    await db.update_rows(edits, stamp=False)
