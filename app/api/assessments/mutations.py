"""Saving, deleting, extending and converting assessments."""

import strawberry
from strawberry import ID, Maybe

from app.api import refs
from app.api.inputs import input_field, input_type
from app.api.payloads import (
    SAVED_ID,
    SAVED_IDS,
    DeletePayload,
    Payload,
    Result,
    each_read_back,
    mutation,
    read_back,
)
from app.api.scalars import JSON
from app.rules.assessments import commands
from app.rules.roster.accommodations import LARGEST_MULTIPLIER
from app.services.assessments import writes
from app.services.assessments.extensions import grant_assessment_extension
from app.services.assessments.migration import Migrated, migrate_access
from app.services.assessments.views import assessments_by_id

_VERSION = "The `version` that was read, or 0 if there was none. If it has changed, CONFLICT."


@input_type(
    commands.StudentOverrideFields, "Who one individual override is for: at most 100 students."
)
class StudentOverrideInput:
    uuid: str = input_field("The rule's uuid, exactly as the file has it.")
    uids: list[str] = input_field("Logins. One that is no student's yet is kept, with a warning.")
    student_ids: Maybe[list[ID] | None] = input_field("Further students, by id.", node="User")


@input_type(
    commands.SaveAssessment, "An assessment to create, or to replace the one with its uuid."
)
class SaveAssessmentInput:
    course_id: ID = input_field("Its course.", node="Course")
    config: JSON = input_field("The whole infoAssessment.json, as an object.")
    student_overrides: Maybe[list[StudentOverrideInput] | None] = input_field(
        "The new full set. When absent, each rule that is still in the file keeps its students."
    )
    dry_run: Maybe[bool | None] = input_field(
        "Only validate. The payload's `assessment` is then null."
    )
    expected_version: Maybe[int | None] = input_field(_VERSION)


@input_type(commands.DeleteAssessment, "An assessment to delete.")
class DeleteAssessmentInput:
    id: ID = input_field("The assessment.", node="Assessment")
    expected_version: Maybe[int | None] = input_field(_VERSION)


@input_type(
    commands.GrantAssessmentExtension, "More time for some students, on top of what they have now."
)
class GrantAssessmentExtensionInput:
    assessment_ids: list[ID] = input_field(
        "Assessments that have access rules, of either kind.", node="Assessment"
    )
    student_ids: list[ID] = input_field("Active students whom the caller teaches.", node="User")
    days: Maybe[int | None] = input_field(
        "How many days later each deadline is, by the wall clock."
    )
    hours: Maybe[int | None] = input_field("How many hours later, added to `days`.")
    time_limit_multiplier: Maybe[float | None] = input_field(
        f"Above 1 and at most {LARGEST_MULTIPLIER}. The new limit is rounded up to a whole minute."
    )


@input_type(commands.MigrateAccess, "An assessment whose `allowAccess` rules are to be converted.")
class MigrateAccessInput:
    id: ID = input_field("The assessment.", node="Assessment")
    dry_run: Maybe[bool | None] = input_field("Only compare the two versions, and give the diff.")
    allow_minor_changes: Maybe[bool | None] = input_field(
        "Accept changes that cost nobody credit or time and show nothing new, such as being able to"
        " view it after it closes. Each is then a warning."
    )
    expected_version: Maybe[int | None] = input_field(_VERSION)


MIGRATED = Result(Migrated)


@MIGRATED.payload("The result of converting an assessment's rules.")
class MigrateAccessPayload(Payload):
    assessment: refs.Assessment | None = MIGRATED.loaded(
        "As it now is. Null if the mutation was refused.",
        lambda result, context: context.load(assessments_by_id, result.id),
    )
    diff: str | None = MIGRATED.derived(
        "What changes in the file, as a unified diff.", lambda result: result.diff
    )


@SAVED_ID.payload("The result of saving an assessment.")
class AssessmentPayload(Payload):
    assessment: refs.Assessment | None = read_back(assessments_by_id)


@SAVED_IDS.payload("The result of changing several assessments.")
class AssessmentsPayload(Payload):
    assessments: list[refs.Assessment] | None = each_read_back(
        "As they now are, in the order given.", assessments_by_id
    )


@strawberry.type
class AssessmentMutations:
    save_assessment = mutation(
        "Validates an infoAssessment.json and saves it. For staff of the whole course.",
        writes.save_assessment,
        SaveAssessmentInput,
        AssessmentPayload,
    )
    delete_assessment = mutation(
        "Deletes an assessment for good. For staff of the whole course.",
        writes.delete_assessment,
        DeleteAssessmentInput,
        DeletePayload,
    )
    migrate_access = mutation(
        "Converts `allowAccess` to `accessControl` if no student's answer changes. Otherwise each"
        " error says who would be affected, and when. For staff of the whole course.",
        migrate_access,
        MigrateAccessInput,
        MigrateAccessPayload,
    )
    grant_assessment_extension = mutation(
        "Gives students later deadlines or a longer time limit, by adding rules for them to the"
        " files. Nobody else's access changes. For staff.",
        grant_assessment_extension,
        GrantAssessmentExtensionInput,
        AssessmentsPayload,
    )
