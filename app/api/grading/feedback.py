"""Comments, peer reviews and provisional grades."""

from strawberry import ID

from app.api import refs
from app.api.fields import column
from app.api.node import Stored
from app.api.scalars import DateTime
from app.api.sources import Source
from app.db import tables
from app.services.grading.comments import CommentView, comments_by_id
from app.services.grading.moderation import ProvisionalGradeView, provisional_grades_by_id
from app.services.grading.peer_reviews import PeerReviewView, reviews_by_id

COMMENT = Source(CommentView)


@COMMENT.node_type(
    "A remark on a submission.", lambda context, id: context.load(comments_by_id, id)
)
class SubmissionComment(Stored):
    comment: str = column("Plain text, as typed.")
    author: refs.User | None = COMMENT.related(
        "Who wrote it. Null if they are anonymous to the viewer.",
        tables.User,
        lambda view: view.author_id,
    )
    submission_id: ID = column("The `_id` of the submission that it is on.")
    attempt: int = column("The attempt that had been handed in when it was written.")
    provisional: bool = column(
        "Whether it belongs to a provisional grade, and so is for staff only."
    )


REVIEW = Source(PeerReviewView)


@REVIEW.node_type(
    "A request that one student review another's work.",
    lambda context, id: context.load(reviews_by_id, id),
)
class PeerReview(Stored):
    submission: refs.Submission = column("The work to review.")
    reviewer: refs.User | None = REVIEW.related(
        "Who is to review it. Null if they are anonymous to the viewer.",
        tables.User,
        lambda view: view.reviewer_id,
    )
    completed: bool = column(
        "Whether they have assessed it or, if there is no rubric, commented on it."
    )


_AUTHOR = "The work's author. Null while they are anonymous to the viewer."


@REVIEW.object_type("A peer review that the viewer is to give, in Canvas's shape.")
class AssessmentRequest:
    legacy_id: ID = column("The `PeerReview`'s `_id`.", attribute="id", name="_id")
    created_at: DateTime = column("When it was asked for.")
    updated_at: DateTime = column("When it last changed.")
    workflow_state: str = REVIEW.derived(
        "`assigned`, and then `completed`.",
        lambda view: "completed" if view.completed else "assigned",
    )
    submission: refs.Submission | None = column("The work to review.")
    asset_id: str = REVIEW.derived("The work's `_id`.", lambda view: str(view.submission.id))
    asset_submission_type: str | None = REVIEW.derived(
        "How the work was handed in.", lambda view: view.submission.row.submission_type
    )
    available: bool | None = REVIEW.derived(
        "Whether the work has been handed in.",
        lambda view: view.submission.row.submitted_at is not None,
    )
    user: refs.User | None = REVIEW.related(
        _AUTHOR, tables.User, lambda view: view.submission.user_id
    )
    anonymized_user: refs.User | None = REVIEW.related(
        _AUTHOR, tables.User, lambda view: view.submission.user_id
    )
    anonymous_id: str | None = column(
        "Stands for the author while they are anonymous.", attribute="submission.anonymous_id"
    )


PROVISIONAL = Source(ProvisionalGradeView)


@PROVISIONAL.node_type(
    "One grader's grade in moderated grading. Students never see it.",
    lambda context, id: context.load(provisional_grades_by_id, id),
)
class ProvisionalGrade(Stored):
    submission: refs.Submission = column("The work.")
    score: float | None = column("The points. Null if the grader has only commented so far.")
    grade: str | None = column("The score, as the assignment's grading type shows it.")
    selected: bool = column("Whether it is chosen as the final grade.")
    scorer: refs.User | None = PROVISIONAL.related(
        "The grader. Null if they are anonymous to the viewer.",
        tables.User,
        lambda view: view.scorer_id,
    )
    slot: int | None = column(
        "The grader's number on this assignment, from 1. Null for the final grader."
    )
