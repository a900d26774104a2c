"""Comments on a submission."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from app.db.tables import SubmissionComment
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.assignments.moderation import is_in_moderation
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.vocabulary import Relation
from app.services.change import Change, Given, not_found
from app.services.grading.moderation import provisional_grade_of_caller
from app.services.grading.opening import open_submission, teammates, touch
from app.services.grading.peer_reviews import complete_reviews
from app.services.grading.views import SubmissionView, submissions_by_id
from app.services.grouping import grouped
from app.services.rubrics.links import grading_associations
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class CommentView:
    id: int
    created_at: datetime
    updated_at: datetime
    comment: str
    attempt: int
    provisional: bool
    author_id: int | None


def _view(row: SubmissionComment, seen: SubmissionView) -> CommentView | None:
    is_own = row.author_id == seen.viewer_id
    if row.provisional and not seen.shows_provisional_work_of(row.author_id):
        return None
    held_back = seen.relation is Relation.PEER or (
        seen.hides_feedback and row.author_role is Relation.STAFF
    )
    if held_back and not is_own:
        return None
    author_id = {
        Relation.STAFF: seen.staff_name(row.author_id),
        Relation.PEER: seen.reviewer_name(row.author_id),
        Relation.OWNER: None if seen.is_anonymous else row.author_id,
    }[row.author_role]
    return CommentView(
        row.id, row.created_at, row.updated_at, row.comment, row.attempt, row.provisional, author_id
    )


async def comments_of(
    scope: Scope, submissions: Sequence[SubmissionView]
) -> Mapping[SubmissionView, list[CommentView]]:
    rows = await scope.db.where(
        SubmissionComment, among(SubmissionComment.submission_id, {s.id for s in submissions})
    )
    lists = grouped(rows, lambda row: row.submission_id)
    return {
        seen: [view for row in lists[seen.id] if (view := _view(row, seen))]
        async for seen in paced(submissions)
    }


async def comments_by_id(scope: Scope, ids: Iterable[int]) -> dict[int, CommentView]:
    rows = (await scope.db.by_id(SubmissionComment, ids)).values()
    submissions = await submissions_by_id(scope, {row.submission_id for row in rows})
    views = (
        _view(row, submissions[row.submission_id])
        for row in rows
        if row.submission_id in submissions
    )
    return {view.id: view for view in views if view}


async def create_comment(change: Change, given: Given) -> int:
    seen = await open_submission(change, given)
    assignment, user_id = seen.assignment, change.viewer.user_id
    if seen.relation is Relation.STAFF:
        change.require(Permission.EDIT, seen.row.course_id, "submission_id")
    elif not assignment.permissions.participates or (
        seen.relation is Relation.OWNER and seen.user_id != user_id
    ):
        message = "Only the active student, their reviewers and their staff may comment."
        change.report.refuse(ErrorCode.FORBIDDEN, message, "submission_id")
    if not given["comment"].strip():
        change.report.refuse(ErrorCode.REQUIRED, "Write a comment that is not blank.", "comment")

    provisional = (
        seen.relation is Relation.STAFF
        and is_in_moderation(assignment.row)
        and not seen.as_grader.moderates
    )
    if provisional:
        await provisional_grade_of_caller(change, seen)
    if seen.relation is Relation.PEER and not await grading_associations(
        change.db, [assignment.id]
    ):
        await complete_reviews(change, [seen.row])  # with a rubric, only an assessment completes it
    rows = [seen.row, *(await teammates(change, seen) if given.get("group_comment") else [])]
    await touch(change, rows)
    common = {
        "author_id": user_id,
        "author_role": seen.relation,
        "comment": given["comment"],
        "provisional": provisional,
    }
    comments = [
        {**common, "course_id": row.course_id, "submission_id": row.id, "attempt": row.attempt}
        for row in rows
    ]
    return (await change.db.insert(SubmissionComment, comments))[0]


async def delete_comment(change: Change, given: Given) -> int:
    """Staff delete their own. A teacher may delete anyone's."""
    id: int = given["id"]
    await change.db.lock_courses_of(SubmissionComment, [id])
    if not await comments_by_id(change, [id]):
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(SubmissionComment), "id")
    row = (await change.db.by_id(SubmissionComment, [id]))[id]
    change.require(
        Permission.EDIT if row.author_id == change.viewer.user_id else Permission.MANAGE,
        row.course_id,
        "id",
    )
    await change.db.delete(SubmissionComment, [id])
    return id
