"""Keeping all but admins from grading work that is due in a closed grading period."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from app.rules.assignments.precedence import EffectiveDates
from app.rules.grading import grades
from app.rules.problems import Report
from app.rules.roster.grading_periods import Calendar
from app.services.assignments.class_dates import Pair, dates_for
from app.services.assignments.views import AssignmentView
from app.services.roster.grading_periods import load_calendars
from app.services.viewer import Scope


@dataclass(frozen=True)
class ClosedPeriods:
    calendars: Mapping[int, Calendar]
    dates: Mapping[Pair, EffectiveDates]  # only in the courses where a period binds the viewer

    @classmethod
    async def load(cls, scope: Scope, pairs: Sequence[Pair]) -> Self:
        calendars = await load_calendars(scope, {view.course_id for view, _ in pairs})
        bound = [
            (view, id)
            for view, id in pairs
            if grades.is_bound_by_periods(calendars[view.course_id], is_admin=scope.viewer.is_admin)
        ]
        return cls(calendars, await dates_for(scope, bound) if bound else {})

    def require_open(
        self, assignment: AssignmentView, user_ids: Iterable[int], report: Report
    ) -> None:
        found = filter(None, (self.dates.get((assignment, id)) for id in user_ids))
        if due_dates := {own.dates["due_at"] for own in found}:
            grades.require_open_period(self.calendars[assignment.course_id], due_dates, report)
