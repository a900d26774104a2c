"""Each rule's own timeline, for an author who is checking a file. Times are as the file has them."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.rules.assessments.access.access_control import ControlPlan
from app.rules.assessments.access.allow_access import AllowPlan
from app.rules.assessments.access.answers import WALL_CLOCK, AccessRequest, Plan
from app.rules.assessments.access.instance import within_instance
from app.rules.assessments.access.timeline import CreditPeriod, timeline
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.access_control import ControlRule
from app.rules.assessments.file.allow_access import AllowRule, Mode
from app.rules.assessments.file.instance import InstanceFile


@dataclass(frozen=True, slots=True)
class RuleTimeline:
    path: str
    audience: str
    periods: list[CreditPeriod]


def rule_timelines(file: AssessmentFile, instance: InstanceFile | None) -> list[RuleTimeline]:
    if file.allow_access:
        return [*_of_allow_access(file.allow_access, instance)]
    return [*_of_access_control(file.access_control or [], instance)]


def _periods(
    plan: Plan, instance: InstanceFile | None, uid: str | None = None
) -> list[CreditPeriod]:
    return timeline(within_instance(plan, instance, uid, WALL_CLOCK))


def _of_allow_access(
    rules: list[AllowRule], instance: InstanceFile | None
) -> Iterator[RuleTimeline]:
    for index, rule in enumerate(rules):
        request = AccessRequest(
            uid=rule.uids[0] if rule.uids else None,
            mode=Mode.EXAM if rule.needs_exam_mode else Mode.PUBLIC,
            reservations=frozenset([(rule.exam_uuid or "").lower()]),
        )
        audience = "everyone" if rule.uids is None else ", ".join(rule.uids) or "nobody"
        periods = _periods(AllowPlan([rule], request, WALL_CLOCK), instance, request.uid)
        yield RuleTimeline(
            f"allowAccess.{index}",
            f"{audience}, with a reservation" if rule.needs_exam_mode else audience,
            [period for period in periods if period.authorized] or periods,
        )
    if len(rules) > 1:
        yield RuleTimeline(
            "together",
            "everyone",
            _periods(AllowPlan(rules, AccessRequest(), WALL_CLOCK), instance),
        )


def _of_access_control(
    rules: list[ControlRule], instance: InstanceFile | None
) -> Iterator[RuleTimeline]:
    for index, rule in enumerate(rules):
        request = AccessRequest(
            labels=frozenset(rule.labels or ()), overrides=frozenset([rule.uuid or ""])
        )
        audience = "named students" if rule.labels is None else ", ".join(rule.labels) or "nobody"
        plan = ControlPlan([rules[0], rule] if index else [rule], request, WALL_CLOCK)
        yield RuleTimeline(
            f"accessControl.{index}", audience if index else "everyone", _periods(plan, instance)
        )
        for exam in rule.exams:
            checked_in = AccessRequest(
                mode=Mode.EXAM, reservations=frozenset([exam.exam_uuid.lower()])
            )
            periods = _periods(ControlPlan([rule], checked_in, WALL_CLOCK), instance)
            yield RuleTimeline(f"accessControl.{index}", f"reservation {exam.exam_uuid}", periods)
