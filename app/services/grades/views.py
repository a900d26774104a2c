"""Totals as one viewer sees them. Nothing is stored, so none can be stale."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from app.db.index_runs import Order
from app.db.tables import Course, Enrollment, OverrideScore
from app.engine.pacing import give_way
from app.engine.sets import among
from app.rules.grades.student_work import WhatIf
from app.rules.grades.totals import FourWays, Line, Sum, Totals
from app.rules.grading.scales import letter_for
from app.rules.values import UNSET, Omittable
from app.rules.vocabulary import Role
from app.services.grades.gradebooks import Gradebook, load_gradebooks, with_visible_totals
from app.services.grouping import grouped
from app.services.paging import Key, Page, PageRequest
from app.services.roster import queries
from app.services.roster.pages import enrollment_listing
from app.services.roster.students import load_students
from app.services.scanning import Reach, Scan, Stretch
from app.services.sql_paging import as_views
from app.services.viewer import Scope


class GradesQuery(NamedTuple):
    course_id: int
    user_id: int
    period_id: Omittable[int | None] = None  # None is the whole course, and UNSET today's period
    what_if: tuple[WhatIf, ...] = ()


@dataclass(frozen=True, slots=True)
class GradesView:
    """One student's totals in a course, or in one of its assignment groups."""

    gradebook: Gradebook
    totals: Totals
    user_id: int
    period_id: int | None
    group_id: int | None = None
    enrollment_id: int | None = None

    def is_of(self, enrollment: Enrollment) -> bool:
        """For one of this student's."""
        is_here = enrollment.course_id == self.gradebook.course.id
        return (
            is_here
            and enrollment.type is Role.STUDENT
            and self.enrollment_id in (None, enrollment.id)
        )

    def sort_key(self) -> Key:
        return (self.enrollment_id or 0,)

    @property
    def sums(self) -> FourWays[Sum]:
        return self.totals.course if self.group_id is None else self.totals.groups[self.group_id]

    @property
    def scores(self) -> FourWays[float | None]:
        scores = FourWays(*(each.percent for each in self.sums))
        if self.gradebook.is_for_staff:
            return scores
        return scores._replace(unposted_current=None, unposted_final=None)

    @property
    def letters(self) -> FourWays[str | None]:
        return FourWays(*map(self._letter, self.scores))

    def _letter(self, score: float | None) -> str | None:
        scheme = self.gradebook.scheme
        return letter_for(score, 100.0, scheme) if scheme and score is not None else None

    @property
    def _override(self) -> OverrideScore | None:
        found = self.gradebook.override_scores.get((self.user_id, self.period_id))
        return found if self.group_id is None else None

    @property
    def override_score(self) -> float | None:
        return self._override.score if self._override else None

    @property
    def override_grade(self) -> str | None:
        return self._letter(self.override_score)

    @property
    def custom_grade_status_id(self) -> int | None:
        return self._override.custom_grade_status_id if self._override else None

    @property
    def lines(self) -> list[Line]:
        return self.totals.lines(self.group_id)

    @property
    def groups(self) -> list["GradesView"]:
        ids = self.totals.groups if self.group_id is None else ()
        return [replace(self, group_id=id) for id in ids]


async def grades_of(scope: Scope, asked: Sequence[GradesQuery]) -> Mapping[GradesQuery, GradesView]:
    """A student whose totals the viewer may not see is left out, as is another course's period."""
    gradebooks = await load_gradebooks(
        scope, {each.course_id for each in asked}, {each.user_id for each in asked}
    )
    views = {}
    for query in asked:
        course_id, user_id, period_id, what_if = query
        if not (gradebook := gradebooks.get(course_id)) or user_id not in gradebook.students:
            continue
        if period_id is UNSET:
            today = gradebook.calendar.period_of(scope.now)
            period_id = today.id if today else None
        if period_id in (None, *(period.id for period in gradebook.calendar.periods)):
            await give_way(len(gradebook.columns))
            totals = gradebook.totals(user_id, period_id, what_if)
            views[query] = GradesView(gradebook, totals, user_id, period_id)
    return views


@dataclass(frozen=True, kw_only=True)
class EnrollmentChoice:
    enrollment_ids: tuple[int, ...] | None = None


async def graded_enrollments(
    scope: Scope, course_ids: Sequence[int], wanted: EnrollmentChoice, request: PageRequest
) -> Mapping[int, Page[Enrollment]]:
    """By course, the enrollments of the students whose totals the viewer may see."""
    viewer, courses = scope.viewer, await queries.by_id(scope, course_ids, Course)
    listing = enrollment_listing(scope, Enrollment.course_id, queries.PeopleFilter(), Order())

    async def with_totals(rows: list[Enrollment]) -> Callable[[Enrollment], Enrollment | None]:
        students = await load_students(scope.db, courses, {row.user_id for row in rows})
        seen = {
            id: with_visible_totals(viewer, course, students[id].values())
            for id, course in courses.items()
        }
        return lambda row: row if row.user_id in seen.get(row.course_id, ()) else None

    async def read(ids: Sequence[int], reach: Reach) -> dict[int, Stretch[Enrollment]]:
        permissions = [viewer.permissions_in(id) for id in ids]
        if wanted.enrollment_ids is not None:
            few = among(Enrollment.id, wanted.enrollment_ids)
        elif not any(each.is_staff for each in permissions):
            few = among(Enrollment.user_id, {id for each in permissions for id in each.student_ids})
        else:
            stretches = await listing.read(scope.db, ids, [ids, [Role.STUDENT]], reach)
            return await as_views(stretches, with_totals)
        rows = await queries.visible_rows(scope, Enrollment, few)
        lists = grouped((r for r in rows if r.type is Role.STUDENT), lambda row: row.course_id)
        return await as_views({id: Stretch(lists[id], is_last=True) for id in ids}, with_totals)

    return await Scan(read).pages(course_ids, request)
