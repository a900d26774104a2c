"""Summaries of a class's scores."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from app.rules.points import exact, rounded

# With fewer scores than this, a student could work out a classmate's.
MINIMUM_FOR_STUDENTS = 5


@dataclass(frozen=True, slots=True)
class ScoreSummary:
    count: int
    minimum: float
    lower_q: float
    median: float
    upper_q: float
    maximum: float
    mean: float


def mean(scores: Sequence[float], places: int) -> float:
    return rounded(sum(map(exact, scores), Decimal(0)) / len(scores), places)


def summarize(scores: Sequence[float]) -> ScoreSummary:
    ordered = sorted(map(exact, scores))

    def quartile(number: int) -> float:
        index, rest = divmod((len(ordered) - 1) * number, 4)
        step = (ordered[index + 1] - ordered[index]) * rest / 4 if rest else 0
        return rounded(ordered[index] + step, 1)

    lowest, lower, middle, upper, highest = map(quartile, range(5))
    return ScoreSummary(len(ordered), lowest, lower, middle, upper, highest, mean(scores, 1))
