"""Every set of dates that an assignment has, and which of them the viewer may edit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from app.db.tables import Section
from app.engine.sets import among
from app.rules.assignments.moderation import Grader
from app.rules.assignments.overrides import Dates, Override, base_dates
from app.rules.assignments.precedence import leniency
from app.rules.vocabulary import Target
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


def _may_edit(scope: Scope, seen: AssignmentView) -> bool:
    return Grader(seen.row, seen.permissions, scope.viewer.user_id).may_edit_assignment


async def editable(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, bool]:
    answers = {seen: _may_edit(scope, seen) for seen in assignments}
    if not scope.viewer.is_admin and any(answers.values()):
        closed = await in_closed_period(scope, [seen for seen in assignments if answers[seen]])
        answers |= {seen: not is_closed for seen, is_closed in closed.items()}
    return answers


async def all_dates(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, list[DateEntry]]:
    course_ids = {seen.course_id for seen in assignments}
    overrides = await visible_overrides(scope, assignments)
    sections = grouped(
        await scope.db.where(Section, among(Section.course_id, course_ids)),
        lambda row: row.course_id,
    )
    calendars = await load_calendars(scope, course_ids)
    reaches = await override_permissions(
        scope, {s.course_id for s in assignments if s.permissions.is_staff}
    )
    base_is_editable = await editable(scope, assignments)

    def entry(seen: AssignmentView, override: Override | None) -> DateEntry:
        base = base_dates(seen.row)
        dates = override.filled_in(base) if override else base
        closed = calendars[seen.course_id].closed_period_of(dates["due_at"])
        is_open = scope.viewer.is_admin or not closed
        if override is None:
            title = "Everyone else" if overrides[seen] else "Everyone"
            return DateEntry(None, title, dates, is_open and base_is_editable[seen])
        is_theirs = _may_edit(scope, seen) and reaches[seen.course_id].may_change(override)
        return DateEntry(override, override.title, dates, is_open and is_theirs)

    answers = {}
    for seen in assignments:
        entries = [entry(seen, override) for override in overrides[seen]]
        if _base_applies(seen, overrides[seen], sections[seen.course_id]):
            entries.insert(0, entry(seen, None))
        answers[seen] = sorted(entries, key=lambda each: leniency("due_at", each.dates["due_at"]))
    return answers


def _base_applies(seen: AssignmentView, overrides: list[Override], sections: list[Section]) -> bool:
    if not seen.permissions.is_staff:
        return any(not own.candidates for own in seen.student_dates.values())
    overridden = {o.target_id for o in overrides if o.target is Target.SECTION}
    own_sections = {row.id for row in sections if seen.permissions.covers_section(row.id)}
    return not seen.row.only_visible_to_overrides and not (
        own_sections and own_sections <= overridden
    )
