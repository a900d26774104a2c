"""Assigning peer reviews when they fall due, which no write sets off."""

from collections.abc import Set
from dataclasses import replace
from datetime import datetime, timedelta
from random import SystemRandom

from sqlalchemy import ColumnElement, literal_column
from sqlmodel import and_, col, exists, or_

from app.db.columns import Condition, constant
from app.db.reads import Reader, select_columns
from app.db.rows import new, sql_table
from app.db.tables import Assignment, CanvasLink, Course, Override, PeerReview, PeerReviewRound
from app.rules.grading.automatic_reviews import Rounds, deal_round, next_round
from app.rules.vocabulary import AssignmentState, CourseState
from app.services.assignments.accommodated_deadlines import fell_due_with_extra_days
from app.services.assignments.class_dates import class_dates
from app.services.assignments.views import AssignmentView, assignments_by_id
from app.services.change import Change
from app.services.grading.peer_reviews import add_reviews, load_review_pool
from app.services.viewer import ADMIN_VIEWER

_ASSIGNED_HERE = and_(
    literal_column("assignments.automatic_peer_reviews"),  # as its partial index has it
    col(Assignment.peer_reviews),
    col(Assignment.peer_review_count) > 0,
    col(Assignment.state) == constant(AssignmentState.PUBLISHED),
    exists().where(
        col(Course.id) == Assignment.course_id, col(Course.state) == CourseState.AVAILABLE
    ),
    ~exists().where(col(CanvasLink.course_id) == Assignment.course_id),  # Canvas assigns those
)
_IS_IMPORTED = or_(col(PeerReview.source_id).is_not(None), col(PeerReview.export_id).is_not(None))
_OF_THE_CLASS = (Assignment.due_at, Assignment.peer_reviews_assign_at)
# A waiting student's date can move into the past by many paths, such as a change of section.
_LOOK_AGAIN_AFTER = timedelta(minutes=10)


def _rounds_have_begun(now: datetime) -> ColumnElement[bool]:
    passed = (or_(col(time).is_(None), col(time) < now) for time in _OF_THE_CLASS)
    return and_(_ASSIGNED_HERE, *passed)


def _round_is_due(now: datetime) -> Condition:
    """A condition on an assignment: somebody's `review_time` may have passed since its last round."""

    def passed(time: datetime | None) -> ColumnElement[bool]:
        had_round = exists().where(
            col(PeerReviewRound.assignment_id) == Assignment.id, col(PeerReviewRound.held_at) > time
        )
        return and_(col(time) < now, ~had_round.correlate_except(sql_table(PeerReviewRound)))

    overridden = exists().where(
        col(Override.assignment_id) == Assignment.id, passed(Override.due_at)
    )
    held_at = col(PeerReviewRound.held_at)
    may_have_moved = exists().where(
        col(PeerReviewRound.assignment_id) == Assignment.id,
        col(PeerReviewRound.has_waiting),
        or_(held_at < Assignment.updated_at, held_at < now - _LOOK_AGAIN_AFTER),
    )
    return and_(
        _rounds_have_begun(now),
        or_(
            *map(passed, _OF_THE_CLASS),
            overridden.correlate_except(sql_table(Override)),
            may_have_moved.correlate_except(sql_table(PeerReviewRound)),
        ),
    )


async def _rounds_due(db: Reader, now: datetime, *chosen: Condition) -> set[tuple[int, int]]:
    """Each is a course and an assignment. Extra days always end after a first round."""
    ids = select_columns(Assignment.course_id, Assignment.id)
    usual = await db.fetch(ids, _round_is_due(now), *chosen)
    had_round = (PeerReviewRound.assignment_id == Assignment.id, _rounds_have_begun(now))
    later = await fell_due_with_extra_days(db, PeerReviewRound.held_at, now, *had_round, *chosen)
    return later.union(map(tuple, usual))


async def courses_with_reviews_due(db: Reader, now: datetime) -> list[int]:
    return [course_id for course_id, _ in await _rounds_due(db, now)]


async def assign_due_reviews(change: Change, course_id: int) -> None:
    """Of several workers, the first to lock the course does it, and the others find it done."""
    await change.db.lock_courses_of(Course, [course_id])
    due = await _rounds_due(change.db, change.now, Assignment.course_id == course_id)
    ids = [id for _, id in due]
    for assignment in (await assignments_by_id(change, ids)).values():
        await _hold_round(change, assignment)


async def _hold_round(change: Change, assignment: AssignmentView) -> None:
    last = await change.db.first(PeerReviewRound, PeerReviewRound.assignment_id == assignment.id)
    if last:
        earlier = _as_rounds(last)
    else:  # the system that reviews were imported from held the rounds up to then
        imported = (PeerReview.assignment_id == assignment.id, _IS_IMPORTED)
        times = await change.db.values(PeerReview.created_at, *imported)
        earlier = Rounds(max(times, default=None))
    await _deal(change, assignment, earlier, change.now)


async def join_missed_round(change: Change, assignment_id: int, user_ids: Set[int]) -> None:
    """For a first hand-in that arrived on time, but was still waiting to be saved at the round."""
    overtook = exists().where(col(Assignment.id) == PeerReviewRound.assignment_id, _ASSIGNED_HERE)
    if last := await change.db.first(
        PeerReviewRound,
        PeerReviewRound.assignment_id == assignment_id,
        col(PeerReviewRound.held_at) > change.now,
        overtook,
    ):
        for_all = replace(change, viewer=ADMIN_VIEWER)
        assignment = (await assignments_by_id(for_all, [assignment_id]))[assignment_id]
        on_arrival = replace(_as_rounds(last), held_at=change.now)
        await _deal(for_all, assignment, on_arrival, last.held_at, only_ids=user_ids)


def _as_rounds(row: PeerReviewRound) -> Rounds:
    return Rounds(row.held_at, frozenset(row.dealt_ids), frozenset(row.waiting_ids))


async def _deal(
    change: Change,
    assignment: AssignmentView,
    earlier: Rounds,
    held_at: datetime,
    only_ids: Set[int] | None = None,
) -> None:
    pool = await load_review_pool(change, assignment)
    if earlier.held_at and not earlier.dealt_ids:  # a round that was not held here names nobody
        earlier = replace(earlier, dealt_ids={reviewer for reviewer, _ in pool.existing})
    dates = (await class_dates(change, [assignment]))[assignment]
    due_dates = {id: own.dates["due_at"] for id, own in dates.items()}
    handed_in = pool.teams.keys() if only_ids is None else pool.teams.keys() & only_ids
    rounds = next_round(assignment.row, due_dates, handed_in, earlier, held_at)
    teams = {id: team for id, team in pool.teams.items() if id in rounds.dealt_ids}
    newcomers, count = rounds.dealt_ids - earlier.dealt_ids, assignment.row.peer_review_count
    dealt = deal_round(teams, newcomers, count, pool.existing, SystemRandom())
    await add_reviews(change, [(reviewer, pool.work[author]) for reviewer, author in dealt])
    row = new(PeerReviewRound)(
        assignment_id=assignment.id,
        held_at=held_at,
        dealt_ids=sorted(rounds.dealt_ids),
        waiting_ids=sorted(rounds.waiting_ids),
        has_waiting=bool(rounds.waiting_ids),
    )
    replaced = await change.db.where(
        PeerReviewRound, PeerReviewRound.assignment_id == assignment.id
    )
    await change.unlogged.delete_rows(replaced)
    await change.unlogged.append([row])
