"""Mutations that put a score or a status beside a student's total."""

from dataclasses import replace

import strawberry
from strawberry import ID, Maybe

from app.api import refs
from app.api.context import Context
from app.api.inputs import input_field, input_type
from app.api.payloads import Payload, Result, mutation
from app.db import tables
from app.rules.grades import commands
from app.services.grades import override_scores
from app.services.grades.override_scores import OverriddenTotal
from app.services.grades.views import GradesQuery, GradesView, grades_of


@strawberry.input
class NamedTotal:
    enrollment_id: ID = input_field(
        "Any of the student's enrollments in the course.", node="Enrollment"
    )
    grading_period_id: Maybe[ID | None] = input_field(
        "By default, the whole course.", node="GradingPeriod", may_be_blank=True
    )


@input_type(commands.SetOverrideScore, "A score in place of one student's total.")
class SetOverrideScoreInput(NamedTotal):
    override_score: Maybe[float | None] = input_field("In percent. Null or absent removes it.")


@input_type(commands.SetOverrideStatus, "A custom status for one student's total.")
class SetOverrideStatusInput(NamedTotal):
    custom_grade_status_id: Maybe[ID | None] = input_field(
        "One of the account's. Null or absent removes it.", node="CustomGradeStatus"
    )


async def _grades(total: OverriddenTotal, context: Context) -> GradesView | None:
    if not (enrollment := await context.row(tables.Enrollment, total.enrollment_id)):
        return None
    query = GradesQuery(enrollment.course_id, enrollment.user_id, total.period_id)
    view = await context.load(grades_of, query)
    return view and replace(view, enrollment_id=enrollment.id)


_TOTAL = Result(OverriddenTotal)


@_TOTAL.payload("The result of overriding a student's total.")
class GradesPayload(Payload):
    grades: refs.Grades | None = _TOTAL.loaded(
        "As they now are. Null if the mutation was refused.", _grades
    )


@strawberry.type
class OverrideScoreMutations:
    set_override_score = mutation(
        "Sets or removes the score that stands in place of a student's total. For staff.",
        override_scores.set_override_score,
        SetOverrideScoreInput,
        GradesPayload,
    )
    set_override_status = mutation(
        "Sets or removes the custom status of a student's total. For staff.",
        override_scores.set_override_status,
        SetOverrideStatusInput,
        GradesPayload,
    )
