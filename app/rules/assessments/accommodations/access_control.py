"""Under `accessControl`, an accommodation is one more individual override, after all the others."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from app.rules.assessments.access.access_control import applying
from app.rules.assessments.access.answers import AccessRequest, instant
from app.rules.assessments.access.segments import closing_time
from app.rules.assessments.accommodations.terms import Entitlement, time_limit
from app.rules.assessments.extensions.access_control import (
    DateControlKeys,
    later_deadlines,
    shortfalls,
)
from app.rules.assessments.file.access_control import ControlRule, DateControl, merged
from app.rules.roster.accommodations import MOST_EXTRA_DAYS

_DEADLINE_FIELDS = frozenset(["due", "early_deadlines", "late_deadlines"])
_LAST_MOVABLE_DAY = date.max - timedelta(days=MOST_EXTRA_DAYS)


@dataclass(frozen=True, slots=True)
class AddedOverride:
    keys: DateControlKeys
    accommodation_id: int | None
    basis: str  # what it is worked out from, apart from the file's dates and limits
    shortfalls: list[str] = field(default_factory=list)


def added_override(
    rules: list[ControlRule], request: AccessRequest, entitlement: Entitlement, zone: ZoneInfo
) -> AddedOverride | None:
    own = [*applying(rules, request).values()]
    dates = merged(rule.date_control for rule in own)
    release, due = dates.release_date, dates.due_date
    if release is None or (due and due <= release):
        return None  # they can never open it, and a later due date would let them

    deadline = due or max((each.date for each in dates.early_deadlines or ()), default=None)
    extension, id = entitlement.on(deadline and instant(deadline, zone), closing_time(dates, zone))
    keys = DateControlKeys()
    if extension.by and _can_move(own, dates):
        keys = later_deadlines(dates, rules[0].date_control, extension.by, zone)
    if minutes := dates.duration_minutes:
        usual = next(filter(None, (rule.date_control.duration_minutes for rule in own)))
        if (longer := time_limit(minutes, usual, extension)) > minutes:
            keys["durationMinutes"] = longer
    if not keys:
        return None
    result = merged([dates, DateControl.model_validate(keys)])
    after = merged(rule.after_complete for rule in own)
    basis = [extension.by and extension.by.days, extension.factor, *(rule.uuid for rule in own)]
    return AddedOverride(
        keys, id, repr(basis), [*shortfalls(result, keys.get("durationMinutes"), after, zone)]
    )


def _can_move(own: list[ControlRule], dates: DateControl) -> bool:
    """Deadlines that were set for the student by name stay as they were given."""
    individual = (rule.date_control for rule in own[1:] if rule.labels is None)
    if any(_DEADLINE_FIELDS & each.model_fields_set for each in individual):
        return False
    listed = [*(dates.early_deadlines or ()), *(dates.late_deadlines or ())]
    times = [dates.due_date, *(each.date for each in listed)]
    return not any(time.date() > _LAST_MOVABLE_DAY for time in times if time)
