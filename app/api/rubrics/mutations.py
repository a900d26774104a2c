"""Mutations for rubrics, associations and assessments."""

from typing import Any

import strawberry

from app.api import refs
from app.api.context import Context
from app.api.fields import loaded
from app.api.payloads import DeletePayload, Payload, mutation, read_back
from app.api.rubrics import inputs
from app.services.rubrics import assessing, associations, writes
from app.services.rubrics.assessment_queries import rubric_assessments_by_id
from app.services.rubrics.views import associations_as_written, rubrics_as_written


@strawberry.type(description="The result of changing a rubric or an association.")
class RubricPayload(Payload):
    rubric: refs.Rubric | None = loaded(
        "As it now is, even if deleted. If the change made a copy, the copy.",
        lambda payload, context: (
            payload.result and context.load(rubrics_as_written, payload.result.rubric_id)
        ),
    )
    rubric_association: refs.RubricAssociation | None = loaded(
        "The association that was made, named or deleted, if any.",
        lambda payload, context: (
            payload.result
            and context.load(associations_as_written, payload.result.association_id or 0)
        ),
    )


def _of_assessment(description: str, key: str) -> Any:
    async def load(payload: Payload, context: Context) -> Any:
        return payload.result and getattr(
            await context.load(rubric_assessments_by_id, payload.result), key, None
        )

    return loaded(description, load)


@strawberry.type(description="The result of saving a rubric assessment.")
class RubricAssessmentPayload(Payload):
    rubric_assessment: refs.RubricAssessment | None = read_back(rubric_assessments_by_id)
    submission: refs.Submission | None = _of_assessment(
        "The work, with any new grade.", "submission"
    )
    rubric_association: refs.RubricAssociation | None = _of_assessment(
        "With any new saved comment.", "rubric_association"
    )


@strawberry.type
class RubricMutations:
    create_rubric = mutation(
        "Creates a rubric. For a course's staff, or an admin for an account.",
        writes.create_rubric,
        inputs.CreateRubricInput,
        RubricPayload,
    )
    update_rubric = mutation(
        "Edits, archives or restores a rubric. For staff.",
        writes.update_rubric,
        inputs.UpdateRubricInput,
        RubricPayload,
    )
    delete_rubric = mutation(
        "Deletes a rubric and its associations. Grades stay. For staff.",
        writes.delete_rubric,
        inputs.DeleteRubricInput,
        RubricPayload,
    )
    create_rubric_association = mutation(
        "Attaches a rubric, in place of any other that grades the assignment. For staff.",
        associations.create_association,
        inputs.CreateRubricAssociationInput,
        RubricPayload,
    )
    update_rubric_association = mutation(
        "Changes how a rubric is attached. For staff.",
        associations.update_association,
        inputs.UpdateRubricAssociationInput,
        RubricPayload,
    )
    delete_rubric_association = mutation(
        "Detaches a rubric, and deletes it if nothing else keeps it. For staff.",
        associations.delete_association,
        inputs.DeleteRubricAssociationInput,
        RubricPayload,
    )
    save_rubric_assessment = mutation(
        "Marks work with its rubric. For staff, and for a student who was asked for a review.",
        assessing.save_assessment,
        inputs.SaveRubricAssessmentInput,
        RubricAssessmentPayload,
    )
    delete_rubric_assessment = mutation(
        "Deletes an assessment for good, and returns it. The grade stays. For staff.",
        assessing.delete_assessment,
        inputs.DeleteRubricAssessmentInput,
        DeletePayload,
    )
