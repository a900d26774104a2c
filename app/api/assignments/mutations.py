"""Mutations for assignments, overrides and assignment groups."""

from typing import cast

import strawberry

from app.api import refs
from app.api.assignments import inputs, override_inputs
from app.api.assignments.payload import AssignmentPayload
from app.api.payloads import (
    SAVED_ID,
    SAVED_IDS,
    DeletePayload,
    Payload,
    Result,
    each_read_back,
    mutation,
    saved,
)
from app.db import tables
from app.rules.assignments.overrides import Override
from app.services.assignments import groups, override_writes, writes
from app.services.assignments.bulk_dates import BatchResult, bulk_update_dates, grant_extension
from app.services.assignments.override_queries import overrides_by_id
from app.services.assignments.views import assignments_by_id

_BATCH = Result(BatchResult)
_SAVED_OR_DELETED = Result(cast("type[int | Override]", int | Override))


@_BATCH.payload("The result of changing several assignments.")
class AssignmentsPayload(Payload):
    assignments: list[refs.Assignment] | None = _BATCH.loaded(
        "Every one that was named, in that order. Null if the mutation was refused.",
        lambda batch, context: context.load_each(assignments_by_id, batch.ids),
    )
    changed_count: int | None = _BATCH.derived(
        "How many of them changed.", lambda batch: batch.changed_count
    )


@_SAVED_OR_DELETED.payload("The result of changing one override.")
class OverridePayload(Payload):
    override: refs.Override | None = _SAVED_OR_DELETED.loaded(
        "As it now is or, once deleted, as it was. Null if the mutation was refused.",
        lambda result, context: (
            context.load(overrides_by_id, result) if isinstance(result, int) else result
        ),
    )


@SAVED_IDS.payload("The result of changing several overrides.")
class OverridesPayload(Payload):
    overrides: list[refs.Override] | None = each_read_back("In the input's order.", overrides_by_id)


@SAVED_ID.payload("The result of saving an assignment group.")
class AssignmentGroupPayload(Payload):
    assignment_group: refs.AssignmentGroup | None = saved(tables.AssignmentGroup)


@strawberry.type
class AssignmentMutations:
    create_assignment = mutation(
        "Creates an assignment, with any overrides. For staff.",
        writes.create_assignment,
        inputs.CreateAssignmentInput,
        AssignmentPayload,
    )
    update_assignment = mutation(
        "Edits an assignment. Its `state` can also delete or restore it. For staff.",
        writes.update_assignment,
        inputs.UpdateAssignmentInput,
        AssignmentPayload,
    )
    delete_assignment = mutation(
        "Deletes an assignment. `updateAssignment` can restore it. For staff.",
        writes.delete_assignment,
        inputs.DeleteAssignmentInput,
        AssignmentPayload,
    )
    duplicate_assignment = mutation(
        "Makes an unpublished copy, overrides included, right after the original. For staff.",
        writes.duplicate_assignment,
        inputs.DuplicateAssignmentInput,
        AssignmentPayload,
    )
    bulk_update_assignment_dates = mutation(
        "Changes base and override dates on many assignments. For staff.",
        bulk_update_dates,
        override_inputs.BulkUpdateAssignmentDatesInput,
        AssignmentsPayload,
    )
    grant_extension = mutation(
        "Moves each student's own due and lock dates later, and nobody else's. For staff.",
        grant_extension,
        override_inputs.GrantExtensionInput,
        AssignmentsPayload,
    )

    create_override = mutation(
        "Gives students, a group, a section or the course other dates. For staff.",
        override_writes.create_override,
        override_inputs.CreateOverrideInput,
        OverridePayload,
    )
    update_override = mutation(
        "Replaces an override's dates: one that is left out is inherited again. For staff.",
        override_writes.update_override,
        override_inputs.UpdateOverrideInput,
        OverridePayload,
    )
    delete_override = mutation(
        "Deletes an override. For staff.",
        override_writes.delete_override,
        override_inputs.DeleteOverrideInput,
        OverridePayload,
    )
    create_overrides = mutation(
        "`createOverride` for many. Every bad item is reported by its index.",
        override_writes.create_overrides,
        override_inputs.CreateOverridesInput,
        OverridesPayload,
    )
    update_overrides = mutation(
        "`updateOverride` for many. Every bad item is reported by its index.",
        override_writes.update_overrides,
        override_inputs.UpdateOverridesInput,
        OverridesPayload,
    )

    create_assignment_group = mutation(
        "Adds an assignment group. For staff.",
        groups.create_assignment_group,
        inputs.CreateAssignmentGroupInput,
        AssignmentGroupPayload,
    )
    update_assignment_group = mutation(
        "Changes an assignment group. For staff.",
        groups.update_assignment_group,
        inputs.UpdateAssignmentGroupInput,
        AssignmentGroupPayload,
    )
    delete_assignment_group = mutation(
        "Deletes an assignment group, but not a course's last. For staff.",
        groups.delete_assignment_group,
        inputs.DeleteAssignmentGroupInput,
        DeletePayload,
    )
