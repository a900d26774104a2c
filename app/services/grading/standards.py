"""Grading standards: a course's own schemes for letter grades."""

from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager

from app.db.rows import blank, column_setter, edit, new, read_only
from app.db.tables import Assignment, Course, GradingStandard
from app.engine.sets import among
from app.rules.grading.commands import (
    CreateGradingStandard,
    DeleteGradingStandard,
    UpdateGradingStandard,
)
from app.rules.grading.scales import DEFAULT_SCHEME, checked_scheme, require_unused_standard
from app.rules.roster.permissions import Permission
from app.rules.text import check_name
from app.rules.values import UNSET
from app.services.assignments.views import IS_LIVE
from app.services.change import Change
from app.services.grading.scales import Scales, regrade
from app.services.roster import queries
from app.services.viewer import Scope

_set_columns = column_setter(
    GradingStandard, CreateGradingStandard, UpdateGradingStandard, skip=("scheme",)
)


async def standards_for_totals(
    scope: Scope, course_ids: Iterable[int]
) -> dict[int, GradingStandard]:
    """By course. The built-in scheme has no row, so it gets one that is not stored."""
    courses = await queries.by_id(scope, course_ids, Course)
    is_default = (among(GradingStandard.course_id, courses), GradingStandard.is_course_default)
    defaults = {row.course_id: row for row in await scope.db.where(GradingStandard, *is_default)}
    return {id: _built_in(row) for id, row in courses.items() if row.use_built_in_scheme} | defaults


def _built_in(course: Course) -> GradingStandard:
    standard = new(GradingStandard)(
        course_id=course.id, title="Built-in scheme", scheme=[*DEFAULT_SCHEME]
    )
    standard.created_at = standard.updated_at = course.created_at
    return read_only(standard)


async def create_grading_standard(change: Change, command: CreateGradingStandard) -> int:
    course = await change.open(Course, command.course_id, Permission.MANAGE, "course_id")
    standard = blank(GradingStandard)
    async with regrading(change, course.id):
        await _apply(change, standard, command)
        return await change.create(standard)


async def update_grading_standard(change: Change, command: UpdateGradingStandard) -> int:
    standard = edit(await change.open(GradingStandard, command.id, Permission.MANAGE))
    async with regrading(change, standard.course_id):
        await _apply(change, standard, command)
        return await change.save(standard)


async def delete_grading_standard(change: Change, command: DeleteGradingStandard) -> int:
    standard = await change.open(GradingStandard, command.id, Permission.MANAGE)
    users = (Assignment.grading_standard_id == standard.id, IS_LIVE)
    require_unused_standard(len(await change.db.values(Assignment.id, *users)), change.report)
    async with regrading(change, standard.course_id):
        await change.delete([standard])
    return standard.id


@asynccontextmanager
async def regrading(change: Change, course_id: int) -> AsyncIterator[None]:
    """Letter grades follow whatever the block does to the course's standards."""
    before = await Scales.load(change.db, [course_id])
    yield
    after = await Scales.load(change.db, [course_id])
    assignments = await change.db.where(Assignment, Assignment.course_id == course_id)
    await regrade(
        change,
        {row.id: (before.of(course_id, row), after.of(course_id, row)) for row in assignments},
    )


async def _apply(
    change: Change,
    standard: GradingStandard,
    command: CreateGradingStandard | UpdateGradingStandard,
) -> None:
    check_name(command.title, change.report, "title")
    _set_columns(standard, command)
    if command.scheme is not UNSET:
        standard.scheme = checked_scheme(command.scheme, change.report.at("scheme"))
    if command.is_course_default:
        await clear_course_default(change, standard.course_id)


async def clear_course_default(change: Change, course_id: int) -> None:
    is_default = (GradingStandard.course_id == course_id, GradingStandard.is_course_default)
    if current := await change.db.first(GradingStandard, *is_default):
        edited = edit(current)
        edited.is_course_default = False
        await change.update([edited])
