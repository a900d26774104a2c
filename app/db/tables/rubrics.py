"""Rubrics, where they are used, and the assessments made with them."""

from collections.abc import Set

from sqlalchemy import CheckConstraint, Index, UniqueConstraint
from sqlmodel import Field
from typing_extensions import TypedDict

from app.db.columns import (
    Record,
    choice,
    json_list,
    json_object,
    reference,
    table_args,
    unique_where,
)
from app.db.tables.roster import CourseRecord
from app.rules.grading.marks import Marking, StoredMark, scored_lines
from app.rules.rubrics.criteria import StoredCriterion
from app.rules.vocabulary import (
    AssessmentType,
    AssociationPurpose,
    AssociationState,
    AssociationType,
    ImportState,
    RatingOrder,
    RubricState,
)

_ONE_OWNER = "(course_id IS NULL) <> (account_id IS NULL)"


class Rubric(Record, table=True):
    __tablename__ = "rubrics"
    __table_args__ = table_args(
        CheckConstraint(_ONE_OWNER, name="one_owner"), UniqueConstraint("course_id", "source_id")
    )

    course_id: int | None = reference("courses", null=True, index=False)
    account_id: int | None = reference("accounts", null=True)
    source_id: str | None = None
    export_id: str | None = None
    copied_from_id: int | None = reference("rubrics", null=True, index=False)
    version: int = 1
    state: RubricState = choice(RubricState, RubricState.ACTIVE)
    title: str
    criteria: list[StoredCriterion] = json_list()  # always read and written whole
    points_possible: float = 0.0
    free_form_criterion_comments: bool = False
    rating_order: RatingOrder = choice(RatingOrder, RatingOrder.DESCENDING)
    reusable: bool = False


class RubricAssociation(Record, table=True):
    __tablename__ = "rubric_associations"
    __table_args__ = table_args(
        CheckConstraint(_ONE_OWNER, name="one_owner"),
        unique_where(
            "uq_rubric_associations_grading",
            "state = 'active' AND purpose = 'grading'",
            "assignment_id",
        ),
    )

    rubric_id: int = reference("rubrics")
    course_id: int | None = reference("courses", null=True)
    account_id: int | None = reference("accounts", null=True)
    assignment_id: int | None = reference("assignments", null=True)
    source_id: str | None = None
    export_id: str | None = None
    state: AssociationState = choice(AssociationState, AssociationState.ACTIVE)
    association_type: AssociationType = choice(AssociationType)
    purpose: AssociationPurpose = choice(AssociationPurpose)
    title: str | None = None  # null: the target's current name
    bookmarked: bool = True
    use_for_grading: bool = False
    hide_score_total: bool = False
    hide_points: bool = False
    hide_outcome_results: bool = False
    saved_comments: dict[str, list[str]] | None = json_object()  # by criterion


def _with_scored_lines(row: "RubricAssessment", assigned: Set[str]) -> dict[str, object]:
    return {"scored_lines": scored_lines(row.marks)} if "marks" in assigned else {}


class RubricAssessment(CourseRecord, table=True):
    __tablename__ = "rubric_assessments"
    __table_args__ = table_args(
        UniqueConstraint(
            "submission_id",
            "association_id",
            "assessment_type",
            "assessor_id",
            name="uq_rubric_assessments_assessor",
        ),
        unique_where(
            "uq_rubric_assessments_grading",
            "assessment_type = 'grading'",
            "association_id",
            "submission_id",
        ),
        Index(None, "association_id", "assessment_type", "id"),
    )
    derive = _with_scored_lines

    association_id: int = reference("rubric_associations", index=False)
    submission_id: int = reference("submissions", on_delete="CASCADE", index=False)
    assessment_type: AssessmentType = choice(AssessmentType)
    assessor_id: int | None = reference("users", null=True, index=False)
    version: int = 1
    artifact_attempt: int | None = None
    score: float | None = None
    marks: list[StoredMark] = json_list()
    # The attempt, assessor, score and marks, as they last stood for each earlier attempt.
    earlier_attempts: list[Marking] = json_list()
    # For statistics. Both databases take several times as long to count inside `marks`.
    scored_lines: str = Field(default="", sa_column_kwargs={"server_default": ""})


class StoredProblem(TypedDict):
    row: int | None
    message: str


class RubricImport(Record, table=True):
    __tablename__ = "rubric_imports"
    __table_args__ = table_args(CheckConstraint(_ONE_OWNER, name="one_owner"))

    course_id: int | None = reference("courses", null=True)
    account_id: int | None = reference("accounts", null=True)
    user_id: int | None = reference("users", null=True, index=False)
    state: ImportState = choice(ImportState)
    rubric_ids: list[int] = json_list()
    problems: list[StoredProblem] = json_list()
