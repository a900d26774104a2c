"""The Submission type."""

from collections.abc import Callable
from datetime import datetime
from typing import Annotated, Any

import strawberry
from strawberry import ID, Maybe, Parent

from app.api import connections, refs
from app.api.connections import Paged
from app.api.context import Context, Info
from app.api.enums import SubmissionType
from app.api.fields import argument, column, derived, field, loaded, related
from app.api.grading import enums
from app.api.inputs import given, input_field
from app.api.node import Stored, node_type
from app.api.scalars import DateTime
from app.db import tables
from app.rules.grading import work_status
from app.rules.vocabulary import Relation
from app.services.grading.comments import comments_of
from app.services.grading.handing_in import attempts_of
from app.services.grading.moderation import provisional_grades_of
from app.services.grading.rubric_assessment_views import RubricAssessmentView, assessments_of
from app.services.grading.views import SubmissionView, due_dates, submissions_by_id

Seen = Parent[SubmissionView]
_STUDENT = "The student. Null while they are anonymous to the viewer."
_POSTED = " A student sees it once it is posted."


@strawberry.type
class HandedIn:
    attempt: int = column("Which attempt this is, from 1. 0 before anything is handed in.")
    submission_type: SubmissionType | None = column("How it was handed in.")
    body: str | None = column("The text, as sanitized HTML.")
    url: str | None = column("The web address.")
    submitted_at: DateTime | None = column("When it was handed in.")


@strawberry.input(
    description="Which attempts' assessments to list. By default each as it was last saved."
)
class SubmissionRubricAssessmentFilterInput:
    for_attempt: Maybe[int | None] = input_field(
        "Those made of this attempt. 0 is before any hand-in."
    )
    for_all_attempts: Maybe[bool | None] = input_field(
        "Each assessment once for every attempt that it was saved for."
    )


def _assessments_connection(description: str, work_of: Callable[[Any], Any]) -> Any:
    """`work_of` gives the source's submission, and the attempt to show unless another is asked for."""

    def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Any,
        info: Info,
        filter: Annotated[
            SubmissionRubricAssessmentFilterInput | None, argument("Which attempts.")
        ] = None,
    ):
        wanted, (seen, attempt) = given(filter), work_of(root)
        if wanted.get("for_attempt") is not None:
            attempt = wanted["for_attempt"]
        return info.context.load(
            assessments_of, seen, attempt, bool(wanted.get("for_all_attempts"))
        )

    return field(description, Paged(RubricAssessmentView.sort_key))(resolve)


@strawberry.type(description="What was handed in at one attempt. The grade is on the submission.")
class SubmissionHistory(HandedIn):
    root_id: ID = derived("The submission's `_id`.", lambda attempt: attempt.submission.id)
    assignment: refs.Assignment = derived(
        "The assignment.", lambda attempt: attempt.submission.assignment
    )
    user: refs.User | None = loaded(
        _STUDENT,
        lambda attempt, context: (
            (id := attempt.submission.user_id) and context.row(tables.User, id)
        ),
    )
    rubric_assessments_connection: connections.RubricAssessmentConnection | None = (
        _assessments_connection(
            "The submission's assessments, by default those made of this attempt.",
            lambda attempt: (attempt.submission, attempt.attempt),
        )
    )


@strawberry.input(description="Which attempts to list.")
class SubmissionHistoryFilterInput:
    include_current_submission: Maybe[bool | None] = input_field(
        "If false, the latest is left out."
    )


@strawberry.input(description="Which attempts' comments to list.")
class SubmissionCommentFilterInput:
    for_attempt: Maybe[int | None] = input_field(
        "Those written at this attempt. 0 is before any hand-in."
    )
    all_comments: Maybe[bool | None] = input_field("If true, `forAttempt` is ignored.")


def _by_due_date(
    description: str, compute: Callable[[SubmissionView, datetime | None, datetime], Any]
) -> Any:
    async def load(seen: SubmissionView, context: Context) -> Any:
        return compute(seen, await context.load(due_dates, seen), context.scope.now)

    return loaded(description, load)


def _seconds_late(seen: SubmissionView, due_at: datetime | None, now: datetime) -> int | None:
    is_running = seen.row.submitted_at or work_status.is_published(seen.assignment.row)
    return (
        None
        if seen.is_anonymous
        else work_status.seconds_late(seen.row, due_at if is_running else None, now)
    )


def _status(seen: SubmissionView, due_at: datetime | None, now: datetime) -> str:
    if work_status.is_missing(seen.row, seen.assignment.row, due_at, now):
        return "missing"
    if work_status.is_late(seen.row, due_at, now):
        return "late"
    return (
        "unsubmitted"
        if not seen.row.submitted_at
        else "resubmitted"
        if seen.row.attempt > 1
        else "submitted"
    )


@node_type(
    "One student's work on one assignment. It exists before anything is handed in.",
    SubmissionView,
    lambda context, id: context.load(submissions_by_id, id),
)
class Submission(HandedIn, Stored):
    assignment: refs.Assignment = column("The assignment.")
    assignment_id: ID = column("The assignment's `_id`.")
    user: refs.User | None = related(_STUDENT, tables.User, "user_id")
    user_id: ID | None = column("The student's `_id`. Null while they are anonymous to the viewer.")
    anonymous_id: ID | None = column(
        "Stands for the student on this assignment, while they are anonymous."
    )
    state: enums.SubmissionState = column(
        "Where it stands. A student does not see `graded` before posting."
    )
    extra_attempts: int = column("How many attempts this student has beyond `allowedAttempts`.")

    score: float | None = column("The points." + _POSTED)
    entered_score: float | None = derived(
        "The same as `score`: no late penalty is applied.", lambda seen: seen.score
    )
    deducted_points: float | None = derived("Null: no late penalty is applied.", lambda _: None)
    entered_grade: str | None = derived("The same as `grade`.", lambda seen: seen.grade)
    posted: bool = derived("Whether it has a `postedAt`.", lambda seen: seen.posted_at is not None)
    grade: str | None = column("The score, as the assignment's grading type shows it." + _POSTED)
    excused: bool = column("Whether the student is excused." + _POSTED)
    grader: refs.User | None = related("Who graded it." + _POSTED, tables.User, "grader_id")
    graded_at: DateTime | None = column("When it was graded." + _POSTED)
    graded_anonymously: bool = column(
        "Whether the grader's screen hid names, as the grader's client said."
    )
    posted_at: DateTime | None = column("When its grade was shown to the student.")
    grading_status: enums.GradingStatus | None = derived(
        "What a grader has left to do. Null if there is neither work nor a grade.",
        lambda seen: work_status.grading_status(seen.row),
    )

    late_policy_status: enums.LateStatus | None = column("The status set by hand, if any.")
    late: bool = _by_due_date(
        "Whether it was handed in after the student's own due date. False while they are anonymous.",
        lambda seen, due_at, now: work_status.is_late(seen.row, due_at, now),
    )
    missing: bool = _by_due_date(
        "Whether it is published, past due, expected online, and neither handed in nor graded. False while anonymous.",
        lambda seen, due_at, now: work_status.is_missing(
            seen.row, seen.assignment.row, due_at, now
        ),
    )
    submission_status: str = _by_due_date(
        "One of missing, late, resubmitted, submitted and unsubmitted.", _status
    )
    seconds_late: float | None = _by_due_date(
        "Whole seconds from the due date to the hand-in, or to now. Null while the student is anonymous.",
        _seconds_late,
    )
    cached_due_date: DateTime | None = _by_due_date(
        "The student's own due date, never stale. Null while they are anonymous.",
        lambda seen, due_at, now: due_at,
    )
    provisional_grades: list[refs.ProvisionalGrade] | None = loaded(
        "In moderated grading, those that the viewer may see. Staff only.",
        lambda seen, context: (
            context.load(provisional_grades_of, seen) if seen.relation is Relation.STAFF else None
        ),
    )

    @field(
        "Its comments. A student sees those of staff once the grade is posted; a reviewer sees their own.",
        Paged(),
    )
    @staticmethod
    async def comments_connection(
        root: Seen,
        info: Info,
        filter: Annotated[
            SubmissionCommentFilterInput | None, argument("By default, those of every attempt.")
        ] = None,
    ) -> connections.SubmissionCommentConnection | None:
        wanted, comments = given(filter), await info.context.load(comments_of, root)
        attempt = None if wanted.get("all_comments") else wanted.get("for_attempt")
        return [each for each in comments if attempt in (None, each.attempt)]

    @field(
        "Every attempt, oldest first. A reviewer sees only the last.",
        Paged(lambda row: (row.attempt,)),
    )
    @staticmethod
    async def submission_histories_connection(
        root: Seen,
        info: Info,
        filter: Annotated[SubmissionHistoryFilterInput | None, argument("By default, all.")] = None,
    ) -> connections.SubmissionHistoryConnection | None:
        attempts = await info.context.load(attempts_of, root)
        if given(filter).get("include_current_submission") is False:
            return [each for each in attempts if each.row.attempt != root.row.attempt]
        return attempts

    rubric_assessments_connection: connections.RubricAssessmentConnection | None = (
        _assessments_connection(
            "Its assessments, the graders' first. Until it is posted, a student sees only those they wrote.",
            lambda seen: (seen, None),
        )
    )
