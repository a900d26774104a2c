"""What happens to a course's late policy."""

from dataclasses import dataclass

from app.rules.events import HistoryEvent
from app.rules.grades.late_policy import PolicyTerms
from app.rules.vocabulary import HistoryKind


@dataclass(frozen=True, kw_only=True)
class LatePolicyChanged(HistoryEvent):
    kind = HistoryKind.LATE_POLICY

    before: PolicyTerms | None
    after: PolicyTerms


@dataclass(frozen=True, kw_only=True)
class OverrideScoreTerms:
    override_score: float | None = None
    custom_grade_status: str | None = None  # its name


@dataclass(frozen=True, kw_only=True)
class OverrideScoreChanged(HistoryEvent):
    kind = HistoryKind.OVERRIDE_SCORE
    student_id: int
    title: str | None  # the grading period's, or None for the whole course
    before: OverrideScoreTerms
    after: OverrideScoreTerms
