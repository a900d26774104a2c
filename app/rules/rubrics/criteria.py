"""A rubric's criteria and ratings."""

from collections.abc import Container, Iterable, Mapping, Sequence
from itertools import count
from random import Random
from typing import Any, NamedTuple

from app.rules.points import check_points, total
from app.rules.problems import ErrorCode, Report
from app.rules.text import MAX_NAME_LENGTH, check_length

NO_DESCRIPTION = "No Description"
_CRITERION_OPTIONS = ("learning_outcome_id", "vendor_guid", "mastery_points")
_CRITERION_FLAGS = ("criterion_use_range", "ignore_for_scoring")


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


def load_criteria(stored: Iterable[Mapping[str, Any]]) -> list[Criterion]:
    return [
        Criterion(**{**each, "ratings": tuple(Rating(**rating) for rating in each["ratings"])})
        for each in stored
    ]


def dump_criteria(criteria: Criteria) -> list[dict[str, Any]]:
    return [each._asdict() | {"ratings": [r._asdict() for r in each.ratings]} for each in criteria]


def points_possible(criteria: Criteria) -> float:
    return total(criterion.points for criterion in criteria if not criterion.ignore_for_scoring)


def without_points(criterion: Criterion) -> Criterion:
    ratings = tuple(rating._replace(points=0.0) for rating in criterion.ratings)
    return criterion._replace(ratings=ratings, mastery_points=None)


class _Keys:
    """Criteria and ratings share one set of keys. A missing or repeated one is made up."""

    def __init__(self, items: Sequence[Mapping[str, Any]], old: Criteria, random: Random) -> None:
        sent = [part for item in items for part in (item, *item["ratings"])]
        self._reserved = {part.get("id") for part in sent}
        self._reserved |= {each.id for each in old} | {r.id for each in old for r in each.ratings}
        self._used: set[str] = set()
        self._random = random

    def claim(self, wanted: str | None, report: Report) -> str:
        check_length(wanted, report, "id")
        while not wanted or wanted in self._used:
            made_up = f"_{self._random.randrange(10**8)}"
            wanted = None if made_up in self._reserved else made_up
        self._used.add(wanted)
        return wanted


def build_criteria(
    items: Sequence[Mapping[str, Any]], old: Criteria, random: Random, report: Report
) -> list[Criterion]:
    """The new full list. What is sent with its id keeps it, and keeps the fields left out."""
    keys, stored = _Keys(items, old, random), {each["id"]: each for each in dump_criteria(old)}
    ids = [keys.claim(item.get("id"), report.at(index)) for index, item in enumerate(items)]
    criteria, outcomes = [], set()
    for index, (id, item) in enumerate(zip(ids, items, strict=True)):
        values = {**stored.get(id, {}), **item}
        old_ratings = {rating["id"]: rating for rating in stored.get(id, {}).get("ratings", ())}
        ratings = [
            _rating(
                {**old_ratings.get(sent.get("id"), {}), **sent},
                keys,
                report.at(index, "ratings", n),
            )
            for n, sent in enumerate(item["ratings"])
        ]
        ratings.sort(key=lambda rating: (-rating.points, rating.description))
        options: dict[str, Any] = {key: values.get(key) for key in _CRITERION_OPTIONS}
        options |= {key: bool(values.get(key)) for key in _CRITERION_FLAGS}
        criteria.append(Criterion(id, *_texts(values), tuple(ratings), **options))
        check_points(options["mastery_points"], report, index, "mastery_points")
        if (outcome := options["learning_outcome_id"]) and outcome in outcomes:
            message = "An earlier criterion is linked to this outcome. Link it once."
            report.error(ErrorCode.INVALID, message, index, "learning_outcome_id")
        outcomes.add(outcome)
    return criteria


def _rating(values: Mapping[str, Any], keys: _Keys, report: Report) -> Rating:
    points = float(values.get("points") or 0)
    check_points(points, report, "points")
    return Rating(keys.claim(values.get("id"), report), *_texts(values), points)


def _texts(values: Mapping[str, Any]) -> tuple[str, str | None]:
    short, long = ((values.get(key) or "").strip() for key in ("description", "long_description"))
    return short or NO_DESCRIPTION, long or None


def free_title(title: str, taken: Container[str]) -> str:
    suffixes = (f" ({number})" if number else "" for number in count())
    titles = (title[: MAX_NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
    return next(each for each in titles if each not in taken)
