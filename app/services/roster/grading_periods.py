"""Grading periods. They bind teachers, so only an admin sets them."""

from collections.abc import Iterable, Mapping
from zoneinfo import ZoneInfo

from app.db.rows import blank, column_setter, edit
from app.db.tables import Course, GradingPeriod
from app.engine.sets import among
from app.rules.roster.commands import CreateGradingPeriod, DeleteGradingPeriod, UpdateGradingPeriod
from app.rules.roster.grading_periods import Calendar, PeriodTimes, check_period, read_period
from app.rules.roster.permissions import Permission
from app.services.change import Change
from app.services.grouping import grouped
from app.services.viewer import Scope

_set_columns = column_setter(
    GradingPeriod,
    CreateGradingPeriod,
    UpdateGradingPeriod,
    skip=("start_date", "end_date", "close_date"),
)
set_period_times = column_setter(GradingPeriod, PeriodTimes)


async def load_calendars(scope: Scope, course_ids: Iterable[int]) -> Mapping[int, Calendar]:
    course_ids = set(course_ids)
    rows = await scope.db.where(GradingPeriod, among(GradingPeriod.course_id, course_ids))
    periods = grouped(rows, lambda row: row.course_id)
    return {id: Calendar(periods[id], scope.now) for id in course_ids}


async def create_grading_period(change: Change, command: CreateGradingPeriod) -> int:
    course = await change.open(Course, command.course_id, Permission.ADMIN, "course_id")
    return await change.create(await _checked(change, course, None, command))


async def update_grading_period(change: Change, command: UpdateGradingPeriod) -> int:
    period = await change.open(GradingPeriod, command.id, Permission.ADMIN)
    course = await change.find(Course, period.course_id, "id")
    return await change.save(await _checked(change, course, period, command))


async def delete_grading_period(change: Change, command: DeleteGradingPeriod) -> int:
    period = await change.open(GradingPeriod, command.id, Permission.ADMIN)
    await change.delete([period])
    return period.id


async def _checked(
    change: Change,
    course: Course,
    old: GradingPeriod | None,
    command: CreateGradingPeriod | UpdateGradingPeriod,
) -> GradingPeriod:
    times = read_period(command, old, ZoneInfo(course.time_zone), change.report)
    period = _set_columns(edit(old) if old else blank(GradingPeriod), command)
    if command.start_date or command.end_date or command.close_date:
        set_period_times(period, times)
    siblings = (GradingPeriod.course_id == course.id, GradingPeriod.id != period.id)
    check_period(period, await change.db.where(GradingPeriod, *siblings), change.report)
    return period
