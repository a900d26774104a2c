"""Finding the due times that exist only for students with extra days, and are in no table."""

from datetime import datetime
from zoneinfo import ZoneInfo

from sqlalchemy import union
from sqlalchemy.orm import aliased
from sqlmodel import col

from app.db.columns import Column, Condition, all_of
from app.db.days import days_after
from app.db.reads import Reader, Statement, select_columns
from app.db.tables import Accommodation, Assignment, Course, Override
from app.rules.assignments.extra_days import days_later

_COURSE = aliased(Course)  # so that a caller's own subquery of courses stays its own


def _around_the_span(due_at: Column, since: Column, now: datetime, *chosen: Condition) -> Statement:
    """SQL does not know the course's clock, so this takes in a day on either side."""
    days = col(Accommodation.extra_days)
    return select_columns(
        Assignment.course_id, Assignment.id, due_at, days, _COURSE.time_zone, since
    ).where(
        days > 0,
        col(_COURSE.id) == Accommodation.course_id,
        col(Assignment.course_id) == Accommodation.course_id,
        days_after(due_at, days + 1) >= since,
        days_after(due_at, days - 1) < now,
        all_of(chosen),
    )


async def fell_due_with_extra_days(
    db: Reader, since: Column, now: datetime, *chosen: Condition
) -> set[tuple[int, int]]:
    """Each course and assignment in which such a time may have passed since the column's time.

    `chosen` joins that column's table to the assignment.
    """
    rows = await db.fetch(
        union(
            _around_the_span(Assignment.due_at, since, now, *chosen),
            _around_the_span(Override.due_at, since, now, *chosen).where(
                col(Override.assignment_id) == Assignment.id
            ),
        )
    )
    return {
        (course_id, assignment_id)
        for course_id, assignment_id, due_at, days, zone, start in rows
        if start <= days_later(due_at, days, ZoneInfo(zone)) < now
    }
