"""Each assignment's scale, and keeping grades true to it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from sqlmodel import col

from app.db.reads import Reader
from app.db.rows import edit
from app.db.tables import Assignment, Course, GradingStandard, ProvisionalGrade, Submission
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.assignments.events import ScaleChanged, ScaleSettings
from app.rules.grading.scales import DEFAULT_SCHEME, Grade, Scale, Scheme
from app.services.change import Change
from app.services.grading.store import store_submissions

Graded = TypeVar("Graded", Submission, ProvisionalGrade)
ScalePairs = Mapping[int, tuple[Scale, Scale]]  # the old and the new scale, by assignment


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

    def for_totals(self, course: Course) -> Scheme:
        """Empty if the course's totals get no letter."""
        if standard := self._defaults.get(course.id):
            return standard.scheme
        return DEFAULT_SCHEME if course.use_built_in_scheme else ()

    def of(self, course_id: int, assignment: Assignment | ScaleSettings) -> Scale:
        standard = self._by_id.get(assignment.grading_standard_id or 0) or self._defaults.get(
            course_id
        )
        return Scale(
            assignment.grading_type,
            assignment.points_possible or 0.0,
            standard.scheme if standard else (),
        )


async def scale_of(db: Reader, assignment: Assignment) -> Scale:
    return (await Scales.load(db, [assignment.course_id])).of(assignment.course_id, assignment)


def with_grade(row: Graded, grade: Grade) -> Graded:
    """An edit of the grade alone: who gave it, and whether it is posted, stay as they were."""
    edited = edit(row)
    edited.score, edited.grade = grade.score, grade.grade
    return edited


async def regrade(change: Change, scales: ScalePairs) -> None:
    if moved := {id: pair for id, pair in scales.items() if pair[0] != pair[1]}:
        await store_submissions(change, await _regraded(change.db, Submission, moved))
        await change.update(await _regraded(change.db, ProvisionalGrade, moved))


async def _regraded(db: Reader, table: type[Graded], scales: ScalePairs) -> list[Graded]:
    edits = []
    scored = (among(table.assignment_id, scales), col(table.score).is_not(None))
    async for row in paced(await db.where(table, *scored)):
        (old_scale, scale), old = scales[row.assignment_id], Grade(row.score, row.grade)
        if (grade := scale.regrade(old, old_scale)) != old:
            edits.append(with_grade(row, grade))
    return edits


async def regrade_assignments(change: Change, events: Sequence[ScaleChanged]) -> None:
    scales = await Scales.load(change.db, {event.course_id for event in events})
    pairs = {
        event.assignment_id: (
            scales.of(event.course_id, event.before),
            scales.of(event.course_id, event.after),
        )
        for event in events
    }
    await regrade(change, pairs)
