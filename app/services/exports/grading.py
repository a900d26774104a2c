"""Exporting submissions and what hangs from them."""

from typing import Any

from app.db.tables import (
    Assignment,
    EarlierAttempt,
    PeerReview,
    ProvisionalGrade,
    Submission,
    SubmissionComment,
    User,
)
from app.rules.grading.work_status import is_graded
from app.rules.values import JsonObject
from app.services.exports.names import Export, picked
from app.services.grouping import grouped

_ATTEMPT = ("attempt", "submission_type", "body", "url", "submitted_at")
_GRADE = ("score", "grade", "graded_at", "late_policy_status", "anonymous_id")
_AUTOMATIC_GRADER = "-1"  # as Canvas writes it


async def export_submissions(out: Export) -> JsonObject:
    submissions = await out.rows(Submission)
    attempts = await out.db.where(EarlierAttempt, EarlierAttempt.course_id == out.course_id)
    history = grouped(attempts, lambda row: row.submission_id)
    comments = grouped(await out.rows(SubmissionComment), lambda row: row.submission_id)
    provisional = grouped(await out.rows(ProvisionalGrade), lambda row: row.submission_id)
    return {
        "submissions": [
            _submission(out, row)
            | {
                "submission_history": [picked(each, *_ATTEMPT) for each in history[row.id]],
                "submission_comments": [_comment(out, each) for each in comments[row.id]],
                "provisional_grades": [_provisional(out, each) for each in provisional[row.id]],
            }
            for row in submissions
        ],
        "peer_reviews": [
            out.item(
                PeerReview,
                row,
                asset_id=out.name(Submission, row.submission_id),
                assessor_id=out.name(User, row.reviewer_id),
                workflow_state="completed" if row.completed else "assigned",
            )
            for row in await out.rows(PeerReview)
        ],
    }


def _submission(out: Export, row: Any) -> JsonObject:
    rare = {
        key: getattr(row, key) or None
        for key in ("excused", "extra_attempts", "graded_anonymously")
    }
    item = out.item(
        Submission,
        row,
        *_ATTEMPT,
        *_GRADE,
        **rare,
        assignment_id=out.name(Assignment, row.assignment_id),
        user_id=out.name(User, row.user_id),
        grader_id=_AUTOMATIC_GRADER if row.graded_automatically else out.name(User, row.grader_id),
        workflow_state=row.state,
        seconds_late=row.seconds_late_override,
    )
    may_be_held_back = is_graded(row) or row.grade is not None
    return item | ({"posted_at": row.posted_at} if row.posted_at or may_be_held_back else {})


def _comment(out: Export, row: SubmissionComment) -> JsonObject:
    keys = ("comment", "attempt", "created_at", "provisional", "author_role")
    return out.item(SubmissionComment, row, *keys, author_id=out.name(User, row.author_id))


def _provisional(out: Export, row: ProvisionalGrade) -> JsonObject:
    scorer_id = out.name(User, row.scorer_id)
    values = {"scorer_id": scorer_id, "final": row.selected, "position": row.id}
    return out.item(ProvisionalGrade, row, "score", "grade", **values)
