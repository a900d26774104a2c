"""Each assignment's scale, and keeping grades true to it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sqlmodel import col

from app.db.reads import Reader
from app.db.tables import GradingStandard, ProvisionalGrade, Submission
from app.db.writes import Transaction
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.assignments.events import ScaleChanged
from app.rules.grading.scales import Grade, Scale
from app.services.change import Change


class Scales:
    """The grading standards of some courses, as they are now."""

    def __init__(self, standards: Iterable[GradingStandard]) -> None:
        self._by_id = {standard.id: standard for standard in standards}
        self._defaults = {
            row.course_id: row for row in self._by_id.values() if row.is_course_default
        }

    @classmethod
    async def load(cls, db: Reader, course_ids: Iterable[int]) -> "Scales":
        return cls(await db.where(GradingStandard, among(GradingStandard.course_id, course_ids)))

    def of(self, course_id: int, assignment: Any) -> Scale:
        standard = self._by_id.get(assignment.grading_standard_id) or self._defaults.get(course_id)
        return Scale(
            assignment.grading_type,
            assignment.points_possible or 0.0,
            standard.scheme if standard else (),
        )


async def regrade(db: Transaction, scales: Mapping[int, tuple[Scale, Scale]]) -> None:
    """`scales` holds the old and the new scale, by assignment."""
    if not (moved := {id: pair for id, pair in scales.items() if pair[0] != pair[1]}):
        return
    table: Any
    for table in (Submission, ProvisionalGrade):
        updates = {}
        scored = (among(table.assignment_id, moved), col(table.score).is_not(None))
        async for row in paced(await db.where(table, *scored)):
            old_scale, scale = moved[row.assignment_id]
            if (new := scale.regrade(old := Grade(row.score, row.grade), old_scale)) != old:
                updates[row.id] = {"score": new.score, "grade": new.grade}
        await db.update(table, updates)


async def regrade_assignments(change: Change, events: Sequence[ScaleChanged]) -> None:
    scales = await Scales.load(change.db, {event.course_id for event in events})
    pairs = {
        event.assignment_id: (
            scales.of(event.course_id, event.before),
            scales.of(event.course_id, event.after),
        )
        for event in events
    }
    await regrade(change.db, pairs)
