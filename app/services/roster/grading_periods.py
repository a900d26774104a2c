"""Grading periods. They bind teachers, so only an admin sets them."""

from collections.abc import Iterable, Mapping
from typing import Any
from zoneinfo import ZoneInfo

from app.db.tables import Course, GradingPeriod
from app.engine.sets import among
from app.rules.problems import ErrorCode
from app.rules.roster.grading_periods import Calendar, check_period
from app.rules.roster.permissions import Permission
from app.rules.times import read_times
from app.services.change import Change, Given, columns_of
from app.services.grouping import grouped
from app.services.roster.checks import check_texts
from app.services.viewer import Scope

PERIOD_TIME_KEYS = ("start_date", "end_date", "close_date")


async def load_calendars(scope: Scope, course_ids: Iterable[int]) -> Mapping[int, Calendar]:
    course_ids = set(course_ids)
    rows = await scope.db.where(GradingPeriod, among(GradingPeriod.course_id, course_ids))
    periods = grouped(rows, "course_id")
    return {id: Calendar(periods[id], scope.now) for id in course_ids}


async def create_grading_period(change: Change, given: Given) -> int:
    course = await change.open(Course, given["course_id"], Permission.ADMIN, "course_id")
    values = _read(change, course, given)
    period = GradingPeriod(**{"close_date": values["end_date"]} | values)
    await _check(change, period)
    return await change.create(period)


async def update_grading_period(change: Change, given: Given) -> int:
    period: Any = await change.open(GradingPeriod, given["id"], Permission.ADMIN)
    values = _read(change, await change.find(Course, period.course_id, "id"), given)
    await _check(change, period._replace(**values))
    return await change.save_values(GradingPeriod, period.id, values)


async def delete_grading_period(change: Change, given: Given) -> int:
    period = await change.open(GradingPeriod, given["id"], Permission.ADMIN)
    await change.db.delete(GradingPeriod, [period.id])
    return period.id


def _read(change: Change, course: Course, given: Given) -> dict[str, Any]:
    check_texts(given, change.report)
    if (given.get("weight") or 0) < 0:
        change.report.error(ErrorCode.INVALID, "Give a weight of 0 or more.", "weight")
    times = read_times(given, PERIOD_TIME_KEYS, ZoneInfo(course.time_zone), change.report)
    if any(key in given and key not in times for key in PERIOD_TIME_KEYS):
        change.report.stop_on_errors()
    return columns_of(GradingPeriod, {**given, **times})


async def _check(change: Change, period: GradingPeriod) -> None:
    siblings = (GradingPeriod.course_id == period.course_id, GradingPeriod.id != period.id)
    check_period(period, await change.db.where(GradingPeriod, *siblings), change.report)
