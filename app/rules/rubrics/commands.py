"""What a caller can ask for with rubrics. In an update, what is left out stays."""

from dataclasses import dataclass

from app.rules.values import UNSET, Omittable
from app.rules.vocabulary import AssociationPurpose, RatingOrder, RubricState


@dataclass(frozen=True, kw_only=True)
class RatingFields:
    id: str | None = None
    description: Omittable[str | None] = UNSET
    long_description: Omittable[str | None] = UNSET
    points: float


@dataclass(frozen=True, kw_only=True)
class CriterionFields:
    id: str | None = None
    description: Omittable[str | None] = UNSET
    long_description: Omittable[str | None] = UNSET
    criterion_use_range: Omittable[bool | None] = UNSET  # null turns a flag off
    ignore_for_scoring: Omittable[bool | None] = UNSET
    learning_outcome_id: Omittable[str | None] = UNSET
    vendor_guid: Omittable[str | None] = UNSET
    mastery_points: Omittable[float | None] = UNSET
    ratings: list[RatingFields]


@dataclass(frozen=True, kw_only=True)
class AssociationOptions:
    title: Omittable[str | None] = UNSET
    bookmarked: Omittable[bool] = UNSET
    use_for_grading: Omittable[bool] = UNSET
    hide_score_total: Omittable[bool] = UNSET
    hide_points: Omittable[bool] = UNSET
    hide_outcome_results: Omittable[bool] = UNSET


@dataclass(frozen=True, kw_only=True)
class NewAssociation(AssociationOptions):
    assignment_id: int | None = None
    purpose: AssociationPurpose | None = None


@dataclass(frozen=True, kw_only=True)
class CreateRubricAssociation(NewAssociation):
    rubric_id: int
    course_id: int | None = None
    account_id: int | None = None


@dataclass(frozen=True, kw_only=True)
class UpdateRubricAssociation(AssociationOptions):
    id: int


@dataclass(frozen=True, kw_only=True)
class DeleteRubricAssociation:
    id: int


@dataclass(frozen=True, kw_only=True)
class RubricFields:
    title: str | None = None
    free_form_criterion_comments: Omittable[bool] = UNSET
    rating_order: Omittable[RatingOrder] = UNSET
    reusable: Omittable[bool] = UNSET
    state: Omittable[RubricState] = UNSET


@dataclass(frozen=True, kw_only=True)
class CreateRubric(RubricFields):
    course_id: int | None = None
    account_id: int | None = None
    criteria: list[CriterionFields]
    association: NewAssociation | None = None


@dataclass(frozen=True, kw_only=True)
class UpdateRubric(RubricFields):
    id: int
    expected_version: int | None = None
    criteria: list[CriterionFields] | None = None
    rubric_association_id: int | None = None
    course_id: int | None = None
    skip_updating_points_possible: bool = False
    rescore: bool = False


@dataclass(frozen=True, kw_only=True)
class DeleteRubric:
    id: int
    course_id: int | None = None


@dataclass(frozen=True, kw_only=True)
class ImportRubrics:
    course_id: int | None = None
    account_id: int | None = None
    file: bytes
