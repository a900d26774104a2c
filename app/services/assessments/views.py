"""Assessments as one viewer sees them. What they may not know is taken out before any field reads."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from app.db.columns import Condition
from app.db.rows import read_only
from app.db.tables import Assessment, Course
from app.engine.pacing import give_way
from app.engine.sets import among
from app.rules.assessments.access.answers import AccessRequest, Plan
from app.rules.assessments.access.plans import plan_for, within_enrollment
from app.rules.assessments.accommodations.plans import accommodated_plan
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.order import list_position
from app.rules.assessments.scoring import PointsRange, max_points_range
from app.rules.assessments.students import LabelledStudent
from app.rules.assessments.visibility import naming_only, student_copy
from app.rules.roster.permissions import CoursePermissions
from app.rules.roster.students import Student
from app.rules.values import JsonObject
from app.services.assessments.instances import Instance, Instances
from app.services.assessments.store import with_content
from app.services.assessments.students import with_labels
from app.services.grouping import grouped
from app.services.paging import Key
from app.services.roster.students import visible_students
from app.services.viewer import Scope
from app.services.visibility import visible

_ROWS_PER_FILE = 20  # about what reading one costs


@dataclass(eq=False, slots=True)
class AssessmentView:
    row: Assessment  # it holds the whole file too: show `config`, and never `row.config`
    course: Course
    instance: Instance
    permissions: CoursePermissions
    whole: AssessmentFile  # for working out answers; never for showing
    file: AssessmentFile  # the copy that is safe to show to this viewer
    plans: Mapping[int, Plan]  # for a student or an observer, by student
    is_open_to_view: bool = True  # or else it is only listed

    @property
    def id(self) -> int:
        return self.row.id

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.course.time_zone)

    @property
    def config(self) -> JsonObject | None:
        return self.row.config if self.permissions.is_staff else None

    @property
    def max_points_range(self) -> PointsRange | None:
        return max_points_range(self.whole) if self.is_open_to_view else None

    def plan_for(self, request: AccessRequest) -> Plan:
        return plan_for(self.whole, request, self.zone, self.instance.file)

    def plan_of(self, student: Student, request: AccessRequest) -> Plan:
        return within_enrollment(self.accommodated(student, request), student, self.course.state)

    def accommodated(self, student: Student, request: AccessRequest) -> Plan:
        held, plan = student.accommodations, None
        if held:
            plan = accommodated_plan(
                self.whole, self.row.config, request, held, self.zone, self.instance.file
            )
        return plan or self.plan_for(request)


def as_listed(view: AssessmentView) -> Key:
    return (*list_position(view.whole, view.instance.sets), view.id)


async def visible_assessments(scope: Scope, *conditions: Condition) -> list[AssessmentView]:
    """Every read of an assessment comes through here. It takes at most six statements."""
    viewer = scope.viewer
    rows = await scope.db.where(Assessment, *conditions, visible(Assessment, viewer))
    if not rows:
        return []
    courses = await scope.db.by_id(Course, {row.course_id for row in rows})
    instances = await Instances.load(scope.db, courses)
    limited = [id for id in courses if not viewer.permissions_in(id).sees_everyone]
    students = (
        await with_labels(scope.db, await visible_students(scope, limited)) if limited else {}
    )

    found = []
    for row in rows:
        await give_way(_ROWS_PER_FILE)
        permissions, own = viewer.permissions_in(row.course_id), students.get(row.course_id, {})
        if permissions.is_staff and not permissions.sees_everyone:
            row = read_only(with_content(row, naming_only(own, row)))
        file = AssessmentFile.model_validate(row.config)
        view = AssessmentView(
            row, courses[row.course_id], instances.of(row), permissions, file, file, {}
        )
        if shown := (view if permissions.is_staff else _for_students(view, own, scope.now)):
            found.append(shown)
    return found


def _for_students(
    view: AssessmentView, students: Mapping[int, LabelledStudent], now: datetime
) -> AssessmentView | None:
    requests = {id: each.request(view.row.named_students) for id, each in students.items()}
    view.plans = {id: view.plan_of(each.student, requests[id]) for id, each in students.items()}
    if (copy := student_copy(view.whole, view.plans.values(), requests.values(), now)) is None:
        return None
    view.file, view.is_open_to_view = copy.file, copy.is_open_to_view
    return view


async def assessments_by_id(scope: Scope, ids: Iterable[int]) -> dict[int, AssessmentView]:
    return {view.id: view for view in await visible_assessments(scope, among(Assessment.id, ids))}


async def assessments_of_courses(
    scope: Scope, course_ids: Iterable[int]
) -> Mapping[int, list[AssessmentView]]:
    found = await visible_assessments(scope, among(Assessment.course_id, course_ids))
    return grouped(found, lambda view: view.row.course_id)
