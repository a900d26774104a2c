"""Who reviews whose work."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from random import SystemRandom

from sqlmodel import col, not_

from app.db.columns import Condition
from app.db.reads import select_columns
from app.db.rows import edit
from app.db.tables import PeerReview, RubricAssessment, Submission
from app.engine.pacing import collected, paced
from app.engine.sets import among
from app.rules.grading.peer_reviews import deal_reviews
from app.rules.problems import ErrorCode
from app.rules.roster.events import StudentsLeft
from app.rules.roster.permissions import Permission
from app.rules.roster.students import Student
from app.rules.rubrics.events import RubricAttached
from app.rules.text import counted
from app.rules.vocabulary import Relation
from app.services.assignments.class_dates import class_dates
from app.services.assignments.views import AssignmentView
from app.services.change import Change, Given, not_found
from app.services.grading.opening import open_assignment, open_submission, touch
from app.services.grading.views import SubmissionView, student_submissions, submissions_by_id
from app.services.roster.students import load_students
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class PeerReviewView:
    id: int
    created_at: datetime
    updated_at: datetime
    completed: bool
    submission: SubmissionView
    reviewer_id: int | None


async def _visible_reviews(scope: Scope, chosen: Condition) -> list[PeerReviewView]:
    rows = await scope.db.where(PeerReview, chosen)
    submissions = await submissions_by_id(scope, {row.submission_id for row in rows})
    return [
        PeerReviewView(
            row.id,
            row.created_at,
            row.updated_at,
            row.completed,
            seen,
            seen.reviewer_name(row.reviewer_id),
        )
        for row in rows
        if (seen := submissions.get(row.submission_id))
        if seen.relation is not Relation.PEER or row.reviewer_id == seen.viewer_id
    ]


async def reviews_by_id(scope: Scope, ids: Iterable[int]) -> dict[int, PeerReviewView]:
    return {
        review.id: review for review in await _visible_reviews(scope, among(PeerReview.id, ids))
    }


async def reviews_of(
    scope: Scope, assignment_ids: Sequence[int]
) -> Mapping[int, list[PeerReviewView]]:
    lists: dict[int, list[PeerReviewView]] = {id: [] for id in assignment_ids}
    for review in await _visible_reviews(scope, among(PeerReview.assignment_id, lists)):
        lists[review.submission.row.assignment_id].append(review)
    return lists


async def create_review(change: Change, given: Given) -> int:
    seen, report = await open_submission(change, given), change.report
    change.require(Permission.EDIT, seen.row.course_id)
    _require_peer_reviews(change, seen.assignment)
    if seen.is_anonymous:
        message = (
            "Choosing reviewers by hand could tell you whose work this is. Deal them out instead."
        )
        report.refuse(ErrorCode.FORBIDDEN, message, "reviewer_id")
    teams = await _teams(change, seen.assignment)
    reviewer_id = given["reviewer_id"]
    if reviewer_id not in teams:
        report.refuse(
            ErrorCode.NOT_FOUND,
            "Choose an active student of yours who has this assignment.",
            "reviewer_id",
        )
    if teams[reviewer_id] == teams.get(seen.row.user_id):
        report.refuse(
            ErrorCode.INVALID, "Nobody reviews their own or their own group's work.", "reviewer_id"
        )
    if await change.db.first(
        PeerReview, PeerReview.submission_id == seen.id, PeerReview.reviewer_id == reviewer_id
    ):
        report.refuse(ErrorCode.TAKEN, "This student already reviews this work.", "reviewer_id")
    return (await _add(change, [(reviewer_id, seen.row)]))[0]


async def delete_review(change: Change, given: Given) -> int:
    id: int = given["id"]
    await change.db.lock_courses_of(PeerReview, [id])
    if (review := (await reviews_by_id(change, [id])).get(id)) is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(PeerReview), "id")
    change.require(Permission.EDIT, review.submission.row.course_id, "id")
    await change.db.delete(PeerReview, [id])
    return id


async def deal_out_reviews(change: Change, given: Given) -> list[int]:
    """Among those who have handed in. Running it again tops everyone up to the count."""
    assignment = await open_assignment(change, given["assignment_id"], Permission.EDIT)
    _require_peer_reviews(change, assignment)
    count = assignment.row.peer_review_count if given.get("count") is None else given["count"]
    if count < 1:
        change.report.refuse(
            ErrorCode.REQUIRED, "Say how many reviews each student gives: 1 or more.", "count"
        )
    handed_in = await student_submissions(
        change, [assignment], col(Submission.submitted_at).is_not(None)
    )
    work = {seen.row.user_id: seen.row for seen in handed_in}
    teams = {id: team for id, team in (await _teams(change, assignment)).items() if id in work}
    stored = await change.db.where(PeerReview, PeerReview.assignment_id == assignment.id)
    authors = await change.db.by_id(Submission, {row.submission_id for row in stored})
    existing = {(row.reviewer_id, authors[row.submission_id].user_id) for row in stored}

    random = SystemRandom()
    dealt = deal_reviews(teams, count, existing, random)
    gives = Counter(reviewer for reviewer, _ in [*existing, *dealt])
    if short := sum(gives[id] < count for id in teams):
        change.report.warn(
            f"Too few have handed in: {counted(short, 'student')} got fewer than {count}."
        )
    elif not teams:
        change.report.warn("Nobody has handed in yet, so there is nothing to review.")
    if unread := len(teams.keys() - {author for _, author in [*existing, *dealt]}):
        count_of = counted(unread, "student")
        change.report.warn(
            f"Nobody reviews the work of {count_of}. Raise the count, or ask by hand."
        )
    random.shuffle(dealt)  # ids in dealing order would show who sits next to whom
    return await _add(change, [(reviewer, work[author]) for reviewer, author in dealt])


async def complete_reviews(change: Change, rows: Sequence[Submission]) -> bool:
    """Mark the caller's review of this work as done. False if it already was."""
    mine = (
        among(PeerReview.submission_id, [row.id for row in rows]),
        PeerReview.reviewer_id == change.viewer.user_id,
    )
    unfinished = [row.id for row in await change.db.where(PeerReview, *mine) if not row.completed]
    await change.db.update(
        PeerReview, {id: {"completed": True, "source_id": None} for id in unfinished}
    )
    return bool(unfinished)


def _require_peer_reviews(change: Change, assignment: AssignmentView) -> None:
    if not assignment.row.peer_reviews:
        change.report.refuse(ErrorCode.CONFLICT, "Turn on peer reviews for this assignment first.")


async def _teams(change: Change, assignment: AssignmentView) -> dict[int, Hashable]:
    """The caller's active students who have the assignment, each with whom they may not review."""
    assigned = (await class_dates(change, [assignment]))[assignment]
    students = (await load_students(change.db, [assignment.course_id], assigned))[
        assignment.course_id
    ]

    def team(student: Student) -> Hashable:
        group_id = student.groups.get(assignment.row.group_set_id or 0)
        return (
            ("group", group_id)
            if group_id and not assignment.row.intra_group_peer_reviews
            else student.id
        )

    return {id: team(student) for id, student in students.items()}


async def _add(change: Change, reviews: Sequence[tuple[int, Submission]]) -> list[int]:
    await touch(change, [row for _, row in reviews])
    rows = [
        {
            "course_id": row.course_id,
            "assignment_id": row.assignment_id,
            "submission_id": row.id,
            "reviewer_id": id,
        }
        for id, row in reviews
    ]
    return await change.db.insert(PeerReview, rows)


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
