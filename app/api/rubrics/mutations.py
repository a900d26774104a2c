"""Mutations for rubrics and their associations."""

import strawberry

from app.api import refs
from app.api.payloads import Payload, Result, mutation
from app.api.rubrics import inputs
from app.services.rubrics import associations, writes
from app.services.rubrics.associations import RubricResult
from app.services.rubrics.views import associations_as_written, rubrics_as_written

RESULT = Result(RubricResult)


@RESULT.payload("The result of changing a rubric or an association.")
class RubricPayload(Payload):
    rubric: refs.Rubric | None = RESULT.loaded(
        "As it now is, even if deleted. If the change made a copy, the copy.",
        lambda result, context: context.load(rubrics_as_written, result.rubric_id),
    )
    rubric_association: refs.RubricAssociation | None = RESULT.loaded(
        "The association that was made, named or deleted, if any.",
        lambda result, context: context.load(associations_as_written, result.association_id or 0),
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
