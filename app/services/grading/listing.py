"""Lists of submissions, filtered, sorted and paged."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache

from app.db.columns import Condition
from app.db.tables import Assignment, Submission, User
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.grading.filters import (
    DEFAULT_STATES,
    OrderDirection,
    SortField,
    SubmissionQuery,
    is_in_sections,
    is_named,
)
from app.rules.grading.group_work import grades_as_group
from app.rules.vocabulary import AssignmentState, SubmissionState
from app.services.anonymity import anonymized
from app.services.assignments.views import AssignmentView, visible_assignments
from app.services.grading.views import (
    IS_IN_USE,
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


async def list_for_assignments(
    scope: Scope,
    assignments: Sequence[AssignmentView],
    query: SubmissionQuery,
    request: PageRequest,
) -> Mapping[AssignmentView, Page[SubmissionView]]:
    by_id = {each.id: each for each in assignments}
    plain = query == SubmissionQuery() and is_forward(request)
    if (
        plain
        and all(sees_all_marks(scope.viewer, each) for each in assignments)
        and not await anonymized(scope.db, [each.row for each in assignments])
    ):
        pages = await _page_in_sql(scope, by_id, request)
    else:
        found, key = await _matching(scope, assignments, query, is_mixed=False)
        lists = grouped(found, lambda each: each.row.assignment_id)
        pages = {id: paginate(lists[id], request, key) for id in by_id}
    return {each: pages[each.id] for each in assignments}


async def list_for_courses(
    scope: Scope, course_ids: Sequence[int], query: SubmissionQuery, request: PageRequest
) -> Mapping[int, Page[SubmissionView]]:
    assignments = await published_assignments(scope, course_ids)
    found, key = await _matching(scope, assignments, query, is_mixed=True)
    lists = grouped(found, lambda each: each.row.course_id)
    return {id: paginate(lists[id], request, key) for id in course_ids}


async def published_assignments(
    scope: Scope, course_ids: Sequence[int], *conditions: Condition
) -> list[AssignmentView]:
    published = Assignment.state == AssignmentState.PUBLISHED
    return await visible_assignments(
        scope, among(Assignment.course_id, course_ids), published, *conditions
    )


async def _page_in_sql(
    scope: Scope, assignments: Mapping[int, AssignmentView], request: PageRequest
) -> dict[int, Page[SubmissionView]]:
    """A grader turning the pages of a large class should not read the whole class each time."""
    conditions = [of_visible_students(scope.viewer), among(Submission.state, DEFAULT_STATES)]
    pages = await page_rows(
        scope.db, Submission, Submission.assignment_id, list(assignments), conditions, request
    )
    rows = [row for page in pages.values() for row in page.items]
    lists = grouped(
        await submission_views(scope, rows, assignments), lambda each: each.row.assignment_id
    )
    return {id: page.with_items(lists[id]) for id, page in pages.items()}


async def _matching(
    scope: Scope, assignments: Sequence[AssignmentView], query: SubmissionQuery, *, is_mixed: bool
) -> tuple[list[SubmissionView], Callable[[SubmissionView], Key]]:
    """`is_mixed` if one list may hold both anonymous and named work."""
    conditions: list[Condition] = (
        [] if query.user_ids is None else [among(Submission.user_id, query.user_ids)]
    )
    if SubmissionState.UNSUBMITTED not in query.listed_states:
        conditions.append(IS_IN_USE)
    followed = await student_submissions(scope, assignments, *conditions)
    found = [
        submission
        async for submission in paced(followed)
        if query.admits(submission.row, submission.access.is_anonymous)
        and query.anonymous_id in (None, submission.anonymous_id)
    ]

    if query.section_ids:
        students = await load_students(scope.db, {each.course_id for each in assignments})
        wanted = set(query.section_ids)
        found = [
            submission
            async for submission in paced(found)
            if (student := students[submission.row.course_id].get(submission.row.user_id))
            and is_in_sections(student, wanted, submission.assignment.permissions)
        ]
    if query.reads_due_dates:
        due = await due_dates(scope, found)
        found = [
            submission
            async for submission in paced(found)
            if query.admits_due_date(
                submission.row, submission.assignment.row, due[submission], scope.now
            )
        ]
    names: dict[int | None, str] = {}
    if query.user_search or any(each.field is SortField.USERNAME for each in query.order):
        users = await scope.db.by_id(
            User, filter(None, {submission.user_id for submission in found})
        )
        names = {id: user.sortable_name or user.name for id, user in users.items()}
        if term := query.user_search:
            named = {id for id, row in users.items() if is_named(term, row.name, row.sortable_name)}
            found = [each async for each in paced(found) if each.user_id in named]
    if query.reads_enrollments:
        found = await _by_enrollments(scope, found, query)
    key = _sort_key(query, names, is_mixed)
    return found, {submission: key(submission) async for submission in paced(found)}.__getitem__


async def _by_enrollments(
    scope: Scope, found: Sequence[SubmissionView], query: SubmissionQuery
) -> list[SubmissionView]:
    """Anonymous work all stays, since leaving some out would tell whose it is."""
    students = await load_students(scope.db, {each.row.course_id for each in found})
    kept, represented = [], set[tuple[int, int]]()
    async for each in paced(found):
        assignment = each.assignment.row
        if student := students[each.row.course_id].get(each.user_id or 0):
            is_shared = query.representatives_only and grades_as_group(assignment)
            group_id = student.groups.get(assignment.group_set_id or 0) if is_shared else None
            if not query.admits_enrollments(student) or (assignment.id, group_id) in represented:
                continue
            represented.update([(assignment.id, group_id)] if group_id else ())
        kept.append(each)
    return kept


def _sort_key(
    query: SubmissionQuery, names: Mapping[int | None, str], is_mixed: bool
) -> Callable[[SubmissionView], Key]:
    """A key depends on its own row alone, so a cursor holds whatever happens to the others."""

    orders = [(each.field, each.direction is OrderDirection.DESCENDING) for each in query.order]

    @cache
    def name_key(user_id: int | None, descends: bool) -> Key:
        return user_id is None, text_key(names.get(user_id, ""), descends=descends)

    def part(submission: SubmissionView, field: SortField, descends: bool) -> Key:
        if field is SortField.USERNAME:
            return name_key(submission.user_id, descends)
        if field in (SortField.ID, SortField.SCORE):
            number = submission.row.id if field is SortField.ID else submission.row.score
        else:
            time = (
                submission.row.graded_at
                if field is SortField.GRADED_AT
                else submission.row.submitted_at
            )
            number = time.timestamp() if time else None
        return number is None, float(number or 0) * (-1 if descends else 1)

    def key(submission: SubmissionView) -> Key:
        parts = [value for order in orders for value in part(submission, *order)]
        if is_mixed or submission.access.is_anonymous:
            parts.append(submission.anonymous_id or "")
        return (*parts, submission.id)

    return key
