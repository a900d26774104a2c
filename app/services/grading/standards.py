"""Grading standards: a course's own schemes for letter grades."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from app.db.tables import Assignment, Course, GradingStandard
from app.rules.grading.scales import checked_scheme
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.text import counted
from app.rules.vocabulary import AssignmentState
from app.services.change import Change, Given, columns_of
from app.services.grading.scales import Scales, regrade
from app.services.roster.checks import check_texts


async def create_grading_standard(change: Change, given: Given) -> int:
    course = await change.open(Course, given["course_id"], Permission.MANAGE, "course_id")
    async with regrading(change, course.id):
        return await change.create(GradingStandard(**await _values(change, course.id, given)))


async def update_grading_standard(change: Change, given: Given) -> int:
    standard = await change.open(GradingStandard, given["id"], Permission.MANAGE)
    async with regrading(change, standard.course_id):
        return await change.save_values(
            GradingStandard, standard.id, await _values(change, standard.course_id, given)
        )


async def delete_grading_standard(change: Change, given: Given) -> int:
    standard = await change.open(GradingStandard, given["id"], Permission.MANAGE)
    live = Assignment.state != AssignmentState.DELETED
    if users := await change.db.values(
        Assignment.id, Assignment.grading_standard_id == standard.id, live
    ):
        message = f"It is used by {counted(len(users), 'assignment')}. Change their standard first."
        change.report.refuse(ErrorCode.CONFLICT, message, "id")
    async with regrading(change, standard.course_id):
        await change.db.delete(GradingStandard, [standard.id])
    return standard.id


@asynccontextmanager
async def regrading(change: Change, course_id: int) -> AsyncIterator[None]:
    """Letter grades follow whatever the block does to the course's standards."""
    before = await Scales.load(change.db, [course_id])
    yield
    after = await Scales.load(change.db, [course_id])
    assignments = await change.db.where(Assignment, Assignment.course_id == course_id)
    await regrade(
        change.db,
        {row.id: (before.of(course_id, row), after.of(course_id, row)) for row in assignments},
    )


async def _values(change: Change, course_id: int, given: Given) -> dict[str, Any]:
    check_texts(given, change.report)
    values = columns_of(GradingStandard, given)
    if "scheme" in values:
        values["scheme"] = checked_scheme(values["scheme"], change.report.at("scheme"))
    if values.get("is_course_default"):
        await clear_course_default(change, course_id)
    return values


async def clear_course_default(change: Change, course_id: int) -> None:
    current = (GradingStandard.course_id == course_id, GradingStandard.is_course_default)
    await change.db.update_where(GradingStandard, {"is_course_default": False}, *current)
