"""Assessments as one viewer sees them. What they may not know is taken out before any field reads."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any
from zoneinfo import ZoneInfo

from app.db.tables import Assessment, Course
from app.db.tables.assessments import NamedStudents
from app.engine.pacing import give_way
from app.engine.sets import among
from app.rules.assessments.access.answers import Plan
from app.rules.assessments.access.plans import (
    OUTSIDER_PLAN,
    ReadOnly,
    has_opened,
    has_password,
    plan_for,
)
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.scoring import PointsRange, max_points_range
from app.rules.roster.permissions import CoursePermissions
from app.rules.vocabulary import CourseState
from app.services.assessments.takers import Taker, load_takers
from app.services.grouping import grouped
from app.services.roster.students import visible_students
from app.services.viewer import Scope
from app.services.visibility import visible

_IDENTITY = ("uuid", "type", "title", "set", "number")
_ROWS_PER_FILE = 20  # about what reading one costs
_SECRETS = dict.fromkeys(("zones", "allow_access", "access_control", "comment"))


@dataclass(eq=False, slots=True)
class AssessmentView:
    """Reads as its row or its file, apart from what is named here."""

    row: Assessment
    course: Course
    permissions: CoursePermissions
    whole: AssessmentFile  # for working out answers; never for showing
    file: AssessmentFile
    plans: Mapping[int, Plan]  # for a student or an observer, by student
    is_open_to_view: bool = True  # or else it is only listed

    if not TYPE_CHECKING:  # LEGACY

        def __getattr__(self, name):
            return getattr(self.file if hasattr(self.file, name) else self.row, name)

    @property
    def id(self) -> int:
        return self.row.id

    @property
    def course_id(self) -> int:
        return self.row.course_id

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.course.time_zone)

    @property
    def config(self) -> dict[str, Any] | None:
        return self.row.config if self.permissions.is_staff else None

    @property
    def max_points_range(self) -> PointsRange | None:
        return max_points_range(self.whole) if self.is_open_to_view else None

    def plan_of(self, taker: Taker, **circumstances: Any) -> Plan:
        if not taker.student.is_admitted:
            return OUTSIDER_PLAN
        asker = replace(taker.asker(self.row.named_students), **circumstances)
        plan = plan_for(self.whole, asker, self.zone)
        participates = taker.student.is_active and self.course.state is not CourseState.COMPLETED
        return plan if participates else ReadOnly(plan)


async def visible_assessments(scope: Scope, *conditions: Any) -> list[AssessmentView]:
    """Every read of an assessment comes through here. It takes at most five statements."""
    viewer = scope.viewer
    rows = await scope.db.where(Assessment, *conditions, visible(Assessment, viewer))
    if not rows:
        return []
    courses = await scope.db.by_id(Course, {row.course_id for row in rows})
    personal = [id for id in courses if not viewer.permissions_in(id).sees_everyone]
    takers = (
        await load_takers(scope.db, await visible_students(scope, personal)) if personal else {}
    )

    found = []
    for row in rows:
        await give_way(_ROWS_PER_FILE)
        permissions, own = viewer.permissions_in(row.course_id), takers.get(row.course_id, {})
        if permissions.is_staff and not permissions.sees_everyone:
            row = _naming_only(own, row)
        file = AssessmentFile.model_validate(row.config)
        seen = AssessmentView(row, courses[row.course_id], permissions, file, file, {})
        if permissions.is_staff or _narrow_to_students(seen, own, scope):
            found.append(seen)
    return found


def _narrow_to_students(seen: AssessmentView, takers: Mapping[int, Taker], scope: Scope) -> bool:
    """False if it is absent for all of them."""
    seen.plans = {id: seen.plan_of(taker) for id, taker in takers.items()}
    answers = [plan.at(scope.now) for plan in seen.plans.values()]
    seen.is_open_to_view = any(has_opened(plan, scope.now) for plan in seen.plans.values())
    if not seen.is_open_to_view:
        seen.file = AssessmentFile.model_validate({key: seen.row.config[key] for key in _IDENTITY})
    askers = (taker.asker(seen.row.named_students) for taker in takers.values())
    behind_password = (
        {"text": None} if any(has_password(seen.whole, each) for each in askers) else {}
    )
    seen.file = seen.file.model_copy(update=_SECRETS | behind_password)
    return any(access.authorized or access.listed for access in answers)


def _naming_only(takers: Mapping[int, Taker], row: Any) -> Any:
    """Staff who are limited to sections do not learn who else has an accommodation."""
    logins = {taker.login for taker in takers.values()}

    def narrowed(holder: Any) -> Any:
        own = [uid for uid in holder.get("uids", ()) if uid in logins]
        if own == holder.get("uids", []):
            return holder
        return {key: value for key, value in holder.items() if key != "comment"} | {"uids": own}

    named: list[NamedStudents] = [
        narrowed(each) | {"user_ids": [id for id in each["user_ids"] if id in takers]}
        for each in row.named_students
    ]
    config = dict(row.config)
    if "allowAccess" in config:
        config["allowAccess"] = [*map(narrowed, config["allowAccess"])]
    return row._replace(config=config, named_students=named)


async def assessments_by_id(scope: Scope, ids: Iterable[int]) -> dict[int, AssessmentView]:
    return {seen.id: seen for seen in await visible_assessments(scope, among(Assessment.id, ids))}


async def assessments_of_courses(
    scope: Scope, course_ids: Iterable[int]
) -> Mapping[int, list[AssessmentView]]:
    found = await visible_assessments(scope, among(Assessment.course_id, course_ids))
    return grouped(found, lambda row: row.course_id)
