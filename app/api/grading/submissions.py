"""The Submission type."""

from collections.abc import Awaitable
from typing import Annotated

import strawberry
from strawberry import ID, Maybe, Parent

from app.api import connections, refs
from app.api.connections import Paged
from app.api.context import Context, Info
from app.api.enums import SubmissionType
from app.api.fields import argument, column, field
from app.api.grading import enums
from app.api.grading.comment_fields import SubmissionCommentFields
from app.api.grading.files import attachments
from app.api.grading.status_fields import SubmissionStatusFields
from app.api.inputs import input_field, input_type, to_command
from app.api.node import Stored
from app.api.scalars import DateTime
from app.api.sources import Source
from app.db import tables
from app.rules.grading import work_status
from app.rules.grading.entered import entered
from app.rules.grading.feedback_order import AttemptOrder
from app.rules.grading.filters import AssessmentFilter, AttemptFilter
from app.services.grading.handing_in import AttemptView, attempts_of
from app.services.grading.moderation import provisional_grades_of
from app.services.grading.rubric_assessment_views import RubricAssessmentView, assessments_of
from app.services.grading.student_details import enrollments_of, group_ids_of
from app.services.grading.views import SubmissionView, submissions_by_id
from app.services.paging import PageRequest, paginate

_STUDENT = "The student. Null while they are anonymous to the viewer."
_POSTED = " A student sees it once it is posted."


SUBMISSION = Source(SubmissionView, "row")
ATTEMPT = Source(AttemptView, "row")


@strawberry.type
class HandedIn:
    attempt: int = column("Which attempt this is, from 1. 0 before anything is handed in.")
    submission_type: SubmissionType | None = column("How it was handed in.")
    body: str | None = column("The text, as sanitized HTML.")
    url: str | None = column("The web address.")
    submitted_at: DateTime | None = column("When it was handed in.")


@input_type(
    AssessmentFilter, "Which attempts' assessments to list. By default each as it was last saved."
)
class SubmissionRubricAssessmentFilterInput:
    for_attempt: Maybe[int | None] = input_field(
        "Those made of this attempt. 0 is before any hand-in."
    )
    for_all_attempts: Maybe[bool | None] = input_field(
        "Each assessment once for every attempt that it was saved for."
    )
    include_provisional_assessments: Maybe[bool | None] = input_field(
        "If false, those that belong to a provisional grade are left out."
    )


_AssessmentFilter = Annotated[
    SubmissionRubricAssessmentFilterInput | None, argument("Which attempts.")
]


def _assessments(
    context: Context,
    submission: SubmissionView,
    filter: _AssessmentFilter,
    attempt: int | None = None,
) -> Awaitable[list[RubricAssessmentView]]:
    """`attempt` is the one to show unless the filter asks for another."""
    wanted = to_command(filter, AssessmentFilter)
    if wanted.for_attempt is not None:
        attempt = wanted.for_attempt
    loading = context.load(assessments_of, submission, attempt, wanted.for_all_attempts)
    if wanted.include_provisional_assessments:
        return loading
    provisional = enums.AssessmentType.PROVISIONAL_GRADE
    return loading.then(
        lambda found: [each for each in found if each.row.assessment_type is not provisional]
    )


@ATTEMPT.object_type("What was handed in at one attempt. The grade is on the submission.")
class SubmissionHistory(HandedIn):
    root_id: ID = column("The submission's `_id`.", attribute="submission.id")
    assignment: refs.Assignment = column("The assignment.", attribute="submission.assignment")
    user: refs.User | None = ATTEMPT.related(
        _STUDENT, tables.User, lambda attempt: attempt.submission.user_id
    )
    attachments: list[refs.File] | None = ATTEMPT.loaded(
        "Its files.", lambda attempt, context: attachments(context, attempt.submission, attempt.row)
    )

    @field(
        "The submission's assessments, by default those made of this attempt.",
        Paged(RubricAssessmentView.sort_key),
    )
    @staticmethod
    def rubric_assessments_connection(
        root: Parent[AttemptView], info: Info, filter: _AssessmentFilter = None
    ) -> connections.RubricAssessmentConnection | None:
        return _assessments(info.context, root.submission, filter, root.row.attempt)


@input_type(AttemptFilter, "Which attempts to list.")
class SubmissionHistoryFilterInput:
    include_current_submission: Maybe[bool | None] = input_field(
        "If false, the latest is left out."
    )
    states: Maybe[list[enums.SubmissionState] | None] = input_field(
        "Only those in these states. The latest has the submission's, and the others are `submitted`."
    )


@input_type(AttemptOrder, "An order for a submission's attempts.")
class SubmissionHistoryOrder:
    field: enums.AttemptSortField = input_field("What to sort by.")
    direction: enums.OrderDirection = input_field("Which way.")


@SUBMISSION.node_type(
    "One student's work on one assignment. It exists before anything is handed in.",
    lambda context, id: context.load(submissions_by_id, id),
)
class Submission(HandedIn, Stored, SubmissionStatusFields, SubmissionCommentFields):
    assignment: refs.Assignment = column("The assignment.")
    assignment_id: ID = column("The assignment's `_id`.")
    user: refs.User | None = SUBMISSION.related(_STUDENT, tables.User, lambda view: view.user_id)
    user_id: ID | None = column("The student's `_id`. Null while they are anonymous to the viewer.")
    anonymous_id: ID | None = column(
        "Stands for the student on this assignment, while they are anonymous."
    )
    group_id: ID | None = SUBMISSION.loaded(
        "For group work, the `_id` of the student's present group. Null while they are anonymous.",
        lambda view, context: context.load(group_ids_of, view),
    )
    state: enums.SubmissionState = column(
        "Where it stands. A student does not see `graded` before posting."
    )
    attachments: list[refs.File] | None = SUBMISSION.loaded(
        "The latest attempt's files, if it was handed in here.",
        lambda view, context: attachments(context, view, view.row),
    )
    extra_attempts: int = column("How many attempts this student has beyond `allowedAttempts`.")

    score: float | None = column("The points, after any late deduction." + _POSTED)
    entered_score: float | None = SUBMISSION.derived(
        "The points as the grader gave them, before any late deduction." + _POSTED,
        lambda view: entered(view.row).score,
    )
    deducted_points: float | None = column(
        "What the late policy took. Null if the work is not late, or its student is anonymous."
        + _POSTED
    )
    entered_grade: str | None = SUBMISSION.derived(
        "`enteredScore`, as the grading type shows it." + _POSTED,
        lambda view: entered(view.row).grade,
    )
    graded_by_policy: bool = column(
        "Whether the score is the late policy's, for missing work." + _POSTED
    )
    posted: bool = SUBMISSION.derived(
        "Whether it has a `postedAt`.", lambda view: view.row.posted_at is not None
    )
    grade_hidden: bool = column(
        "Whether the viewer may not read its grade at present.", attribute="access.hides_feedback"
    )
    grade: str | None = column("The score, as the assignment's grading type shows it." + _POSTED)
    excused: bool = column("Whether the student is excused." + _POSTED)
    grader: refs.User | None = SUBMISSION.related(
        "Who graded it." + _POSTED, tables.User, lambda view: view.grader_id
    )
    graded_at: DateTime | None = column("When it was graded." + _POSTED)
    graded_anonymously: bool = column(
        "Whether the grader's screen hid names, as the grader's client said."
    )
    posted_at: DateTime | None = column("When its grade was shown to the student.")
    grading_status: enums.GradingStatus | None = SUBMISSION.derived(
        "What a grader has left to do. Null if there is neither work nor a grade.",
        lambda view: work_status.grading_status(view.row),
    )

    provisional_grades: list[refs.ProvisionalGrade] | None = SUBMISSION.loaded(
        "In moderated grading, those that the viewer may see. Staff only.",
        lambda view, context: (
            context.load(provisional_grades_of, view) if view.access.is_staff else None
        ),
    )

    @field(
        "Its assessments, the graders' first. Until it is posted, a student sees only those they wrote.",
        Paged(RubricAssessmentView.sort_key),
    )
    @staticmethod
    def rubric_assessments_connection(
        root: Parent[SubmissionView], info: Info, filter: _AssessmentFilter = None
    ) -> connections.RubricAssessmentConnection | None:
        return _assessments(info.context, root, filter)

    @field("Every attempt, by default oldest first. A reviewer sees only the last.", Paged())
    @staticmethod
    async def submission_histories_connection(
        root: Parent[SubmissionView],
        info: Info,
        page: PageRequest,
        filter: Annotated[SubmissionHistoryFilterInput | None, argument("By default, all.")] = None,
        order_by: Annotated[SubmissionHistoryOrder | None, argument("Which way round.")] = None,
    ) -> connections.SubmissionHistoryConnection | None:
        wanted, order = to_command(filter, AttemptFilter), to_command(order_by, AttemptOrder)
        attempts = await info.context.load(attempts_of, root)
        found = [each for each in attempts if wanted.admits(each.row.attempt, root.row)]
        return paginate(found, page, lambda each: order.key(each.row.attempt))

    @field("The student's enrollments in the course. Null while they are anonymous.", Paged())
    @staticmethod
    def enrollments_connection(
        root: Parent[SubmissionView], info: Info
    ) -> connections.EnrollmentConnection | None:
        return info.context.load(enrollments_of, root)
