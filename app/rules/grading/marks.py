"""A rubric assessment's rows: one mark for each criterion that the assessor has touched."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, NotRequired, cast

import orjson
from typing_extensions import TypedDict

from app.rules.grading.commands import CriterionScore
from app.rules.points import check_points, spell_points, total
from app.rules.problems import ErrorCode, Report
from app.rules.rubrics.criteria import Criteria, Criterion
from app.rules.values import UNSET, sent_or

NO_DETAILS = "No details"


class Mark(NamedTuple):
    criterion_id: str
    rating_id: str | None = None
    points: float | None = None
    comments: str | None = None
    description: str | None = None  # the assessor's own words, in place of the rating's


Marks = Sequence[Mark]
MarkEdit = tuple[CriterionScore, Report]  # with its place in the input


class StoredMark(TypedDict):
    """A Mark as JSON, without the fields that are None."""

    criterion_id: str
    rating_id: NotRequired[str]
    points: NotRequired[float]
    comments: NotRequired[str]
    description: NotRequired[str]


class Marking(TypedDict):
    """What an assessment holds for one attempt. Those of earlier attempts are stored as JSON."""

    artifact_attempt: int | None
    assessor_id: int | None
    score: float | None
    marks: list[StoredMark]


def load_marks(stored: Iterable[StoredMark]) -> list[Mark]:
    return [Mark(**mark) for mark in stored]


def dump_marks(marks: Marks) -> list[StoredMark]:
    stored = [
        {key: value for key, value in mark._asdict().items() if value is not None} for mark in marks
    ]
    return cast("list[StoredMark]", stored)


def scored_lines(stored: Iterable[StoredMark]) -> str:
    """A line for each mark that has points, without its words, so that equal marks are equal text.

    It is stored, so a change needs a migration.
    """
    return b"".join(
        orjson.dumps((mark["criterion_id"], mark.get("rating_id"), points)) + b"\n"
        for mark in stored
        if (points := mark.get("points")) is not None
    ).decode()


def count_marks(assessments: Iterable[tuple[str, int]]) -> Mapping[Mark, int]:
    """From each distinct `scored_lines`, and the number of assessments that have it."""
    lines = Counter("".join(text * count for text, count in assessments).split("\n"))
    marks = Counter[Mark]()
    for line, count in lines.items():
        if line:
            marks[Mark(*orjson.loads(line))] += count
    return marks


def score_of(marks: Marks, criteria: Criteria) -> float | None:
    counted = {criterion.id for criterion in criteria if not criterion.ignore_for_scoring}
    points = [
        mark.points for mark in marks if mark.points is not None and mark.criterion_id in counted
    ]
    return total(points) if points else None


def merge_marks(old: Marks, edits: Iterable[MarkEdit], criteria: Criteria) -> list[Mark]:
    """Criteria and fields that an edit leaves out stay as they were; null clears."""
    marks = {mark.criterion_id: mark for mark in old}
    known, edited = {criterion.id: criterion for criterion in criteria}, set()
    for edit, report in edits:
        id = edit.criterion_id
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


def _edited(mark: Mark, edit: CriterionScore, criterion: Criterion, report: Report) -> Mark:
    points, sends_rating = sent_or(edit.points, None), edit.rating_id is not UNSET
    if not check_points(points, report, "points"):
        return mark
    if isinstance(edit.rating_id, str):
        if (rating := criterion.rating(edit.rating_id)) is None:
            message = "The criterion has no such rating. Check the id."
            report.error(ErrorCode.NOT_FOUND, message, "rating_id")
            return mark
        mark = mark._replace(
            rating_id=rating.id, points=sent_or(edit.points, rating.points), description=None
        )
    elif edit.points is not UNSET and (points != mark.points or sends_rating):
        mark = mark._replace(
            rating_id=matching_id(criterion, points), points=points, description=None
        )
    elif sends_rating:
        mark = mark._replace(rating_id=None)
    if (
        points is not None
        and not 0 <= points <= criterion.points
        and not criterion.rating_for(points)
    ):
        report.warn(f"Kept, though it is outside 0 to {spell_points(criterion.points)}.", "points")
    if edit.comments is not UNSET:
        mark = mark._replace(comments=edit.comments or None)
    if edit.description is not UNSET:
        mark = mark._replace(description=edit.description or None)
    return mark


def matching_id(criterion: Criterion, points: float | None) -> str | None:
    rating = criterion.rating_for(points)
    return rating.id if rating else None
