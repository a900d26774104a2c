"""When a course instance is open. While it is shut to a student, so is every assessment in it."""

from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from app.rules.assessments.access.answers import Access, Plan, Reason, instant
from app.rules.assessments.file.instance import InstanceFile, Publishing

_SHUT = Access(Reason.INSTANCE_CLOSED)


@dataclass(frozen=True, slots=True)
class Opening:
    """A side that is None is open."""

    start: datetime | None
    end: datetime | None
    includes_end: bool

    def holds(self, now: datetime) -> bool:
        has_passed = self.end and (now > self.end if self.includes_end else now >= self.end)
        return (self.start or now) <= now and not has_passed


def openings(instance: InstanceFile, uid: str | None, zone: ZoneInfo) -> list[Opening]:
    def opening(dates: Publishing, *, includes_end: bool) -> Opening:
        start, end = dates.start_date, dates.end_date
        return Opening(start and instant(start, zone), end and instant(end, zone), includes_end)

    if instance.allow_access is not None:
        return [
            opening(rule, includes_end=True)
            for rule in instance.allow_access
            if rule.is_for_students and (rule.uids is None or uid in rule.uids)
        ]
    dates = instance.publishing
    return [opening(dates, includes_end=False)] if dates and dates.end_date else []


def is_open(instance: InstanceFile | None, uid: str | None, now: datetime, zone: ZoneInfo) -> bool:
    return instance is None or any(each.holds(now) for each in openings(instance, uid, zone))


def has_ended(instance: InstanceFile | None, now: datetime, zone: ZoneInfo) -> bool:
    """Then some checks are waived. For those, one that was never published has ended too."""
    if instance is None:
        return False
    if instance.allow_access is None:
        return all(each.end and each.end <= now for each in openings(instance, None, zone))
    ends = (rule.end_date for rule in instance.allow_access)
    return all(end and instant(end, zone) < now for end in ends)


@dataclass(frozen=True, slots=True)
class _WithinInstance:
    plan: Plan
    openings: list[Opening]

    def at(self, now: datetime) -> Access:
        return self.plan.at(now) if any(each.holds(now) for each in self.openings) else _SHUT

    def moments(self) -> set[datetime]:
        own = {time for each in self.openings for time in (each.start, each.end) if time}
        return own | self.plan.moments()


def within_instance(
    plan: Plan, instance: InstanceFile | None, uid: str | None, zone: ZoneInfo
) -> Plan:
    """With no instance, the assessment's own rules decide alone."""
    return plan if instance is None else _WithinInstance(plan, openings(instance, uid, zone))
