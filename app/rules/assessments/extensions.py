"""The `dateControl` that gives one student more time, and changes nothing else for them."""

from datetime import datetime, timedelta
from math import ceil
from typing import Any
from zoneinfo import ZoneInfo

from app.rules.assessments.access.answers import Asker
from app.rules.assessments.access.cascade import applying
from app.rules.assessments.access.segments import deadlines_in_force
from app.rules.assessments.file.access_control import ControlRule, DateControl, Deadline, merged
from app.rules.points import exact


def dates_of(rules: list[ControlRule], asker: Asker) -> DateControl:
    return merged(rule.date_control for rule in applying(rules, asker).values())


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
