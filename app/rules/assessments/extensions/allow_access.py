"""Extensions under `allowAccess`: longer copies of a student's rules, for their uid alone.

A copy goes just above its original. So it wins wherever the original did, and the author's own
rules, which decide for everyone else, stay as they were written.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta

from app.rules.assessments.access.allow_access import AllowPlan, is_for_person
from app.rules.assessments.access.answers import WALL_CLOCK, AccessRequest, instant
from app.rules.assessments.access.cases import MOST_RULES, rankings, rooms
from app.rules.assessments.access.timeline import SECOND, TICK, losses, timeline
from app.rules.assessments.extensions.terms import (
    NO_DEADLINE,
    NO_TIME_LIMIT,
    Extension,
    closes_too_soon,
    warning_about,
)
from app.rules.assessments.file.allow_access import EXTENSION_COMMENT, AllowRule
from app.rules.assessments.file.values import means_never, spelt
from app.rules.assessments.known_files import canonical
from app.rules.assessments.students import AssessmentContent, LabelledStudent, StoredAssessment
from app.rules.assessments.surprises.allow_access import is_too_short
from app.rules.problems import ErrorCode, Report
from app.rules.values import JsonObject


class OwnRules:
    """The rules that are for some students, and what an extension adds to them."""

    def __init__(
        self,
        written: list[JsonObject],
        rules: list[AllowRule],
        uid: str | None,
        extension: Extension,
    ) -> None:
        self._written, self._rules, self._extension = written, rules, extension
        self._plans = [AllowPlan(rules, request, WALL_CLOCK) for request in rooms(rules, uid)]
        winners = {ranking[0] for ranking in rankings(rules, uid, instants_too=True)}
        self.copies: dict[int, JsonObject] = {}  # by their originals
        self.has_deadline = self.has_time_limit = False
        for index in sorted(each for each in winners if rules[each].active):
            if changes := self._later_end(index) | self._longer_limit(index):
                self.copies[index] = self._copy(index) | changes
        # Each with the rule that it must go above.
        self.additions = [*self.copies.items(), *self._past_closing_rules()]

    def _copy(self, index: int) -> JsonObject:
        """Without a Z or an offset, which are ignored, or the author's comment."""
        rule = self._rules[index]
        dates = {"startDate": rule.start_date, "endDate": rule.end_date}
        kept = {k: v for k, v in self._written[index].items() if k not in ("uids", "comment")}
        return kept | {key: spelt(date) for key, date in dates.items() if date}

    def _may_move(self, rule: AllowRule) -> bool:
        return True

    def _minutes(self, rule: AllowRule, minutes: int) -> int:
        return self._extension.lengthened(minutes)

    def _later_end(self, index: int) -> JsonObject:
        """An end at which another rule has already taken over is no deadline."""
        end, by = self._rules[index].end_date, self._extension.by
        if not (end and by) or means_never(end) or not self._may_move(self._rules[index]):
            return {}
        if all(plan.matching(instant(end, WALL_CLOCK))[:1] != [index] for plan in self._plans):
            return {}
        self.has_deadline = True
        return {"endDate": spelt(end + by)}

    def _longer_limit(self, index: int) -> JsonObject:
        rule = self._rules[index]
        if not (self._extension.factor and rule.time_limit_min) or rule.needs_exam_mode:
            return {}
        self.has_time_limit = True
        minutes = self._minutes(rule, rule.time_limit_min)
        return {} if minutes == rule.time_limit_min else {"timeLimitMin": minutes}

    def _past_closing_rules(self) -> Iterator[tuple[int, JsonObject]]:
        """A rule that gives no credit can lose to one that is not active, however late it ends."""
        by = self._extension.by or timedelta()
        for plan in self._plans if by else ():
            for period, _ in losses(timeline(plan)):
                if period.credit or not (start := period.ends_at) or means_never(start):
                    continue
                if not period.includes_end and period.is_shorter_than(SECOND + TICK):
                    continue  # the crack between two rules that are not active
                [index, *_] = plan.matching(start if period.includes_end else start - TICK)
                if not self._may_move(self._rules[index]):
                    continue
                end = start + by - (timedelta() if period.includes_end else SECOND)
                if closing := self._outranking(
                    index, plan, start + TICK * period.includes_end, end
                ):
                    self.has_deadline = True
                    times = {"startDate": spelt(start), "endDate": spelt(end)}
                    rule = self._copy(index) | self._longer_limit(index) | times
                    yield min(closing), rule | {"credit": 0}

    def _outranking(self, index: int, plan: AllowPlan, start: datetime, end: datetime) -> set[int]:
        def rank(each: int) -> tuple[bool, int]:
            return self._rules[each].credit is None, each

        samples = [start, *(each for each in plan.moments() if start < each <= end)]
        return {
            each
            for sample in samples
            for each in plan.matching(sample)
            if not self._rules[each].active and rank(each) < rank(index)
        }

    def shortfalls(self) -> Iterator[str]:
        if self._extension.by and not self.has_deadline:
            yield NO_DEADLINE
        if self._extension.factor and not self.has_time_limit:
            yield NO_TIME_LIMIT
        for rule in map(AllowRule.model_validate, self.copies.values()):
            if self._extension.factor and not rule.needs_exam_mode and is_too_short(rule):
                yield closes_too_soon(rule.time_limit_min)


def extend_allow_access(
    assessment: StoredAssessment,
    rules: list[AllowRule],
    students: Mapping[int, LabelledStudent],
    extension: Extension,
    report: Report,
) -> AssessmentContent:
    written: list[JsonObject] = assessment.config["allowAccess"]
    alike = defaultdict[tuple[int, ...], dict[int, str]](dict)
    for place, student in students.items():
        if not student.login:
            message = warning_about(place, "has no login, so no rule can name them. Give them one.")
            report.error(ErrorCode.INVALID, message)
            continue
        request = AccessRequest(uid=student.login)
        own = tuple(n for n, rule in enumerate(rules) if is_for_person(rule, request))
        alike[own][place] = student.login

    above = defaultdict[int, dict[str, JsonObject]](dict)  # equal terms share a rule
    superseded = defaultdict[int, set[str]](set)
    for indexes, logins in alike.items():
        if len(indexes) > MOST_RULES:
            message = f"More than {MOST_RULES} rules are for one student. Extend them by hand."
            report.refuse(ErrorCode.TOO_LARGE, message)
        uids = [*logins.values()]
        theirs = OwnRules(
            [written[n] for n in indexes], [rules[n] for n in indexes], uids[0], extension
        )
        for index, terms in theirs.additions:
            blank = {"comment": EXTENSION_COMMENT, "uids": []} | terms
            above[indexes[index]].setdefault(canonical(terms), blank)["uids"] += uids
        for index in theirs.copies:
            if rules[indexes[index]].is_extension:
                superseded[indexes[index]].update(uids)
        for shortfall in theirs.shortfalls():
            for place in logins:
                report.warn(warning_about(place, shortfall))

    extended: list[JsonObject] = []
    for index, rule in enumerate(written):
        extended += above[index].values()
        if index not in superseded:
            extended.append(rule)
        elif others := [uid for uid in rule["uids"] if uid not in superseded[index]]:
            extended.append(rule | {"uids": others})
    return AssessmentContent(
        assessment.config | {"allowAccess": extended}, assessment.named_students
    )
