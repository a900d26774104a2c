"""Scoring missing work when its due time passes, which no write sets off."""

from datetime import datetime

from sqlalchemy import ColumnElement
from sqlmodel import and_, col, exists, or_

from app.db.reads import Reader
from app.db.rows import edit, sql_table
from app.db.tables import Assignment, Course, LatePolicy, Override, Submission
from app.engine.sets import among
from app.rules.vocabulary import CourseState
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


async def courses_with_passed_deadlines(db: Reader, now: datetime) -> list[int]:
    """Those whose policy has yet to score the work that was missing at some deadline."""
    return await db.values(
        LatePolicy.course_id,
        LatePolicy.missing_submission_deduction_enabled,
        exists().where(
            col(Course.id) == LatePolicy.course_id, col(Course.state) == CourseState.AVAILABLE
        ),
        exists().where(
            col(Assignment.course_id) == LatePolicy.course_id,
            _fell_due(LatePolicy.applied_until, now),
        ),
    )


async def score_missing_work(change: Change, course_id: int) -> None:
    """Of several workers, the first to lock the course does it, and the others find it done."""
    await change.db.lock_courses_of(Course, [course_id])
    if policy := await policy_of(change, course_id):
        fell_due = _fell_due(policy.applied_until, change.now)
        if ids := await change.db.values(
            Assignment.id, Assignment.course_id == course_id, fell_due
        ):
            await apply_policy(change, policy, among(Submission.assignment_id, ids))
            edited = edit(policy)
            edited.applied_until = change.now
            await change.unlogged.update_rows([edited], stamp=False)
