"""Saving and deleting rubric assessments."""

from collections.abc import Callable
from typing import Any

import strawberry
from strawberry import ID, Maybe

from app.api import refs
from app.api.context import Context
from app.api.grading import enums
from app.api.grading.inputs import NamedWork
from app.api.inputs import input_field, input_type
from app.api.payloads import SAVED_ID, DeletePayload, Payload, mutation, read_back
from app.api.scalars import JSON
from app.rules.grading import commands
from app.services.grading import rubric_assessments
from app.services.grading.rubric_assessment_views import (
    RubricAssessmentView,
    rubric_assessments_by_id,
)


@input_type(
    commands.CriterionScore,
    "A mark for one criterion. Fields left out stay as they were; null clears.",
)
class CriterionScoreInput:
    criterion_id: ID = input_field("The criterion's key or global id.", part="Criterion")
    rating_id: Maybe[ID | None] = input_field(
        "A rating's key or global id. Alone, it awards its points.", part="RubricRating"
    )
    points: Maybe[float | None] = input_field("The points. Alone, they are matched to a rating.")
    comments: Maybe[str | None] = input_field("Plain text.")
    description: Maybe[str | None] = input_field("Words to show in place of the rating's name.")
    save_comment: Maybe[bool | None] = input_field("For staff: also keep the comment for reuse.")


@input_type(
    commands.SaveRubricAssessment,
    "Marks for one submission, merged into the assessment that there is.",
)
class SaveRubricAssessmentInput(NamedWork):
    rubric_association_id: ID = input_field(
        "The assignment's grading association.", node="RubricAssociation"
    )
    rubric_assessment_id: Maybe[ID | None] = input_field(
        'In place of the work: an assessment to change. "" is the same as absent.',
        node="RubricAssessment",
        may_be_blank=True,
        attempt_key="named_attempt",
    )
    assessment_type: Maybe[enums.AssessmentType | None] = input_field(
        "By default that in the details, else `grading`."
    )
    ratings: Maybe[list[CriterionScoreInput] | None] = input_field("The marks.")
    assessment_details: Maybe[JSON | None] = input_field(
        "Canvas's form of `ratings`: an object, or a string of its JSON."
    )
    provisional: Maybe[bool | None] = input_field(
        "In moderated grading: attach it to the caller's provisional grade."
    )
    final: Maybe[bool | None] = input_field(
        "For the final grader: also choose that grade as the final one."
    )
    graded_anonymously: Maybe[bool | None] = input_field(
        "Recorded with the grade. It hides nothing."
    )
    expected_version: Maybe[int | None] = input_field(
        "Its `version` when it was read, or 0 if there was none. Else CONFLICT."
    )


@input_type(commands.DeleteRubricAssessment, "A rubric assessment to delete.")
class DeleteRubricAssessmentInput:
    id: ID = input_field(
        "The assessment, with the marks of all its attempts.",
        node="RubricAssessment",
        attempt_key="named_attempt",
    )


def _of_assessment(description: str, pick: Callable[[RubricAssessmentView], object]) -> Any:
    async def load(id: int, context: Context) -> object:
        assessment = await context.load(rubric_assessments_by_id, id)
        return pick(assessment) if assessment else None

    return SAVED_ID.loaded(description, load)


@SAVED_ID.payload("The result of saving a rubric assessment.")
class RubricAssessmentPayload(Payload):
    rubric_assessment: refs.RubricAssessment | None = read_back(rubric_assessments_by_id)
    submission: refs.Submission | None = _of_assessment(
        "The work, with any new grade.", lambda assessment: assessment.submission
    )
    rubric_association: refs.RubricAssociation | None = _of_assessment(
        "With any new saved comment.", lambda assessment: assessment.rubric_association
    )


@strawberry.type
class RubricAssessmentMutations:
    save_rubric_assessment = mutation(
        "Marks work with its rubric. For staff, and for a student who was asked for a review.",
        rubric_assessments.save_assessment,
        SaveRubricAssessmentInput,
        RubricAssessmentPayload,
    )
    delete_rubric_assessment = mutation(
        "Deletes an assessment for good, and returns it. The grade stays. For staff.",
        rubric_assessments.delete_assessment,
        DeleteRubricAssessmentInput,
        DeletePayload,
    )
