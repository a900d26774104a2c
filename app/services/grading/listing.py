"""Lists of submissions, filtered, sorted and paged."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import NamedTuple

from sqlmodel import col, not_

from app.db.columns import Condition, name_of
from app.db.index_runs import Order
from app.db.reads import select_columns
from app.db.tables import Assignment, Enrollment, Submission, User
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.grading.filters import SortField, SubmissionQuery, is_in_sections, is_named
from app.rules.grading.group_work import grades_as_group
from app.rules.text import is_storable
from app.rules.vocabulary import AssignmentState
from app.services.anonymity import anonymized
from app.services.assignments.views import AssignmentView, visible_assignments
from app.services.grading.narrowing import RANGES, could_match, row_conditions, stored_states
from app.services.grading.sorting import Sorting, descends
from app.services.grading.views import (
    SubmissionView,
    due_dates,
    of_visible_students,
    sees_all_marks,
    submission_views,
)
from app.services.grouping import grouped, grouped_by_parent
from app.services.paging import Page, PageRequest
from app.services.roster import name_order
from app.services.roster.students import load_students, students_of
from app.services.scanning import Keyed, Reach, Scan, Stretch, page_of
from app.services.sql_paging import Listing
from app.services.viewer import Scope, Viewer, cached_statement

# A search that this many rows did not satisfy is for a rare name.
_ROWS_BEFORE_SEARCHING_NAMES = 100
_UNFILTERED = SubmissionQuery()


class _Sight(NamedTuple):
    """How a viewer sees the submissions of one assignment."""

    is_staff: bool
    is_anonymous: bool
    is_masked: bool  # the grades may differ from those that are stored


async def list_for_assignments(
    scope: Scope,
    assignments: Sequence[AssignmentView],
    query: SubmissionQuery,
    request: PageRequest,
) -> Mapping[AssignmentView, Page[SubmissionView]]:
    pages: dict[int, Page[SubmissionView]] = {}
    for sight, alike in (await _by_sight(scope, assignments)).items():
        sorting = Sorting(query.order, sight.is_anonymous)
        scan = await _scan(scope, alike, sight, query, sorting, Submission.assignment_id)
        pages |= await scan.pages([*{each.id for each in alike}], request)
    return {each: pages[each.id] for each in assignments}


async def list_for_courses(
    scope: Scope, course_ids: Sequence[int], query: SubmissionQuery, request: PageRequest
) -> Mapping[int, Page[SubmissionView]]:
    assignments = await published_assignments(scope, course_ids)
    sorting = Sorting(query.order, by_anonymous_id=True)
    near: dict[int, list[Keyed[SubmissionView]]] = {id: [] for id in course_ids}
    totals = dict.fromkeys(course_ids, 0)
    for sight, alike in (await _by_sight(scope, assignments)).items():
        scan = await _scan(scope, alike, sight, query, sorting, Submission.course_id)
        found, counts = await scan.near([*{each.course_id for each in alike}], request)
        for id, items in found.items():
            near[id] += items
            totals[id] += counts[id]
    return {id: page_of(near[id], totals[id], request, sorting.key) for id in course_ids}


async def published_assignments(
    scope: Scope, course_ids: Sequence[int], *conditions: Condition
) -> list[AssignmentView]:
    published = Assignment.state == AssignmentState.PUBLISHED
    return await visible_assignments(
        scope, among(Assignment.course_id, course_ids), published, *conditions
    )


async def _by_sight(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[_Sight, list[AssignmentView]]:
    taught = [each.row for each in assignments if each.permissions.is_staff]
    anonymous = await anonymized(scope.db, taught)

    def sight(each: AssignmentView) -> _Sight:
        is_masked = each.id in anonymous or not sees_all_marks(scope.viewer, each)
        return _Sight(each.permissions.is_staff, each.id in anonymous, is_masked)

    return grouped(assignments, sight)


async def _scan(
    scope: Scope,
    assignments: Sequence[AssignmentView],
    sight: _Sight,
    query: SubmissionQuery,
    sorting: Sorting,
    parent: int,
) -> Scan[SubmissionView]:
    if sight.is_staff and query.user_ids is None:
        assignments = await could_match(scope, assignments, query, is_masked=sight.is_masked)
    lists = _Lists(scope, assignments, sight, query, sorting, parent)
    only_states = SubmissionQuery(
        states=query.states, include_unsubmitted=query.include_unsubmitted
    )
    is_countable = not sight.is_masked and replace(query, order=()) == only_states
    return Scan(lists.read, sorting.key, sorting.sample, lists.count if is_countable else None)


def _listing(
    viewer: Viewer, narrowed: Iterable[Condition], parent: str, order: Order
) -> Listing[Submission]:
    conditions = [*narrowed, of_visible_students(viewer)]
    return Listing(Submission, RANGES, conditions, order, parent=getattr(Submission, parent))


@cached_statement
def _unfiltered_listing(viewer: Viewer, parent: str, order: Order) -> Listing[Submission]:
    """A filter is not kept, because it can be as large as a request."""
    return _listing(viewer, row_conditions(_UNFILTERED, is_masked=False), parent, order)


@dataclass(frozen=True)
class _Lists:
    """The submissions of assignments that the viewer sees alike, by assignment or by course."""

    scope: Scope
    assignments: Sequence[AssignmentView]
    sight: _Sight
    query: SubmissionQuery
    sorting: Sorting
    parent: int

    async def read(self, ids: Sequence[int], reach: Reach) -> dict[int, Stretch[SubmissionView]]:
        rows = await self._rows(ids, reach)
        found = await self._admitted([row for each in rows.values() for row in each.items])
        lists = grouped(found, attrgetter(f"row.{self._parent_key}"))
        return {id: rows[id].with_items(lists[id]) for id in ids}

    async def count(self, ids: Sequence[int]) -> Mapping[int, int]:
        """Only the rules know whether a blank row's student has the assignment."""
        db, listing, values = self.scope.db, self._listing(Order()), self._values(ids)
        totals = await listing.count(db, ids, values, not_(Submission.is_blank))
        blanks = await db.where(Submission, Submission.is_blank, *listing.within(values))
        for each in await self._admitted(blanks):
            totals[getattr(each.row, self._parent_key)] += 1
        return totals

    @property
    def _parent_key(self) -> str:
        return name_of(self.parent)

    def _listing(self, order: Order) -> Listing[Submission]:
        viewer, query = self.scope.viewer, self.query
        if replace(query, order=()) == _UNFILTERED:
            return _unfiltered_listing(viewer, self._parent_key, order)
        narrowed = row_conditions(query, is_masked=self.sight.is_masked)
        return _listing(viewer, narrowed, self._parent_key, order)

    def _of(self, ids: Collection[int]) -> list[AssignmentView]:
        wanted, by_course = set(ids), self.parent is Submission.course_id
        return [e for e in self.assignments if (e.course_id if by_course else e.id) in wanted]

    def _values(self, ids: Sequence[int]) -> tuple[Sequence[int], Sequence[str]]:
        states = stored_states(self.query, is_masked=self.sight.is_masked)
        return [each.id for each in self._of(ids)], states

    async def _rows(self, ids: Sequence[int], reach: Reach) -> Mapping[int, Stretch[Submission]]:
        query, sight, db = self.query, self.sight, self.scope.db
        if not self._of(ids) or self._matches_nothing:
            return dict.fromkeys(ids, Stretch((), is_last=True))
        if (students := await self._few_students(ids, reach)) is not None:
            return await self._of_students(ids, Stretch(students, is_last=True))
        if query.anonymous_id is not None:
            named = Submission.anonymous_id == query.anonymous_id
            return await self._all(ids, named, among(Submission.state, self._values(ids)[1]))
        if query.representatives_only and any(grades_as_group(e.row) for e in self._of(ids)):
            reach = Reach()  # who stands for a group depends on all the rows before
        order = self.sorting.index_order(is_anonymous=sight.is_anonymous, is_masked=sight.is_masked)
        if order is None:
            if next_students := await self._next_by_name(ids, reach):
                return await self._of_students(ids, next_students)
            order, reach = Order(), Reach()
        start = self.sorting.place(reach.start, order) if reach.start else None
        return await self._listing(order).read_from(db, ids, self._values(ids), reach, start)

    @property
    def _matches_nothing(self) -> bool:
        if self.sight.is_anonymous:
            return self.query.names_students or not is_storable(self.query.anonymous_id or "")
        return self.query.anonymous_id is not None

    def _enrolled(self, ids: Sequence[int]) -> list[Condition]:
        """The enrollments of the students who could be listed."""
        course_ids = {each.course_id for each in self._of(ids)}
        return students_of(self.scope.viewer, course_ids, self.query.section_ids)

    async def _few_students(self, ids: Sequence[int], reach: Reach) -> Sequence[int] | None:
        """Those to whom the list is confined, if they are so few that all their work is read."""
        query = self.query
        if query.user_ids is not None:
            return query.user_ids
        if not self.sight.is_staff:
            return [*{id for each in self._of(ids) for id in each.student_dates}]
        if not query.user_search or 0 < (reach.size or 0) <= _ROWS_BEFORE_SEARCHING_NAMES:
            return None
        enrolled = select_columns(Enrollment.user_id).where(*self._enrolled(ids))  # type: ignore[arg-type]
        names = select_columns(User.id, User.name, User.sortable_name)
        people = await self.scope.db.fetch(names, col(User.id).in_(enrolled))
        found = [id async for id, *own in paced(people) if is_named(query.user_search, *own)]
        return found if reach.size is None or len(found) <= name_order.SMALL_CLASS else None

    async def _next_by_name(self, ids: Sequence[int], reach: Reach) -> Stretch[int] | None:
        first = self.query.order[0]
        if first.field is not SortField.USERNAME or self.sight.is_anonymous or not reach.size:
            return None
        per_student = len(self._of(ids)) // len(ids) or 1
        reach = reach._replace(size=reach.size // per_student + 1 + bool(reach.start))
        enrolled = self._enrolled(ids)
        return await name_order.next_by_name(
            self.scope.db, reach, *enrolled, descends=descends(first)
        )

    async def _of_students(
        self, ids: Sequence[int], students: Stretch[int]
    ) -> dict[int, Stretch[Submission]]:
        found = await self._all(ids, among(Submission.user_id, students.items))
        return {id: students.with_items(found[id].items) for id in ids}

    async def _all(self, ids: Sequence[int], *chosen: Condition) -> dict[int, Stretch[Submission]]:
        of_assignments = among(Submission.assignment_id, self._values(ids)[0])
        conditions = self._listing(Order()).conditions
        rows = await self.scope.db.where(Submission, of_assignments, *chosen, *conditions)
        lists = grouped_by_parent(rows, self.parent)
        return {id: Stretch(lists[id], is_last=True) for id in ids}

    async def _admitted(self, rows: Sequence[Submission]) -> list[SubmissionView]:
        if not rows:
            return []
        scope, query = self.scope, self.query
        views = await submission_views(scope, rows, {each.id: each for each in self.assignments})
        found = [
            each async for each in paced(views) if query.admits(each.row, each.access.is_anonymous)
        ]
        if query.reads_due_dates:
            due = await due_dates(scope, found)
            found = [
                each
                async for each in paced(found)
                if query.admits_due_date(each.row, each.assignment.row, due[each], scope.now)
            ]
        if query.user_search or self.sorting.reads_names:
            users = await scope.db.by_id(User, filter(None, {each.user_id for each in found}))
            self.sorting.learn_names(users)
            if term := query.user_search:
                named = {id for id, u in users.items() if is_named(term, u.name, u.sortable_name)}
                found = [each async for each in paced(found) if each.user_id in named]
        if query.section_ids or query.reads_enrollments:
            found = await _by_enrollments(scope, found, query)
        return found


async def _by_enrollments(
    scope: Scope, found: Sequence[SubmissionView], query: SubmissionQuery
) -> list[SubmissionView]:
    """Anonymous work all stays, since leaving some out would tell whose it is."""
    course_ids, user_ids = {e.row.course_id for e in found}, {e.row.user_id for e in found}
    students = await load_students(scope.db, course_ids, user_ids)
    kept, represented = [], set[tuple[int, int]]()
    sections = set(query.section_ids or ())
    async for each in paced(found):
        assignment = each.assignment.row
        if student := students[each.row.course_id].get(each.user_id or 0):
            if sections and not is_in_sections(student, sections, each.assignment.permissions):
                continue
            is_shared = query.representatives_only and grades_as_group(assignment)
            group_id = student.groups.get(assignment.group_set_id or 0) if is_shared else None
            if not query.admits_enrollments(student) or (assignment.id, group_id) in represented:
                continue
            represented.update([(assignment.id, group_id)] if group_id else ())
        kept.append(each)
    return kept
