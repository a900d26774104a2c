"""Who reviews whose work."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from datetime import datetime
from random import SystemRandom

from sqlmodel import col, exists, not_

from app.db.reads import select_columns
from app.db.rows import edit, new
from app.db.tables import PeerReview, RubricAssessment, Submission
from app.engine.pacing import collected, paced
from app.engine.sets import among
from app.rules.grading.commands import AssignPeerReviews, CreatePeerReview, DeletePeerReview
from app.rules.grading.peer_reviews import (
    Review,
    plan_reviews,
    require_choosing_by_hand,
    require_reviewer,
    review_count,
    team_of,
)
from app.rules.problems import ErrorCode
from app.rules.roster.events import StudentsLeft
from app.rules.roster.permissions import Permission
from app.rules.rubrics.events import RubricAttached
from app.services.assignments.class_dates import class_dates
from app.services.assignments.views import AssignmentView
from app.services.change import Change, not_found
from app.services.grading.opening import open_assignment, open_submission
from app.services.grading.store import touch
from app.services.grading.views import (
    SubmissionView,
    of_visible_students,
    student_submissions,
    submissions_by_id,
)
from app.services.grouping import grouped
from app.services.paging import Page, PageRequest, paginate
from app.services.roster.students import load_students
from app.services.scanning import Reach, Scan, Stretch
from app.services.sql_paging import Listing, as_views
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class PeerReviewView:
    id: int
    created_at: datetime
    updated_at: datetime
    completed: bool
    submission: SubmissionView
    reviewer_id: int | None


async def _visible_reviews(scope: Scope, rows: Sequence[PeerReview]) -> list[PeerReviewView]:
    if not rows:
        return []
    submissions = await submissions_by_id(scope, {row.submission_id for row in rows})
    return [
        PeerReviewView(
            row.id,
            row.created_at,
            row.updated_at,
            row.completed,
            submission,
            submission.access.shown_reviewer(row.reviewer_id),
        )
        for row in rows
        if (submission := submissions.get(row.submission_id))
        if submission.access.shows_review_by(row.reviewer_id)
    ]


async def reviews_by_id(scope: Scope, ids: Iterable[int]) -> dict[int, PeerReviewView]:
    rows = await scope.db.where(PeerReview, among(PeerReview.id, ids))
    return {review.id: review for review in await _visible_reviews(scope, rows)}


async def reviews_to_give(
    scope: Scope, assignment_ids: Sequence[int]
) -> Mapping[int, list[PeerReviewView]]:
    reviews = await _visible_reviews(scope, await _asked_of_viewer(scope, set(assignment_ids)))
    own = (each for each in reviews if each.reviewer_id)
    return grouped(own, lambda each: each.submission.row.assignment_id)


async def _asked_of_viewer(scope: Scope, assignment_ids: Set[int]) -> list[PeerReview]:
    """By reviewer alone, or SQLite might go through the whole assignment's."""
    rows = await scope.db.where(PeerReview, PeerReview.reviewer_id == (scope.viewer.user_id or 0))
    return [row for row in rows if row.assignment_id in assignment_ids]


async def review_pages(
    scope: Scope, assignments: Sequence[AssignmentView], request: PageRequest
) -> Mapping[AssignmentView, Page[PeerReviewView]]:
    is_visible = exists().where(
        col(Submission.id) == PeerReview.submission_id, of_visible_students(scope.viewer)
    )
    parent = PeerReview.assignment_id
    listing = Listing(PeerReview, [parent], [is_visible], parent=parent)

    async def views(rows: list[PeerReview]) -> Callable[[PeerReview], PeerReviewView | None]:
        found = {each.id: each for each in await _visible_reviews(scope, rows)}
        return lambda row: found.get(row.id)

    async def read(ids: Sequence[int], reach: Reach) -> dict[int, Stretch[PeerReviewView]]:
        return await as_views(await listing.read(scope.db, ids, [ids], reach), views)

    taught = {each.id for each in assignments if each.permissions.is_staff}
    pages = await Scan(read).pages([*taught], request)
    if taken := [each for each in assignments if each.id not in taught]:
        lists = await _given_and_received(scope, taken)
        pages |= {each.id: paginate(lists[each.id], request) for each in taken}
    return {each: pages[each.id] for each in assignments}


async def _given_and_received(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[int, list[PeerReviewView]]:
    ids = {each.id for each in assignments}
    followed = among(Submission.user_id, {id for each in assignments for id in each.student_dates})
    work = await scope.db.values(Submission.id, among(Submission.assignment_id, ids), followed)
    received = await scope.db.where(PeerReview, among(PeerReview.submission_id, work))
    rows = {row.id: row for row in (*received, *await _asked_of_viewer(scope, ids))}
    reviews = await _visible_reviews(scope, [*rows.values()])
    return grouped(reviews, lambda each: each.submission.row.assignment_id)


async def create_review(change: Change, command: CreatePeerReview) -> int:
    submission = await open_submission(change, command)
    change.require(Permission.EDIT, submission.row.course_id)
    require_choosing_by_hand(submission.access, change.report)
    require_reviewer(
        (command.reviewer_id, submission.row.user_id),
        await _teams(change, submission.assignment),
        await change.db.values(PeerReview.reviewer_id, PeerReview.submission_id == submission.id),
        change.report,
    )
    return (await add_reviews(change, [(command.reviewer_id, submission.row)]))[0]


async def delete_review(change: Change, command: DeletePeerReview) -> int:
    await change.db.lock_courses_of(PeerReview, [command.id])
    if (review := (await reviews_by_id(change, [command.id])).get(command.id)) is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(PeerReview), "id")
    change.require(Permission.EDIT, review.submission.row.course_id, "id")
    await change.delete_where(PeerReview, PeerReview.id == review.id)
    return review.id


@dataclass(frozen=True, slots=True)
class ReviewPool:
    """The caller's students who have handed in one assignment, each by their id."""

    work: Mapping[int, Submission]
    teams: Mapping[int, Hashable]
    existing: Set[Review]


async def load_review_pool(change: Change, assignment: AssignmentView) -> ReviewPool:
    handed_in = await student_submissions(
        change, [assignment], col(Submission.submitted_at).is_not(None)
    )
    by_author = {each.row.user_id: each.row for each in handed_in}
    teams = {id: team for id, team in (await _teams(change, assignment)).items() if id in by_author}
    stored = await change.db.where(PeerReview, PeerReview.assignment_id == assignment.id)
    reviewed = await change.db.by_id(Submission, {row.submission_id for row in stored})
    existing = {(row.reviewer_id, reviewed[row.submission_id].user_id) for row in stored}
    return ReviewPool(by_author, teams, existing)


async def deal_out_reviews(change: Change, command: AssignPeerReviews) -> list[int]:
    """Among those who have handed in. Running it again tops everyone up to the count."""
    assignment = await open_assignment(change, command.assignment_id, Permission.EDIT)
    count = review_count(command, assignment.row, change.report)
    pool = await load_review_pool(change, assignment)
    dealt = plan_reviews(pool.teams, count, pool.existing, SystemRandom(), change.report)
    return await add_reviews(change, [(reviewer, pool.work[author]) for reviewer, author in dealt])


async def complete_reviews(change: Change, rows: Sequence[Submission]) -> bool:
    """Mark the caller's review of this work as done. False if it already was."""
    if not rows:
        return False
    unfinished = await change.db.where(
        PeerReview,
        among(PeerReview.submission_id, [row.id for row in rows]),
        PeerReview.reviewer_id == change.viewer.user_id,
        not_(PeerReview.completed),
    )
    edits = [*map(edit, unfinished)]
    for review in edits:
        review.completed, review.source_id = True, None
    await change.update(edits)
    return bool(edits)


async def _teams(change: Change, assignment: AssignmentView) -> dict[int, Hashable]:
    """The caller's active students who have the assignment, each with whom they may not review."""
    course_id = assignment.course_id
    assigned = (await class_dates(change, [assignment]))[assignment]
    students = (await load_students(change.db, [course_id], assigned))[course_id]
    return {id: team_of(student, assignment.row) for id, student in students.items()}


async def add_reviews(change: Change, reviews: Sequence[tuple[int, Submission]]) -> list[int]:
    await touch(change, [row for _, row in reviews])
    rows = await collected(
        new(PeerReview)(
            course_id=row.course_id,
            assignment_id=row.assignment_id,
            submission_id=row.id,
            reviewer_id=id,
        )
        for id, row in reviews
    )
    return await change.insert(rows)


async def withdraw_leavers(change: Change, events: Sequence[StudentsLeft]) -> None:
    """The reviews that they have finished stay."""
    for event in events:
        unfinished = (PeerReview.course_id == event.course_id, not_(PeerReview.completed))
        left = among(PeerReview.reviewer_id, event.student_ids)
        await change.delete_where(PeerReview, left, *unfinished)


async def reset_completion(change: Change, events: Sequence[RubricAttached]) -> None:
    """With a rubric, a review is complete when its reviewer has assessed with that rubric."""
    for event in events:
        made = select_columns(RubricAssessment.submission_id, RubricAssessment.assessor_id)
        with_rubric = RubricAssessment.association_id == event.association_id
        assessed = set(map(tuple, await change.db.fetch(made, with_rubric)))
        reviews = await change.db.where(PeerReview, PeerReview.assignment_id == event.assignment_id)
        edits = await collected(map(edit, reviews))
        async for review in paced(edits):
            review.completed = (review.submission_id, review.reviewer_id) in assessed
        await change.update(edits)
