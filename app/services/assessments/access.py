"""Answering what someone may do with an assessment: now, or in circumstances that staff imagine."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from app.db.tables import User
from app.rules.assessments.access.answers import Access, AccessRequest, DecidingRule, Plan
from app.rules.assessments.access.plans import previewed_request, viewer_plan
from app.rules.assessments.access.timeline import CreditPeriod, timeline
from app.rules.assessments.commands import AccessPreview
from app.rules.assessments.students import overrides_for
from app.rules.problems import Report
from app.rules.text import is_storable
from app.rules.times import read_time
from app.services.assessments.students import with_labels
from app.services.assessments.views import AssessmentView
from app.services.roster.students import load_students
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class AccessView:
    """Its properties hide what only staff may know. Show them, and not the answer's own."""

    answer: Access
    plan: Plan
    for_staff: bool

    @property
    def password_required(self) -> bool:
        return bool(self.answer.password)

    @property
    def password(self) -> str | None:
        return self.answer.password if self.for_staff else None

    @property
    def decided_by(self) -> Sequence[DecidingRule] | None:
        return self.answer.decided_by if self.for_staff else None

    @property
    def timeline(self) -> list[CreditPeriod] | None:
        return timeline(self.plan) if self.for_staff or self.answer.authorized else None


def _access_at(view: AssessmentView, plan: Plan, when: datetime) -> AccessView:
    return AccessView(plan.at(when), plan, view.permissions.is_staff)


def own_access(view: AssessmentView, scope: Scope) -> AccessView:
    plan = viewer_plan(view.permissions.is_staff, scope.viewer.user_id, view.plans, scope.now)
    return _access_at(view, plan, scope.now)


async def access_of(
    scope: Scope, assessments: list[AssessmentView], user_id: int
) -> Mapping[AssessmentView, AccessView]:
    taught = [view for view in assessments if view.permissions.is_staff]
    found = (
        dict(await preview_access(scope, taught, AccessPreview(user_id=user_id))) if taught else {}
    )
    for view in assessments:
        if plan := view.plans.get(user_id):
            found[view] = _access_at(view, plan, scope.now)
        elif user_id == scope.viewer.user_id:
            found[view] = own_access(view, scope)
    return found


async def preview_access(
    scope: Scope, assessments: list[AssessmentView], preview: AccessPreview
) -> Mapping[AssessmentView, AccessView]:
    taught, report = [view for view in assessments if view.permissions.is_staff], Report()
    request = previewed_request(preview, report)
    if preview.user_id is None:
        plans = await _imagined_plans(scope, taught, request)
    else:
        plans = await _real_plans(scope, taught, preview.user_id, request)
    found = {}
    for view, plan in plans.items():
        when = read_time(preview.at, view.zone, report, "start")
        report.stop_on_errors()
        found[view] = _access_at(view, plan, when or scope.now)
    return found


async def _real_plans(
    scope: Scope, assessments: list[AssessmentView], user_id: int, circumstances: AccessRequest
) -> dict[AssessmentView, Plan]:
    course_ids = {view.row.course_id for view in assessments}
    students = await load_students(scope.db, course_ids, [user_id])
    labelled = await with_labels(scope.db, {id: each.values() for id, each in students.items()})
    return {
        view: view.plan_of(own.student, own.request(view.row.named_students, circumstances))
        for view in assessments
        if (own := labelled.get(view.row.course_id, {}).get(user_id))
        and view.permissions.sees_student(own.student)
    }


async def _imagined_plans(
    scope: Scope, assessments: list[AssessmentView], request: AccessRequest
) -> dict[AssessmentView, Plan]:
    owner = None
    if request.uid and is_storable(request.uid):
        owner = await scope.db.first(User, User.login_id == request.uid)
    course_ids = {view.row.course_id for view in assessments}
    students = await load_students(scope.db, course_ids, [owner.id]) if owner else {}
    plans = {}
    for view in assessments:
        own = overrides_for(view.row.named_students, owner.id if owner else None, request.uid)
        asked = replace(request, overrides=own)
        student = students[view.row.course_id].get(owner.id) if owner else None
        if student and view.permissions.sees_student(student):
            plans[view] = view.accommodated(student, asked)
        else:
            plans[view] = view.plan_for(asked)
    return plans
