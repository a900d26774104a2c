"""What happens to students' grades."""

from dataclasses import dataclass

from app.rules.events import HistoryEvent
from app.rules.vocabulary import HistoryKind, LateStatus


@dataclass(frozen=True, kw_only=True)
class GradeTerms:
    score: float | None = None
    grade: str | None = None
    excused: bool = False
    late_policy_status: LateStatus | None = None
    seconds_late_override: int | None = None
    extra_attempts: int = 0


@dataclass(frozen=True, kw_only=True)
class GradeChanged(HistoryEvent):
    kind = HistoryKind.GRADE
    assignment_id: int
    student_id: int
    before: GradeTerms
    after: GradeTerms
