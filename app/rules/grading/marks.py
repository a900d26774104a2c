"""A rubric assessment's rows: one mark for each criterion that the assessor has touched."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from app.rules.points import check_points, spell_points, total
from app.rules.problems import ErrorCode, Report
from app.rules.rubrics.criteria import Criteria, Criterion

NO_DETAILS = "No details"


class Mark(NamedTuple):
    criterion_id: str
    rating_id: str | None = None
    points: float | None = None
    comments: str | None = None
    description: str | None = None  # the assessor's own words, in place of the rating's


Marks = Sequence[Mark]


def load_marks(stored: Iterable[Mapping[str, Any]]) -> list[Mark]:
    return [Mark(**mark) for mark in stored]


def dump_marks(marks: Marks) -> list[dict[str, Any]]:
    return [
        {key: value for key, value in mark._asdict().items() if value is not None} for mark in marks
    ]


def score_of(marks: Marks, criteria: Criteria) -> float | None:
    counted = {criterion.id for criterion in criteria if not criterion.ignore_for_scoring}
    points = [
        mark.points for mark in marks if mark.points is not None and mark.criterion_id in counted
    ]
    return total(points) if points else None


def merge_marks(
    old: Marks, edits: Iterable[tuple[Mapping[str, Any], Report]], criteria: Criteria
) -> list[Mark]:
    """Criteria and fields that an edit leaves out stay as they were; null clears."""
    marks = {mark.criterion_id: mark for mark in old}
    known, edited = {criterion.id: criterion for criterion in criteria}, set()
    for edit, report in edits:
        id = edit["criterion_id"]
        if id not in known:
            message = "The rubric has no such criterion. Check the id."
            report.error(ErrorCode.NOT_FOUND, message, "criterion_id")
        elif id in edited:
            report.error(
                ErrorCode.INVALID, "This criterion is marked twice. Keep one.", "criterion_id"
            )
        else:
            marks[id] = _edited(marks.get(id, Mark(id)), edit, known[id], report)
        edited.add(id)
    return in_rubric_order(marks.values(), criteria)


def in_rubric_order(marks: Iterable[Mark], criteria: Criteria) -> list[Mark]:
    """Without those that are empty, or whose criterion is gone."""
    by_id = {mark.criterion_id: mark for mark in marks if mark != Mark(mark.criterion_id)}
    return [by_id[criterion.id] for criterion in criteria if criterion.id in by_id]


def _edited(mark: Mark, edit: Mapping[str, Any], criterion: Criterion, report: Report) -> Mark:
    points = edit.get("points")
    if not check_points(points, report, "points"):
        return mark
    if edit.get("rating_id") is not None:
        if (rating := criterion.rating(edit["rating_id"])) is None:
            report.error(
                ErrorCode.NOT_FOUND, "The criterion has no such rating. Check the id.", "rating_id"
            )
            return mark
        mark = mark._replace(
            rating_id=rating.id, points=edit.get("points", rating.points), description=None
        )
    elif "points" in edit and (points != mark.points or "rating_id" in edit):
        mark = mark._replace(
            rating_id=_matching_id(criterion, points), points=points, description=None
        )
    elif "rating_id" in edit:
        mark = mark._replace(rating_id=None)
    if (
        points is not None
        and not 0 <= points <= criterion.points
        and not criterion.rating_for(points)
    ):
        report.warn(f"Kept, though it is outside 0 to {spell_points(criterion.points)}.", "points")
    texts: dict[str, Any] = {
        key: edit[key] or None for key in ("comments", "description") if key in edit
    }
    return mark._replace(**texts)


def _matching_id(criterion: Criterion, points: float | None) -> str | None:
    rating = criterion.rating_for(points)
    return rating.id if rating else None


def rescore(marks: Marks, old: Criteria, new: Criteria) -> list[Mark]:
    """A mark that held its rating's exact points takes the new ones. Any other keeps its points."""
    before, after = ({criterion.id: criterion for criterion in each} for each in (old, new))
    rescored = []
    for mark in in_rubric_order(marks, new):
        was, now = before.get(mark.criterion_id), after[mark.criterion_id]
        old_rating, new_rating = was and was.rating(mark.rating_id), now.rating(mark.rating_id)
        if old_rating and new_rating and mark.points == old_rating.points:
            mark = mark._replace(points=new_rating.points)
        elif not new_rating or (was and _matching_id(was, mark.points) == mark.rating_id):
            mark = mark._replace(rating_id=_matching_id(now, mark.points))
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
