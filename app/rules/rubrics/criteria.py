"""A rubric's criteria and ratings."""

from collections.abc import Iterable, Sequence
from random import Random
from typing import NamedTuple, cast

from typing_extensions import TypedDict

from app.rules.points import check_points, total
from app.rules.problems import ErrorCode, Report
from app.rules.rubrics.commands import CriterionFields, RatingFields
from app.rules.text import check_length
from app.rules.values import sent_or

NO_DESCRIPTION = "No Description"


class Rating(NamedTuple):
    id: str
    description: str
    long_description: str | None
    points: float


class Criterion(NamedTuple):
    id: str
    description: str
    long_description: str | None
    ratings: tuple[Rating, ...]  # best first
    criterion_use_range: bool = False
    ignore_for_scoring: bool = False
    learning_outcome_id: str | None = None
    vendor_guid: str | None = None
    mastery_points: float | None = None

    @property
    def points(self) -> float:
        return self.ratings[0].points if self.ratings else 0.0

    def rating(self, id: str | None) -> Rating | None:
        for rating in self.ratings:
            if rating.id == id:
                return rating
        return None

    def rating_for(self, points: float | None) -> Rating | None:
        """With ranges, a rating reaches down to just above the next one, or to just above 0."""
        if points is None:
            return None
        if equal := next((rating for rating in self.ratings if rating.points == points), None):
            return equal
        above = [rating for rating in self.ratings if rating.points > points]
        is_lowest = len(above) == len(self.ratings)
        if not (self.criterion_use_range and above) or (is_lowest and points <= 0):
            return None
        return self.rating_for(above[-1].points)


Criteria = Sequence[Criterion]


class StoredRating(TypedDict):
    id: str
    description: str
    long_description: str | None
    points: float


class StoredCriterion(TypedDict):
    """A `Criterion` as JSON, in the `criteria` column. A test checks that both have the same keys."""

    id: str
    description: str
    long_description: str | None
    ratings: list[StoredRating]
    criterion_use_range: bool
    ignore_for_scoring: bool
    learning_outcome_id: str | None
    vendor_guid: str | None
    mastery_points: float | None


def load_criteria(stored: Iterable[StoredCriterion]) -> list[Criterion]:
    return [
        Criterion(**{**each, "ratings": tuple(Rating(**rating) for rating in each["ratings"])})  # type: ignore[arg-type]  # the same keys
        for each in stored
    ]


def dump_criteria(criteria: Criteria) -> list[StoredCriterion]:
    stored = [
        each._asdict() | {"ratings": [r._asdict() for r in each.ratings]} for each in criteria
    ]
    return cast(list[StoredCriterion], stored)


def points_possible(criteria: Criteria) -> float:
    return total(criterion.points for criterion in criteria if not criterion.ignore_for_scoring)


def without_points(criterion: Criterion) -> Criterion:
    ratings = tuple(rating._replace(points=0.0) for rating in criterion.ratings)
    return criterion._replace(ratings=ratings, mastery_points=None)


class _Keys:
    """Criteria and ratings share one set of keys. A missing or repeated one is made up."""

    def __init__(self, sent: Sequence[CriterionFields], old: Criteria, random: Random) -> None:
        self._reserved = {each.id for each in sent} | {r.id for each in sent for r in each.ratings}
        self._reserved |= {each.id for each in old} | {r.id for each in old for r in each.ratings}
        self._used: set[str] = set()
        self._random = random

    def take(self, wanted: str | None, report: Report) -> str:
        check_length(wanted, report, "id")
        while not wanted or wanted in self._used:
            made_up = f"_{self._random.randrange(10**8)}"
            wanted = None if made_up in self._reserved else made_up
        self._used.add(wanted)
        return wanted


_BLANK_CRITERION = Criterion("", "", None, ())
_BLANK_RATING = Rating("", "", None, 0.0)


def build_criteria(
    sent: Sequence[CriterionFields], old: Criteria, random: Random, report: Report
) -> list[Criterion]:
    """The new full list. What is sent with its id keeps it, and keeps the fields left out."""
    keys, old_by_id = _Keys(sent, old, random), {each.id: each for each in old}
    ids = [keys.take(each.id, report.at(index)) for index, each in enumerate(sent)]
    criteria, outcomes = [], set()
    for index, (id, each) in enumerate(zip(ids, sent, strict=True)):
        criterion = _criterion(
            id, each, old_by_id.get(id, _BLANK_CRITERION), keys, report.at(index)
        )
        check_points(criterion.mastery_points, report, index, "mastery_points")
        if (outcome := criterion.learning_outcome_id) and outcome in outcomes:
            message = "An earlier criterion is linked to this outcome. Link it once."
            report.error(ErrorCode.INVALID, message, index, "learning_outcome_id")
        outcomes.add(outcome)
        criteria.append(criterion)
    return criteria


def _criterion(
    id: str, sent: CriterionFields, old: Criterion, keys: _Keys, report: Report
) -> Criterion:
    old_ratings: dict[str | None, Rating] = {rating.id: rating for rating in old.ratings}
    ratings = [
        _rating(each, old_ratings.get(each.id, _BLANK_RATING), keys, report.at("ratings", index))
        for index, each in enumerate(sent.ratings)
    ]
    return Criterion(
        id,
        *_descriptions(sent, old),
        ratings=tuple(sorted(ratings, key=lambda rating: (-rating.points, rating.description))),
        criterion_use_range=bool(sent_or(sent.criterion_use_range, old.criterion_use_range)),
        ignore_for_scoring=bool(sent_or(sent.ignore_for_scoring, old.ignore_for_scoring)),
        learning_outcome_id=sent_or(sent.learning_outcome_id, old.learning_outcome_id),
        vendor_guid=sent_or(sent.vendor_guid, old.vendor_guid),
        mastery_points=sent_or(sent.mastery_points, old.mastery_points),
    )


def _rating(sent: RatingFields, old: Rating, keys: _Keys, report: Report) -> Rating:
    points = float(sent.points or 0)  # never -0.0
    check_points(points, report, "points")
    return Rating(keys.take(sent.id, report), *_descriptions(sent, old), points)


def _descriptions(
    sent: CriterionFields | RatingFields, old: Criterion | Rating
) -> tuple[str, str | None]:
    short = sent_or(sent.description, old.description) or ""
    long = sent_or(sent.long_description, old.long_description) or ""
    return short.strip() or NO_DESCRIPTION, long.strip() or None
