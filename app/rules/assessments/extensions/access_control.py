"""Extensions under `accessControl`: an individual override with the student's own dates, moved."""

from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta
from typing import TypedDict
from zoneinfo import ZoneInfo

from app.rules.assessments.access.access_control import applying
from app.rules.assessments.access.answers import instant
from app.rules.assessments.access.segments import closing_time, deadlines_in_force
from app.rules.assessments.extensions.granted_rules import AccessControlDraft
from app.rules.assessments.extensions.terms import (
    NO_DEADLINE,
    NO_TIME_LIMIT,
    Extension,
    closes_too_soon,
    warning_about,
)
from app.rules.assessments.file.access_control import (
    AfterComplete,
    ControlRule,
    DateControl,
    Deadline,
    merged,
)
from app.rules.assessments.students import AssessmentContent, LabelledStudent, StoredAssessment
from app.rules.problems import ErrorCode, Report
from app.rules.values import JsonObject


class DateControlKeys(TypedDict, total=False):
    """What an extension writes under `dateControl`."""

    earlyDeadlines: list[JsonObject]
    due: JsonObject
    lateDeadlines: list[JsonObject]
    afterLastDeadline: JsonObject
    durationMinutes: int


def extend_access_control(
    assessment: StoredAssessment,
    rules: list[ControlRule],
    students: Mapping[int, LabelledStudent],
    extension: Extension,
    zone: ZoneInfo,
    report: Report,
) -> AssessmentContent:
    draft, by = AccessControlDraft(assessment), extension.by
    for index, student in students.items():
        own = applying(rules, student.request(assessment.named_students)).values()
        dates, deadlines = merged(rule.date_control for rule in own), DateControlKeys()
        try:
            if by and not (deadlines := later_deadlines(dates, rules[0].date_control, by, zone)):
                report.warn(warning_about(index, NO_DEADLINE))
        except OverflowError:
            report.refuse(ErrorCode.INVALID, "The extension goes past the year 9999.")
        keys, minutes = deadlines.copy(), dates.duration_minutes
        if extension.factor and minutes:
            keys["durationMinutes"] = minutes = extension.lengthened(minutes)
        elif extension.factor:
            report.warn(warning_about(index, NO_TIME_LIMIT))
        if keys:
            draft.grant(student, keys)
            # The limit is not parsed here: one that is too long is reported with the result.
            extended = merged([dates, DateControl.model_validate(deadlines)])
            after = merged(rule.after_complete for rule in own)
            for shortfall in shortfalls(extended, minutes, after, zone):
                report.warn(warning_about(index, shortfall))
    return draft.content()


def later_deadlines(
    dates: DateControl, defaults: DateControl, by: timedelta, zone: ZoneInfo
) -> DateControlKeys:
    """Empty if the student has no deadline."""

    def moved(date: datetime) -> str:
        return (date + by).isoformat()

    def all_moved(deadlines: list[Deadline]) -> list[JsonObject]:
        return [{"date": moved(each.date), "credit": each.credit} for each in deadlines]

    early, late = deadlines_in_force(dates, zone)
    keys = DateControlKeys()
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


def shortfalls(
    dates: DateControl, minutes: int | None, after: AfterComplete, zone: ZoneInfo
) -> Iterator[str]:
    """Why a student with these extended dates may still not get what was meant."""
    opening = dates.release_date and instant(dates.release_date, zone)
    closing = closing_time(dates, zone)
    if opening is None or (dates.due_date and instant(dates.due_date, zone) <= opening):
        yield "still has no release date before their due date, and cannot open it."
    elif closing and closing - opening < timedelta(minutes=minutes or 0):
        yield closes_too_soon(minutes)
    shown = after.questions.visible_from_date
    if shown and closing and instant(shown, zone) < closing:
        yield "can still submit once the questions are shown to those who have finished."


def is_stricter(extension: DateControl, usual: DateControl) -> bool:
    """An extension has fixed dates, which the rules beneath it can overtake."""
    lifted = usual.lifts_due_date and extension.due_date is not None
    sooner = extension.due_date and usual.due_date and extension.due_date < usual.due_date
    limit, usual_limit = extension.duration_minutes, usual.duration_minutes
    return bool(lifted or sooner or (limit and usual_limit and limit < usual_limit))
