"""From merged dates to stretches of time, each with one credit."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from app.rules.assessments.access.answers import instant
from app.rules.assessments.file.access_control import DateControl, Deadline


@dataclass(frozen=True, slots=True)
class Segment:
    """It starts where the one before it ends. At its own `end`, it has already passed."""

    end: datetime | None
    credit: int
    is_open: bool = True


def deadlines_in_force(dates: DateControl, zone: ZoneInfo) -> tuple[list[Deadline], list[Deadline]]:
    """The early and the late ones. An override's dates can leave inherited ones on the wrong side."""
    release = dates.release_date and instant(dates.release_date, zone)
    due = dates.due_date and instant(dates.due_date, zone)

    def after_release(listed: list[Deadline] | None) -> list[tuple[datetime, Deadline]]:
        timed = [(instant(each.date, zone), each) for each in listed or ()]
        return [(time, each) for time, each in timed if release is None or time > release]

    early, late = after_release(dates.early_deadlines), after_release(dates.late_deadlines)
    return (
        [each for time, each in early if time <= (due or time)],
        [each for time, each in late if time >= (due or time)],
    )


def segments(dates: DateControl, zone: ZoneInfo) -> list[Segment]:
    """From the release on. The last one never ends."""
    early, late = deadlines_in_force(dates, zone)
    usual = dates.due_credit
    deadlines = [
        *((each.date, max(each.credit, usual)) for each in early),
        *([(dates.due_date, usual)] if dates.due_date else []),
        *((each.date, min(each.credit, usual)) for each in late),
    ]
    credits: dict[datetime, int] = {}
    for date, credit in deadlines:
        credits.setdefault(instant(date, zone), credit)

    found, ceiling = [], max([usual, *credits.values()])
    for end in sorted(credits):
        ceiling = min(ceiling, credits[end])  # credit never rises again
        found.append(Segment(end, ceiling))
    final = usual if dates.lifts_due_date or not found else dates.credit_after_deadlines
    return [*found, Segment(None, min(ceiling, final or 0), is_open=final is not None)]


def closing_time(dates: DateControl, zone: ZoneInfo) -> datetime | None:
    """None if it never closes."""
    *earlier, last = segments(dates, zone)
    return None if last.is_open else earlier[-1].end


def time_open(dates: DateControl, zone: ZoneInfo) -> timedelta | None:
    """From the release until it closes. None unless it does both, in that order."""
    opening = dates.release_date and instant(dates.release_date, zone)
    closing = closing_time(dates, zone)
    return closing - opening if opening and closing and opening < closing else None
