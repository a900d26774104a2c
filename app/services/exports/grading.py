"""Exporting submissions and what hangs from them."""

from collections.abc import AsyncIterator, Mapping
from typing import TypeVar

from app.db.tables import (
    Assignment,
    Course,
    CustomGradeStatus,
    EarlierAttempt,
    GradingPeriod,
    OverrideScore,
    PeerReview,
    ProvisionalGrade,
    Submission,
    SubmissionComment,
    User,
)
from app.engine.sets import among
from app.formats.json_writing import Batches
from app.rules.grading.rows import AttemptRow
from app.rules.grading.work_status import has_result
from app.rules.values import JsonObject
from app.services.exports.names import Export, json_object
from app.services.grouping import grouped

Child = TypeVar("Child", bound=EarlierAttempt | SubmissionComment | ProvisionalGrade)
_AUTOMATIC_GRADER = "-1"  # as Canvas writes it


async def export_submissions(out: Export) -> JsonObject:
    submission_ids, review_ids = await out.ids(Submission), await out.ids(PeerReview)
    await out.ids(SubmissionComment)
    await out.ids(ProvisionalGrade)
    overridden = await out.db.where(OverrideScore, OverrideScore.course_id == out.course_id)
    used = set(
        await out.db.values(
            Submission.custom_grade_status_id, Submission.course_id == out.course_id
        )
    )
    used.update(row.custom_grade_status_id for row in overridden)
    return {
        "custom_grade_statuses": await _custom_statuses(out, used),
        "override_scores": [
            json_object(
                user_id=out.name(User, row.user_id),
                grading_period_id=out.name(GradingPeriod, row.grading_period_id),
                override_score=row.score,
                custom_grade_status_id=out.name(CustomGradeStatus, row.custom_grade_status_id),
            )
            for row in overridden
        ],
        "submissions": Batches(_submissions(out, submission_ids)),
        "peer_reviews": Batches(
            [_peer_review(out, row) for row in rows]
            async for rows in out.batches(PeerReview, review_ids)
        ),
    }


async def _submissions(out: Export, ids: list[int]) -> AsyncIterator[list[JsonObject]]:
    async for rows in out.batches(Submission, ids):
        history = await _children(out, EarlierAttempt, rows)
        comments = await _children(out, SubmissionComment, rows)
        provisional = await _children(out, ProvisionalGrade, rows)
        yield [
            _submission(out, row)
            | {
                "submission_history": [_attempt(each) for each in history[row.id]],
                "submission_comments": [_comment(out, each) for each in comments[row.id]],
                "provisional_grades": [_provisional(out, each) for each in provisional[row.id]],
            }
            for row in rows
        ]


async def _children(
    out: Export, table: type[Child], parents: list[Submission]
) -> Mapping[int, list[Child]]:
    rows = await out.db.where(table, among(table.submission_id, [row.id for row in parents]))
    return grouped(rows, lambda row: row.submission_id)


def _peer_review(out: Export, row: PeerReview) -> JsonObject:
    return out.item(
        PeerReview,
        row,
        asset_id=out.name(Submission, row.submission_id),
        assessor_id=out.name(User, row.reviewer_id),
        workflow_state="completed" if row.completed else "assigned",
    )


async def _custom_statuses(out: Export, used_ids: set[int | None]) -> list[JsonObject]:
    """The account's, and any that the course has kept from an earlier account."""
    accounts = await out.db.values(Course.account_id, Course.id == out.course_id)
    is_used = among(CustomGradeStatus.id, filter(None, used_ids))
    rows = await out.db.where(
        CustomGradeStatus, among(CustomGradeStatus.account_id, accounts) | is_used
    )
    for row in rows:
        out.register(CustomGradeStatus, row, row.name)
    by_name = {row.name: row for row in rows}  # which is how an import matches them
    return [
        out.item(CustomGradeStatus, row, name=name, color=row.color)
        for name, row in by_name.items()
    ]


def _attempt(row: AttemptRow) -> JsonObject:
    return json_object(
        attempt=row.attempt,
        submission_type=row.submission_type,
        body=row.body,
        url=row.url,
        submitted_at=row.submitted_at,
    )


def _submission(out: Export, row: Submission) -> JsonObject:
    item = out.item(
        Submission,
        row,
        **_attempt(row),
        score=row.score,
        grade=row.grade,
        graded_at=row.graded_at,
        points_deducted=row.points_deducted,
        entered_score=row.entered_score,
        entered_grade=row.entered_grade,
        graded_by_policy=row.graded_by_policy or None,
        late_policy_status=row.late_policy_status,
        custom_grade_status_id=out.name(CustomGradeStatus, row.custom_grade_status_id),
        anonymous_id=row.anonymous_id,
        excused=row.excused or None,
        extra_attempts=row.extra_attempts or None,
        graded_anonymously=row.graded_anonymously or None,
        assignment_id=out.name(Assignment, row.assignment_id),
        user_id=out.name(User, row.user_id),
        grader_id=_AUTOMATIC_GRADER if row.graded_automatically else out.name(User, row.grader_id),
        workflow_state=row.state,
        seconds_late=row.seconds_late_override,
    )
    # Beside a grade, null is written out: it says that the grade is held back.
    return item | ({"posted_at": row.posted_at} if row.posted_at or has_result(row) else {})


def _comment(out: Export, row: SubmissionComment) -> JsonObject:
    return out.item(
        SubmissionComment,
        row,
        comment=row.comment,
        attempt=row.attempt,
        created_at=row.created_at,
        provisional=row.provisional,
        author_role=row.author_role,
        author_id=out.name(User, row.author_id),
    )


def _provisional(out: Export, row: ProvisionalGrade) -> JsonObject:
    return out.item(
        ProvisionalGrade,
        row,
        score=row.score,
        grade=row.grade,
        scorer_id=out.name(User, row.scorer_id),
        final=row.selected,
        position=row.id,
    )
