"""Inputs for overrides, and for moving many dates at once."""

import strawberry
from strawberry import ID, Maybe

from app.api.inputs import takes
from app.api.scalars import DateTime

EXPECTED_VERSION = (
    "The assignment's `version` when it was read. If it has risen since, the answer is CONFLICT."
)
_THREE_STATES = " Absent inherits it, in an update too; null removes it."


@strawberry.input
class OverrideFields:
    title: Maybe[str | None] = takes("An ad-hoc override needs one. Only staff see it.")
    student_ids: Maybe[list[ID] | None] = takes(
        "Active students who are in no other ad-hoc override. In an update, absent keeps them.",
        node="User",
    )
    unassign_item: Maybe[bool | None] = takes(
        "Take the assignment away from these students or this section."
    )
    due_at: Maybe[DateTime | None] = takes("The due date." + _THREE_STATES)
    unlock_at: Maybe[DateTime | None] = takes("The unlock date." + _THREE_STATES)
    lock_at: Maybe[DateTime | None] = takes("The lock date." + _THREE_STATES)


@strawberry.input
class TargetedOverrideFields(OverrideFields):
    group_id: Maybe[ID | None] = takes(
        "A group in the assignment's group set. Students come first.", node="Group"
    )
    course_section_id: Maybe[ID | None] = takes(
        "A section. Students or a group come first.", node="Section"
    )
    course_id: Maybe[ID | None] = takes(
        "The whole course. Any other target comes first.", node="Course"
    )


@strawberry.input(description="One override in an assignment's full set.")
class AssignmentOverrideCreateOrUpdate(TargetedOverrideFields):
    id: Maybe[ID | None] = takes(
        "An override of this assignment to update. Otherwise one is created.", node="Override"
    )


@strawberry.input(description="A new override.")
class CreateOverrideInput(TargetedOverrideFields):
    assignment_id: ID = takes("Its assignment.", node="Assignment")
    expected_version: Maybe[int | None] = takes(EXPECTED_VERSION)


@strawberry.input(description="An override's new terms. Send every date that it should keep.")
class UpdateOverrideInput(OverrideFields):
    id: ID = takes("The override.", node="Override")
    expected_version: Maybe[int | None] = takes(EXPECTED_VERSION)


@strawberry.input(description="An override to delete.")
class DeleteOverrideInput:
    id: ID = takes("The override.", node="Override")
    expected_version: Maybe[int | None] = takes(EXPECTED_VERSION)


@strawberry.input(description="New overrides, for any assignments.")
class CreateOverridesInput:
    overrides: list[CreateOverrideInput] = takes("The overrides.")


@strawberry.input(description="New terms for several overrides.")
class UpdateOverridesInput:
    overrides: list[UpdateOverrideInput] = takes("The overrides. Students may move between them.")


_OMITTED = " If absent, the base keeps its own and an override inherits it. Null removes it."


@strawberry.input(description="New base dates, or new dates for one override.")
class AssignmentDateInput:
    base: Maybe[bool | None] = takes("True for the base dates. Otherwise give `id`.")
    id: Maybe[ID | None] = takes("An override of the assignment.", node="Override")
    due_at: Maybe[DateTime | None] = takes("The due date." + _OMITTED)
    unlock_at: Maybe[DateTime | None] = takes("The unlock date." + _OMITTED)
    lock_at: Maybe[DateTime | None] = takes("The lock date." + _OMITTED)


@strawberry.input(description="New dates for one assignment.")
class AssignmentDatesInput:
    id: ID = takes("The assignment.", node="Assignment")
    all_dates: list[AssignmentDateInput] = takes(
        "The dates to change. Overrides not named stay as they are."
    )
    expected_version: Maybe[int | None] = takes(EXPECTED_VERSION)


@strawberry.input(description="New dates for several assignments.")
class BulkUpdateAssignmentDatesInput:
    assignments: list[AssignmentDatesInput] = takes("Each assignment once.")


@strawberry.input(description="More time for some students.")
class GrantExtensionInput:
    assignment_ids: list[ID] = takes("The assignments.", node="Assignment")
    student_ids: list[ID] = takes("Active students.", node="User")
    days: Maybe[int | None] = takes(
        "Days on the course's clock: 23:59 stays 23:59 over a clock change."
    )
    hours: Maybe[int | None] = takes("Hours, added to the days.")
    include_teammates: Maybe[bool | None] = takes(
        "On group work, give the other members of each student's group the same extra time."
    )
    title: Maybe[str | None] = takes('For the overrides that this creates. "Extension" by default.')
