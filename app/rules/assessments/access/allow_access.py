"""Resolving `allowAccess`: of the rules that match, the one with the most credit decides alone."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from app.rules.assessments.access.answers import (
    Access,
    AccessRequest,
    DecidingRule,
    Reason,
    RuleKind,
    instant,
    minutes_left,
)
from app.rules.assessments.file.allow_access import AllowRule, Mode
from app.rules.assessments.file.values import key_of

_COMMENT = key_of(AllowRule, "comment")


@dataclass(frozen=True, slots=True)
class _Window:
    """Both ends are included."""

    index: int
    rule: AllowRule
    start: datetime | None
    end: datetime | None


class AllowPlan:
    def __init__(self, rules: list[AllowRule], request: AccessRequest, zone: ZoneInfo) -> None:
        windows = [
            _Window(
                index,
                rule,
                rule.start_date and instant(rule.start_date, zone),
                rule.end_date and instant(rule.end_date, zone),
            )
            for index, rule in enumerate(rules)
            if _is_for(rule, request)
        ]
        # No credit ranks below 0. The sort is stable, so a tie goes to the earlier rule.
        self._best_first = sorted(
            windows, key=lambda each: 1 if each.rule.credit is None else -each.rule.credit
        )

    def moments(self) -> set[datetime]:
        return {time for each in self._best_first for time in (each.start, each.end) if time}

    def at(self, now: datetime) -> Access:
        best = next(self._windows_at(now), None)
        return _granted(best, now) if best else Access(Reason.NO_RULE)

    def matching(self, now: datetime) -> list[int]:
        """The index of each rule that matches, with the winner first."""
        return [window.index for window in self._windows_at(now)]

    def _windows_at(self, now: datetime) -> Iterator[_Window]:
        return (
            each for each in self._best_first if (each.start or now) <= now <= (each.end or now)
        )


def is_for_person(rule: AllowRule, request: AccessRequest) -> bool:
    return rule.is_for_students and (rule.uids is None or request.uid in rule.uids)


def _is_for(rule: AllowRule, request: AccessRequest) -> bool:
    if not is_for_person(rule, request):
        return False
    if request.mode is Mode.PUBLIC:
        return not rule.needs_exam_mode and rule.exam_uuid is None
    return rule.needs_exam_mode and (rule.exam_uuid or "").lower() in request.reservations - {""}


def _granted(window: _Window, now: datetime) -> Access:
    rule = window.rule
    limit = None if rule.needs_exam_mode else rule.time_limit_min
    if limit is not None and window.end:
        limit = round(min(limit, minutes_left(now, window.end)))  # halves to even; -1 at the end
    keys = [key for key in rule.written_keys if key != _COMMENT]
    return Access(
        Reason.OPEN if rule.active else Reason.CLOSED,
        authorized=True,
        credit=rule.credit,
        can_submit=rule.active,
        time_limit_min=limit,
        password=rule.password,
        show_closed_assessment=rule.show_closed_assessment,
        show_closed_assessment_score=rule.show_closed_assessment_score,
        decided_by=[DecidingRule(RuleKind.ALLOW_ACCESS, window.index, keys)],
    )
