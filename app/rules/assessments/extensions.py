"""The `dateControl` that gives one student more time, and changes nothing else for them."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from math import ceil
from typing import Any
from zoneinfo import ZoneInfo

from app.rules.assessments.access.answers import Asker, instant
from app.rules.assessments.access.cascade import applying
from app.rules.assessments.access.segments import deadlines_in_force, segments
from app.rules.assessments.file.access_control import (
    AfterComplete,
    ControlRule,
    DateControl,
    Deadline,
    merged,
)
from app.rules.points import exact


def terms_of(rules: list[ControlRule], asker: Asker) -> tuple[DateControl, AfterComplete]:
    own = applying(rules, asker).values()
    return merged(rule.date_control for rule in own), merged(rule.after_complete for rule in own)


def later_deadlines(
    dates: DateControl, defaults: DateControl, by: timedelta, zone: ZoneInfo
) -> dict[str, Any]:
    """As the file spells it. Empty if the student has no deadline."""

    def moved(date: datetime) -> str:
        return (date + by).isoformat()

    def all_moved(deadlines: list[Deadline]) -> list[dict[str, Any]]:
        return [{"date": moved(each.date), "credit": each.credit} for each in deadlines]

    early, late = deadlines_in_force(dates, zone)
    keys: dict[str, Any] = {}
    if early or (dates.due_date and (dates.early_deadlines or defaults.early_deadlines)):
        keys["earlyDeadlines"] = all_moved(early)
    if early and late and not dates.due_date:
        keys["lateDeadlines"] = all_moved(late)  # or they would overtake the early ones
    if dates.due and dates.due_date:
        credit = {"credit": dates.due.credit} if dates.due.has("credit") else {}
        keys["due"] = {"date": moved(dates.due_date), **credit}
        # A rule is validated against the defaults alone, so it restates what other overrides set.
        if dates.late_deadlines or defaults.late_deadlines:
            keys["lateDeadlines"] = all_moved(late)
        if (after := dates.credit_after_deadlines) != defaults.credit_after_deadlines:
            allowed = {"allowSubmissions": after is not None}
            keys["afterLastDeadline"] = allowed | ({} if after is None else {"credit": after})
    return keys


def longer_limit(dates: DateControl, factor: float) -> dict[str, Any]:
    """A part of a minute counts in the student's favour."""
    minutes = dates.duration_minutes
    return {"durationMinutes": ceil(minutes * exact(factor))} if minutes else {}


def shortfalls(dates: DateControl, after: AfterComplete, zone: ZoneInfo) -> Iterator[str]:
    """Why a student with these extended dates may still not get what was meant."""
    *earlier, last = segments(dates, zone)
    opening = dates.release_date and instant(dates.release_date, zone)
    closing = None if last.is_open else earlier[-1].end
    if opening is None or (dates.due_date and instant(dates.due_date, zone) <= opening):
        yield "still has no release date before their due date, and cannot open it."
    elif closing and closing - opening < timedelta(minutes=dates.duration_minutes or 0):
        yield f"cannot use all {dates.duration_minutes} minutes before it closes. Add hours."
    shown = after.questions.visible_from_date
    if shown and closing and instant(shown, zone) < closing:
        yield "can still submit once the questions are shown to those who have finished."


def is_stricter(extension: DateControl, usual: DateControl) -> bool:
    """An extension has fixed dates, which the rules beneath it can overtake."""
    lifted = usual.lifts_due_date and extension.due_date is not None
    sooner = extension.due_date and usual.due_date and extension.due_date < usual.due_date
    limit, usual_limit = extension.duration_minutes, usual.duration_minutes
    return bool(lifted or sooner or (limit and usual_limit and limit < usual_limit))
