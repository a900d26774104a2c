"""A grade as a cell of a sheet: what is written there, and what a cell that comes back asks for."""

import re
from dataclasses import dataclass
from decimal import Decimal
from math import isclose
from typing import NamedTuple

from app.rules.grades.student_work import Countable
from app.rules.grading.commands import UpdateSubmissionGrade
from app.rules.grading.entered import entered, given
from app.rules.grading.rows import SubmissionRow
from app.rules.grading.scales import Grade, Scale
from app.rules.points import exact, rounded, spell_points
from app.rules.text import loosely
from app.rules.vocabulary import GradingType

EXCUSED = "EX"
_EXCUSED_WORDS = (loosely(EXCUSED), "excused")
_LOST_IN_SAVING = 1e-6  # a spreadsheet saves only the digits that it shows


class Shown(NamedTuple):
    """A grade in one of its forms: as entered, or after its deduction."""

    grade: Grade
    excused: bool = False

    def cell(self, assignment: Countable) -> str | float | None:
        """As in Canvas, that is points for every type but the GPA scale, if points tell anything."""
        if self.excused:
            return EXCUSED
        score, kind = self.grade.score, assignment.grading_type
        is_pointless = not (score or assignment.points_possible or kind is GradingType.POINTS)
        is_named = kind is GradingType.GPA_SCALE or score is None or is_pointless
        return self.grade.grade if is_named else score

    def text(self, assignment: Countable) -> str | None:
        cell = self.cell(assignment)
        return cell if cell is None or isinstance(cell, str) else spell_points(cell)


def as_entered(submission: SubmissionRow) -> Shown:
    return Shown(entered(submission), submission.excused)


def as_given(submission: SubmissionRow) -> Shown:
    return Shown(given(submission), submission.excused)


def after_deduction(submission: SubmissionRow) -> Shown:
    return Shown(Grade(submission.score, submission.grade), submission.excused)


@dataclass(frozen=True, slots=True)
class Cell:
    """One that is not blank."""

    text: str
    number: Decimal | None = None
    is_percent: bool = False
    fault: str | None = None  # why it is no number, though it looks like one

    def command(self, scale: Scale) -> UpdateSubmissionGrade:
        if self._excuses:
            return UpdateSubmissionGrade(excused=True)
        if self.number is None or self._step_of(scale):
            return UpdateSubmissionGrade(grade=self._step_of(scale) or self.text)
        if self.is_percent:
            return UpdateSubmissionGrade(grade=f"{self.number:.10f}%")
        return UpdateSubmissionGrade(score=float(self.number))

    def repeats(self, shown: Shown, scale: Scale, *, is_rounded: bool = False) -> bool:
        """Whether it says only what `shown` does. A sheet that `is_rounded` may have two decimals."""
        if self._excuses or shown.excused:
            return self._excuses and shown.excused
        score = shown.grade.score
        if self.number is None or score is None or self._step_of(scale):
            return loosely(self._step_of(scale) or self.text) == loosely(shown.grade.grade or "")
        if self.is_percent and not scale.points and scale.type is GradingType.PERCENT:
            return shown.grade.grade == f"{spell_points(rounded(self.number, 2))}%"
        typed = self.number * exact(scale.points) / 100 if self.is_percent else self.number
        return isclose(typed, score, abs_tol=_LOST_IN_SAVING) or (
            is_rounded and float(typed) == rounded(exact(score), 2)
        )

    @property
    def _excuses(self) -> bool:
        return loosely(self.text) in _EXCUSED_WORDS

    def _step_of(self, scale: Scale) -> str | None:
        """A GPA scale's grades may look like numbers, and a spreadsheet saves "4.0" as "4"."""
        if scale.type is not GradingType.GPA_SCALE or self.number is None or self.is_percent:
            return None
        names = (step["name"] for step in scale.scheme)
        return next((name for name in names if _as_number(name) == self.number), None)


def _as_number(text: str) -> Decimal | None:
    return Decimal(text) if re.fullmatch(r"[0-9]+(\.[0-9]+)?", text) else None
