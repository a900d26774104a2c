"""Giving a submission a status, and an account's custom statuses."""

import strawberry
from strawberry import ID, Maybe

from app.api import refs
from app.api.fields import column
from app.api.grading.mutations import SubmissionPayload
from app.api.inputs import NAME, input_field, input_type, only_in_canvas
from app.api.node import Stored
from app.api.payloads import SAVED_ID, DeletePayload, Payload, mutation, saved
from app.api.sources import Source
from app.db import tables
from app.rules.grading import commands
from app.services.grading import statuses

_COLOR = 'In hexadecimal, such as "#1E90FF".'


@Source(tables.CustomGradeStatus).node_type(
    "A status that an account adds to the standard ones. Work that has it is neither late nor missing."
)
class CustomGradeStatus(Stored):
    name: str = column("Its name.")
    color: str = column(_COLOR)


@input_type(
    commands.UpdateSubmissionGradeStatus,
    "A status that replaces any other. With neither field, the dates decide again.",
)
class UpdateSubmissionsGradeStatusInput:
    submission_id: ID = input_field("The work.", node="Submission")
    late_policy_status: Maybe[str | None] = input_field(
        "One of the course's `gradeStatuses`. `excused` also clears the score."
    )
    custom_grade_status_id: Maybe[ID | None] = input_field(
        "A custom status of the course's account.", node="CustomGradeStatus"
    )
    checkpoint_tag: Maybe[str | None] = only_in_canvas("A checkpoint has no status of its own.")


@input_type(commands.UpsertCustomGradeStatus, "A new or changed custom status.")
class UpsertCustomGradeStatusInput:
    id: Maybe[ID | None] = input_field(
        "The status to change. Otherwise one is created.", node="CustomGradeStatus"
    )
    name: str = input_field(NAME + " Unique in the account.")
    color: str = input_field(_COLOR)
    account_id: Maybe[ID | None] = input_field(
        "For a new one. By default the oldest account.", node="Account"
    )


@input_type(commands.DeleteCustomGradeStatus, "A custom status to delete.")
class DeleteCustomGradeStatusInput:
    id: ID = input_field("The status.", node="CustomGradeStatus")


@SAVED_ID.payload("The result of saving a custom status.")
class CustomGradeStatusPayload(Payload):
    custom_grade_status: refs.CustomGradeStatus | None = saved(tables.CustomGradeStatus)


@strawberry.type
class StatusMutations:
    update_submission_grade_status = mutation(
        "Gives one submission a standard or a custom status. For staff.",
        statuses.update_status,
        UpdateSubmissionsGradeStatusInput,
        SubmissionPayload,
    )
    upsert_custom_grade_status = mutation(
        "Adds or changes a custom status. Admin only.",
        statuses.upsert_custom_status,
        UpsertCustomGradeStatusInput,
        CustomGradeStatusPayload,
    )
    delete_custom_grade_status = mutation(
        "Deletes a custom status. Work that had it stays neither late nor missing. Admin only.",
        statuses.delete_custom_status,
        DeleteCustomGradeStatusInput,
        DeletePayload,
    )
