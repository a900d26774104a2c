"""A course's late policy."""

import strawberry
from strawberry import ID, Maybe

from app.api.enums import publish
from app.api.fields import column
from app.api.inputs import input_field, input_type
from app.api.payloads import SAVED_ID, Payload, mutation, saved
from app.api.sources import Source
from app.db import tables
from app.rules.grades.commands import UpdateLatePolicy
from app.rules.vocabulary import LateInterval
from app.services.grades.late_policy import update_late_policy

_DEDUCTS = "Whether late work loses points."
_DEDUCTION = "The percentage of the points possible that each interval costs."
_INTERVAL = "What lateness is counted in. A part of one counts as a whole."
_HAS_MINIMUM = "Whether deductions stop at the minimum. Otherwise they stop at 0."
_MINIMUM = "The percentage of the points possible below which lateness takes no score."
_SCORES_MISSING = "Whether missing work is scored automatically."
_MISSING = "The percentage of the points possible that missing work loses. 100 gives a score of 0."

publish(LateInterval, "LateInterval", "A unit of lateness.", hour="60 minutes.", day="24 hours.")


@Source(tables.LatePolicy).object_type("What late and missing work costs in a course.")
class LatePolicy:
    late_submission_deduction_enabled: bool = column(_DEDUCTS)
    late_submission_deduction: float = column(_DEDUCTION)
    late_submission_interval: LateInterval = column(_INTERVAL)
    late_submission_minimum_percent_enabled: bool = column(_HAS_MINIMUM)
    late_submission_minimum_percent: float = column(_MINIMUM)
    missing_submission_deduction_enabled: bool = column(_SCORES_MISSING)
    missing_submission_deduction: float = column(_MISSING)


@input_type(
    UpdateLatePolicy, "Changes to a late policy. A new one starts switched off, at 0, by the day."
)
class UpdateLatePolicyInput:
    course_id: ID = input_field("The course.", node="Course")
    late_submission_deduction_enabled: Maybe[bool | None] = input_field(_DEDUCTS)
    late_submission_deduction: Maybe[float | None] = input_field(_DEDUCTION)
    late_submission_interval: Maybe[LateInterval | None] = input_field(_INTERVAL)
    late_submission_minimum_percent_enabled: Maybe[bool | None] = input_field(_HAS_MINIMUM)
    late_submission_minimum_percent: Maybe[float | None] = input_field(_MINIMUM)
    missing_submission_deduction_enabled: Maybe[bool | None] = input_field(_SCORES_MISSING)
    missing_submission_deduction: Maybe[float | None] = input_field(_MISSING)


@SAVED_ID.payload("The result of saving a late policy.")
class LatePolicyPayload(Payload):
    late_policy: LatePolicy | None = saved(tables.LatePolicy)


@strawberry.type
class LatePolicyMutations:
    update_late_policy = mutation(
        "Sets a course's late policy, and applies it to all its work, past work too. For teachers.",
        update_late_policy,
        UpdateLatePolicyInput,
        LatePolicyPayload,
    )
