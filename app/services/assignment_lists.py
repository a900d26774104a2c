"""Lists of assignments: filters, buckets and orders, all on the right person's dates."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from operator import attrgetter
from typing import Literal

from app.db.columns import name_of
from app.db.reads import Reader
from app.db.rows import sql_table
from app.db.tables import Assignment, AssignmentGroup
from app.engine.pacing import give_way, paced
from app.engine.sets import among
from app.rules.assignments.commands import AssignmentFilter
from app.rules.assignments.precedence import EffectiveDates
from app.rules.grading.buckets import BUCKETS_BY_WORK, in_bucket
from app.rules.problems import ErrorCode, Refusal
from app.rules.text import collation_key
from app.rules.vocabulary import AssignmentOrder
from app.services.anonymity import anonymized
from app.services.assignments.class_dates import class_dates
from app.services.assignments.override_queries import visible_overrides
from app.services.assignments.views import AssignmentView, assignments_with, visible_assignments
from app.services.grading.views import student_submissions
from app.services.grouping import grouped
from app.services.paging import Key, Page, PageRequest
from app.services.positions import paginate_by_position
from app.services.roster.grading_periods import load_calendars
from app.services.roster.students import as_user
from app.services.viewer import Scope

_SORTED_BY = frozenset(
    map(name_of, (Assignment.name, Assignment.position, Assignment.assignment_group_id))
)

ParentKey = Literal["course_id", "assignment_group_id"]


@dataclass(frozen=True, slots=True)
class AssignmentQuery:
    filter: AssignmentFilter
    order_by: AssignmentOrder
    shown: frozenset[str] | None  # the columns that the caller will read, if it can tell

    def columns(self) -> frozenset[str] | None:
        """Most of a long list's cost is in settings that nobody reads. None means every column."""
        if (
            self.shown is None
            or self.filter.reads_settings
            or self.filter.bucket in BUCKETS_BY_WORK
        ):
            return None
        return self.shown | _SORTED_BY


async def list_assignments(
    scope: Scope,
    parent_ids: list[int],
    parent_key: ParentKey,
    query: AssignmentQuery,
    request: PageRequest,
) -> Mapping[int, Page[AssignmentView]]:
    """A page for each course or assignment group."""
    wanted = query.filter
    parent = sql_table(Assignment).c[parent_key]
    if wanted.ids is None:
        found = await assignments_with(scope, parent, parent_ids, only=query.columns())
    else:
        chosen = (among(parent, parent_ids), among(Assignment.id, wanted.ids))
        found = await visible_assignments(scope, *chosen, only=query.columns())
    if wanted.search_term or wanted.reads_settings:
        found = [view for view in found if wanted.admits(view.row)]
    own = {view.row.id: view for view in found}

    # Dates are judged as the person whose list it is; what is returned is still the viewer's.
    judge, judged = scope, list(own.values())
    if wanted.user_id not in (None, scope.viewer.user_id):
        judge = await as_user(scope, wanted.user_id or 0)
        judged = await visible_assignments(judge, among(Assignment.id, own))
        if wanted.bucket in BUCKETS_BY_WORK:
            # Whether a named student has handed in would help to tell whose work is whose.
            hidden = await anonymized(
                scope.db, (view.row for view in own.values() if view.permissions.is_staff)
            )
            judged = [view for view in judged if view.id not in hidden]
    judged = await _filtered_by_dates(judge, judged, wanted)

    if wanted.ids and (missing := set(wanted.ids) - {view.id for view in judged}):
        position = min(map(wanted.ids.index, missing))
        message = f"Item {position} of `ids` is not an assignment in this list. Check the id."
        raise Refusal.because(ErrorCode.NOT_FOUND, message)
    key = await _sort_key(judge, judged, query.order_by)
    lists = grouped([own[view.row.id] for view in judged], attrgetter(f"row.{parent_key}"))
    return {id: paginate_by_position(lists[id], request, key) for id in parent_ids}


async def _filtered_by_dates(
    scope: Scope, assignments: list[AssignmentView], wanted: AssignmentFilter
) -> list[AssignmentView]:
    """An assignment passes if it does for any one student whom the viewer follows."""
    if wanted.bucket is None and wanted.grading_period_id is None:
        return assignments
    calendars = await load_calendars(scope, {view.course_id for view in assignments})
    each_student = await class_dates(scope, assignments)

    work = {}
    if wanted.bucket in BUCKETS_BY_WORK:
        work = {
            (s.row.assignment_id, s.row.user_id): s.row
            async for s in paced(await student_submissions(scope, assignments))
        }

    def passes(view: AssignmentView, student_id: int, own: EffectiveDates) -> bool:
        own_work = work.get((view.id, student_id))
        if wanted.bucket and not in_bucket(wanted.bucket, view.row, own, own_work, scope.now):
            return False
        period = calendars[view.course_id].period_of(own.dates["due_at"])
        return wanted.grading_period_id in (None, period.id if period else -1)

    passing = []
    for view in assignments:
        await give_way(len(each_student[view]))
        if any(passes(view, id, own) for id, own in each_student[view].items()):
            passing.append(view)
    return passing


async def _sort_key(
    scope: Scope, assignments: list[AssignmentView], order: AssignmentOrder
) -> Callable[[AssignmentView], Key]:
    courses = {view.row.assignment_group_id: view.row.course_id for view in assignments}
    positions = await scope.db.setup(_group_positions, courses)
    by_name, by_date = order is not AssignmentOrder.POSITION, order is AssignmentOrder.DUE_AT
    due_dates = await _due_dates(scope, assignments) if by_date else {}

    def key_of(view: AssignmentView) -> Key:
        row = view.row
        key: Key = (positions[row.assignment_group_id], row.position, row.id)
        if by_name:
            key = (collation_key(row.name), *key)
        if by_date:
            due_at = due_dates[row.id]
            key = (due_at is None, due_at.timestamp() if due_at else 0.0, *key)
        return key

    return key_of


async def _group_positions(db: Reader, ids: list[int]) -> Mapping[int, int]:
    """Outside a snapshot, a group may have been deleted since its assignments were read."""
    groups = await db.by_id(AssignmentGroup, ids)
    return {id: groups[id].position if id in groups else 0 for id in ids}


async def _due_dates(scope: Scope, assignments: list[AssignmentView]) -> dict[int, datetime | None]:
    """Staff sort by the last date on which anyone's work is due."""
    taught = [view for view in assignments if view.permissions.is_staff]
    due_dates = {view.id: view.dates["due_at"] for view in assignments}
    for view, overrides in (await visible_overrides(scope, taught)).items():
        dates = (due_dates[view.id], *(override.dates.get("due_at") for override in overrides))
        due_dates[view.id] = max(filter(None, dates), default=None)
    return due_dates
