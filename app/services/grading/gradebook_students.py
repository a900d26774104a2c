"""The rows of a gradebook: a course's students, chosen by section, by name and by their work."""

from collections.abc import Mapping, Sequence

from app.db.tables import Assignment, User
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.grading.filters import GradebookFilter, is_in_sections, is_named
from app.services.grading.listing import published_assignments
from app.services.grading.views import due_dates, student_submissions
from app.services.roster import queries
from app.services.roster.students import visible_students
from app.services.viewer import Scope


async def gradebook_students(
    scope: Scope, course_ids: Sequence[int], wanted: GradebookFilter
) -> Mapping[int, list[User]]:
    """Only for the courses that the viewer teaches, and only their own students."""
    taught = [id for id in course_ids if scope.viewer.permissions_in(id).is_staff]
    chosen = {
        (course_id, student.id)
        for course_id, students in (await visible_students(scope, taught)).items()
        for student in students
        if student.is_admitted
        and (
            not wanted.section_ids
            or is_in_sections(student, wanted.section_ids, scope.viewer.permissions_in(course_id))
        )
    }
    if wanted.work_conditions():
        chosen = await _by_their_work(scope, taught, chosen, wanted)
    users = await queries.by_id(scope, {user_id for _, user_id in chosen}, User)
    lists: dict[int, list[User]] = {id: [] for id in taught}
    async for course_id, user_id in paced(sorted(chosen)):
        user = users.get(user_id)
        if user and is_named(wanted.user_search or "", user.name, user.sortable_name):
            lists[course_id].append(user)
    return lists


async def _by_their_work(
    scope: Scope, course_ids: Sequence[int], students: set[tuple[int, int]], wanted: GradebookFilter
) -> set[tuple[int, int]]:
    """Each student is a course's id and a user's."""
    only = [] if wanted.assignment_ids is None else [among(Assignment.id, wanted.assignment_ids)]
    assignments = await published_assignments(scope, course_ids, *only)
    # Anonymous work counts for nobody: whoever left the list when it was graded would be its author.
    work = [
        each
        async for each in paced(await student_submissions(scope, assignments))
        if not each.access.is_anonymous
    ]
    conditions = wanted.work_conditions()
    reads_dates = any(query.reads_due_dates for query, _ in conditions)
    due = await due_dates(scope, work) if reads_dates else {}
    for query, must_have in conditions:
        having = {
            (each.row.course_id, each.row.user_id)
            async for each in paced(work)
            if query.admits(each.row, is_anonymous=False)
            and query.admits_due_date(each.row, each.assignment.row, due.get(each), scope.now)
        }
        students = students & having if must_have else students - having
    return students
