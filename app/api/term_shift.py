"""Moving a course to a new term."""

import strawberry
from strawberry import ID, Maybe

from app.api import refs
from app.api.fields import column
from app.api.inputs import input_field, input_type
from app.api.payloads import Payload, Result, mutation
from app.api.scalars import DateTime
from app.api.sources import Source
from app.db import tables
from app.rules import term_shift
from app.services.assessments.views import assessments_by_id
from app.services.assignments.views import assignments_by_id
from app.services.term_shift import ShiftResult, shift_course_dates


@input_type(term_shift.ShiftCourseDates, "A course whose dates are all to move.")
class ShiftCourseDatesInput:
    course_id: ID = input_field("The course.", node="Course")
    days: int = input_field("How many days later, or earlier if below 0. Times of day stay.")
    dry_run: Maybe[bool | None] = input_field("Check it and list the dates, but change nothing.")


DATE = Source(term_shift.ShiftedDate, "owner")


@DATE.object_type("One date that a shift moves.")
class ShiftedDate:
    title: str = column("That of its assignment, assessment, grading period or course instance.")
    name: str = column(
        'Which date it is: in words, or as a place in a file, like "allowAccess.0.endDate".'
    )
    before: DateTime = column("Where it was.")
    after: DateTime = column("Where it goes.")
    assignment: refs.Assignment | None = DATE.loaded(
        "The assignment, if it is one's.",
        lambda each, context: (
            (id := each.owner.assignment_id) and context.load(assignments_by_id, id)
        ),
    )
    assessment: refs.Assessment | None = DATE.loaded(
        "The assessment, if it is one's.",
        lambda each, context: (
            (id := each.owner.assessment_id) and context.load(assessments_by_id, id)
        ),
    )


SHIFT = Result(ShiftResult)


@SHIFT.payload("The result of moving a course's dates.")
class ShiftCourseDatesPayload(Payload):
    course: refs.Course | None = SHIFT.loaded(
        "As it now is. Null if the mutation was refused.",
        lambda result, context: context.row(tables.Course, result.course_id),
    )
    dates: list[ShiftedDate] | None = SHIFT.nested(
        "Every date that moves, or would in a dry run.", lambda result: result.dates
    )


@strawberry.type
class TermShiftMutations:
    shift_course_dates = mutation(
        "Moves every date of a course's assignments, overrides, assessments and course instances by"
        " whole days, on the course's clock. For teachers. An admin also moves its grading periods.",
        shift_course_dates,
        ShiftCourseDatesInput,
        ShiftCourseDatesPayload,
    )
