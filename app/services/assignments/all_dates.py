"""Every set of dates that an assignment has, and which of them the viewer may edit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from app.db.tables import Section
from app.engine.sets import among
from app.rules.assignments.audience import base_dates_apply
from app.rules.assignments.moderation import Grader
from app.rules.assignments.overrides import Dates, Override, base_dates
from app.rules.assignments.precedence import leniency
from app.services.assignments.class_dates import in_closed_period
from app.services.assignments.override_queries import override_permissions, visible_overrides
from app.services.assignments.views import AssignmentView
from app.services.grouping import grouped
from app.services.roster.grading_periods import load_calendars
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class DateEntry:
    override: Override | None  # None for the base dates
    title: str | None
    dates: Dates
    can_edit: bool


def _may_edit(scope: Scope, view: AssignmentView) -> bool:
    return Grader(view.row, view.permissions, scope.viewer.user_id).may_edit_assignment


async def editable(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, bool]:
    answers = {view: _may_edit(scope, view) for view in assignments}
    if not scope.viewer.is_admin and any(answers.values()):
        closed = await in_closed_period(scope, [view for view in assignments if answers[view]])
        answers |= {view: not is_closed for view, is_closed in closed.items()}
    return answers


async def all_dates(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, list[DateEntry]]:
    course_ids = {view.course_id for view in assignments}
    overrides = await visible_overrides(scope, assignments)
    sections = grouped(
        await scope.db.where(Section, among(Section.course_id, course_ids)),
        lambda row: row.course_id,
    )
    calendars = await load_calendars(scope, course_ids)
    permissions = await override_permissions(
        scope, {s.course_id for s in assignments if s.permissions.is_staff}
    )
    base_is_editable = await editable(scope, assignments)

    def entry(view: AssignmentView, override: Override | None) -> DateEntry:
        base = base_dates(view.row)
        dates = override.filled_in(base) if override else base
        closed = calendars[view.course_id].closed_period_of(dates["due_at"])
        is_open = scope.viewer.is_admin or not closed
        if override is None:
            title = "Everyone else" if overrides[view] else "Everyone"
            return DateEntry(None, title, dates, is_open and base_is_editable[view])
        is_theirs = _may_edit(scope, view) and permissions[view.course_id].may_change(override)
        return DateEntry(override, override.title, dates, is_open and is_theirs)

    answers = {}
    for view in assignments:
        entries = [entry(view, override) for override in overrides[view]]
        section_ids = (row.id for row in sections[view.course_id])
        if base_dates_apply(
            view.row, overrides[view], section_ids, view.permissions, view.student_dates.values()
        ):
            entries.insert(0, entry(view, None))
        answers[view] = sorted(entries, key=lambda each: leniency("due_at", each.dates["due_at"]))
    return answers
