"""Mutations for handing in, grading, commenting, peer review and moderation."""

import strawberry

from app.api import refs
from app.api.assignments.payload import AssignmentPayload
from app.api.grading import inputs
from app.api.payloads import (
    SAVED_ID,
    SAVED_IDS,
    DeletePayload,
    Payload,
    each_read_back,
    mutation,
    read_back,
)
from app.services.grading import comments, moderation, peer_reviews
from app.services.grading.direct_grades import update_grade, update_grades
from app.services.grading.handing_in import busy_assignment, hand_in
from app.services.grading.views import submissions_by_id


@SAVED_ID.payload("The result of handing in or grading.")
class SubmissionPayload(Payload):
    submission: refs.Submission | None = read_back(submissions_by_id)


@SAVED_IDS.payload("The result of grading in bulk.")
class SubmissionsPayload(Payload):
    submissions: list[refs.Submission] | None = each_read_back(
        "Those that were named, in order.", submissions_by_id
    )


@SAVED_ID.payload("The result of commenting.")
class SubmissionCommentPayload(Payload):
    submission_comment: refs.SubmissionComment | None = read_back(comments.comments_by_id)


@SAVED_ID.payload("The result of asking for one peer review.")
class PeerReviewPayload(Payload):
    peer_review: refs.PeerReview | None = read_back(peer_reviews.reviews_by_id)


@SAVED_IDS.payload("The result of dealing out peer reviews.")
class PeerReviewsPayload(Payload):
    peer_reviews: list[refs.PeerReview] | None = each_read_back(
        "The new ones.", peer_reviews.reviews_by_id
    )


@SAVED_ID.payload("The result of saving or choosing a provisional grade.")
class ProvisionalGradePayload(Payload):
    provisional_grade: refs.ProvisionalGrade | None = read_back(moderation.provisional_grades_by_id)


@strawberry.type
class GradingMutations:
    create_submission = mutation(
        "Hands in text, a web address or files, under the caller's own dates and attempts. For students.",
        hand_in,
        inputs.CreateSubmissionInput,
        SubmissionPayload,
        busy_row=busy_assignment,
    )
    update_submission_grade = mutation(
        "Grades, excuses, or sets a late status or extra attempts. A group shares a grade. For staff.",
        update_grade,
        inputs.UpdateSubmissionGradeInput,
        SubmissionPayload,
    )
    update_submission_grades = mutation(
        "`updateSubmissionGrade` for many submissions, all or nothing. For staff.",
        update_grades,
        inputs.UpdateSubmissionGradesInput,
        SubmissionsPayload,
    )
    create_submission_comment = mutation(
        "Comments on a submission. For its student, its reviewers and staff.",
        comments.create_comment,
        inputs.CreateSubmissionCommentInput,
        SubmissionCommentPayload,
    )
    delete_submission_comment = mutation(
        "Deletes a comment. Staff delete their own, and a teacher anyone's.",
        comments.delete_comment,
        inputs.DeleteSubmissionCommentInput,
        DeletePayload,
    )

    create_peer_review = mutation(
        "Asks one student to review one submission. For staff.",
        peer_reviews.create_review,
        inputs.CreatePeerReviewInput,
        PeerReviewPayload,
    )
    delete_peer_review = mutation(
        "Withdraws a request for a review. What the reviewer wrote stays. For staff.",
        peer_reviews.delete_review,
        inputs.DeletePeerReviewInput,
        DeletePayload,
    )
    assign_peer_reviews = mutation(
        "Deals out reviews evenly among those who have handed in, up to the count. For staff.",
        peer_reviews.deal_out_reviews,
        inputs.AssignPeerReviewsInput,
        PeerReviewsPayload,
    )

    save_provisional_grade = mutation(
        "Gives a provisional grade, which takes a grader slot. For staff.",
        moderation.save_provisional_grade,
        inputs.SaveProvisionalGradeInput,
        ProvisionalGradePayload,
    )
    select_provisional_grade = mutation(
        "Chooses a submission's final grade. For the final grader.",
        moderation.select_provisional_grade,
        inputs.SelectProvisionalGradeInput,
        ProvisionalGradePayload,
    )
    publish_provisional_grades = mutation(
        "Ends moderation: the chosen grades become the real ones, ready to post. For the final grader.",
        moderation.publish_grades,
        inputs.PublishProvisionalGradesInput,
        AssignmentPayload,
    )
