"""Loading the work and grades that totals are made of, in a fixed number of statements."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from sqlmodel import col, or_

from app.db.columns import names_of
from app.db.tables import Assignment, AssignmentGroup, Course, OverrideScore, Submission
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.assignments.precedence import Schedule
from app.rules.grades.drops import DropRules
from app.rules.grades.student_work import (
    WhatIf,
    as_work,
    result_of,
    sees_totals,
    tie_order,
    with_what_if,
)
from app.rules.grades.totals import GroupRules, Totals, Weighting, Work, totals_of
from app.rules.grading.scales import Scheme
from app.rules.grading.visibility import sees_all_marks
from app.rules.roster.grading_periods import Calendar
from app.rules.roster.students import Student
from app.rules.vocabulary import AssignmentState
from app.services.anonymity import anonymized
from app.services.assignments.override_store import load_overrides
from app.services.grading.scales import Scales
from app.services.grading.views import IS_IN_USE
from app.services.grouping import grouped
from app.services.positions import in_order
from app.services.roster import queries
from app.services.roster.grading_periods import load_calendars
from app.services.roster.students import load_students
from app.services.viewer import Scope, Viewer

_GRADE_COLUMNS = names_of(
    *(Submission.id, Submission.assignment_id, Submission.user_id, Submission.state),
    *(Submission.score, Submission.grade, Submission.excused, Submission.posted_at),
)
_HOLDS_SOMETHING = or_(IS_IN_USE, col(Submission.posted_at).is_not(None))


@dataclass(frozen=True, slots=True)
class GradebookColumn:
    """One published assignment."""

    assignment: Assignment
    schedule: Schedule
    work: Work
    shows_unposted: bool  # to staff, unless anonymity or moderation hides its grades from them


@dataclass(frozen=True, kw_only=True)
class Gradebook:
    """One course's, with only the students whose totals the viewer may see."""

    course: Course
    is_for_staff: bool
    students: Mapping[int, Student]
    groups: Sequence[AssignmentGroup]
    columns: Sequence[GradebookColumn]
    calendar: Calendar
    weighting: Weighting
    scheme: Scheme
    submissions: Mapping[int, Mapping[int, Submission]]  # by student and assignment; not masked
    override_scores: Mapping[tuple[int, int | None], OverrideScore]  # by student and period

    def totals(
        self, user_id: int, period_id: int | None = None, what_if: Sequence[WhatIf] = ()
    ) -> Totals:
        student = self.students[user_id]
        work = self._work_of(student.as_admitted())
        return totals_of(
            with_what_if(work, what_if) if what_if else work,
            self.weighting,
            period_id,
            is_concluded=student.is_concluded,
        )

    def _work_of(self, student: Student) -> list[Work]:
        work, submissions = [], self.submissions[student.id]
        for column in self.columns:
            if (own := column.schedule.for_student(student)).assigned:
                period = self.calendar.period_of(own.dates["due_at"])
                row = submissions.get(column.work.assignment_id)
                result = result_of(row, sees_unposted=column.shows_unposted) if row else None
                period_id = period.id if period else None
                work.append(column.work._replace(period_id=period_id, result=result))
        return work


def with_visible_totals(
    viewer: Viewer, course: Course, students: Iterable[Student]
) -> dict[int, Student]:
    """By id, those of the course's students whose totals the viewer may see."""
    permissions = viewer.permissions_in(course.id)
    return {
        each.id: each
        for each in students
        if sees_totals(each, permissions, viewer.user_id, course_hides=course.hide_final_grades)
    }


async def load_gradebooks(
    scope: Scope, course_ids: Iterable[int], user_ids: Collection[int] | None = None
) -> dict[int, Gradebook]:
    """By course. Without `user_ids`, for the whole class."""
    db, viewer = scope.db, scope.viewer
    courses = await queries.by_id(scope, course_ids, Course)
    enrolled = await load_students(db, courses, user_ids)
    students = {
        id: with_visible_totals(viewer, course, enrolled[id].values())
        for id, course in courses.items()
    }
    everyone = [each for course in students.values() for each in course.values()]
    columns = await _columns(scope, courses, everyone)
    groups = await queries.children(scope, courses, AssignmentGroup, AssignmentGroup.course_id)
    calendars, scales = await load_calendars(scope, courses), await Scales.load(db, courses)
    submissions = await _submissions(scope, columns, everyone)
    overridden = await db.where(
        OverrideScore,
        among(OverrideScore.course_id, courses),
        among(OverrideScore.user_id, {student.id for student in everyone}),
    )
    return {
        id: Gradebook(
            course=course,
            is_for_staff=viewer.permissions_in(id).is_staff,
            students=students[id],
            groups=in_order(groups[id]),
            columns=columns[id],
            calendar=calendars[id],
            weighting=_weighting(course, groups[id], calendars[id]),
            scheme=scales.for_totals(course),
            submissions=submissions,
            override_scores={
                (row.user_id, row.grading_period_id): row
                for row in overridden
                if row.course_id == id
            },
        )
        for id, course in courses.items()
    }


async def _columns(
    scope: Scope, courses: Mapping[int, Course], students: Collection[Student]
) -> Mapping[int, list[GradebookColumn]]:
    """By course, in the order that breaks ties."""
    published = Assignment.state == AssignmentState.PUBLISHED
    rows = await scope.db.where(Assignment, among(Assignment.course_id, courses), published)
    rows.sort(key=lambda row: tie_order(row, has_source=bool(courses[row.course_id].source)))
    overrides = await load_overrides(scope.db, [row.id for row in rows], students)
    viewer = scope.viewer
    shown = [
        row
        for row in rows
        if sees_all_marks(row, viewer.permissions_in(row.course_id), viewer.user_id)
    ]
    shown_ids = {row.id for row in shown} - await anonymized(scope.db, shown)
    columns = (
        GradebookColumn(
            row, Schedule(row, overrides[row.id], scope.now), as_work(row), row.id in shown_ids
        )
        for row in rows
    )
    return grouped(columns, lambda column: column.assignment.course_id)


async def _submissions(
    scope: Scope, columns: Mapping[int, list[GradebookColumn]], students: Collection[Student]
) -> Mapping[int, Mapping[int, Submission]]:
    ids = [column.assignment.id for course in columns.values() for column in course]
    rows = await scope.db.where(
        Submission,
        among(Submission.assignment_id, ids),
        among(Submission.user_id, {student.id for student in students}),
        _HOLDS_SOMETHING,
        only=_GRADE_COLUMNS,
    )
    found = defaultdict[int, dict[int, Submission]](dict)
    async for row in paced(rows):
        found[row.user_id][row.assignment_id] = row
    return found


def _weighting(course: Course, groups: Iterable[AssignmentGroup], calendar: Calendar) -> Weighting:
    weights = {period.id: period.weight or 0.0 for period in calendar.periods}
    return Weighting(
        groups={
            row.id: GroupRules(
                row.group_weight,
                DropRules(row.drop_lowest or 0, row.drop_highest or 0, frozenset(row.never_drop)),
            )
            for row in in_order(groups)
        },
        weighs_groups=course.apply_group_weights,
        period_weights=weights if course.weighted_grading_periods else None,
    )
