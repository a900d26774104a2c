"""Lists of assignments: filters, buckets and orders, all on the right person's dates."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from operator import attrgetter

from app.db.rows import sql_table
from app.db.tables import Assignment, AssignmentGroup
from app.engine.pacing import give_way, paced
from app.engine.sets import among
from app.rules.assignments.precedence import EffectiveDates
from app.rules.assignments.settings import is_new_quiz
from app.rules.grading.buckets import BUCKETS_BY_WORK, in_bucket
from app.rules.problems import ErrorCode, Refusal
from app.rules.text import collation_key, contains
from app.rules.vocabulary import AssignmentOrder, Bucket, SubmissionType
from app.services.anonymity import anonymized
from app.services.assignments.class_dates import class_dates
from app.services.assignments.override_queries import visible_overrides
from app.services.assignments.views import AssignmentView, visible_assignments
from app.services.grading.views import student_submissions
from app.services.grouping import grouped
from app.services.paging import Key, Page, PageRequest
from app.services.positions import paginate_by_position
from app.services.roster.grading_periods import load_calendars
from app.services.roster.students import as_user
from app.services.viewer import Scope

_SORTED_BY = frozenset({"name", "position", "assignment_group_id"})


@dataclass(frozen=True, slots=True)
class AssignmentQuery:
    order_by: AssignmentOrder = AssignmentOrder.POSITION
    user_id: int | None = None
    search_term: str | None = None
    grading_period_id: int | None = None
    bucket: Bucket | None = None
    ids: tuple[int, ...] | None = None
    submission_types: tuple[SubmissionType, ...] | None = None
    post_to_sis: bool | None = None
    new_quizzes: bool | None = None
    shown: frozenset[str] | None = None  # the columns that the caller will read, if it can tell

    def columns(self) -> frozenset[str] | None:
        """Most of a long list's cost is in settings that nobody reads. None means every column."""
        by_settings = self.submission_types or self.new_quizzes or self.post_to_sis is not None
        if self.shown is None or by_settings or self.bucket in BUCKETS_BY_WORK:
            return None
        return self.shown | _SORTED_BY

    def admits(self, row: Assignment) -> bool:
        return (
            (not self.search_term or contains(row.name, self.search_term))
            and (
                not self.submission_types
                or any(t in self.submission_types for t in row.submission_types)
            )
            and (self.post_to_sis is None or self.post_to_sis == row.post_to_sis)
            and (not self.new_quizzes or is_new_quiz(row))
        )


async def list_assignments(
    scope: Scope,
    parent_ids: list[int],
    parent_key: str,
    query: AssignmentQuery,
    request: PageRequest,
) -> Mapping[int, Page[AssignmentView]]:
    """A page for each course or assignment group."""
    conditions = [among(sql_table(Assignment).c[parent_key], parent_ids)]
    if query.ids is not None:
        conditions.append(among(Assignment.id, query.ids))
    found = await visible_assignments(scope, *conditions, only=query.columns())
    own = {seen.row.id: seen for seen in found if query.admits(seen.row)}

    # Dates are judged as the person whose list it is; what is returned is still the viewer's.
    judge, judged = scope, list(own.values())
    if query.user_id not in (None, scope.viewer.user_id):
        judge = await as_user(scope, query.user_id or 0)
        judged = await visible_assignments(judge, among(Assignment.id, own))
        if query.bucket in BUCKETS_BY_WORK:
            # Whether a named student has handed in would help to tell whose work is whose.
            hidden = await anonymized(
                scope.db, (seen for seen in own.values() if seen.permissions.is_staff)
            )
            judged = [seen for seen in judged if seen.id not in hidden]
    judged = await _filtered_by_dates(judge, judged, query)

    if query.ids and (missing := set(query.ids) - {seen.id for seen in judged}):
        position = min(map(query.ids.index, missing))
        message = f"Item {position} of `ids` is not an assignment in this list. Check the id."
        raise Refusal.because(ErrorCode.NOT_FOUND, message)
    key = await _sort_key(judge, judged, query.order_by)
    lists = grouped([own[seen.row.id] for seen in judged], attrgetter(f"row.{parent_key}"))
    return {id: paginate_by_position(lists[id], request, key) for id in parent_ids}


async def _filtered_by_dates(
    scope: Scope, assignments: list[AssignmentView], query: AssignmentQuery
) -> list[AssignmentView]:
    """An assignment passes if it does for any one student whom the viewer follows."""
    if query.bucket is None and query.grading_period_id is None:
        return assignments
    calendars = await load_calendars(scope, {seen.course_id for seen in assignments})
    each_student = await class_dates(scope, assignments)

    work = {}
    if query.bucket in BUCKETS_BY_WORK:
        work = {
            (s.row.assignment_id, s.row.user_id): s.row
            async for s in paced(await student_submissions(scope, assignments))
        }

    def passes(seen: AssignmentView, student_id: int, own: EffectiveDates) -> bool:
        own_work = work.get((seen.id, student_id))
        if query.bucket and not in_bucket(query.bucket, seen.row, own, own_work, scope.now):
            return False
        period = calendars[seen.course_id].period_of(own.dates["due_at"])
        return query.grading_period_id in (None, period.id if period else -1)

    passing = []
    for seen in assignments:
        await give_way(len(each_student[seen]))
        if any(passes(seen, id, own) for id, own in each_student[seen].items()):
            passing.append(seen)
    return passing


async def _sort_key(
    scope: Scope, assignments: list[AssignmentView], order: AssignmentOrder
) -> Callable[[AssignmentView], Key]:
    groups = await scope.db.by_id(
        AssignmentGroup, {seen.row.assignment_group_id for seen in assignments}
    )
    by_name, by_date = order is not AssignmentOrder.POSITION, order is AssignmentOrder.DUE_AT
    due_dates = await _due_dates(scope, assignments) if by_date else {}

    def key_of(seen: AssignmentView) -> Key:
        row = seen.row
        group = groups.get(row.assignment_group_id)  # absent if it was deleted since the last read
        key: Key = (group.position if group else 0, row.position, row.id)
        if by_name:
            key = (collation_key(row.name), *key)
        if by_date:
            due_at = due_dates[row.id]
            key = (due_at is None, due_at.timestamp() if due_at else 0.0, *key)
        return key

    return key_of


async def _due_dates(scope: Scope, assignments: list[AssignmentView]) -> dict[int, datetime | None]:
    """Staff sort by the last date on which anyone's work is due."""
    taught = [seen for seen in assignments if seen.permissions.is_staff]
    due_dates = {seen.id: seen.dates["due_at"] for seen in assignments}
    for seen, overrides in (await visible_overrides(scope, taught)).items():
        dates = (due_dates[seen.id], *(override.dates.get("due_at") for override in overrides))
        due_dates[seen.id] = max(filter(None, dates), default=None)
    return due_dates
