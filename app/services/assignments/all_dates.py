"""Loading every set of dates that an assignment has, and which of them the viewer may edit."""

from collections.abc import Mapping, Sequence

from app.db.tables import Section
from app.engine.sets import among
from app.rules.assignments.audience import base_dates_apply
from app.rules.assignments.date_entries import DateEntry, DateRights, date_entries
from app.rules.assignments.moderation import Grader
from app.rules.assignments.overrides import base_dates
from app.services.assignments.class_dates import in_closed_period
from app.services.assignments.override_queries import override_permissions, visible_overrides
from app.services.assignments.views import AssignmentView
from app.services.grouping import grouped
from app.services.roster.grading_periods import load_calendars
from app.services.viewer import Scope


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
        scope, {view.course_id for view in assignments if view.permissions.is_staff}
    )
    base_is_editable = await editable(scope, assignments)

    answers = {}
    for view in assignments:
        rights = DateRights(
            is_admin=scope.viewer.is_admin,
            may_edit_base=base_is_editable[view],
            override_permissions=permissions[view.course_id] if _may_edit(scope, view) else None,
        )
        section_ids = (row.id for row in sections[view.course_id])
        with_base = base_dates_apply(
            view.row, overrides[view], section_ids, view.permissions, view.student_dates.values()
        )
        answers[view] = date_entries(
            base_dates(view.row),
            overrides[view],
            view.student_dates.values(),
            calendars[view.course_id],
            rights,
            with_base=with_base,
        )
    return answers
