"""Giving students later deadlines or a longer time limit, and changing nothing else for them."""

from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta
from math import ceil
from typing import TypedDict
from zoneinfo import ZoneInfo

from app.rules.assessments.access.access_control import applying
from app.rules.assessments.access.answers import instant
from app.rules.assessments.access.segments import closing_time, deadlines_in_force
from app.rules.assessments.commands import GrantAssessmentExtension
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.access_control import (
    AfterComplete,
    DateControl,
    Deadline,
    merged,
)
from app.rules.assessments.granted_rules import AccessControlDraft
from app.rules.assessments.students import AssessmentContent, LabelledStudent, StoredAssessment
from app.rules.assessments.validation import validate
from app.rules.points import exact
from app.rules.problems import ErrorCode, Report
from app.rules.values import JsonObject

LARGEST_FACTOR = 10


class _DateControlKeys(TypedDict, total=False):
    """What an extension writes under `dateControl`."""

    earlyDeadlines: list[JsonObject]
    due: JsonObject
    lateDeadlines: list[JsonObject]
    afterLastDeadline: JsonObject
    durationMinutes: int


def check_extension(command: GrantAssessmentExtension, report: Report) -> None:
    factor = command.time_limit_multiplier
    if factor is not None and not 1 < factor <= LARGEST_FACTOR:
        message = f"Give more than 1 and at most {LARGEST_FACTOR}, such as 1.5 for time and a half."
        report.error(ErrorCode.INVALID, message, "time_limit_multiplier")
    if factor is None and not command.moves_deadlines:
        report.error(ErrorCode.REQUIRED, "Give days, hours or a time limit multiplier.", "days")


def check_can_extend(file: AssessmentFile, report: Report) -> bool:
    if not file.access_control:
        message = "This has no accessControl rules. With allowAccess, add a rule with uids."
        report.error(ErrorCode.INVALID, message)
    return bool(file.access_control)


def plan_extension(
    assessment: StoredAssessment,
    students: Mapping[int, LabelledStudent],
    by: timedelta | None,
    factor: float | None,
    zone: ZoneInfo,
    report: Report,
) -> AssessmentContent | None:
    """None if nothing changes. `students` are keyed by their place in the caller's list."""
    file, draft = AssessmentFile.model_validate(assessment.config), AccessControlDraft(assessment)
    rules = file.access_control or []
    for index, student in students.items():
        own = applying(rules, student.request(assessment.named_students)).values()
        dates, who = merged(rule.date_control for rule in own), f"Student {index} of the list"
        deadlines = _DateControlKeys()
        try:
            if by and not (deadlines := _later_deadlines(dates, rules[0].date_control, by, zone)):
                report.warn(f"{who} has no deadline to move.")
        except OverflowError:
            report.refuse(ErrorCode.INVALID, "The extension goes past the year 9999.")
        keys, minutes = deadlines.copy(), dates.duration_minutes
        if factor and minutes:
            # A part of a minute counts in the student's favour.
            keys["durationMinutes"] = minutes = ceil(minutes * exact(factor))
        elif factor:
            report.warn(f"{who} has no time limit to lengthen.")
        if keys:
            draft.grant(student, keys)
            # The limit is not parsed here: one that is too long is reported with the result.
            extended = merged([dates, DateControl.model_validate(deadlines)])
            after = merged(rule.after_complete for rule in own)
            for shortfall in _shortfalls(extended, minutes, after, zone):
                report.warn(f"{who} {shortfall}")

    content = draft.content()
    if content == AssessmentContent(assessment.config, assessment.named_students):
        return None
    _check_result(content.config, report)
    if file.group_settings:
        report.warn(
            "This is group work, and its teams are kept in PrairieLearn. Name every member."
        )
    return content


def _check_result(config: JsonObject, report: Report) -> None:
    """The file must stay one that PrairieLearn accepts."""
    found = Report()
    validate(config, found, ended=True)
    for error in found.errors:
        message = f"The extension would break a rule, so write its override by hand. {error}"
        report.error(ErrorCode.CONFLICT, message)


def _later_deadlines(
    dates: DateControl, defaults: DateControl, by: timedelta, zone: ZoneInfo
) -> _DateControlKeys:
    """Empty if the student has no deadline."""

    def moved(date: datetime) -> str:
        return (date + by).isoformat()

    def all_moved(deadlines: list[Deadline]) -> list[JsonObject]:
        return [{"date": moved(each.date), "credit": each.credit} for each in deadlines]

    early, late = deadlines_in_force(dates, zone)
    keys = _DateControlKeys()
    if early or (dates.due_date and (dates.early_deadlines or defaults.early_deadlines)):
        keys["earlyDeadlines"] = all_moved(early)
    if early and late and not dates.due_date:
        keys["lateDeadlines"] = all_moved(late)  # or they would overtake the early ones
    if dates.due and dates.due_date:
        credit = {"credit": dates.due.credit} if dates.due.has_credit else {}
        keys["due"] = {"date": moved(dates.due_date), **credit}
        # A rule is validated against the defaults alone, so it restates what other overrides set.
        if dates.late_deadlines or defaults.late_deadlines:
            keys["lateDeadlines"] = all_moved(late)
        if (after := dates.credit_after_deadlines) != defaults.credit_after_deadlines:
            allowed = {"allowSubmissions": after is not None}
            keys["afterLastDeadline"] = allowed | ({} if after is None else {"credit": after})
    return keys


def _shortfalls(
    dates: DateControl, minutes: int | None, after: AfterComplete, zone: ZoneInfo
) -> Iterator[str]:
    """Why a student with these extended dates may still not get what was meant."""
    opening = dates.release_date and instant(dates.release_date, zone)
    closing = closing_time(dates, zone)
    if opening is None or (dates.due_date and instant(dates.due_date, zone) <= opening):
        yield "still has no release date before their due date, and cannot open it."
    elif closing and closing - opening < timedelta(minutes=minutes or 0):
        yield f"cannot use all {minutes} minutes before it closes. Add hours."
    shown = after.questions.visible_from_date
    if shown and closing and instant(shown, zone) < closing:
        yield "can still submit once the questions are shown to those who have finished."


def is_stricter(extension: DateControl, usual: DateControl) -> bool:
    """An extension has fixed dates, which the rules beneath it can overtake."""
    lifted = usual.lifts_due_date and extension.due_date is not None
    sooner = extension.due_date and usual.due_date and extension.due_date < usual.due_date
    limit, usual_limit = extension.duration_minutes, usual.duration_minutes
    return bool(lifted or sooner or (limit and usual_limit and limit < usual_limit))
