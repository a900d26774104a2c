"""Choosing a person's plan: the file's rule system, within what their enrollment allows."""

from dataclasses import dataclass, replace
from datetime import datetime
from zoneinfo import ZoneInfo

from app.rules.assessments.access.access_control import ControlPlan
from app.rules.assessments.access.allow_access import AllowPlan, is_for_person
from app.rules.assessments.access.answers import STAFF_ACCESS, Access, Asker, Plan, Reason
from app.rules.assessments.access.cascade import applying
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.access_control import merged


@dataclass(frozen=True, slots=True)
class _Constant:
    access: Access

    def at(self, now: datetime) -> Access:
        return self.access

    def moments(self) -> set[datetime]:
        return set()


@dataclass(frozen=True, slots=True)
class ReadOnly:
    """For a student who is not active, or whose course has ended."""

    plan: Plan

    def at(self, now: datetime) -> Access:
        access = self.plan.at(now)
        if not access.can_submit:
            return access
        return replace(access, reason=Reason.NOT_ACTIVE, can_submit=False, password=None)

    def moments(self) -> set[datetime]:
        return self.plan.moments()


STAFF_PLAN = _Constant(STAFF_ACCESS)
OUTSIDER_PLAN = _Constant(Access(Reason.NOT_ENROLLED))


def plan_for(file: AssessmentFile, asker: Asker, zone: ZoneInfo) -> Plan:
    if file.allow_access is not None:
        return AllowPlan(file.allow_access, asker, zone)
    if file.access_control:
        return ControlPlan(file.access_control, asker, zone)
    return _Constant(Access(Reason.NO_RULE))


def has_password(file: AssessmentFile, asker: Asker) -> bool:
    """Whether any of this person's rules asks for one, at any time and in any room."""
    if file.allow_access is not None:
        return any(rule.password for rule in file.allow_access if is_for_person(rule, asker))
    own = applying(file.access_control or [], asker).values()
    return bool(own and merged(rule.date_control for rule in own).password)


def has_opened(plan: Plan, now: datetime) -> bool:
    """With `allowAccess`, a rule that is not active is how a title is listed before the release."""
    past = (now, *(moment for moment in plan.moments() if moment < now))
    was_open = (plan.at(moment).reason in (Reason.OPEN, Reason.NOT_ACTIVE) for moment in past)
    return plan.at(now).authorized and any(was_open)


def leniency(access: Access) -> tuple[int, ...]:
    return access.authorized, access.can_submit, access.credit or 0, access.listed
