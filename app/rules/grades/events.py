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
