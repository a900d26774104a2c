"""What a caller can ask for about the late policy and the gradebook."""

from dataclasses import dataclass
from enum import StrEnum, auto

from app.rules.values import UNSET, Omittable
from app.rules.vocabulary import LateInterval


@dataclass(frozen=True, kw_only=True)
class UpdateLatePolicy:
    course_id: int
    late_submission_deduction_enabled: Omittable[bool] = UNSET
    late_submission_deduction: Omittable[float] = UNSET
    late_submission_interval: Omittable[LateInterval] = UNSET
    late_submission_minimum_percent_enabled: Omittable[bool] = UNSET
    late_submission_minimum_percent: Omittable[float] = UNSET
    missing_submission_deduction_enabled: Omittable[bool] = UNSET
    missing_submission_deduction: Omittable[float] = UNSET


class ScoreUnit(StrEnum):
    POINTS = auto()
    PERCENT = auto()


@dataclass(frozen=True, kw_only=True)
class ImportGrades:
    course_id: int
    file: bytes
    assignment_id: int | None = None
    unit: ScoreUnit | None = None  # None leaves it to the sheet's layout
    dry_run: bool = False


@dataclass(frozen=True, kw_only=True)
class NamedTotal:
    enrollment_id: int
    grading_period_id: int | None = None


@dataclass(frozen=True, kw_only=True)
class SetOverrideScore(NamedTotal):
    override_score: float | None = None


@dataclass(frozen=True, kw_only=True)
class SetOverrideStatus(NamedTotal):
    custom_grade_status_id: int | None = None
