"""Rubric assessments as one viewer sees them."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from datetime import datetime
from typing import Any, Self, cast

from sqlmodel import col, not_

from app.db.reads import select_columns
from app.db.tables import RubricAssessment, Submission, User
from app.engine.pacing import collected, paced
from app.engine.sets import among
from app.rules.grading.marks import NO_DETAILS, load_marks
from app.rules.grading.statistics import mean
from app.rules.rubrics.criteria import Criterion, Rating
from app.rules.text import collation_key
from app.rules.vocabulary import AssessmentType, Relation
from app.services.assignments.views import AssignmentView
from app.services.change import Deleted
from app.services.grading.counts import of_current_students
from app.services.grading.views import (
    SubmissionView,
    of_visible_students,
    sees_all_marks,
    submissions_by_id,
)
from app.services.grouping import grouped
from app.services.paging import Key
from app.services.rubrics.links import associations_of
from app.services.rubrics.views import (
    AssociationView,
    RubricPart,
    association_of,
    associations_by_id,
)
from app.services.viewer import Scope
from app.services.views import reads_as


@dataclass(slots=True)
class MarkView:
    rubric_assessment_id: int
    criterion: RubricPart
    _stored: Mapping[str, Any]  # a page has hundreds, so no Mark is made of it
    _shows_points: bool

    @property
    def points(self) -> float | None:
        return self._stored.get("points") if self._shows_points else None

    @property
    def comments(self) -> str | None:
        return self._stored.get("comments")

    @property
    def rating_id(self) -> str | None:
        return rating.id if (rating := self._rating()) else None

    @property
    def description(self) -> str:
        rating = self._rating()
        return self._stored.get("description") or (rating.description if rating else NO_DETAILS)

    def _rating(self) -> Rating | None:
        criterion: Criterion = self.criterion.part
        return criterion.rating(self._stored.get("rating_id"))


@reads_as(RubricAssessment)
@dataclass(eq=False, slots=True)
class RubricAssessmentView:
    """Reads as the assessment's row, apart from what is named here."""

    row: RubricAssessment
    submission: SubmissionView
    rubric_association: AssociationView
    assessor_name: str = ""

    @property
    def id(self) -> int:
        return self.row.id

    @property
    def assessor_id(self) -> int | None:
        if self.row.assessment_type is AssessmentType.PEER_REVIEW:
            return self.submission.reviewer_name(self.row.assessor_id)
        if self.row.assessment_type is AssessmentType.SELF_ASSESSMENT:
            return self.submission.user_id
        return self.submission.staff_name(self.row.assessor_id)

    @property
    def score(self) -> float | None:
        rubric = self.rubric_association.rubric
        hidden = not rubric.for_staff and (rubric.hide_points or rubric.hide_score_total)
        return None if hidden else self.row.score

    @property
    def assessment_ratings(self) -> list[MarkView]:
        rubric, id = self.rubric_association.rubric, self.row.id
        marks = {stored["criterion_id"]: stored for stored in self.row.marks}
        shows_points = rubric.for_staff or not rubric.hide_points
        return [
            MarkView(id, each, marks[key], shows_points)
            for key, each in rubric.parts.items()
            if key in marks
        ]

    def sort_key(self) -> Key:
        is_grading = self.row.assessment_type is AssessmentType.GRADING
        return (not is_grading, self.assessor_name, self.row.id, self.row.artifact_attempt or 0)


def _is_shown(row: RubricAssessment, seen: SubmissionView) -> bool:
    kind, assessor_id = row.assessment_type, row.assessor_id
    if kind is AssessmentType.PROVISIONAL_GRADE and not seen.shows_provisional_work_of(assessor_id):
        return False
    return not seen.hides_feedback or (
        kind is not AssessmentType.GRADING and assessor_id == seen.viewer_id
    )


def _versions(row: Any, attempt: int | None, all_attempts: bool) -> list[RubricAssessment]:
    if attempt is None and not all_attempts:
        return [row]
    versions = [*(row._replace(**earlier) for earlier in row.earlier_attempts), row]
    return [each for each in versions if all_attempts or (each.artifact_attempt or 0) == attempt]


async def assessments_of(
    scope: Scope,
    submissions: Sequence[SubmissionView],
    attempt: int | None = None,
    all_attempts: bool = False,
) -> Mapping[SubmissionView, list[RubricAssessmentView]]:
    """Those made with each assignment's present rubric."""
    associations = await association_of(scope, list({seen.assignment for seen in submissions}))
    chosen = among(RubricAssessment.submission_id, {seen.id for seen in submissions})
    lists = grouped(await scope.db.where(RubricAssessment, chosen), lambda row: row.submission_id)
    answers = {
        seen: [
            RubricAssessmentView(version, seen, association)
            for row in lists[seen.id]
            if (association := associations.get(seen.assignment))
            and row.association_id == association.id
            for version in _versions(row, attempt, all_attempts)
            if _is_shown(version, seen)
        ]
        async for seen in paced(submissions)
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


async def _assessments_where(scope: Scope, chosen: Any) -> list[RubricAssessmentView]:
    submissions = await submissions_by_id(
        scope, set(await scope.db.values(RubricAssessment.submission_id, chosen))
    )
    return [
        view
        for views in (await assessments_of(scope, list(submissions.values()))).values()
        for view in views
    ]


async def rubric_assessments_by_id(
    scope: Scope, ids: Iterable[int]
) -> dict[int, RubricAssessmentView]:
    return {
        view.id: view for view in await _assessments_where(scope, among(RubricAssessment.id, ids))
    }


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
    marks: list[dict[str, Any]]

    async def view(self, scope: Scope) -> RubricAssessmentView | None:
        submission = (await submissions_by_id(scope, [self.submission_id])).get(self.submission_id)
        association = (await associations_by_id(scope, [self.association_id])).get(
            self.association_id
        )
        if submission is None or association is None:
            return None
        return RubricAssessmentView(cast(RubricAssessment, self), submission, association)

    @classmethod
    def of(cls, row: RubricAssessment) -> Self:
        return cls(*(getattr(row, each.name) for each in fields(cls)))


async def assessments_for_staff(
    scope: Scope, rubric_ids: Sequence[int]
) -> Mapping[int, list[RubricAssessmentView]]:
    association_ids = [row.id for row in await associations_of(scope.db, rubric_ids)]
    lists: dict[int, list[RubricAssessmentView]] = {id: [] for id in rubric_ids}
    async for view in paced(
        await _assessments_where(scope, among(RubricAssessment.association_id, association_ids))
    ):
        if view.submission.relation is Relation.STAFF:
            lists[view.rubric_association.row.rubric_id].append(view)
    return lists


@dataclass(frozen=True, slots=True)
class CriterionSummary:
    criterion: RubricPart
    count: int
    mean: float | None
    ratings: list[tuple[RubricPart, int]]
    unrated_count: int


async def criterion_summaries(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, list[CriterionSummary]]:
    """For staff, over the graders' assessments of their current, unexcused students."""
    associations = await association_of(
        scope, [seen for seen in assignments if sees_all_marks(scope.viewer, seen)]
    )
    counted = (
        select_columns(Submission.id)
        .where(col(Submission.id) == RubricAssessment.submission_id, not_(Submission.excused))
        .where(of_current_students(), of_visible_students(scope.viewer))
    )
    rows = await scope.db.where(
        RubricAssessment,
        among(
            RubricAssessment.association_id,
            {association.id for association in associations.values()},
        ),
        RubricAssessment.assessment_type == AssessmentType.GRADING,
        counted.exists(),
    )
    lists, answers = grouped(rows, lambda row: row.association_id), {}
    for seen, association in associations.items():
        every = await collected(
            mark for row in lists[association.id] for mark in load_marks(row.marks)
        )
        marks = grouped(every, lambda row: row.criterion_id)
        rubric = association.rubric
        answers[seen] = [_summary(each, marks[key]) for key, each in rubric.parts.items()]
    return answers


def _summary(seen: RubricPart, marks: Sequence[Any]) -> CriterionSummary:
    criterion = seen.part
    scored = [mark for mark in marks if mark.points is not None]
    tally: Counter[Rating | None] = Counter(criterion.rating(mark.rating_id) for mark in scored)
    ratings = [(rating, tally[rating.part]) for rating in seen.ratings()]
    average = mean([mark.points for mark in scored], 2) if scored else None
    return CriterionSummary(seen, len(scored), average, ratings, tally[None])
