"""Under `allowAccess`, an accommodation is longer copies of the student's rules, as an extension is."""

from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from app.rules.assessments.access.allow_access import is_for_person
from app.rules.assessments.access.answers import AccessRequest, instant
from app.rules.assessments.access.cases import MOST_RULES
from app.rules.assessments.accommodations.terms import Entitlement, time_limit
from app.rules.assessments.extensions.allow_access import OwnRules
from app.rules.assessments.extensions.terms import NO_DEADLINE, NO_TIME_LIMIT
from app.rules.assessments.file.access_control import FULL_CREDIT
from app.rules.assessments.file.allow_access import AllowRule
from app.rules.values import JsonObject

_TOO_MANY_RULES = f"has more than {MOST_RULES} rules, too many to add to. Extend them by hand."


@dataclass(frozen=True, slots=True)
class AddedCopies:
    copies: list[tuple[int, JsonObject]]  # each with the index of the rule that it goes above
    accommodation_id: int | None
    shortfalls: list[str]


class _AccommodatedRules(OwnRules):
    """A rule that names the student may already give them more, and nothing is given twice."""

    def _may_move(self, rule: AllowRule) -> bool:
        return any(
            each.uids is None and (each.end_date, each.credit) == (rule.end_date, rule.credit)
            for each in self._rules
        )

    def _minutes(self, rule: AllowRule, minutes: int) -> int:
        if rule.uids is None:
            return time_limit(minutes, minutes, self._extension)
        timed = [each for each in self._rules if each.active and each.time_limit_min]
        for_all = [each for each in timed if each.uids is None]
        alike = [each for each in for_all if each.credit == rule.credit]
        usual = min(each.time_limit_min or 0 for each in alike or for_all or timed)
        return time_limit(minutes, usual, self._extension)


def added_copies(
    written: list[JsonObject],
    rules: list[AllowRule],
    uid: str | None,
    entitlement: Entitlement,
    zone: ZoneInfo,
) -> AddedCopies | None:
    request = AccessRequest(uid=uid)
    indexes = [n for n, rule in enumerate(rules) if is_for_person(rule, request)]
    own = [rules[n] for n in indexes]
    extension, id = entitlement.on(*_due_and_closing([rule for rule in own if rule.active], zone))
    if not (extension.by or extension.factor):
        return None
    if len(own) > MOST_RULES:
        return AddedCopies([], None, [_TOO_MANY_RULES])
    theirs = _AccommodatedRules([written[n] for n in indexes], own, uid, extension)
    if not theirs.additions:
        return None
    return AddedCopies(
        [(indexes[index], terms) for index, terms in theirs.additions],
        id,
        [each for each in theirs.shortfalls() if each not in (NO_DEADLINE, NO_TIME_LIMIT)],
    )


def _due_and_closing(
    active: list[AllowRule], zone: ZoneInfo
) -> tuple[datetime | None, datetime | None]:
    """It is due when full credit ends, or else when the best credit does."""
    ends = [(rule.credit or 0, instant(rule.end_date, zone)) for rule in active if rule.end_date]
    best = min(FULL_CREDIT, max((credit for credit, _ in ends), default=0))
    due = max((end for credit, end in ends if credit >= best), default=None)
    closes = len(ends) == len(active)
    return due, max((end for _, end in ends), default=None) if closes else None
