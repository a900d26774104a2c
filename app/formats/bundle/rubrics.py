"""A bundle's rubrics, with their associations and assessments."""

from typing import Annotated

from pydantic import AliasChoices, BeforeValidator, ConfigDict, Field, with_config
from typing_extensions import TypedDict

from app.formats.bundle.base import Count, Item, LongList, Points, SourceId
from app.rules.values import JsonObject
from app.rules.vocabulary import (
    AssessmentType,
    AssociationPurpose,
    AssociationType,
    RatingOrder,
    RubricState,
)


class Rating(Item):
    id: SourceId | None = None
    description: str | None = None
    long_description: str | None = None
    points: Points = 0.0


class Criterion(Item):
    id: SourceId | None = None
    description: str | None = None
    long_description: str | None = None
    criterion_use_range: bool = False
    ignore_for_scoring: bool = False
    learning_outcome_id: SourceId | None = Field(
        None, validation_alias=AliasChoices("learning_outcome_id", "outcome_id")
    )
    vendor_guid: str | None = None
    mastery_points: Points | None = None
    points: Points | None = None
    ratings: list[Rating] = Field(default_factory=list)


class Association(Item):
    id: SourceId | None = None
    association_type: AssociationType = AssociationType.ASSIGNMENT
    association_id: SourceId | None = None
    purpose: AssociationPurpose = AssociationPurpose.GRADING
    title: str | None = None
    bookmarked: bool = True
    use_for_grading: bool = False
    hide_score_total: bool | None = None  # without it, the rubric's flag counts
    hide_points: bool = False
    hide_outcome_results: bool = False
    workflow_state: str | None = None
    saved_comments: dict[str, list[str]] | None = None

    @classmethod
    def prepare(cls, values: JsonObject) -> JsonObject:
        on_assignment = (
            values.get("association_type", AssociationType.ASSIGNMENT) == AssociationType.ASSIGNMENT
        )
        if not on_assignment or values.get("purpose", "grading") != "grading":
            values["purpose"] = AssociationPurpose.BOOKMARK  # Canvas also has "unknown"
        return values


@with_config(ConfigDict(coerce_numbers_to_str=True, allow_inf_nan=False))
class Mark(TypedDict, total=False):
    """A plain dict, because a large course has a quarter of a million of these."""

    criterion_id: str
    id: str | None  # of the rating
    points: Annotated[Points | None, BeforeValidator(lambda value: None if value == "" else value)]
    comments: str | None
    description: str | None


class Marking(Item):
    artifact_attempt: Count | None = None
    assessor_id: SourceId | None = None
    score: Points | None = None
    data: list[Mark] = Field(default_factory=list)


class RubricAssessment(Marking):
    id: SourceId | None = None
    rubric_association_id: SourceId | None = None
    artifact_type: str = "Submission"
    artifact_id: SourceId
    assessment_type: AssessmentType = AssessmentType.GRADING
    earlier_attempts: list[Marking] | None = None


class RubricSettings(Item):
    """What an assignment's `rubric_settings` and a rubric both hold."""

    id: SourceId | None = None
    title: str | None = None
    free_form_criterion_comments: bool = False
    hide_score_total: bool = False
    hide_points: bool = False


class Rubric(RubricSettings):
    id: SourceId
    workflow_state: RubricState = RubricState.ACTIVE
    rating_order: RatingOrder = RatingOrder.DESCENDING
    reusable: bool = False
    belongs_to_account: bool = False
    copied_from_id: SourceId | None = None
    data: list[Criterion] = Field(
        default_factory=list, validation_alias=AliasChoices("data", "criteria")
    )
    associations: list[Association] | None = None
    assessments: LongList[RubricAssessment] | None = None
