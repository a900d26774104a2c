"""Choosing a person's plan: the file's rules, within what the instance and their enrollment allow."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from zoneinfo import ZoneInfo

from app.rules.assessments.access.access_control import ControlPlan, applying
from app.rules.assessments.access.allow_access import AllowPlan, is_for_person
from app.rules.assessments.access.answers import STAFF_ACCESS, Access, AccessRequest, Plan, Reason
from app.rules.assessments.access.instance import within_instance
from app.rules.assessments.commands import AccessPreview
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.access_control import merged
from app.rules.assessments.file.instance import InstanceFile
from app.rules.problems import ErrorCode, Report
from app.rules.roster.students import Student
from app.rules.vocabulary import CourseState


@dataclass(frozen=True, slots=True)
class _Constant:
    access: Access

    def at(self, now: datetime) -> Access:
        return self.access

    def moments(self) -> set[datetime]:
        return set()


@dataclass(frozen=True, slots=True)
class _ReadOnly:
    """For a student who is not active, or whose course has ended."""

    plan: Plan

    def at(self, now: datetime) -> Access:
        access = self.plan.at(now)
        if not access.can_submit:
            return access
        return replace(access, reason=Reason.NOT_ACTIVE, can_submit=False, password=None)

    def moments(self) -> set[datetime]:
        return self.plan.moments()


_STAFF_PLAN = _Constant(STAFF_ACCESS)
_OUTSIDER_PLAN = _Constant(Access(Reason.NOT_ENROLLED))


def plan_for(
    file: AssessmentFile,
    request: AccessRequest,
    zone: ZoneInfo,
    instance: InstanceFile | None = None,
) -> Plan:
    return within_instance(_plan_of_file(file, request, zone), instance, request.uid, zone)


def _plan_of_file(file: AssessmentFile, request: AccessRequest, zone: ZoneInfo) -> Plan:
    if file.allow_access is not None:
        return AllowPlan(file.allow_access, request, zone)
    if file.access_control:
        return ControlPlan(file.access_control, request, zone)
    return _Constant(Access(Reason.NO_RULE))


def previewed_request(preview: AccessPreview, report: Report) -> AccessRequest:
    """All of a preview but its time and the student's individual overrides."""
    if preview.user_id is not None and (preview.uid, preview.labels) != (None, None):
        message = "Give `userId` for a real student, or `uid` and `labels` for an imagined one."
        report.refuse(ErrorCode.INVALID, message)
    return AccessRequest(
        uid=preview.uid,
        labels=frozenset(preview.labels or ()),
        mode=preview.mode,
        reservations=frozenset(uuid.lower() for uuid in preview.reservations),
        completed=preview.completed,
    )


def within_enrollment(plan: Plan, student: Student, course_state: CourseState) -> Plan:
    """The rules give a student no more than their enrollment does."""
    if not student.is_admitted:
        return _OUTSIDER_PLAN
    participates = student.is_active and course_state is not CourseState.COMPLETED
    return plan if participates else _ReadOnly(plan)


def viewer_plan(
    is_staff: bool, user_id: int | None, plans: Mapping[int, Plan], now: datetime
) -> Plan:
    """`plans` are by student. An observer of several gets the most lenient of them."""
    own = _STAFF_PLAN if is_staff else plans.get(user_id or 0)
    return own or max(plans.values(), key=lambda plan: _leniency(plan.at(now)))


def has_password(file: AssessmentFile, request: AccessRequest) -> bool:
    """Whether any of this person's rules asks for one, at any time and in any room."""
    if file.allow_access is not None:
        return any(rule.password for rule in file.allow_access if is_for_person(rule, request))
    own = applying(file.access_control or [], request).values()
    return bool(own and merged(rule.date_control for rule in own).password)


def has_opened(plan: Plan, now: datetime) -> bool:
    """With `allowAccess`, a rule that is not active is how a title is listed before the release."""
    past = (now, *(moment for moment in plan.moments() if moment < now))
    was_open = (plan.at(moment).reason in (Reason.OPEN, Reason.NOT_ACTIVE) for moment in past)
    return plan.at(now).authorized and any(was_open)


def _leniency(access: Access) -> tuple[int, ...]:
    return access.authorized, access.can_submit, access.credit or 0, access.listed
