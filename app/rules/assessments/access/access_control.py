"""Resolving `accessControl`: overrides are laid over the defaults, and the result decides."""

from dataclasses import replace
from datetime import datetime
from math import floor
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
from app.rules.assessments.access.segments import segments
from app.rules.assessments.file.access_control import (
    FULL_CREDIT,
    ControlRule,
    ScoreHiding,
    merged,
)
from app.rules.assessments.file.allow_access import Mode


class ControlPlan:
    """`rules` must not be empty."""

    def __init__(self, rules: list[ControlRule], request: AccessRequest, zone: ZoneInfo) -> None:
        own = applying(rules, request)
        self._defaults, self._request, self._zone = rules[0], request, zone
        self._decided_by = _deciding_rules(own, request)
        self._dates = dates = merged(rule.date_control for rule in own.values())
        self._after_complete = merged(rule.after_complete for rule in own.values())
        self._release = dates.release_date and instant(dates.release_date, zone)
        self._due = dates.due_date and instant(dates.due_date, zone)
        self._segments = segments(dates, zone)

    def moments(self) -> set[datetime]:
        return {time for time in (self._release, *(each.end for each in self._segments)) if time}

    def at(self, now: datetime) -> Access:
        if self._request.mode is Mode.EXAM:
            exams_only = replace(self._decided_by[0], keys=["integrations"])
            return replace(self._in_exam_mode(), decided_by=[exams_only])
        access = self._by_dates(now)
        if self._request.completed:
            access = self._once_completed(access, now)
        return replace(access, decided_by=self._decided_by)

    def _in_exam_mode(self) -> Access:
        held = [
            e for e in self._defaults.exams if e.exam_uuid.lower() in self._request.reservations
        ]
        if not held:
            return _showing(Access(Reason.NO_RESERVATION), False, False)
        exam = min(held, key=lambda exam: exam.exam_uuid.lower())
        access = Access(Reason.RESERVATION, True, FULL_CREDIT, can_submit=not exam.read_only)
        after = exam.after_complete
        return _showing(access, not after.questions.hidden, not after.score.hidden)

    def _by_dates(self, now: datetime) -> Access:
        listed = self._defaults.before_release.listed
        if self._release is None:
            shown = not self._defaults.exams
            return _showing(Access(Reason.NO_RELEASE, listed=listed), shown, shown)
        if self._due and self._due <= self._release:
            return Access(Reason.DUE_BEFORE_RELEASE)
        if now < self._release:
            return Access(Reason.BEFORE_RELEASE, listed=listed)

        segment = next(each for each in self._segments if each.end is None or now < each.end)
        limit = self._time_limit(now)
        if segment.is_open:
            return Access(Reason.OPEN, True, segment.credit, True, limit, self._dates.password)
        return self._after_completion(Access(Reason.CLOSED, True, time_limit_min=limit), now)

    def _time_limit(self, now: datetime) -> int | None:
        minutes = self._dates.duration_minutes
        closing = None if self._segments[-1].is_open else self._segments[-2].end
        if minutes is None or closing is None or now >= closing:
            return minutes
        return max(0, floor(min(minutes, minutes_left(now, closing)) + 0.5))

    def _once_completed(self, access: Access, now: datetime) -> Access:
        access = replace(access, can_submit=False, time_limit_min=None, password=None)
        access = self._after_completion(access, now)
        # An exam that only PrairieTest opens can be reviewed at home once its questions show.
        in_review = (
            access.reason is Reason.NO_RELEASE
            and self._defaults.exams
            and access.show_closed_assessment
        )
        if in_review or access.authorized:
            return replace(access, reason=Reason.COMPLETED, authorized=True, listed=False)
        return access

    def _after_completion(self, access: Access, now: datetime) -> Access:
        questions = self._after_complete.questions
        score = self._is_shown(self._after_complete.score, None, now)
        return _showing(
            access, score and self._is_shown(questions, questions.visible_until_date, now), score
        )

    def _is_shown(self, item: ScoreHiding, until: datetime | None, now: datetime) -> bool:
        if not item.hidden:
            return True
        if item.visible_from_date is None or now < instant(item.visible_from_date, self._zone):
            return False
        return until is None or now < instant(until, self._zone)


def _showing(access: Access, questions: bool, score: bool) -> Access:
    return replace(access, show_closed_assessment=questions, show_closed_assessment_score=score)


def applying(rules: list[ControlRule], request: AccessRequest) -> dict[int, ControlRule]:
    """By index, weakest first. A valid file has its label overrides before its individual ones."""

    def applies(rule: ControlRule) -> bool:
        if rule.labels is None:
            return rule.uuid in request.overrides
        return not request.labels.isdisjoint(rule.labels)

    return {index: rule for index, rule in enumerate(rules) if index == 0 or applies(rule)}


def _deciding_rules(rules: dict[int, ControlRule], request: AccessRequest) -> list[DecidingRule]:
    supplier = {key: index for index, rule in rules.items() for key in _keys(rule)}
    return [
        DecidingRule(
            _kind_of(index, rule),
            index,
            [key for key in _keys(rule) if supplier[key] == index],
            rule.uuid,
            [label for label in rule.labels or () if label in request.labels],
        )
        for index, rule in rules.items()
    ]


def _kind_of(index: int, rule: ControlRule) -> RuleKind:
    if index == 0:
        return RuleKind.DEFAULTS
    return RuleKind.INDIVIDUAL_OVERRIDE if rule.labels is None else RuleKind.LABEL_OVERRIDE


def _keys(rule: ControlRule) -> list[str]:
    return [
        *rule.keys_for_defaults,
        *(f"dateControl.{key}" for key in rule.date_control.written_keys),
        *(f"afterComplete.{key}" for key in rule.after_complete.written_keys),
    ]
