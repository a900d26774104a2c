"""Rubric assessments as one viewer sees them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Self

from app.db.columns import Condition
from app.db.rows import edit, new, read_only
from app.db.tables import RubricAssessment, User
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.grading.marks import NO_DETAILS, Marking, StoredMark
from app.rules.grading.rubric_assessments import set_marking
from app.rules.rubrics.criteria import Rating
from app.rules.text import collation_key
from app.rules.vocabulary import AssessmentType
from app.services.change import Deleted
from app.services.grading.views import (
    SubmissionView,
    submissions_by_id,
)
from app.services.grouping import grouped
from app.services.paging import Key
from app.services.rubrics.views import (
    AssociationView,
    CriterionView,
    association_of,
    associations_by_id,
)
from app.services.viewer import Scope


@dataclass(slots=True)
class MarkView:
    rubric_assessment_id: int
    criterion: CriterionView
    points: float | None  # None also while they are hidden from the viewer
    comments: str | None
    _stored: StoredMark  # a page has hundreds, so no Mark is made of it

    @property
    def rating_id(self) -> str | None:
        return rating.id if (rating := self._rating()) else None

    @property
    def description(self) -> str:
        rating = self._rating()
        return self._stored.get("description") or (rating.description if rating else NO_DETAILS)

    def _rating(self) -> Rating | None:
        return self.criterion.part.rating(self._stored.get("rating_id"))


@dataclass(eq=False, slots=True)
class RubricAssessmentView:
    """`row` is not masked: read the assessor, the score and the marks from the properties here."""

    row: RubricAssessment
    submission: SubmissionView
    rubric_association: AssociationView
    assessor_name: str = ""

    @property
    def id(self) -> int:
        return self.row.id

    @property
    def assessor_id(self) -> int | None:
        return self.submission.access.shown_assessor(self.row, self.submission.row.user_id)

    @property
    def score(self) -> float | None:
        rubric = self.rubric_association.rubric
        hidden = not rubric.for_staff and (rubric.hide_points or rubric.hide_score_total)
        return None if hidden else self.row.score

    @property
    def assessment_ratings(self) -> list[MarkView]:
        rubric, id = self.rubric_association.rubric, self.row.id
        marks = {stored["criterion_id"]: stored for stored in self.row.marks}
        shows_points = rubric.shows_points
        return [
            MarkView(
                id, each, mark.get("points") if shows_points else None, mark.get("comments"), mark
            )
            for key, each in rubric.parts.items()
            if (mark := marks.get(key))
        ]

    def sort_key(self) -> Key:
        is_grading = self.row.assessment_type is AssessmentType.GRADING
        return (not is_grading, self.assessor_name, self.row.id, self.row.artifact_attempt or 0)


def distinguishing_attempt(assessment: "RubricAssessment | DeletedAssessment") -> int | None:
    """The attempt that tells these marks from the others. None if only one was ever assessed."""
    return (assessment.artifact_attempt or 0) if assessment.earlier_attempts else None


def _versions(
    row: RubricAssessment, attempt: int | None, all_attempts: bool
) -> list[RubricAssessment]:
    if attempt is None and not all_attempts:
        return [row]
    versions = [*(_as_it_stood(row, earlier) for earlier in row.earlier_attempts), row]
    # An import may list an attempt twice. Its last marks stand, so that its id has one value.
    by_attempt = {each.artifact_attempt or 0: each for each in versions}
    return [each for number, each in by_attempt.items() if all_attempts or number == attempt]


def _as_it_stood(row: RubricAssessment, earlier: Marking) -> RubricAssessment:
    set_marking(version := edit(row), earlier)
    return read_only(version)


async def assessments_of(
    scope: Scope,
    submissions: Sequence[SubmissionView],
    attempt: int | None = None,
    all_attempts: bool = False,
) -> Mapping[SubmissionView, list[RubricAssessmentView]]:
    """Those made with each assignment's present rubric."""
    associations = await association_of(
        scope, list({submission.assignment for submission in submissions})
    )
    chosen = among(RubricAssessment.submission_id, {each.row.id for each in submissions})
    lists = grouped(await scope.db.where(RubricAssessment, chosen), lambda row: row.submission_id)
    answers = {
        submission: [
            RubricAssessmentView(version, submission, association)
            for row in lists[submission.row.id]
            if (association := associations.get(submission.assignment))
            and row.association_id == association.row.id
            for version in _versions(row, attempt, all_attempts)
            if submission.access.shows_assessment(version)
        ]
        async for submission in paced(submissions)
    }
    # The graders share one assessment, which comes first. The others are in their assessors' order.
    every = (view for views in answers.values() for view in views)
    if named := [view for view in every if view.row.assessment_type is not AssessmentType.GRADING]:
        users = await scope.db.by_id(User, filter(None, {view.assessor_id for view in named}))
        async for view in paced(named):
            view.assessor_name = (
                collation_key(users[view.assessor_id].name) if view.assessor_id else ""
            )
    return answers


async def _assessments_where(
    scope: Scope, chosen: Condition, *, all_attempts: bool = False
) -> list[RubricAssessmentView]:
    submissions = await submissions_by_id(
        scope, set(await scope.db.values(RubricAssessment.submission_id, chosen))
    )
    found = await assessments_of(scope, list(submissions.values()), all_attempts=all_attempts)
    return [view for views in found.values() for view in views]


async def rubric_assessments_by_id(
    scope: Scope, ids: Iterable[int]
) -> dict[int, RubricAssessmentView]:
    return {
        view.id: view for view in await _assessments_where(scope, among(RubricAssessment.id, ids))
    }


async def rubric_assessments_by_attempt(
    scope: Scope, keys: Iterable[tuple[int, int]]
) -> dict[tuple[int, int], RubricAssessmentView]:
    """Each key is an assessment's id and an attempt."""
    chosen = among(RubricAssessment.id, {id for id, _ in keys})
    found = await _assessments_where(scope, chosen, all_attempts=True)
    return {(view.id, view.row.artifact_attempt or 0): view for view in found}


@dataclass(frozen=True, slots=True, eq=False)
class DeletedAssessment(Deleted):
    """An assessment's row as it was, for the payload of its deletion."""

    created_at: datetime
    updated_at: datetime
    association_id: int
    submission_id: int
    assessment_type: AssessmentType
    assessor_id: int | None
    version: int
    artifact_attempt: int | None
    score: float | None
    marks: list[StoredMark]
    earlier_attempts: list[Marking] = field(default_factory=list)

    async def view(self, scope: Scope) -> RubricAssessmentView | None:
        submission = (await submissions_by_id(scope, [self.submission_id])).get(self.submission_id)
        association = (await associations_by_id(scope, [self.association_id])).get(
            self.association_id
        )
        if submission is None or association is None:
            return None
        row = new(RubricAssessment)(
            id=self.id,
            course_id=submission.row.course_id,
            created_at=self.created_at,
            updated_at=self.updated_at,
            association_id=self.association_id,
            submission_id=self.submission_id,
            assessment_type=self.assessment_type,
            assessor_id=self.assessor_id,
            version=self.version,
            artifact_attempt=self.artifact_attempt,
            score=self.score,
            marks=self.marks,
            earlier_attempts=self.earlier_attempts,
        )
        return RubricAssessmentView(row, submission, association)

    @classmethod
    def of(cls, row: RubricAssessment) -> Self:
        return cls(
            id=row.id,
            created_at=row.created_at,
            updated_at=row.updated_at,
            association_id=row.association_id,
            submission_id=row.submission_id,
            assessment_type=row.assessment_type,
            assessor_id=row.assessor_id,
            version=row.version,
            artifact_attempt=row.artifact_attempt,
            score=row.score,
            marks=row.marks,
            earlier_attempts=row.earlier_attempts,
        )
