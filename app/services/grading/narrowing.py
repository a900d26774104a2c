"""What SQL can rule out of a list of submissions before its rules see a row.

It may let through too much, and never too little: `SubmissionQuery` still decides every row.
`is_masked` says that the viewer does not see the stored grades, so nothing may rest on those.
"""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from sqlalchemy import func, literal_column
from sqlmodel import col, or_

from app.db.columns import Condition
from app.db.index_runs import Order, first_of_each
from app.db.reads import Reader, select_columns
from app.db.rows import sql_table
from app.db.tables import Accommodation, Enrollment, Override, Submission
from app.db.tables.grading import HAS_STATUS
from app.engine.sets import among
from app.rules.grading.filters import SubmissionQuery
from app.rules.vocabulary import GradingStatus, Role, SubmissionState
from app.services.anonymity import by_student_enrollment, with_a_submission
from app.services.assignments.views import AssignmentView
from app.services.grading.views import IS_IN_USE
from app.services.viewer import Scope

RANGES = (Submission.assignment_id, Submission.state)
_HAS_STATUS: Condition = literal_column(HAS_STATUS)
_IS_HANDED_IN = col(Submission.submitted_at).is_not(None)


def stored_states(query: SubmissionQuery, *, is_masked: bool) -> list[SubmissionState]:
    if is_masked:
        return list(SubmissionState)
    states = set(query.listed_states)
    if query.needs_grading or query.grading_status is GradingStatus.NEEDS_GRADING:
        states.discard(SubmissionState.GRADED)
    if query.grading_status is GradingStatus.NEEDS_REVIEW:
        states &= {SubmissionState.PENDING_REVIEW}
    return sorted(states)


def row_conditions(query: SubmissionQuery, *, is_masked: bool) -> Iterator[Condition]:
    if SubmissionState.UNSUBMITTED not in query.listed_states:
        yield IS_IN_USE
    if query.section_ids:
        yield by_student_enrollment(among(Enrollment.section_id, query.section_ids))
    if query.needs_grading or query.grading_status is GradingStatus.NEEDS_GRADING:
        yield _IS_HANDED_IN
    if query.late:
        yield or_(_IS_HANDED_IN, col(Submission.late_policy_status).is_not(None))
    if query.missing:
        yield or_(~_IS_HANDED_IN, col(Submission.late_policy_status).is_not(None))
    if query.grading_status is GradingStatus.EXCUSED:
        yield col(Submission.excused).is_(True)
    if query.grading_status is GradingStatus.GRADED:
        yield col(Submission.score).is_not(None)
    if query.updated_since and not is_masked:
        yield Submission.updated_at > query.updated_since
    for bound in _bounds(query, is_masked):
        column = sql_table(Submission).c[bound.column]
        yield column > bound.value if bound.is_floor else column < bound.value


class _Bound(NamedTuple):
    """A value that an indexed column must exceed, or stay under."""

    column: str
    is_floor: bool
    value: float | datetime

    def admits(self, row: Submission) -> bool:
        own = getattr(row, self.column)
        return bool(own > self.value if self.is_floor else own < self.value)


def _bounds(query: SubmissionQuery, is_masked: bool) -> list[_Bound]:
    of_grades = [
        ("graded_at", True, query.graded_since),
        ("score", True, query.scored_more_than),
        ("score", False, query.scored_less_than),
    ]
    every = [("submitted_at", True, query.submitted_since), *([] if is_masked else of_grades)]
    return [
        _Bound(column, is_floor, value) for column, is_floor, value in every if value is not None
    ]


async def could_match(
    scope: Scope, assignments: Sequence[AssignmentView], query: SubmissionQuery, *, is_masked: bool
) -> list[AssignmentView]:
    """Without the assignments of which an index shows that no submission meets the query.

    A search for what is not there would otherwise pass over every row.
    """
    if query.enrollment_types and Role.STUDENT not in query.enrollment_types:
        return []
    db, ids = scope.db, {each.id for each in assignments}
    states = stored_states(query, is_masked=is_masked)
    for bound in _bounds(query, is_masked):
        order = Order(bound.column, descends=bound.is_floor)
        extremes = await first_of_each(db, Submission, RANGES, [[*ids], states], order)
        ids = {row.assignment_id for row in extremes if bound.admits(row)}
    if query.grading_status is GradingStatus.EXCUSED:
        ids = await with_a_submission(db, ids, _HAS_STATUS)
    if query.late or query.missing or query.due_between:
        due = await _due_dates(db, [each for each in assignments if each.id in ids])
        if query.late or query.missing:
            overdue = await _with_overdue_work(scope, due, states, is_handed_in=bool(query.late))
            ids = overdue | await with_a_submission(db, ids, _HAS_STATUS)
        if query.due_between:
            ids &= await _due_between(db, assignments, due, *query.due_between)
    return [each for each in assignments if each.id in ids]


async def _due_dates(
    db: Reader, assignments: Sequence[AssignmentView]
) -> Mapping[int, list[datetime]]:
    """By assignment, its own due date and the earliest and latest of its overrides', if it has any."""
    dates = {each.id: [each.row.due_at] for each in assignments}
    spans = select_columns(
        Override.assignment_id, func.min(Override.due_at), func.max(Override.due_at)
    ).group_by(col(Override.assignment_id))
    for id, *span in await db.fetch(spans, among(Override.assignment_id, dates)):
        dates[id] += span
    return {id: [*filter(None, own)] for id, own in dates.items() if any(own)}


async def _with_overdue_work(
    scope: Scope, due: Mapping[int, list[datetime]], states: Sequence[str], *, is_handed_in: bool
) -> set[int]:
    """Judged by the earliest due date. An accommodation only makes a date later."""
    ids = [id for id, dates in due.items() if is_handed_in or min(dates) < scope.now]
    latest = Order("submitted_at", descends=True)
    rows = await first_of_each(
        scope.db, Submission, RANGES, [ids, states], latest, is_null=not is_handed_in
    )
    return {
        row.assignment_id
        for row in rows
        if row.submitted_at is None or row.submitted_at > min(due[row.assignment_id])
    }


async def _due_between(
    db: Reader,
    assignments: Sequence[AssignmentView],
    due: Mapping[int, list[datetime]],
    start: datetime | None,
    end: datetime | None,
) -> set[int]:
    in_courses = among(Accommodation.course_id, {each.course_id for each in assignments})
    [(days,)] = await db.fetch(select_columns(func.max(Accommodation.extra_days)), in_courses)
    grace = timedelta(days=days + 1 if days else 0)  # one more for a change of the clocks
    return {
        id
        for id, dates in due.items()
        if (end is None or min(dates) <= end) and (start is None or start - max(dates) <= grace)
    }
