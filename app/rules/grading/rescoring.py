"""What an edit to a rubric does to the marks and grades that were already given with it."""

from dataclasses import dataclass

from app.rules.grading.entered import given
from app.rules.grading.marks import (
    Mark,
    Marking,
    Marks,
    StoredMark,
    dump_marks,
    in_rubric_order,
    load_marks,
    matching_id,
    score_of,
)
from app.rules.grading.rows import AssociationRow, RubricAssessmentRow, SubmissionRow
from app.rules.problems import ErrorCode, Report
from app.rules.rubrics.criteria import Criteria
from app.rules.text import counted
from app.rules.vocabulary import AssociationState


def rescore(marks: Marks, old: Criteria, new: Criteria) -> list[Mark]:
    """A mark that held its rating's exact points takes the new ones. Any other keeps its points."""
    before, after = ({criterion.id: criterion for criterion in each} for each in (old, new))
    rescored = []
    for mark in in_rubric_order(marks, new):
        was, now = before.get(mark.criterion_id), after[mark.criterion_id]
        old_rating, new_rating = was and was.rating(mark.rating_id), now.rating(mark.rating_id)
        if old_rating and new_rating and mark.points == old_rating.points:
            mark = mark._replace(points=new_rating.points)
        elif not new_rating or (was and matching_id(was, mark.points) == mark.rating_id):
            mark = mark._replace(rating_id=matching_id(now, mark.points))
        rescored.append(mark)
    return rescored


def alters_result(old: Marks, new: Marks) -> bool:
    """Whether a student would find other points, or lose a comment."""

    def result(marks: Marks) -> dict[str, tuple[float | None, str | None]]:
        return {mark.criterion_id: (mark.points, mark.comments) for mark in marks}

    return result(old) != result(new)


def could_alter_marks(old: Criteria, new: Criteria) -> bool:
    """Whether some mark, made or not, would come out otherwise."""
    kept = {criterion.id: [criterion] for criterion in new}
    for criterion in old:
        was, now = [criterion], kept.get(criterion.id, [])  # a mark depends on no other criterion
        for id, points in [(None, 1.0), *((each.id, each.points) for each in criterion.ratings)]:
            marks = [Mark(criterion.id, id, points)]
            after = rescore(marks, was, now)
            if alters_result(marks, after) or score_of(marks, was) != score_of(after, now):
                return True
    return False


@dataclass(frozen=True, slots=True)
class Rescored:
    """An assessment's marks and score under the new criteria."""

    marks: list[Mark]
    score: float | None
    is_altered: bool  # a student would notice

    @classmethod
    def of(cls, assessment: RubricAssessmentRow, before: Criteria, after: Criteria) -> "Rescored":
        return _rescored(assessment.marks, assessment.score, before, after)


def _rescored(
    stored: list[StoredMark], score: float | None, before: Criteria, after: Criteria
) -> Rescored:
    old = load_marks(stored)
    marks = rescore(old, before, after)
    # An imported score may not be the sum of its rows. It stays unless this edit moves the sum.
    new_sum = score_of(marks, after)
    new_score = score if new_sum == score_of(old, before) else new_sum
    return Rescored(marks, new_score, new_score != score or alters_result(old, marks))


def rescore_marking(marking: Marking, before: Criteria, after: Criteria) -> Marking:
    result = _rescored(marking["marks"], marking["score"], before, after)
    return {**marking, "marks": dump_marks(result.marks), "score": result.score}


def require_agreement(altered_count: int, agreed: bool, report: Report) -> None:
    if not agreed:
        message = (
            f"This edit changes {counted(altered_count, 'assessment')} already made."
            " Send `rescore: true` to change them, and the grades with them."
        )
        report.refuse(ErrorCode.CONFLICT, message, "criteria")


def decides_grades(association: AssociationRow) -> bool:
    return association.use_for_grading and association.state is AssociationState.ACTIVE


def grade_follows(submission: SubmissionRow, old_score: float | None, result: Rescored) -> bool:
    """Only a grade that is still the rubric's old score takes the new one."""
    return (
        result.score is not None and old_score is not None and given(submission).score == old_score
    )


def warn_of_kept_grades(count: int, report: Report) -> None:
    if count:
        grades = counted(count, "grade")
        report.warn(f"Left alone: {grades} that the rubric's points no longer decide.")
