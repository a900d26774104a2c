"""Canvas has no standing accommodations, so it gets their dates as ordinary ad-hoc overrides."""

from app.rules.assignments.extensions import ad_hoc_dates
from app.rules.assignments.overrides import Override
from app.rules.assignments.precedence import Schedule
from app.rules.roster.students import Student
from app.rules.sync.values import OverrideValue

_TITLE = "Extension"  # as a one-off extension's, so that it does not say why


def value_for_canvas(
    schedule: Schedule, student: Student, own: Override | None, in_canvas: OverrideValue | None
) -> OverrideValue | None:
    """Their `own` ad-hoc override with their extra days in it. None if those move no date."""
    if not (student.is_active or in_canvas):
        return None  # Canvas would refuse a new override for them
    effective = schedule.for_student(student.as_admitted())
    if not effective.accommodations:
        return None
    dates = ad_hoc_dates(schedule.base, own.dates if own else {}, effective.dates)
    title = own.title if own else in_canvas.title if in_canvas else _TITLE
    return OverrideValue.model_validate({**dates, "title": title})


def value_to_store(
    merged: OverrideValue | None, sent: OverrideValue, own: Override | None
) -> OverrideValue | None:
    """Our own dates never come back as an override. Those that someone has set in Canvas do."""
    if merged is None or (merged.dates, merged.unassign_item) != (sent.dates, False):
        return merged
    return OverrideValue.of(own._replace(title=merged.title)) if own else None
