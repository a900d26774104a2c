"""Inputs for handing in, grading, commenting, peer review and moderation."""

import strawberry
from strawberry import ID, Maybe

from app.api.enums import SubmissionType
from app.api.grading import enums
from app.api.inputs import input_field, input_type, only_in_canvas, without_effect
from app.rules.grading import commands

_NO_MEDIA = "There are no media recordings."


@strawberry.input
class NamedWork:
    submission_id: Maybe[ID | None] = input_field(
        "The work. Or name its student, by `userId` or `anonymousId`.", node="Submission"
    )
    user_id: Maybe[ID | None] = input_field(
        "The student. Refused while students are anonymous.", node="User"
    )
    anonymous_id: Maybe[ID | None] = input_field("The student, while they are anonymous.")


@strawberry.input
class NamedSubmission(NamedWork):
    assignment_id: Maybe[ID | None] = input_field(
        "Needed with `userId` or `anonymousId`.", node="Assignment"
    )


@strawberry.input
class GradeFields(NamedSubmission):
    score: Maybe[float | None] = input_field(
        "The points, before any late deduction. They may exceed the points possible. Null clears the grade."
    )
    grade: Maybe[str | None] = input_field(
        'In place of `score`: "8.5", "85%", a letter, "complete" or "incomplete".'
    )


@input_type(commands.CreateSubmission, "Work to hand in.")
class CreateSubmissionInput:
    assignment_id: ID = input_field("The assignment.", node="Assignment")
    submission_type: SubmissionType = input_field(
        "`online_text_entry`, `online_url` or `online_upload`, and one that the assignment takes."
    )
    body: Maybe[str | None] = input_field("The text, as HTML. It is sanitized.")
    url: Maybe[str | None] = input_field("An http or https address.")
    file_ids: Maybe[list[ID] | None] = input_field(
        "The files: uploads from `POST /files`, or the caller's earlier attachments.", node="File"
    )
    student_id: Maybe[ID | None] = input_field("If given, it must be the caller.", node="User")
    media_id: Maybe[ID | None] = only_in_canvas(_NO_MEDIA)
    annotatable_attachment_id: Maybe[ID | None] = only_in_canvas(
        "Annotations are not handed in here."
    )
    resource_link_lookup_uuid: Maybe[str | None] = only_in_canvas("No external tool hands in here.")


@input_type(
    commands.UpdateSubmissionGrade,
    "A grade or a status for one submission. What is left out stays.",
)
class UpdateSubmissionGradeInput(GradeFields):
    excused: Maybe[bool | None] = input_field(
        "Excuse this student, which clears their score and late status, or lift the excusal."
    )
    late_policy_status: Maybe[enums.LateStatus | None] = input_field(
        "A status by hand. Null goes back to the dates."
    )
    seconds_late_override: Maybe[int | None] = input_field(
        "How late, with the status `late`. 0 by default."
    )
    extra_attempts: Maybe[int | None] = input_field(
        "Attempts for this student beyond `allowedAttempts`."
    )


@input_type(commands.UpdateSubmissionGrades, "Grades and statuses for many submissions.")
class UpdateSubmissionGradesInput:
    grades: list[UpdateSubmissionGradeInput] = input_field(
        "One for each submission. The members of a group must agree on its grade."
    )


@input_type(commands.CreateSubmissionComment, "A new comment.")
class CreateSubmissionCommentInput(NamedSubmission):
    comment: str = input_field("Plain text.")
    group_comment: Maybe[bool | None] = input_field("For group work, add it for every member.")
    attempt: Maybe[int | None] = input_field("The attempt that it is about. By default the latest.")
    reviewer_submission_id: Maybe[ID | None] = without_effect("A reviewer is known by their token.")
    draft_comment: Maybe[bool | None] = only_in_canvas("A comment cannot be a draft.")
    file_ids: Maybe[list[ID] | None] = only_in_canvas("A comment cannot have files.")
    media_object_id: Maybe[ID | None] = only_in_canvas(_NO_MEDIA)
    media_object_type: Maybe[str | None] = without_effect(_NO_MEDIA)


@input_type(commands.DeleteSubmissionComment, "A comment to delete.")
class DeleteSubmissionCommentInput:
    id: Maybe[ID | None] = input_field(
        "The comment. Give this or `submissionCommentId`.", node="SubmissionComment"
    )
    submission_comment_id: Maybe[ID | None] = input_field(
        "The same as `id`.", node="SubmissionComment", key="id"
    )


@input_type(commands.CreatePeerReview, "One student who is to review one submission.")
class CreatePeerReviewInput(NamedSubmission):
    reviewer_id: ID = input_field("An active student who has the assignment.", node="User")


@input_type(commands.DeletePeerReview, "A peer review to withdraw.")
class DeletePeerReviewInput:
    id: ID = input_field("The review.", node="PeerReview")


@input_type(commands.AssignPeerReviews, "An assignment whose reviews are to be dealt out.")
class AssignPeerReviewsInput:
    assignment_id: ID = input_field("The assignment.", node="Assignment")
    count: Maybe[int | None] = input_field(
        "How many each student gives. By default the assignment's count."
    )


@input_type(commands.SaveProvisionalGrade, "The caller's provisional grade for one submission.")
class SaveProvisionalGradeInput(GradeFields):
    final: Maybe[bool | None] = input_field(
        "For the final grader: also choose it as the final grade."
    )


@input_type(commands.SelectProvisionalGrade, "A provisional grade to choose.")
class SelectProvisionalGradeInput:
    id: Maybe[ID | None] = input_field(
        "The provisional grade. Give this or `provisionalGradeId`.", node="ProvisionalGrade"
    )
    provisional_grade_id: Maybe[ID | None] = input_field(
        "The same as `id`.", node="ProvisionalGrade", key="id"
    )
    assignment_id: Maybe[ID | None] = input_field(
        "If given, it must be the grade's.", node="Assignment"
    )


@input_type(commands.PublishProvisionalGrades, "An assignment whose moderation is to end.")
class PublishProvisionalGradesInput:
    assignment_id: ID = input_field("The assignment.", node="Assignment")
