"""A late policy's terms, and what they cost in points."""

from dataclasses import dataclass, replace
from decimal import ROUND_DOWN, Context
from math import ceil

from app.rules.grades.commands import UpdateLatePolicy
from app.rules.grading.scales import Scale
from app.rules.points import exact, round_as_ruby, rounded
from app.rules.problems import ErrorCode, Report
from app.rules.values import UNSET
from app.rules.vocabulary import GradingType, LateInterval

_SECONDS = {LateInterval.HOUR: 3_600, LateInterval.DAY: 86_400}
_NEVER_DEDUCTED = (GradingType.PASS_FAIL, GradingType.NOT_GRADED)
_FLOAT_DIGITS = Context(prec=16, rounding=ROUND_DOWN)  # what Ruby keeps of a float as a decimal
_PERCENTAGES = (
    "late_submission_deduction",
    "late_submission_minimum_percent",
    "missing_submission_deduction",
)


@dataclass(frozen=True, kw_only=True)
class PolicyTerms:
    late_submission_deduction_enabled: bool = False
    late_submission_deduction: float = 0.0
    late_submission_interval: LateInterval = LateInterval.DAY
    late_submission_minimum_percent_enabled: bool = False
    late_submission_minimum_percent: float = 0.0
    missing_submission_deduction_enabled: bool = False
    missing_submission_deduction: float = 0.0


def revised_terms(terms: PolicyTerms, command: UpdateLatePolicy, report: Report) -> PolicyTerms:
    """Percentages keep two decimals. One that is sent but switched off draws a warning."""
    sent = {key: value for key, value in vars(command).items() if value is not UNSET}
    del sent["course_id"]
    for key in (key for key in _PERCENTAGES if key in sent):
        if not 0 <= sent[key] <= 100:
            report.error(ErrorCode.INVALID, "Give a percentage from 0 to 100.", key)
        if sent[key] and not (f"{key}_enabled" in sent or getattr(terms, f"{key}_enabled")):
            report.warn("Saved, but it has no effect until it is enabled.", key)
        sent[key] = rounded(exact(sent[key]), 2)
    return replace(terms, **sent)


def late_deduction(terms: PolicyTerms, scale: Scale, score: float, seconds_late: int) -> float:
    """Canvas mixes floats with decimals here, and we follow it, since that can decide a half."""
    if (
        not terms.late_submission_deduction_enabled
        or scale.points <= 0
        or scale.type in _NEVER_DEDUCTED
    ):
        return 0.0
    intervals = ceil(seconds_late / _SECONDS[terms.late_submission_interval])
    owed = exact(terms.late_submission_deduction) * intervals
    percent = score * 100 / scale.points
    spare = _FLOAT_DIGITS.plus(exact(percent))
    if terms.late_submission_minimum_percent_enabled:
        spare -= exact(terms.late_submission_minimum_percent)
    elif 0 < spare < owed:
        return round_as_ruby(scale.points * percent / 100)
    return rounded(exact(scale.points) * min(owed, spare) / 100, 2) if spare > 0 else 0.0


def score_for_missing(terms: PolicyTerms, scale: Scale) -> float:
    if scale.type is GradingType.PASS_FAIL:
        return 0.0
    return float(exact(scale.points) * (100 - exact(terms.missing_submission_deduction)) / 100)
