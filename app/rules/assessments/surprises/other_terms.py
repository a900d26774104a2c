"""Dates that lie outside the course instance, as they do in a file copied from another term."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from app.rules.assessments.access.answers import WALL_CLOCK, instant
from app.rules.assessments.access.cases import MOST_RULES
from app.rules.assessments.access.instance import Opening, openings
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.access_control import DateControl
from app.rules.assessments.file.allow_access import AllowRule
from app.rules.assessments.file.instance import InstanceFile
from app.rules.problems import Report

# A date that is further off than this is how authors write "never".
_LONG_BEFORE, _LONG_AFTER = timedelta(days=20 * 365), timedelta(days=2 * 365)
_A_TERM = timedelta(days=60)  # a start may well be a little before the instance's
_ADVICE = "If it is from another term, give this term's date."


def warn_of_other_terms(file: AssessmentFile, instance: InstanceFile, report: Report) -> None:
    for_class = openings(instance, None, WALL_CLOCK)
    for index, control in enumerate(file.access_control or ()):
        _warn_of_dates(control.date_control, for_class, report.at("accessControl", index))

    rules = [(n, rule) for n, rule in enumerate(file.allow_access or ()) if _lets_work(rule)]
    outside = {}
    for index, rule in rules[:MOST_RULES]:
        uids = (rule.uids or ())[:MOST_RULES]
        term = [each for uid in uids for each in openings(instance, uid, WALL_CLOCK)] or for_class
        if message := _before(rule.end_date, term):
            outside[index] = "endDate", message
        elif message := _after(rule.start_date, term):
            outside[index] = "startDate", message
    current = [rule for index, rule in rules if index not in outside]
    for index, rule in rules:
        if index in outside and not any(_takes_the_place_of(rule, each) for each in current):
            key, message = outside[index]
            report.warn(
                f"{message}, so the rule never applies. {_ADVICE}", "allowAccess", index, key
            )
    if any(not rule.show_closed_assessment for rule in current):
        _warn_of_early_reveals(file.allow_access or [], for_class, report.at("allowAccess"))


def _warn_of_early_reveals(rules: list[AllowRule], term: Sequence[Opening], report: Report) -> None:
    """For an assessment that hides finished work while it is open."""
    for index, rule in enumerate(rules):
        reveals = rule.is_for_students and not rule.active and rule.show_closed_assessment
        message = reveals and rule.end_date is None and _before(rule.start_date, term, _A_TERM)
        if message:
            effect = "so finished work shows as soon as the assessment closes"
            report.warn(f"{message}, {effect}. {_ADVICE}", index, "startDate")


def _lets_work(rule: AllowRule) -> bool:
    return rule.is_for_students and rule.active and rule.uids != []


def _takes_the_place_of(old: AllowRule, rule: AllowRule) -> bool:
    """Then the old rule is a harmless leftover."""
    is_for_all = rule.uids is None or (old.uids is not None and {*old.uids} <= {*rule.uids})
    return is_for_all and (rule.credit or 0) == (old.credit or 0)


def _warn_of_dates(dates: DateControl, term: Sequence[Opening], report: Report) -> None:
    """Once for a rule. An early release is usual, and so is a deadline after the term."""
    deadlines = {
        "due": dates.due_date,
        "earlyDeadlines": dates.early_deadlines[0].date if dates.early_deadlines else None,
        "lateDeadlines": dates.late_deadlines[0].date if dates.late_deadlines else None,
    }
    for key, date in deadlines.items():
        if message := _before(date, term):
            report.warn(f"{message}, so no student can meet it. {_ADVICE}", "dateControl", key)
            return
    if message := _after(dates.release_date, term):
        report.warn(f"{message}, so it is never released. {_ADVICE}", "dateControl", "release")


def _before(
    date: datetime | None, term: Sequence[Opening], at_least: timedelta = timedelta()
) -> str | None:
    starts = [each.start for each in term if each.start]
    if date and starts and len(starts) == len(term):
        start = min(starts)
        if at_least < start - instant(date, WALL_CLOCK) < _LONG_BEFORE:
            return f"This is before the course instance opens on {start.date()}"
    return None


def _after(date: datetime | None, term: Sequence[Opening]) -> str | None:
    ends = [each.end for each in term if each.end]
    if date and ends and len(ends) == len(term):
        end = max(ends)
        if timedelta() < instant(date, WALL_CLOCK) - end < _LONG_AFTER:
            return f"This is after the course instance ends on {end.date()}"
    return None
