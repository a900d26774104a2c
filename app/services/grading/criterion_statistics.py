"""How a class did on each criterion of an assignment's rubric."""

from collections import Counter
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass
from operator import itemgetter

from sqlalchemy import func, tuple_
from sqlmodel import col, not_

from app.db.columns import Condition, constant
from app.db.reads import select_columns
from app.db.tables import Enrollment, RubricAssessment, Submission
from app.engine.pacing import give_way
from app.engine.sets import among
from app.rules.grading.marks import Mark, count_marks
from app.rules.grading.statistics import mean
from app.rules.rubrics.criteria import Rating
from app.rules.vocabulary import AssessmentType, Role
from app.services.assignments.views import AssignmentView
from app.services.grading.counts import CURRENT_STATES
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
from app.services.viewer import Scope, Viewer

_ALIKE = (
    select_columns(RubricAssessment.association_id, RubricAssessment.scored_lines, func.count())
    .join_from(RubricAssessment, Submission, col(Submission.id) == RubricAssessment.submission_id)
    .where(
        RubricAssessment.assessment_type == constant(AssessmentType.GRADING),
        not_(Submission.excused),
    )
    .group_by(col(RubricAssessment.association_id), col(RubricAssessment.scored_lines))
)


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
    if not associations:
        return {}
    rows = await scope.db.fetch(
        _ALIKE,
        among(RubricAssessment.association_id, {each.id for each in associations.values()}),
        among(Submission.assignment_id, {each.id for each in associations}),
        *_of_counted_students(scope.viewer, {each.course_id for each in associations}),
    )
    lists, answers = grouped(rows, itemgetter(0)), {}
    for assignment, association in associations.items():
        await give_way(len(lists[association.id]))
        marks = count_marks((lines, count) for _, lines, count in lists[association.id])
        answers[assignment] = [
            _summary(each, {mark: n for mark, n in marks.items() if mark.criterion_id == key})
            for key, each in association.rubric.parts.items()
        ]
    return answers


def _of_counted_students(viewer: Viewer, course_ids: Set[int]) -> list[Condition]:
    """The students are listed once, which is much quicker than a look-up for each submission."""
    student = tuple_(col(Submission.course_id), col(Submission.user_id))
    students = select_columns(Enrollment.course_id, Enrollment.user_id).where(
        among(Enrollment.course_id, course_ids), col(Enrollment.type) == Role.STUDENT
    )
    conditions: list[Condition] = [
        student.in_(students.where(among(Enrollment.state, CURRENT_STATES)))
    ]
    if not all(viewer.permissions_in(id).sees_everyone for id in course_ids):
        conditions.append(of_visible_students(viewer))
    return conditions


def _summary(view: CriterionView, marks: Mapping[Mark, int]) -> CriterionSummary:
    points, tally = Counter[float](), Counter[Rating | None]()
    for mark, count in marks.items():
        points[mark.points or 0] += count
        tally[view.part.rating(mark.rating_id)] += count
    ratings = [RatingSummary(rating, tally[rating.part]) for rating in view.ratings()]
    return CriterionSummary(
        view, points.total(), mean(points, 2) if points else None, ratings, tally[None]
    )
