"""Surprises that come from what an `accessControl` override inherits, or is replaced by."""

from datetime import timedelta
from zoneinfo import ZoneInfo

from app.rules.assessments.access.segments import segments, time_open
from app.rules.assessments.file import AssessmentFile, Kind
from app.rules.assessments.file.access_control import ControlRule, DateControl, merged
from app.rules.assessments.surprises.allow_access import NO_TIMER
from app.rules.problems import Report


def warn_of_access_control(file: AssessmentFile, zone: ZoneInfo, report: Report) -> None:
    rules = file.access_control or []
    for index, rule in enumerate(rules):
        own, here = rule.date_control, report.at(index, "dateControl")
        dates = merged([rules[0].date_control, own])
        _warn_of_missing_due_date(own, dates, zone, here)
        if own.duration_minutes and file.type is Kind.HOMEWORK:
            here.warn(NO_TIMER, "durationMinutes")
        elif (own.duration_minutes or 0) > (rules[0].date_control.duration_minutes or 0) > 0:
            _warn_of_extra_time(rules, index, dates, zone, here.at("durationMinutes"))


def _warn_of_missing_due_date(
    own: DateControl, dates: DateControl, zone: ZoneInfo, report: Report
) -> None:
    if own.early_deadlines and dates.due is None and dates.release:
        report.warn(
            "With no `due`, the assessment closes at the last early deadline. Add a `due`, whose"
            " date may be null.",
            "earlyDeadlines",
        )
    if own.lifts_due_date and (credit := segments(dates, zone)[-1].credit) < dates.due_credit:
        report.warn(
            f"With no due date, the inherited late deadlines hold these students to {credit}% for"
            " good. Set `lateDeadlines` to [] here.",
            "due",
        )


def _warn_of_extra_time(
    rules: list[ControlRule], index: int, dates: DateControl, zone: ZoneInfo, report: Report
) -> None:
    minutes, labels = dates.duration_minutes or 0, set(rules[index].labels or ())
    last = max((n for n, rule in enumerate(rules) if _replaces_limit(rule, labels)), default=index)
    if last > index and (rules[last].date_control.duration_minutes or minutes) < minutes:
        report.warn(
            f"These {minutes} minutes never apply: rule {last} is for the same students, comes"
            " later, and gives less. Move this rule below it."
        )
    elif (length := time_open(dates, zone)) and length < timedelta(minutes=minutes - 1):
        report.warn(
            "The assessment closes before these minutes are up, and stops the timer. Give this"
            " rule a later `due`."
        )


def _replaces_limit(rule: ControlRule, labels: set[str]) -> bool:
    return bool(labels) and labels.issubset(rule.labels or ()) and rule.date_control.has_duration
