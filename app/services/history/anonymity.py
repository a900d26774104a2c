"""Anonymity also ends and returns with no change to its settings, as when grades are posted."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from app.db.tables import Assignment
from app.rules.vocabulary import HistoryKind
from app.services.change import Change
from app.services.grading.progress import anonymized
from app.services.history.entries import Entry


@asynccontextmanager
async def recording_anonymity(change: Change, course_id: int) -> AsyncIterator[None]:
    """Records each anonymous assignment whose students the block reveals, or hides again."""
    anonymous = (Assignment.course_id == course_id, Assignment.anonymous_grading)
    rows = await change.db.where(Assignment, *anonymous)
    before = await anonymized(change.db, rows)
    yield
    if rows:
        now = await change.db.by_id(Assignment, [row.id for row in rows], *anonymous)
        after = await anonymized(change.db, now.values())
        await change.journal.record(
            Entry(
                course_id,
                HistoryKind.ANONYMITY,
                {"anonymize_students": id in before},
                {"anonymize_students": id in after},
                {"assignment_id": id},
            )
            for id in now
        )
