"""Surprises that come from the way in which one `allowAccess` rule wins over the others."""

from datetime import timedelta

from app.rules.assessments.access.answers import WALL_CLOCK, instant
from app.rules.assessments.access.cases import has_too_many_cases, named_alike, rankings
from app.rules.assessments.file import AssessmentFile, Kind
from app.rules.assessments.file.allow_access import AllowRule
from app.rules.problems import Report

NO_TIMER = "PrairieLearn starts no timer on Homework. Remove this, or make the type Exam."


def warn_of_allow_access(file: AssessmentFile, report: Report) -> None:
    rules, is_timed = file.allow_access or [], file.type is Kind.EXAM
    for index, rule in enumerate(rules):
        if rule.is_for_students and rule.time_limit_min is not None and not rule.is_extension:
            _warn_of_time_limit(rule, is_timed, report.at(index, "timeLimitMin"))
    if has_too_many_cases(rules):
        return
    uids = [None, *(alike[0] for alike in named_alike(rules))]
    ranked = {uid: sorted(rankings(rules, uid)) for uid in uids}
    for index, rule in enumerate(rules):
        if rule.is_extension:
            continue
        # A rule for the class is judged by the class: others are meant to outrank it for some.
        own = [uid for uid in uids if (uid in rule.uids if rule.uids else uid is None)]
        for uid in own:
            winners = {ranking[0] for ranking in ranked[uid] if index in ranking}
            if index in winners and rule.active and rule.credit is None:
                report.warn(
                    "With no credit, students can work under this rule and earn nothing. Give"
                    " `credit`, even if it is 0, or set `active` to false.",
                    index,
                )
            for other in sorted(winners - {index}):
                if loss := _what_is_lost(rule, rules[other], index in winners, is_timed):
                    report.warn(f"{loss} {_how_to_win(rule, rules[other], other)}", index)
                    break


def _warn_of_time_limit(rule: AllowRule, is_timed: bool, report: Report) -> None:
    if not is_timed:
        report.warn(NO_TIMER)
    elif rule.uids and rule.needs_exam_mode:
        report.warn("In Exam mode this limit is ignored. Give the extra time in PrairieTest.")
    elif rule.uids and rule.active and is_too_short(rule):
        report.warn("The rule ends before these minutes are up, and stops the timer. Move endDate.")


def is_too_short(rule: AllowRule) -> bool:
    """For its own time limit."""
    if not (rule.start_date and rule.end_date and rule.time_limit_min):
        return False
    length = instant(rule.end_date, WALL_CLOCK) - instant(rule.start_date, WALL_CLOCK)
    return length < timedelta(minutes=rule.time_limit_min - 1)  # 9:00:01 to 9:49:59 is 50 minutes


def _what_is_lost(
    rule: AllowRule, winner: AllowRule, ever_wins: bool, is_timed: bool
) -> str | None:
    if winner.is_extension:
        return None
    limit, shorter = rule.time_limit_min, winner.time_limit_min
    if is_timed and rule.active and winner.active and shorter and not rule.needs_exam_mode:
        if limit and limit > shorter and not ever_wins:
            return f"These {limit} minutes never apply: its students get {shorter}."
        if limit and limit > shorter and rule.uids and rule.credit == winner.credit:
            return f"While both rules match, its students get {shorter} minutes, not {limit}."
        if limit is None and rule.uids and not ever_wins and rule.credit != 0:
            return f"This rule has no time limit, but never applies: its students get {shorter} minutes."
    if not ever_wins and winner.active:
        if rule.active and rule.password and not winner.password:
            return "This password is never asked for."
        if rule.uids and not rule.active and winner.uids is None:
            return "This rule never applies, so its students can still submit."
    return None


def _how_to_win(rule: AllowRule, winner: AllowRule, index: int) -> str:
    if rule.credit == winner.credit:
        return f"Rule {index} has the same credit and comes first. Move this rule above it."
    if rule.active:
        return (
            f"Rule {index} gives more credit. Give this rule as much, and move it above that one."
        )
    return f"Rule {index} gives more credit. Limit that rule with `uids`."
