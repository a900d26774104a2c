"""Assignments as one viewer sees them: only theirs, and with their dates worked out."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlmodel import and_, or_

from app.db.columns import Condition, constant, name_of
from app.db.tables import Assignment
from app.engine.sets import among
from app.rules.assignments.locks import OPEN, Lock, lock_for
from app.rules.assignments.overrides import Dates, Scheduled, base_dates
from app.rules.assignments.precedence import EffectiveDates, Schedule, dates_of_viewer
from app.rules.problems import ErrorCode, Refusal
from app.rules.roster.permissions import CoursePermissions
from app.rules.text import counted, is_storable
from app.rules.vocabulary import AssignmentState
from app.services.assignments.override_store import load_overrides
from app.services.roster.students import visible_students
from app.services.viewer import Scope, Viewer, cached_statement

IS_LIVE = Assignment.state != AssignmentState.DELETED

_DECIDING_COLUMNS = frozenset(
    {name_of(Assignment.id), name_of(Assignment.course_id), *Scheduled.__annotations__}
)


@dataclass(eq=False, slots=True)
class AssignmentView:
    """Read the dates and the description here. Those of `row` are not the viewer's."""

    row: Assignment
    permissions: CoursePermissions
    dates: Dates
    now: datetime
    student_dates: Mapping[int, EffectiveDates]  # for a student or an observer, by student

    @property
    def id(self) -> int:
        return self.row.id

    @property
    def course_id(self) -> int:
        return self.row.course_id

    @property
    def lock(self) -> Lock:
        return OPEN if self.permissions.is_staff else lock_for(self.dates, self.now)

    @property
    def description(self) -> str | None:
        return self.row.description if self.lock.can_view else None


async def visible_assignments(
    scope: Scope,
    *conditions: Condition,
    deleted_too: bool = False,
    only: frozenset[str] | None = None,
) -> list[AssignmentView]:
    """Every read of an assignment comes through here. It takes at most three statements.

    `only` names the columns to read besides those that decide who sees it, and on which dates.
    """
    viewer, columns = scope.viewer, only and only | _DECIDING_COLUMNS
    rows = await scope.db.where(
        Assignment, *conditions, *_visible_to(viewer, deleted_too), only=columns
    )
    permissions_by_course = {
        id: viewer.permissions_in(id) for id in {row.course_id for row in rows}
    }
    personal = [row for row in rows if not permissions_by_course[row.course_id].is_staff]
    student_dates = await _student_dates(scope, personal) if personal else {}

    views = []
    for row in rows:
        permissions = permissions_by_course[row.course_id]
        if permissions.is_staff:
            views.append(AssignmentView(row, permissions, base_dates(row), scope.now, {}))
        elif answers := student_dates[row.id]:
            dates = dates_of_viewer(viewer.user_id, answers)
            views.append(AssignmentView(row, permissions, dates, scope.now, answers))
    return views


@cached_statement
def _visible_to(viewer: Viewer, deleted_too: bool) -> list[Condition]:
    is_live = Assignment.state != constant(AssignmentState.DELETED)
    conditions: list[Condition] = [] if deleted_too else [is_live]
    if not viewer.is_admin:
        taught = [
            id for id, permissions in viewer.permissions_by_course.items() if permissions.is_staff
        ]
        taken = [
            id
            for id, permissions in viewer.permissions_by_course.items()
            if permissions.student_ids
        ]
        published = and_(
            among(Assignment.course_id, taken), Assignment.state == AssignmentState.PUBLISHED
        )
        conditions.append(or_(among(Assignment.course_id, taught), published))
    return conditions


async def _student_dates(
    scope: Scope, rows: Sequence[Assignment]
) -> dict[int, dict[int, EffectiveDates]]:
    """By assignment, then by each followed student to whom it is assigned."""
    students = await visible_students(scope, {row.course_id for row in rows})
    everyone = [student for group in students.values() for student in group]
    overrides = await load_overrides(scope.db, [row.id for row in rows], everyone)
    answers: dict[int, dict[int, EffectiveDates]] = {row.id: {} for row in rows}
    for row in rows:
        schedule = Schedule(row, overrides.get(row.id, ()), scope.now)
        for student in students[row.course_id]:
            if (own := schedule.for_student(student)).assigned:
                answers[row.id][student.id] = own
    return answers


async def assignments_by_id(
    scope: Scope, ids: Iterable[int], deleted_too: bool = False
) -> dict[int, AssignmentView]:
    found = await visible_assignments(scope, among(Assignment.id, ids), deleted_too=deleted_too)
    return {assignment.id: assignment for assignment in found}


async def assignments_with_sis_id(scope: Scope, sis_id: str) -> list[AssignmentView]:
    return await visible_assignments(scope, among(Assignment.sis_id, filter(is_storable, [sis_id])))


async def assignment_named(scope: Scope, course_id: int, name: str) -> AssignmentView:
    """By its SIS id, its number or its name, as a command names it."""
    every = await visible_assignments(scope, Assignment.course_id == course_id)
    found = [view for view in every if name in (view.row.sis_id, str(view.id), view.row.name)]
    if len(found) != 1:
        message = f"{counted(len(found), 'assignment')} of the course fit {name!r}. Give its SIS id or number."
        raise Refusal.because(ErrorCode.NOT_FOUND, message)
    return found[0]
