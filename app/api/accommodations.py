"""Setting and removing standing accommodations."""

import strawberry
from strawberry import ID, Maybe

from app.api import refs
from app.api.inputs import input_field, input_type
from app.api.payloads import Payload, Result, mutation
from app.api.roster.accommodations import Accommodation
from app.api.scalars import DateTime
from app.db import tables
from app.rules.roster import accommodations as commands
from app.services import accommodations

_EFFECTIVE_AT = (
    "Work whose usual deadline is before this keeps its dates. It is now by default, and may be in"
    " the past. A date alone is its start."
)
_RESULT = Result(accommodations.AccommodationResult)


@input_type(
    commands.SetAccommodation, "A student's standing accommodation. What is left out is unchanged."
)
class SetAccommodationInput:
    course_id: ID = input_field("The course.", node="Course")
    student_id: ID = input_field("The student.", node="User")
    extra_days: Maybe[int | None] = input_field(
        f"Days to add to each deadline, up to {commands.MOST_EXTRA_DAYS}. Null or 0 is none."
    )
    extra_days_on_exams: Maybe[bool | None] = input_field(
        "Whether assessments of the type Exam get those days too. At first it is true."
    )
    time_limit_multiplier: Maybe[float | None] = input_field(
        "For assessments' time limits, such as 1.5 for time and a half. Null is none."
    )
    effective_at: Maybe[DateTime | None] = input_field(_EFFECTIVE_AT)


@input_type(commands.RemoveAccommodation, "A student whose standing accommodation is to end.")
class RemoveAccommodationInput:
    course_id: ID = input_field("The course.", node="Course")
    student_id: ID = input_field("The student.", node="User")
    effective_at: Maybe[DateTime | None] = input_field(_EFFECTIVE_AT)


@_RESULT.payload("The result of setting or removing a standing accommodation.")
class AccommodationPayload(Payload):
    accommodation: Accommodation | None = _RESULT.loaded(
        "The one that the student now has. Null after a removal.",
        lambda result, context: (
            result.current_id and context.row(tables.Accommodation, result.current_id)
        ),
    )
    course: refs.Course | None = _RESULT.loaded(
        "The course, from which to read the student's new dates.",
        lambda result, context: context.row(tables.Course, result.course_id),
    )


@strawberry.type
class AccommodationMutations:
    set_accommodation = mutation(
        "Gives a student extra days or extra time on their coming work, and on work that is created"
        " later. For staff.",
        accommodations.set_accommodation,
        SetAccommodationInput,
        AccommodationPayload,
    )
    remove_accommodation = mutation(
        "Ends a student's standing accommodation. Past work keeps its dates. For staff.",
        accommodations.remove_accommodation,
        RemoveAccommodationInput,
        AccommodationPayload,
    )
