"""A student's totals, and the three places where they are asked for."""

from collections.abc import Awaitable
from dataclasses import replace
from typing import Annotated, Any

import strawberry
from strawberry import ID, Maybe, Parent

from app.api import refs
from app.api.canvas_only import GradeState
from app.api.connections import Paged, connection_type
from app.api.context import Context, Info, warn
from app.api.enums import publish
from app.api.fields import argument, column, field
from app.api.ids import row_id
from app.api.inputs import input_field, input_type, to_command
from app.api.sources import Source
from app.db import tables
from app.rules.grades.student_work import WhatIf, check_what_if
from app.rules.grades.totals import Line, Outcome
from app.rules.limits import too_large
from app.rules.problems import Report
from app.rules.text import listed
from app.rules.values import UNSET, Omittable
from app.rules.vocabulary import Role
from app.services.assignments.views import assignments_by_id
from app.services.grades.views import (
    EnrollmentChoice,
    GradesQuery,
    GradesView,
    graded_enrollments,
    grades_of,
)
from app.services.paging import PageRequest
from app.services.roster import queries

_STAFF = " Null except to staff."
_LETTER = " Null unless the course has a default grading standard or `useBuiltInScheme`."
_WHO = " Null unless the viewer teaches, observes or is the student, or if `hideFinalGrades` hides them."

publish(
    Outcome,
    "GradeLineOutcome",
    "What the current score made of one assignment.",
    counted="Its score counts.",
    dropped="Its group's drop rules leave it out.",
    excused="The student is excused from it.",
    ungraded="It has no posted score. The final score counts it as 0.",
    omitted="It is not graded, is omitted from the final grade, or is in no weighted period.",
)
LINE = Source(Line)


@LINE.object_type("One assignment's part in a student's total.")
class GradeLine:
    assignment: refs.Assignment = LINE.loaded(
        "The assignment.", lambda line, context: context.load(assignments_by_id, line.assignment_id)
    )
    score: float | None = column("The posted score after any late deduction, or the `whatIf` one.")
    outcome: Outcome = column("What became of it.")


GRADES = Source(GradesView)


async def _enrollment(view: GradesView, context: Context) -> tables.Enrollment | None:
    rows = await context.load(
        queries.children, view.user_id, tables.Enrollment, tables.Enrollment.user_id
    )
    return next(filter(view.is_of, rows), None)


@GRADES.object_type("A student's totals, in percent. A score is null if no points are possible.")
class Grades:
    current_score: float | None = GRADES.derived(
        "From the work that has a posted score.", lambda view: view.scores.current
    )
    final_score: float | None = GRADES.derived(
        "The same, with all other work as 0, due or not.", lambda view: view.scores.final
    )
    unposted_current_score: float | None = GRADES.derived(
        "`currentScore` with unposted grades too." + _STAFF,
        lambda view: view.scores.unposted_current,
    )
    unposted_final_score: float | None = GRADES.derived(
        "`finalScore` with unposted grades too." + _STAFF, lambda view: view.scores.unposted_final
    )
    current_grade: str | None = GRADES.derived(
        "The letter for `currentScore`." + _LETTER, lambda view: view.letters.current
    )
    final_grade: str | None = GRADES.derived(
        "The letter for `finalScore`." + _LETTER, lambda view: view.letters.final
    )
    unposted_current_grade: str | None = GRADES.derived(
        "The letter for `unpostedCurrentScore`.", lambda view: view.letters.unposted_current
    )
    unposted_final_grade: str | None = GRADES.derived(
        "The letter for `unpostedFinalScore`.", lambda view: view.letters.unposted_final
    )
    override_score: float | None = column(
        "The score that staff have set in place of the total. The other fields ignore it."
    )
    override_grade: str | None = column("The letter for `overrideScore`." + _LETTER)
    custom_grade_status_id: ID | None = column("The custom status that staff have given the total.")
    lines: list[GradeLine] = column(
        "What `currentScore` made of each of the student's assignments."
    )
    groups: list[refs.Grades] = column(
        "The same totals for each assignment group, by position. Empty for a group's own."
    )
    user: refs.User | None = GRADES.related("The student.", tables.User, lambda view: view.user_id)
    enrollment: refs.Enrollment | None = GRADES.loaded(
        "The enrollment that was asked about, or else the student's first.", _enrollment
    )
    assignment_group: refs.AssignmentGroup | None = GRADES.related(
        "Null if these are for all the groups.", tables.AssignmentGroup, lambda view: view.group_id
    )
    grading_period: refs.GradingPeriod | None = GRADES.related(
        "Null if these are for the whole course.", tables.GradingPeriod, lambda view: view.period_id
    )
    state: GradeState = GRADES.derived("Totals are never deleted.", lambda _: GradeState.ACTIVE)


GradesConnection: Any = connection_type("Grades", refs.Grades)


@input_type(WhatIf, "A score to suppose.")
class WhatIfInput:
    assignment_id: ID = input_field("One of the student's assignments.", node="Assignment")
    score: Maybe[float | None] = input_field("The points. Null supposes that it has no grade.")


def _period_id(id: ID | None) -> int | None:
    return None if id is None else row_id(id, "GradingPeriod")


@strawberry.type
class CourseTotals:
    @field("One student's totals." + _WHO)
    @staticmethod
    async def grades_for(
        root: Parent[tables.Course],
        info: Info,
        user_id: Annotated[ID | None, argument("By default, the viewer.")] = None,
        grading_period_id: Annotated[ID | None, argument("By default, the whole course.")] = None,
        what_if: Annotated[
            list[WhatIfInput] | None,
            argument("Scores to use in place of the real ones. Nothing is stored."),
        ] = None,
    ) -> refs.Grades | None:
        context = info.context
        student_id = context.scope.viewer.user_id if user_id is None else row_id(user_id, "User")
        if len(what_if or ()) > context.limits.max_batch:
            raise too_large(f"Suppose at most {context.limits.max_batch:,} scores at once.")
        supposed = tuple(to_command(each, WhatIf) for each in what_if or ())
        check_what_if(supposed, Report())
        query = GradesQuery(root.id, student_id or 0, _period_id(grading_period_id), supposed)
        view = await context.load(grades_of, query)
        if view and supposed:
            _warn_of_unused(info, supposed, view)
        return view


def _warn_of_unused(info: Info, supposed: tuple[WhatIf, ...], view: GradesView) -> None:
    """In the same words whether the assignment does not exist or is somebody else's."""
    own_ids = {each.assignment_id for each in view.totals.work}
    if unused := [str(n) for n, each in enumerate(supposed) if each.assignment_id not in own_ids]:
        items = listed(unused)
        warn(info, f"ignored item {items} of whatIf: no such assignment is in this total.")


async def _of_enrollment(
    loading: Awaitable[GradesView | None], row: tables.Enrollment, group_id: int | None = None
) -> GradesView | None:
    view = await loading
    return view and replace(view, enrollment_id=row.id, group_id=group_id)


@strawberry.type
class EnrollmentTotals:
    @field("A student's totals." + _WHO)
    @staticmethod
    async def grades(
        root: Parent[tables.Enrollment],
        info: Info,
        grading_period_id: Annotated[
            Maybe[ID | None],
            argument("Null is the whole course. By default today's period, if there is one."),
        ] = None,
    ) -> refs.Grades | None:
        if root.type is not Role.STUDENT:
            return None
        period_id: Omittable[int | None] = (
            _period_id(grading_period_id.value) if grading_period_id else UNSET
        )
        query = GradesQuery(root.course_id, root.user_id, period_id)
        return await _of_enrollment(info.context.load(grades_of, query), root)


@input_type(EnrollmentChoice, "Whose totals to list.")
class GradesEnrollmentFilter:
    enrollment_ids: Maybe[list[ID] | None] = input_field("Only these.", node="Enrollment")


@strawberry.type
class AssignmentGroupTotals:
    @field("Its totals for each enrollment of a student whose totals the viewer may see.", Paged())
    @staticmethod
    async def grades_connection(
        root: Parent[tables.AssignmentGroup],
        info: Info,
        page: PageRequest,
        filter: Annotated[GradesEnrollmentFilter | None, argument("By default, all.")] = None,
    ) -> GradesConnection | None:
        context, wanted = info.context, to_command(filter, EnrollmentChoice)
        found = await context.load(graded_enrollments, root.course_id, wanted, page)
        loading = [
            (context.load(grades_of, GradesQuery(row.course_id, row.user_id)), row)
            for row in found.items
        ]
        views = [await _of_enrollment(*each, root.id) for each in loading]
        return found.with_items([view for view in views if view], GradesView.sort_key)
