"""Lists of submissions. Filters and orders read only what the viewer could read anyway."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum, auto
from functools import cache
from typing import Any

from sqlmodel import not_

from app.db.tables import Assignment, Submission, User
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.grading import work_status
from app.rules.text import contains
from app.rules.vocabulary import AssignmentState, GradingStatus, SubmissionState
from app.services.anonymity import anonymized
from app.services.assignments.views import AssignmentView, visible_assignments
from app.services.grading.views import (
    SubmissionView,
    due_dates,
    of_visible_students,
    sees_all_marks,
    student_submissions,
    submission_views,
)
from app.services.grouping import grouped
from app.services.paging import Key, Page, PageRequest, paginate, text_key
from app.services.roster.students import load_students
from app.services.sql_paging import is_forward, page_rows
from app.services.viewer import Scope

DEFAULT_STATES = (SubmissionState.SUBMITTED, SubmissionState.PENDING_REVIEW, SubmissionState.GRADED)


class SortField(StrEnum):
    ID = "_id"
    USERNAME = auto()
    SCORE = auto()
    SUBMITTED_AT = auto()
    GRADED_AT = "gradedAt"


@dataclass(frozen=True, slots=True)
class SubmissionQuery:
    states: tuple[SubmissionState, ...] = DEFAULT_STATES
    include_unsubmitted: bool = False
    user_ids: tuple[int, ...] | None = None
    section_ids: tuple[int, ...] | None = None
    user_search: str | None = None
    late: bool | None = None
    grading_status: GradingStatus | None = None
    scored_less_than: float | None = None
    scored_more_than: float | None = None
    submitted_since: datetime | None = None
    graded_since: datetime | None = None
    updated_since: datetime | None = None
    due_between: tuple[datetime | None, datetime | None] | None = None
    order: tuple[tuple[SortField, bool], ...] = ()  # each field, and whether it descends

    def admits(self, seen: SubmissionView) -> bool:
        row = seen.row
        since = (
            (self.submitted_since, row.submitted_at),
            (self.graded_since, row.graded_at),
            (self.updated_since, row.updated_at),
        )
        below, above = self.scored_less_than, self.scored_more_than
        return (
            (
                row.state in self.states
                or (self.include_unsubmitted and row.state is SubmissionState.UNSUBMITTED)
            )
            and not (
                seen.is_anonymous
                and (self.user_ids is not None or self.section_ids or self.user_search)
            )
            and self.grading_status in (None, work_status.grading_status(row))
            and (below is None or (row.score is not None and row.score < below))
            and (above is None or (row.score is not None and row.score > above))
            and all(start is None or (time is not None and time > start) for start, time in since)
        )


async def list_for_assignments(
    scope: Scope,
    assignments: Sequence[AssignmentView],
    query: SubmissionQuery,
    request: PageRequest,
) -> Mapping[AssignmentView, Page[SubmissionView]]:
    by_id = {seen.id: seen for seen in assignments}
    plain = query == SubmissionQuery() and is_forward(request)
    if (
        plain
        and all(sees_all_marks(scope.viewer, seen) for seen in assignments)
        and not await anonymized(scope.db, assignments)
    ):
        pages = await _page_in_sql(scope, by_id, request)
    else:
        found, key = await _matching(scope, assignments, query, is_mixed=False)
        lists = grouped(found, lambda row: row.row.assignment_id)
        pages = {id: paginate(lists[id], request, key) for id in by_id}
    return {seen: pages[seen.id] for seen in assignments}


async def list_for_courses(
    scope: Scope, course_ids: Sequence[int], query: SubmissionQuery, request: PageRequest
) -> Mapping[int, Page[SubmissionView]]:
    published = Assignment.state == AssignmentState.PUBLISHED
    assignments = await visible_assignments(
        scope, among(Assignment.course_id, course_ids), published
    )
    found, key = await _matching(scope, assignments, query, is_mixed=True)
    lists = grouped(found, lambda row: row.row.course_id)
    return {id: paginate(lists[id], request, key) for id in course_ids}


async def _page_in_sql(
    scope: Scope, assignments: Mapping[int, AssignmentView], request: PageRequest
) -> dict[int, Page[SubmissionView]]:
    """A grader turning the pages of a large class should not read the whole class each time."""
    conditions = [of_visible_students(scope.viewer), among(Submission.state, DEFAULT_STATES)]
    pages: Mapping[int, Any] = await page_rows(
        scope.db, Submission, Submission.assignment_id, list(assignments), conditions, request
    )
    rows = [row for page in pages.values() for row in page.items]
    lists = grouped(
        await submission_views(scope, rows, assignments), lambda row: row.row.assignment_id
    )
    return {id: replace(page, items=lists[id]) for id, page in pages.items()}


async def _matching(
    scope: Scope, assignments: Sequence[AssignmentView], query: SubmissionQuery, *, is_mixed: bool
) -> tuple[list[SubmissionView], Callable[[SubmissionView], Key]]:
    """`is_mixed` if one list may hold both anonymous and named work."""
    conditions: list[Any] = (
        [] if query.user_ids is None else [among(Submission.user_id, query.user_ids)]
    )
    if not query.include_unsubmitted and SubmissionState.UNSUBMITTED not in query.states:
        conditions.append(not_(Submission.is_blank))
    followed = await student_submissions(scope, assignments, *conditions)
    found = [seen async for seen in paced(followed) if query.admits(seen)]

    if query.section_ids:
        students = await load_students(scope.db, {seen.course_id for seen in assignments})
        wanted = set(query.section_ids)
        found = [
            seen
            async for seen in paced(found)
            if (student := students[seen.row.course_id].get(seen.row.user_id))
            and any(
                map(
                    seen.assignment.permissions.covers_section,
                    wanted.intersection(student.sections),
                )
            )
        ]
    if query.late is not None or query.due_between:
        due = await due_dates(scope, found)
        found = [
            seen async for seen in paced(found) if _fits_due_date(seen, due[seen], query, scope.now)
        ]
    names: dict[int | None, str] = {}
    if query.user_search or SortField.USERNAME in dict(query.order):
        users = await scope.db.by_id(User, filter(None, {seen.user_id for seen in found}))
        names = {id: user.sortable_name or user.name for id, user in users.items()}
        if term := query.user_search:
            found = [
                s
                async for s in paced(found)
                if contains(users[s.row.user_id].name, term) or contains(names[s.user_id], term)
            ]
    key = _sort_key(query, names, is_mixed)
    return found, {seen: key(seen) async for seen in paced(found)}.__getitem__


def _fits_due_date(
    seen: SubmissionView, due_at: datetime | None, query: SubmissionQuery, now: datetime
) -> bool:
    if query.late not in (None, work_status.is_late(seen.row, due_at, now)):
        return False
    if query.due_between is None:
        return True
    start, end = query.due_between
    return due_at is not None and (start or due_at) <= due_at <= (end or due_at)


def _sort_key(
    query: SubmissionQuery, names: Mapping[int | None, str], is_mixed: bool
) -> Callable[[SubmissionView], Key]:
    """A key depends on its own row alone, so a cursor holds whatever happens to the others."""

    @cache
    def name_key(user_id: int | None, descends: bool) -> Key:
        return user_id is None, text_key(names.get(user_id, ""), descends=descends)

    def part(seen: SubmissionView, field: SortField, descends: bool) -> Key:
        if field is SortField.USERNAME:
            return name_key(seen.user_id, descends)
        if field in (SortField.ID, SortField.SCORE):
            number = seen.row.id if field is SortField.ID else seen.row.score
        else:
            time = seen.row.graded_at if field is SortField.GRADED_AT else seen.row.submitted_at
            number = time.timestamp() if time else None
        return number is None, float(number or 0) * (-1 if descends else 1)

    def key(seen: SubmissionView) -> Key:
        parts = [value for order in query.order for value in part(seen, *order)]
        if is_mixed or seen.is_anonymous:
            parts.append(seen.anonymous_id or "")
        return (*parts, seen.id)

    return key
