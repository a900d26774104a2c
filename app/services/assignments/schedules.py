"""Assignments' schedules for reads: the whole class's if they are kept, or else just what is needed."""

from collections.abc import Collection, Mapping, Sequence

from app.db.columns import name_of
from app.db.reads import Reader
from app.db.tables import Assignment
from app.engine.sets import among
from app.rules.assignments.overrides import Override, Scheduled
from app.rules.assignments.precedence import LastingSchedule, Schedule
from app.rules.roster.students import Student
from app.services.assignments.override_store import load_overrides
from app.services.viewer import Scope

SCHEDULE_COLUMNS = frozenset(
    {name_of(Assignment.id), name_of(Assignment.course_id), *Scheduled.__annotations__}
)
_FEW_STUDENTS = 10  # a whole class's answers would pile up in a schedule that is kept


async def schedules_of(
    scope: Scope, rows: Sequence[Assignment], students: Collection[Student] | None = None
) -> Mapping[int, Schedule]:
    """By assignment, right for `students` or else for everyone. Not scoped to a viewer."""
    if students is None or len(students) > _FEW_STUDENTS:
        overrides = await overrides_of(scope, rows, students)
    elif kept := await _kept(scope, rows):
        return {id: lasting.at(scope.now) for id, lasting in kept.items()}
    else:
        overrides = await load_overrides(scope.db, [row.id for row in rows], students)
    return {row.id: Schedule(row, overrides[row.id], scope.now) for row in rows}


async def overrides_of(
    scope: Scope, rows: Sequence[Assignment], students: Collection[Student] | None = None
) -> Mapping[int, Sequence[Override]]:
    """All of them, or at least those that could cover `students`. Not scoped to a viewer."""
    if kept := await _kept(scope, rows):
        return {id: lasting.overrides for id, lasting in kept.items()}
    return await load_overrides(scope.db, [row.id for row in rows], students)


async def _kept(scope: Scope, rows: Sequence[Assignment]) -> Mapping[int, LastingSchedule] | None:
    courses = {row.id: row.course_id for row in rows}
    if await scope.db.keeps_setup_of(set(courses.values())):
        return await scope.db.setup(_lasting_schedules, courses)
    return None


async def _lasting_schedules(db: Reader, ids: Sequence[int]) -> dict[int, LastingSchedule]:
    """It reads the rows itself, because its caller's may be from an earlier snapshot.

    They are all still there: deleting an assignment only marks its row.
    """
    rows = await db.where(Assignment, among(Assignment.id, ids), only=SCHEDULE_COLUMNS)
    overrides = await load_overrides(db, ids)
    return {row.id: LastingSchedule(row, overrides[row.id]) for row in rows}
