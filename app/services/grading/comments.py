"""Comments on a submission."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from app.db.rows import new
from app.db.tables import SubmissionComment
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.grading.commands import CreateSubmissionComment, DeleteSubmissionComment
from app.rules.grading.comments import (
    check_attempt,
    check_comment,
    comments_provisionally,
    permission_to_delete,
)
from app.rules.grading.visibility import SubmissionAccess
from app.rules.problems import ErrorCode
from app.services.change import Change, Deleted, not_found
from app.services.grading.group_work import teammates
from app.services.grading.moderation import provisional_grade_of_caller
from app.services.grading.opening import open_submission
from app.services.grading.peer_reviews import complete_reviews
from app.services.grading.store import touch
from app.services.grading.views import SubmissionView, submissions_by_id
from app.services.grouping import grouped
from app.services.rubrics.links import grading_associations
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class CommentView:
    id: int
    submission_id: int
    created_at: datetime
    updated_at: datetime
    comment: str
    attempt: int
    provisional: bool
    author_id: int | None


@dataclass(frozen=True, slots=True)
class DeletedComment(Deleted):
    as_it_was: CommentView  # to the caller who deleted it

    async def view(self, scope: Scope) -> CommentView:
        return self.as_it_was


def _view(row: SubmissionComment, access: SubmissionAccess) -> CommentView | None:
    if not access.shows_comment(row):
        return None
    author_id = access.shown_author(row)
    return CommentView(
        row.id,
        row.submission_id,
        row.created_at,
        row.updated_at,
        row.comment,
        row.attempt,
        row.provisional,
        author_id,
    )


async def comments_of(
    scope: Scope, submissions: Sequence[SubmissionView]
) -> Mapping[SubmissionView, list[CommentView]]:
    rows = await scope.db.where(
        SubmissionComment, among(SubmissionComment.submission_id, {s.id for s in submissions})
    )
    lists = grouped(rows, lambda row: row.submission_id)
    return {
        submission: [
            view for row in lists[submission.id] if (view := _view(row, submission.access))
        ]
        async for submission in paced(submissions)
    }


async def comments_by_id(scope: Scope, ids: Iterable[int]) -> dict[int, CommentView]:
    rows = (await scope.db.by_id(SubmissionComment, ids)).values()
    submissions = await submissions_by_id(scope, {row.submission_id for row in rows})
    views = (
        _view(row, submissions[row.submission_id].access)
        for row in rows
        if row.submission_id in submissions
    )
    return {view.id: view for view in views if view}


async def create_comment(change: Change, command: CreateSubmissionComment) -> int:
    submission = await open_submission(change, command)
    assignment, access, student_id = (
        submission.assignment,
        submission.access,
        submission.row.user_id,
    )
    check_comment(command, student_id, access, change.report)
    check_attempt(command.attempt, submission.row.attempt, change.report)

    if provisional := comments_provisionally(access):
        await provisional_grade_of_caller(change, submission)
    # With a rubric, only an assessment completes a review.
    if access.is_peer and not await grading_associations(change.db, [assignment.id]):
        await complete_reviews(change, [submission.row])
    rows = [submission.row]
    if command.group_comment:
        rows += await teammates(change, assignment, student_id)
    await touch(change, rows)
    comments = [
        new(SubmissionComment)(
            course_id=row.course_id,
            submission_id=row.id,
            author_id=change.viewer.user_id,
            author_role=access.relation,
            comment=command.comment,
            attempt=row.attempt if command.attempt is None else min(command.attempt, row.attempt),
            provisional=provisional,
        )
        for row in rows
    ]
    return (await change.insert(comments))[0]


async def delete_comment(change: Change, command: DeleteSubmissionComment) -> int | DeletedComment:
    if command.id is None:
        change.report.refuse(ErrorCode.REQUIRED, "Name the comment.", "id")
    await change.db.lock_courses_of(SubmissionComment, [command.id])
    if not (view := (await comments_by_id(change, [command.id])).get(command.id)):
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(SubmissionComment), "id")
    [row] = await change.db.where(SubmissionComment, SubmissionComment.id == command.id)
    change.require(permission_to_delete(row, change.viewer.user_id), row.course_id, "id")
    await change.delete([row])
    return DeletedComment(row.id, view)
