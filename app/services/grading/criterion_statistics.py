"""How a class did on each criterion of an assignment's rubric."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sqlmodel import col, not_

from app.db.reads import select_columns
from app.db.tables import RubricAssessment, Submission
from app.engine.pacing import collected
from app.engine.sets import among
from app.rules.grading.marks import Mark, load_marks
from app.rules.grading.statistics import mean
from app.rules.vocabulary import AssessmentType
from app.services.assignments.views import AssignmentView
from app.services.grading.counts import of_current_students
from app.services.grading.views import (
    of_visible_students,
    sees_all_marks,
)
from app.services.grouping import grouped
from app.services.rubrics.views import (
    CriterionView,
    RatingView,
    association_of,
)
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class RatingSummary:
    rating: RatingView
    count: int


@dataclass(frozen=True, slots=True)
class CriterionSummary:
    criterion: CriterionView
    count: int
    mean: float | None
    ratings: list[RatingSummary]
    unrated_count: int


async def criterion_summaries(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, list[CriterionSummary]]:
    """For staff, over the graders' assessments of their current, unexcused students."""
    associations = await association_of(
        scope,
        [assignment for assignment in assignments if sees_all_marks(scope.viewer, assignment)],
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
    for assignment, association in associations.items():
        every = await collected(
            mark for row in lists[association.id] for mark in load_marks(row.marks)
        )
        marks = grouped(every, lambda row: row.criterion_id)
        rubric = association.rubric
        answers[assignment] = [_summary(each, marks[key]) for key, each in rubric.parts.items()]
    return answers


def _summary(view: CriterionView, marks: Sequence[Mark]) -> CriterionSummary:
    criterion = view.part
    points = [mark.points for mark in marks if mark.points is not None]
    tally = Counter(criterion.rating(mark.rating_id) for mark in marks if mark.points is not None)
    ratings = [RatingSummary(rating, tally[rating.part]) for rating in view.ratings()]
    return CriterionSummary(
        view, len(points), mean(points, 2) if points else None, ratings, tally[None]
    )
