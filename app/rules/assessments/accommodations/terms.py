"""What a student's accommodations give them on one assessment."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from app.rules.assessments.extensions.terms import Extension
from app.rules.assessments.file import Kind
from app.rules.assessments.file.access_control import MAX_MINUTES
from app.rules.roster.accommodations import Accommodation, covering


@dataclass(frozen=True, slots=True)
class Entitlement:
    held: Sequence[Accommodation]
    kind: Kind
    with_days: bool = True
    with_time: bool = True

    def on(self, due: datetime | None, closing: datetime | None) -> tuple[Extension, int | None]:
        """Also returns the id of the accommodation behind it.

        The days are those that cover the due date. The time limit matters until the closing.
        """
        for_days = covering(self.held, due) if self.with_days and due else None
        if for_days and self.kind is Kind.EXAM and not for_days.terms.extra_days_on_exams:
            for_days = None
        for_time = covering(self.held, closing) if self.with_time else None
        days = for_days.terms.extra_days if for_days else 0
        factor = for_time.terms.time_limit_multiplier if for_time else None
        source = for_days if days else for_time
        return Extension(timedelta(days=days) or None, factor), source.id if source else None


def time_limit(own: int, usual: int, extension: Extension) -> int:
    """A limit above the usual one may already be the student's extra time, so it is not multiplied."""
    return max(own, min(extension.lengthened(min(own, usual)), MAX_MINUTES))
