"""Where rows came from, across an export and an import.

A row that was made here has no source id, and no import touches it. In an export it goes under an
id of its own, listed in `made_here`. While that export is imported, the row wears the id as its
source id, so that it is updated in place; afterwards it is again a row that was made here.
"""

import re
from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager
from datetime import datetime
from typing import Any

from sqlmodel import col

from app.db import tables
from app.db.reads import Reader, among, select_columns
from app.db.writes import Transaction

_ORIGINAL = re.compile(r"here-([0-9]{1,18})-[0-9]+")
# A grade that was given since the export is newer than anything in it.
_KEPT_IF_NEWER = (tables.Submission, tables.RubricAssessment, tables.ProvisionalGrade)
_TABLES: tuple[Any, ...] = (
    *_KEPT_IF_NEWER,
    tables.Section,
    tables.Enrollment,
    tables.GroupSet,
    tables.Group,
    tables.GradingPeriod,
    tables.GradingStandard,
    tables.AssignmentGroup,
    tables.Assignment,
    tables.Override,
    tables.SubmissionComment,
    tables.PeerReview,
    tables.Rubric,
    tables.RubricAssociation,
    tables.StudentLabel,
    tables.Assessment,
)


def export_id(row: Any) -> str:
    """The time tells it from another database's row with the same number."""
    return getattr(row, "export_id", None) or f"here-{row.id}-{row.created_at:%Y%m%d%H%M%S%f}"


def source_of_users(source: str | None, course_id: int) -> str:
    """Without a source, ids mean something only among one course's own bundles."""
    return source or f"course:{course_id}"


async def exported_as(db: Reader, table: Any, ids: Collection[str]) -> dict[str, Any]:
    """The rows, of any course, that go by these ids in an export."""
    numbers = [int(match[1]) for id in ids if (match := _ORIGINAL.fullmatch(id))]
    chosen = among(table.id, numbers)
    if hasattr(table, "export_id"):
        chosen |= among(table.export_id, ids)
    return {export_id(row): row for row in await db.where(table, chosen) if export_id(row) in ids}


@asynccontextmanager
async def restoring(
    db: Transaction, course_id: int, made_here: set[str], exported_at: datetime
) -> AsyncIterator[None]:
    for table in _TABLES:
        columns = select_columns(table.id, table.export_id, table.created_at)
        local = [table.course_id == course_id, col(table.source_id).is_(None)]
        if table in _KEPT_IF_NEWER:
            local.append(table.updated_at <= exported_at)
        ids = {row.id: export_id(row) for row in await db.fetch(columns.where(*local))}
        adopted = {id: {"source_id": name} for id, name in ids.items() if name in made_here}
        await db.update(table, adopted, stamp=False)
    yield
    for table in _TABLES:
        named = select_columns(table.id, table.source_id).where(table.course_id == course_id)
        released = {
            id: {"source_id": None, "export_id": name}
            for id, name in await db.fetch(named)
            if name in made_here
        }
        await db.update(table, released, stamp=False)
