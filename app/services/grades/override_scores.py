"""A score or a status that staff put beside a student's total."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.db.rows import edit, new, stored
from app.db.tables import Enrollment, GradingPeriod, OverrideScore
from app.engine.sets import among
from app.rules.grades.commands import NamedTotal, SetOverrideScore, SetOverrideStatus
from app.rules.grades.events import OverrideScoreChanged, OverrideScoreTerms
from app.rules.grades.override_scores import check_override_score, require_overridable
from app.rules.grading.events import CustomGradeStatusDeleted
from app.rules.roster.grading_periods import is_closed
from app.rules.roster.permissions import Permission
from app.services.change import Change
from app.services.grading.statuses import require_status_of_course
from app.services.grading.store import status_names


@dataclass(frozen=True, slots=True)
class OverriddenTotal:
    enrollment_id: int
    period_id: int | None


async def set_override_score(change: Change, command: SetOverrideScore) -> OverriddenTotal:
    row = await _open(change, command)
    check_override_score(command.override_score, change.report)
    row.score = command.override_score
    await store_override_scores(change, [row])
    return OverriddenTotal(command.enrollment_id, command.grading_period_id)


async def set_override_status(change: Change, command: SetOverrideStatus) -> OverriddenTotal:
    row = await _open(change, command)
    await require_status_of_course(change, command.custom_grade_status_id, row.course_id)
    row.custom_grade_status_id = command.custom_grade_status_id
    await store_override_scores(change, [row])
    return OverriddenTotal(command.enrollment_id, command.grading_period_id)


async def _open(change: Change, named: NamedTotal) -> OverrideScore:
    """A student who is in several sections has one row for all their enrollments."""
    held = await change.open(Enrollment, named.enrollment_id, Permission.EDIT, "enrollment_id")
    if not change.viewer.permissions_in(held.course_id).covers_section(held.section_id):
        change.require(Permission.EDIT_FOR_ALL, held.course_id, "enrollment_id")
    period_id, closed = named.grading_period_id, None
    if period_id is not None:
        is_here = GradingPeriod.course_id == held.course_id
        period = await change.find(GradingPeriod, period_id, "grading_period_id", is_here)
        closed = period.title if is_closed(period, change.now) else None
    require_overridable(held.type, closed, change.report, is_admin=change.viewer.is_admin)
    row = await change.db.first(
        OverrideScore,
        OverrideScore.course_id == held.course_id,
        OverrideScore.user_id == held.user_id,
        OverrideScore.grading_period_id == period_id,
    )
    if row:
        return edit(row)
    return new(OverrideScore)(
        course_id=held.course_id, user_id=held.user_id, grading_period_id=period_id
    )


async def store_override_scores(change: Change, rows: Sequence[OverrideScore]) -> None:
    """Every new or edited row is written here, with its history."""
    change.report.stop_on_errors()
    if not rows:
        return
    await change.store(rows)
    periods = await change.db.by_id(GradingPeriod, {row.grading_period_id or 0 for row in rows})
    titles = {id: period.title for id, period in periods.items()}
    ids = (each.custom_grade_status_id for row in rows for each in (row, stored(row)))
    names = await status_names(change, ids)

    def terms(row: OverrideScore) -> OverrideScoreTerms:
        status = names.get(row.custom_grade_status_id or 0)
        return OverrideScoreTerms(override_score=row.score, custom_grade_status=status)

    await change.record(
        OverrideScoreChanged(
            course_id=row.course_id,
            student_id=row.user_id,
            title=titles.get(row.grading_period_id or 0),
            before=terms(stored(row)),
            after=terms(row),
        )
        for row in rows
    )


async def remove_statuses(change: Change, events: Sequence[CustomGradeStatusDeleted]) -> None:
    has_one = among(OverrideScore.custom_grade_status_id, [each.status_id for each in events])
    await change.db.lock_courses_of(
        OverrideScore, await change.db.values(OverrideScore.id, has_one)
    )
    edits = [*map(edit, await change.db.where(OverrideScore, has_one))]
    for row in edits:
        row.custom_grade_status_id = None
    await store_override_scores(change, edits)
