"""Inputs for overrides, and for moving many dates at once."""

import strawberry
from strawberry import ID, Maybe

from app.api.inputs import input_field, input_type, only_in_canvas
from app.api.scalars import DateTime
from app.rules.assignments import commands

EXPECTED_VERSION = (
    "The assignment's `version` when it was read. If it has risen since, the answer is CONFLICT."
)
_THREE_STATES = " Absent inherits it, in an update too; null removes it."


@strawberry.input
class OverrideFields:
    title: Maybe[str | None] = input_field("An ad-hoc override needs one. Only staff see it.")
    student_ids: Maybe[list[ID] | None] = input_field(
        "Active students who are in no other ad-hoc override. In an update, absent keeps them.",
        node="User",
    )
    unassign_item: Maybe[bool | None] = input_field(
        "Take the assignment away from these students or this section."
    )
    due_at: Maybe[DateTime | None] = input_field("The due date." + _THREE_STATES)
    unlock_at: Maybe[DateTime | None] = input_field("The unlock date." + _THREE_STATES)
    lock_at: Maybe[DateTime | None] = input_field("The lock date." + _THREE_STATES)


@strawberry.input
class TargetedOverrideFields(OverrideFields):
    group_id: Maybe[ID | None] = input_field(
        "A group in the assignment's group set. Students come first.", node="Group"
    )
    course_section_id: Maybe[ID | None] = input_field(
        "A section. Students or a group come first.", node="Section"
    )
    course_id: Maybe[ID | None] = input_field(
        "The whole course. Any other target comes first.", node="Course"
    )


@input_type(commands.CreateOrUpdateOverride, "One override in an assignment's full set.")
class AssignmentOverrideCreateOrUpdate(TargetedOverrideFields):
    id: Maybe[ID | None] = input_field(
        "An override of this assignment to update. Otherwise one is created.", node="Override"
    )
    noop_id: Maybe[ID | None] = only_in_canvas("There are no Mastery Paths.")


@input_type(commands.CreateOverride, "A new override.")
class CreateOverrideInput(TargetedOverrideFields):
    assignment_id: ID = input_field("Its assignment.", node="Assignment")
    expected_version: Maybe[int | None] = input_field(EXPECTED_VERSION)


@input_type(
    commands.UpdateOverride, "An override's new terms. Send every date that it should keep."
)
class UpdateOverrideInput(OverrideFields):
    id: ID = input_field("The override.", node="Override")
    expected_version: Maybe[int | None] = input_field(EXPECTED_VERSION)


@input_type(commands.DeleteOverride, "An override to delete.")
class DeleteOverrideInput:
    id: ID = input_field("The override.", node="Override")
    expected_version: Maybe[int | None] = input_field(EXPECTED_VERSION)


@input_type(commands.CreateOverrides, "New overrides, for any assignments.")
class CreateOverridesInput:
    overrides: list[CreateOverrideInput] = input_field("The overrides.")


@input_type(commands.UpdateOverrides, "New terms for several overrides.")
class UpdateOverridesInput:
    overrides: list[UpdateOverrideInput] = input_field(
        "The overrides. Students may move between them."
    )


_OMITTED = " If absent, the base keeps its own and an override inherits it. Null removes it."


@input_type(commands.UpdateDates, "New base dates, or new dates for one override.")
class AssignmentDateInput:
    base: Maybe[bool | None] = input_field("True for the base dates. Otherwise give `id`.")
    id: Maybe[ID | None] = input_field("An override of the assignment.", node="Override")
    due_at: Maybe[DateTime | None] = input_field("The due date." + _OMITTED)
    unlock_at: Maybe[DateTime | None] = input_field("The unlock date." + _OMITTED)
    lock_at: Maybe[DateTime | None] = input_field("The lock date." + _OMITTED)


@input_type(commands.UpdateAssignmentDates, "New dates for one assignment.")
class AssignmentDatesInput:
    id: ID = input_field("The assignment.", node="Assignment")
    all_dates: list[AssignmentDateInput] = input_field(
        "The dates to change. Overrides not named stay as they are."
    )
    expected_version: Maybe[int | None] = input_field(EXPECTED_VERSION)


@input_type(commands.BulkUpdateDates, "New dates for several assignments.")
class BulkUpdateAssignmentDatesInput:
    assignments: list[AssignmentDatesInput] = input_field("Each assignment once.")


@input_type(commands.GrantExtension, "More time for some students.")
class GrantExtensionInput:
    assignment_ids: list[ID] = input_field("The assignments.", node="Assignment")
    student_ids: list[ID] = input_field("Active students.", node="User")
    days: Maybe[int | None] = input_field(
        "Days on the course's clock: 23:59 stays 23:59 over a clock change."
    )
    hours: Maybe[int | None] = input_field("Hours, added to the days.")
    include_teammates: Maybe[bool | None] = input_field(
        "On group work, give the other members of each student's group the same extra time."
    )
    title: Maybe[str | None] = input_field(
        'For the overrides that this creates. "Extension" by default.'
    )
