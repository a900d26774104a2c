"""Each assignment's scale, and keeping grades true to it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from sqlmodel import col

from app.db.reads import Reader
from app.db.rows import changed_columns, edit
from app.db.tables import Assignment, Course, GradingStandard, ProvisionalGrade, Submission
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.assignments.events import ScaleChanged, ScaleSettings
from app.rules.grading.entered import rescale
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


def with_grade(row: ProvisionalGrade, grade: Grade) -> ProvisionalGrade:
    edited = edit(row)
    edited.score, edited.grade = grade.score, grade.grade
    return edited


async def regrade(change: Change, scales: ScalePairs) -> None:
    if not (moved := {id: pair for id, pair in scales.items() if pair[0] != pair[1]}):
        return
    submissions, provisional = [], []
    async for row in paced(await _scored(change.db, Submission, moved)):
        rescale(edited := edit(row), *moved[row.assignment_id])
        submissions += [edited] if changed_columns(edited) else []
    async for own in paced(await _scored(change.db, ProvisionalGrade, moved)):
        (old_scale, scale), old = moved[own.assignment_id], Grade(own.score, own.grade)
        if (grade := scale.regrade(old, old_scale)) != old:
            provisional.append(with_grade(own, grade))
    await store_submissions(change, submissions)
    await change.update(provisional)


async def _scored(db: Reader, table: type[Graded], assignment_ids: Iterable[int]) -> list[Graded]:
    chosen = among(table.assignment_id, assignment_ids)
    return await db.where(table, chosen, col(table.score).is_not(None))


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
