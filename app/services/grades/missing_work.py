"""Scoring missing work when its due time passes, which no write sets off."""

from datetime import datetime

from sqlalchemy import ColumnElement
from sqlmodel import and_, col, exists, or_

from app.db.columns import Condition
from app.db.reads import Reader
from app.db.rows import edit, sql_table
from app.db.tables import Assignment, Course, LatePolicy, Override, Submission
from app.engine.sets import among
from app.rules.vocabulary import CourseState
from app.services.assignments.accommodated_deadlines import fell_due_with_extra_days
from app.services.change import Change
from app.services.grades.late_work import apply_policy, policy_of


def _fell_due(since: object, now: datetime) -> ColumnElement[bool]:
    """A condition on an assignment: somebody's due time is in this span."""

    def within(due_at: datetime | None) -> ColumnElement[bool]:
        return and_(col(due_at) >= since, col(due_at) < now)

    overridden = exists().where(
        col(Override.assignment_id) == Assignment.id, within(Override.due_at)
    )
    return or_(within(Assignment.due_at), overridden.correlate_except(sql_table(Override)))


async def _fell_due_later(db: Reader, now: datetime, *chosen: Condition) -> set[tuple[int, int]]:
    of_course = LatePolicy.course_id == Assignment.course_id
    return await fell_due_with_extra_days(db, LatePolicy.applied_until, now, of_course, *chosen)


async def courses_with_passed_deadlines(db: Reader, now: datetime) -> list[int]:
    """Those whose policy has yet to score the work that was missing at some deadline."""
    is_watched = (
        LatePolicy.missing_submission_deduction_enabled,
        exists().where(
            col(Course.id) == LatePolicy.course_id, col(Course.state) == CourseState.AVAILABLE
        ),
    )
    ids = await db.values(
        LatePolicy.course_id,
        *is_watched,
        exists().where(
            col(Assignment.course_id) == LatePolicy.course_id,
            _fell_due(LatePolicy.applied_until, now),
        ),
    )
    return sorted({*ids, *(id for id, _ in await _fell_due_later(db, now, *is_watched))})


async def score_missing_work(change: Change, course_id: int) -> None:
    """Of several workers, the first to lock the course does it, and the others find it done."""
    await change.db.lock_courses_of(Course, [course_id])
    if policy := await policy_of(change, course_id):
        fell_due = _fell_due(policy.applied_until, change.now)
        ids = await change.db.values(Assignment.id, Assignment.course_id == course_id, fell_due)
        later = await _fell_due_later(change.db, change.now, Assignment.course_id == course_id)
        if ids := [*ids, *(id for _, id in later)]:
            await apply_policy(change, policy, among(Submission.assignment_id, ids))
            edited = edit(policy)
            edited.applied_until = change.now
            await change.unlogged.update_rows([edited], stamp=False)
