"""Assignments as one viewer sees them: only theirs, and with their dates worked out."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from operator import attrgetter
from typing import NamedTuple, cast

from sqlmodel import and_, or_

from app.db.columns import Column, Condition, constant, name_of
from app.db.reads import Reader
from app.db.rows import sql_table
from app.db.tables import Assignment
from app.engine.sets import among
from app.rules.assignments.locks import OPEN, Lock, lock_for
from app.rules.assignments.overrides import Dates, base_dates
from app.rules.assignments.precedence import EffectiveDates, Schedule, dates_of_viewer
from app.rules.problems import ErrorCode, Refusal
from app.rules.roster.permissions import CoursePermissions
from app.rules.roster.students import Student
from app.rules.text import counted, is_storable
from app.rules.vocabulary import AssignmentState
from app.services.assignments.schedules import SCHEDULE_COLUMNS, schedules_of
from app.services.grouping import grouped
from app.services.roster.students import visible_students
from app.services.viewer import Scope, Viewer, cached_statement

IS_LIVE = Assignment.state != AssignmentState.DELETED
_COURSE_ID = name_of(Assignment.course_id)


class _Audience(NamedTuple):
    """All of a course's staff are shown the same rows, and so are all of its students."""

    course_id: int
    is_staff: bool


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
    """`only` names the columns to read besides those that decide who sees it, and on which dates."""
    visible = _visible_to(scope.viewer, deleted_too)
    columns = only and only | SCHEDULE_COLUMNS
    return await _views(
        scope, await scope.db.where(Assignment, *conditions, *visible, only=columns)
    )


async def assignments_with(
    scope: Scope,
    column: Column,
    values: Iterable[int] | Iterable[str],
    *,
    deleted_too: bool = False,
    only: frozenset[str] | None = None,
) -> list[AssignmentView]:
    """`visible_assignments` with one of `values` in `column`, from rows that a worker may keep."""
    viewer, key, wanted = scope.viewer, name_of(column), cast(tuple[int, ...], tuple(values))
    is_by_course = key == _COURSE_ID
    if viewer.is_admin and not is_by_course:  # it could be in any course
        chosen = among(column, wanted)
        return await visible_assignments(scope, chosen, deleted_too=deleted_too, only=only)
    courses = _audiences(viewer, wanted if is_by_course else viewer.permissions_by_course)
    match = None if is_by_course else (key, wanted)
    found = await scope.db.setup(
        _rows_for, courses, match, deleted_too, only and only | SCHEDULE_COLUMNS
    )
    rows = [row for each in found.values() for row in each]
    return await _views(scope, sorted(rows, key=attrgetter("id")) if len(found) > 1 else rows)


def _audiences(viewer: Viewer, course_ids: Iterable[int]) -> dict[_Audience, int]:
    """With the course of each."""
    return {
        _Audience(id, own.is_staff): id
        for id in course_ids
        if (own := viewer.permissions_in(id)).is_staff or own.student_ids
    }


async def _rows_for(
    db: Reader,
    audiences: Sequence[_Audience],
    match: tuple[str, tuple[int, ...]] | None,
    deleted_too: bool,
    only: frozenset[str] | None,
) -> Mapping[_Audience, list[Assignment]]:
    chosen = [among(sql_table(Assignment).c[match[0]], match[1])] if match else []
    visible = _shown_to(tuple(audiences), deleted_too)
    rows = grouped(await db.where(Assignment, *chosen, *visible, only=only), attrgetter(_COURSE_ID))
    return {each: rows[each.course_id] for each in audiences}


async def _views(scope: Scope, rows: Sequence[Assignment]) -> list[AssignmentView]:
    """Every read of an assignment comes through here. It takes at most two statements."""
    viewer, now = scope.viewer, scope.now
    by_course = {id: viewer.permissions_in(id) for id in set(map(attrgetter(_COURSE_ID), rows))}
    students: Mapping[int, list[Student]] = {}
    schedules: Mapping[int, Schedule] = {}
    if taken := {id for id, permissions in by_course.items() if not permissions.is_staff}:
        students = await visible_students(scope, taken)
        everyone = [student for group in students.values() for student in group]
        personal = [row for row in rows if row.course_id in taken]
        schedules = await schedules_of(scope, personal, everyone)

    views = []
    for row in rows:
        permissions = by_course[row.course_id]
        if permissions.is_staff:
            views.append(AssignmentView(row, permissions, base_dates(row), now, {}))
            continue
        answers = {}
        for student in students[row.course_id]:
            if (own := schedules[row.id].for_student(student)).assigned:
                answers[student.id] = own
        if answers:
            dates = dates_of_viewer(viewer.user_id, answers)
            views.append(AssignmentView(row, permissions, dates, now, answers))
    return views


@cached_statement
def _visible_to(viewer: Viewer, deleted_too: bool) -> list[Condition]:
    audiences = tuple(_audiences(viewer, viewer.permissions_by_course))
    return _shown_to(None if viewer.is_admin else audiences, deleted_too)


@cached_statement
def _shown_to(audiences: tuple[_Audience, ...] | None, deleted_too: bool) -> list[Condition]:
    """None stands for the staff of every course."""
    is_live = Assignment.state != constant(AssignmentState.DELETED)
    conditions: list[Condition] = [] if deleted_too else [is_live]
    if audiences is not None:
        taught = [each.course_id for each in audiences if each.is_staff]
        taken = [each.course_id for each in audiences if not each.is_staff]
        published = and_(
            among(Assignment.course_id, taken), Assignment.state == AssignmentState.PUBLISHED
        )
        conditions.append(or_(among(Assignment.course_id, taught), published))
    return conditions


async def assignments_by_id(
    scope: Scope, ids: Iterable[int], deleted_too: bool = False
) -> dict[int, AssignmentView]:
    wanted = set(ids)
    if len(wanted) == 1:  # a set of several is seldom asked for again
        found = await assignments_with(scope, Assignment.id, wanted, deleted_too=deleted_too)
    else:
        chosen = among(Assignment.id, wanted)
        found = await visible_assignments(scope, chosen, deleted_too=deleted_too)
    return {assignment.id: assignment for assignment in found}


async def assignments_with_sis_id(scope: Scope, sis_id: str) -> list[AssignmentView]:
    return await assignments_with(scope, Assignment.sis_id, filter(is_storable, [sis_id]))


async def assignment_named(scope: Scope, course_id: int, name: str) -> AssignmentView:
    """By its SIS id, its number or its name, as a command names it."""
    every = await visible_assignments(scope, Assignment.course_id == course_id)
    found = [view for view in every if name in (view.row.sis_id, str(view.id), view.row.name)]
    if len(found) != 1:
        message = f"{counted(len(found), 'assignment')} of the course fit {name!r}. Give its SIS id or number."
        raise Refusal.because(ErrorCode.NOT_FOUND, message)
    return found[0]
