"""The rows of a gradebook: a course's students, chosen by section, by name and by their work."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from app.db.tables import Assignment, Submission, User
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.grading.filters import GradebookFilter, SubmissionQuery, is_in_sections, is_named
from app.services.anonymity import anonymized
from app.services.assignments.views import AssignmentView
from app.services.grading.listing import published_assignments
from app.services.grading.narrowing import could_match, row_conditions
from app.services.grading.views import due_dates, sees_all_marks, student_submissions
from app.services.paging import Page, PageRequest, paginate
from app.services.roster import queries
from app.services.roster.name_order import next_by_name
from app.services.roster.students import load_students, students_of
from app.services.scanning import Reach, Scan, Stretch
from app.services.viewer import Scope

_BY_NAME = queries.UserOrder(field=queries.UserSortField.NAME)


async def gradebook_student_pages(
    scope: Scope, course_ids: Sequence[int], wanted: GradebookFilter, request: PageRequest
) -> Mapping[int, Page[User]]:
    """By name. Empty for a course that the viewer does not teach."""

    async def read(ids: Sequence[int], reach: Reach) -> dict[int, Stretch[User]]:
        enrolled = students_of(scope.viewer, ids, wanted.section_ids)
        some = await next_by_name(scope.db, reach, *enrolled)
        lists = await _students(scope, ids, wanted, work, some.items if some else None)
        return {id: Stretch(lists[id], not some or some.is_last) for id in ids}

    taught = _taught(scope, course_ids)
    work = await _work_conditions(scope, taught, wanted)
    is_met = all(each.assignments for each in work if each.must_have)
    scan = Scan(read, _BY_NAME.key, _BY_NAME.SAMPLE)
    pages = await scan.pages(taught if is_met else [], request)
    return {id: pages.get(id) or paginate((), request) for id in course_ids}


async def gradebook_students(
    scope: Scope, course_ids: Sequence[int], wanted: GradebookFilter
) -> Mapping[int, list[User]]:
    """Only for the courses that the viewer teaches, and only their own students."""
    taught = _taught(scope, course_ids)
    return await _students(scope, taught, wanted, await _work_conditions(scope, taught, wanted))


def _taught(scope: Scope, course_ids: Sequence[int]) -> list[int]:
    return [id for id in course_ids if scope.viewer.permissions_in(id).is_staff]


class _WorkCondition(NamedTuple):
    query: SubmissionQuery
    must_have: bool
    assignments: Sequence[AssignmentView]  # those that could have such work


async def _work_conditions(
    scope: Scope, course_ids: Sequence[int], wanted: GradebookFilter
) -> list[_WorkCondition]:
    if not (conditions := wanted.work_conditions()):
        return []
    only = [] if wanted.assignment_ids is None else [among(Assignment.id, wanted.assignment_ids)]
    published = await published_assignments(scope, course_ids, *only)
    # Anonymous work counts for nobody: whoever left the list when it was graded would be its author.
    anonymous = await anonymized(scope.db, [each.row for each in published])
    named = [each for each in published if each.id not in anonymous]
    is_masked = not all(sees_all_marks(scope.viewer, each) for each in named)
    return [
        _WorkCondition(
            query, must_have, await could_match(scope, named, query, is_masked=is_masked)
        )
        for query, must_have in conditions
    ]


async def _students(
    scope: Scope,
    course_ids: Sequence[int],
    wanted: GradebookFilter,
    work: Sequence[_WorkCondition],
    user_ids: Collection[int] | None = None,
) -> Mapping[int, list[User]]:
    """Without `user_ids`, from the whole class."""
    permissions = {id: scope.viewer.permissions_in(id) for id in course_ids}
    chosen = {
        (course_id, student.id)
        for course_id, students in (await load_students(scope.db, course_ids, user_ids)).items()
        for student in students.values()
        if student.is_admitted
        and permissions[course_id].sees_student(student)
        and (
            not wanted.section_ids
            or is_in_sections(student, wanted.section_ids, permissions[course_id])
        )
    }
    for condition in work:
        having = await _having(scope, condition, {user_id for _, user_id in chosen})
        chosen = chosen & having if condition.must_have else chosen - having
    users = await queries.by_id(scope, {user_id for _, user_id in chosen}, User)
    lists: dict[int, list[User]] = {id: [] for id in course_ids}
    async for course_id, user_id in paced(sorted(chosen)):
        user = users.get(user_id)
        if user and is_named(wanted.user_search or "", user.name, user.sortable_name):
            lists[course_id].append(user)
    return lists


async def _having(
    scope: Scope, condition: _WorkCondition, user_ids: Collection[int]
) -> set[tuple[int, int]]:
    """Each student who has such work, as a course's id and a user's."""
    query, _, assignments = condition
    narrowed = (among(Submission.user_id, user_ids), *row_conditions(query, is_masked=True))
    work = await student_submissions(scope, assignments, *narrowed)
    due = await due_dates(scope, work) if query.reads_due_dates else {}
    return {
        (each.row.course_id, each.row.user_id)
        async for each in paced(work)
        if not each.access.is_anonymous
        and query.admits(each.row, is_anonymous=False)
        and query.admits_due_date(each.row, each.assignment.row, due.get(each), scope.now)
    }
