"""Between a score and the grade that is shown for it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from typing_extensions import TypedDict

from app.rules.grading.commands import SchemeStep
from app.rules.points import MAX_POINTS, exact, rounded, spell_points
from app.rules.problems import ErrorCode, Report
from app.rules.text import check_name, counted
from app.rules.vocabulary import LETTERED_TYPES, GradingType


class StoredStep(TypedDict):
    name: str
    value: float  # the lowest share of the points that earns it


Scheme = Sequence[StoredStep]  # best first

_DEFAULT_CUTOFFS = {
    **{"A": 94, "A-": 90, "B+": 87, "B": 84, "B-": 80, "C+": 77, "C": 74, "C-": 70},
    **{"D+": 67, "D": 64, "D-": 61, "F": 0},
}
DEFAULT_SCHEME: Scheme = [
    {"name": name, "value": cut / 100} for name, cut in _DEFAULT_CUTOFFS.items()
]
COMPLETE, INCOMPLETE = "complete", "incomplete"
_PASS_FAIL_WORDS = {
    COMPLETE: COMPLETE,
    "pass": COMPLETE,
    INCOMPLETE: INCOMPLETE,
    "fail": INCOMPLETE,
}
_MEANT_PLACES = 10  # any further digits are a client's binary arithmetic, as in 8.7 * 3
_NUMBER = re.compile(
    r"(?P<number>[+-]?([0-9]{1,20}(\.[0-9]{0,20})?|\.[0-9]{1,20})) ?(?P<percent>%)?"
)


@dataclass(frozen=True, slots=True)
class Grade:
    score: float | None = None
    grade: str | None = None


@dataclass(frozen=True, slots=True)
class Scale:
    """How one assignment is graded."""

    type: GradingType
    points: float
    scheme: Scheme = ()

    def from_score(self, score: float | None) -> Grade:
        if score is None:
            return Grade()
        score = rounded(exact(score), _MEANT_PLACES)
        return Grade(score, self._grade_for(score))

    def from_text(self, text: str) -> Grade:
        """Raises ValueError, saying what would do."""
        word = text.strip().casefold().replace("\N{MINUS SIGN}", "-")
        if self.type is GradingType.PASS_FAIL and (verdict := _PASS_FAIL_WORDS.get(word)):
            return Grade(self.points if verdict == COMPLETE else 0.0, verdict)
        names = [step["name"].casefold() for step in self._steps]
        if self.type in LETTERED_TYPES and word in names:
            index = names.index(word)
            return Grade(
                rounded(self._top_of(index) * exact(self.points), _MEANT_PLACES),
                self._steps[index]["name"],
            )
        if not (match := _NUMBER.fullmatch(word)):
            raise ValueError(f"give {self._forms()}")
        number = Decimal(match["number"])
        if match["percent"] and not self.points and self.type is not GradingType.POINTS:
            return Grade(0.0, replace(self, points=100).from_text(text).grade)
        share = number * exact(self.points) / 100
        score = rounded(share if match["percent"] else number, _MEANT_PLACES)
        if abs(score) >= MAX_POINTS:
            raise ValueError(f"a score must be below {MAX_POINTS:,}")
        if self.type is GradingType.PASS_FAIL and score not in (0, self.points):
            raise ValueError(f"give {self._forms()}")
        return self.from_score(score)

    def regrade(self, old: Grade, old_scale: "Scale") -> Grade:
        """What a grade becomes when its assignment moves to this scale."""
        if self.type is old_scale.type is GradingType.PASS_FAIL and old.grade == COMPLETE:
            return Grade(self.points, COMPLETE) if self.points != old_scale.points else old
        if (
            not self.points
            and self.type in LETTERED_TYPES
            and old.grade in [s["name"] for s in self._steps]
        ):
            return old  # with no points the letter cannot be worked out again
        return self.from_score(old.score)

    @property
    def _steps(self) -> Scheme:
        return self.scheme or DEFAULT_SCHEME

    def _grade_for(self, score: float) -> str:
        if self.type is GradingType.PASS_FAIL:
            return COMPLETE if score > 0 else INCOMPLETE
        if self.type is GradingType.PERCENT:
            percent = exact(score) * 100 / exact(self.points or 100.0)
            return f"{spell_points(rounded(percent, 2))}%"
        if self.type in LETTERED_TYPES and not self.points:
            return self._steps[0 if score > 0 else -1]["name"]
        if self.type in LETTERED_TYPES:
            return letter_for(score, self.points, self._steps)
        return spell_points(score)

    def _top_of(self, index: int) -> Decimal:
        """A letter is worth one percent less than the next one up, but never less than its own."""
        if index == 0:
            return Decimal(1)
        above, own = (exact(step["value"]) for step in self._steps[index - 1 : index + 1])
        return max(above - Decimal("0.01"), own)

    def _forms(self) -> str:
        if self.type is GradingType.PASS_FAIL:
            return f"complete, incomplete, 0 or {spell_points(self.points)}"
        letters = ", ".join(step["name"] for step in self._steps)
        return "points or a percentage" + (
            f", or one of {letters}" if self.type in LETTERED_TYPES else ""
        )


def letter_for(score: float, points: float, scheme: Scheme) -> str:
    """The best that the score reaches. A negative score gets the lowest."""
    reached = (step for step in scheme if exact(score) >= exact(step["value"]) * exact(points))
    return next(reached, scheme[-1])["name"]


def checked_scheme(steps: Sequence[SchemeStep], report: Report) -> list[StoredStep]:
    for index, step in enumerate(steps):
        check_name(step.name, report.at(index), "name")
        if not 0 <= step.value <= 1:
            message = "Give a share from 0 to 1: 0.94 for 94%."
            report.error(ErrorCode.INVALID, message, index, "value")
    tidied = [StoredStep(name=step.name.strip(), value=step.value) for step in steps]
    names, values = {step["name"].casefold() for step in tidied}, {step["value"] for step in tidied}
    if 0 not in values:
        report.error(ErrorCode.INVALID, "Add a lowest grade that starts at 0.")
    if min(len(names), len(values)) < len(steps):
        report.error(ErrorCode.INVALID, "Give each grade its own name and its own cut-off.")
    return sorted(tidied, key=lambda step: -step["value"])


def require_unused_standard(assignment_count: int, report: Report) -> None:
    if assignment_count:
        assignments = counted(assignment_count, "assignment")
        message = f"It is used by {assignments}. Change their standard first."
        report.refuse(ErrorCode.CONFLICT, message, "id")
