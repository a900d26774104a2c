"""Grading standards."""

import strawberry
from strawberry import ID, Maybe

from app.api import refs
from app.api.fields import column
from app.api.inputs import NAME, input_field, input_type
from app.api.node import Stored
from app.api.payloads import SAVED_ID, DeletePayload, Payload, mutation, saved
from app.api.sources import Source
from app.db import tables
from app.rules.grading import commands
from app.services.grading import standards

_LETTER = "The grade."
_CUTOFF = "The lowest share of the points that earns it: 0.94 for 94%."
_DEFAULT = "Whether assignments that name no standard use this one."
_STEPS = "Its grades, in any order. The lowest starts at 0."


@Source(commands.SchemeStep).object_type("One grade of a standard.")
class GradingStandardItem:
    letter_grade: str = column(_LETTER, attribute="name")
    base_value: float = column(_CUTOFF, attribute="value")


STANDARD = Source(tables.GradingStandard)


@STANDARD.node_type("A course's own scheme for letter or GPA grades.")
class GradingStandard(Stored):
    title: str = column("Its name.")
    data: list[GradingStandardItem] = STANDARD.nested(
        "Its grades, best first.", lambda row: [commands.SchemeStep(**step) for step in row.scheme]
    )
    is_course_default: bool = column(_DEFAULT)


@input_type(commands.SchemeStep, "One grade of a standard.")
class GradingStandardItemInput:
    letter_grade: str = input_field(_LETTER, key="name")
    base_value: float = input_field(_CUTOFF, key="value")


@input_type(commands.CreateGradingStandard, "A new grading standard.")
class CreateGradingStandardInput:
    course_id: ID = input_field("Its course.", node="Course")
    title: str = input_field(NAME)
    data: list[GradingStandardItemInput] = input_field(_STEPS, key="scheme")
    is_course_default: Maybe[bool | None] = input_field(_DEFAULT)


@input_type(commands.UpdateGradingStandard, "Changes to a grading standard.")
class UpdateGradingStandardInput:
    id: ID = input_field("The standard.", node="GradingStandard")
    title: Maybe[str | None] = input_field(NAME)
    data: Maybe[list[GradingStandardItemInput] | None] = input_field(_STEPS, key="scheme")
    is_course_default: Maybe[bool | None] = input_field(_DEFAULT)


@input_type(commands.DeleteGradingStandard, "A grading standard to delete.")
class DeleteGradingStandardInput:
    id: ID = input_field("The standard.", node="GradingStandard")


@SAVED_ID.payload("The result of saving a grading standard.")
class GradingStandardPayload(Payload):
    grading_standard: refs.GradingStandard | None = saved(tables.GradingStandard)


@strawberry.type
class StandardMutations:
    create_grading_standard = mutation(
        "Adds a grading standard. For teachers.",
        standards.create_grading_standard,
        CreateGradingStandardInput,
        GradingStandardPayload,
    )
    update_grading_standard = mutation(
        "Changes a grading standard. Grades follow; scores stay. For teachers.",
        standards.update_grading_standard,
        UpdateGradingStandardInput,
        GradingStandardPayload,
    )
    delete_grading_standard = mutation(
        "Deletes a grading standard that no assignment names. For teachers.",
        standards.delete_grading_standard,
        DeleteGradingStandardInput,
        DeletePayload,
    )
