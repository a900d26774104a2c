"""What a viewer may see of a submission, of the feedback on it, and of the names behind both."""

from collections.abc import Container
from dataclasses import dataclass
from typing import Literal

from app.rules.assignments.moderation import Grader
from app.rules.grading.commands import NamedSubmission
from app.rules.grading.entered import entered, set_entered
from app.rules.grading.grades import clear_grade, clear_status
from app.rules.grading.rows import AssignmentRow, CommentRow, RubricAssessmentRow, SubmissionRow
from app.rules.grading.work_status import is_withheld
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import CoursePermissions
from app.rules.vocabulary import AssessmentType, Relation


@dataclass(slots=True)
class SubmissionAccess:
    """One viewer's access to one submission."""

    assignment: AssignmentRow
    permissions: CoursePermissions
    viewer_id: int | None
    relation: Relation
    is_anonymous: bool  # its student's name is hidden
    hides_feedback: bool  # its grade is hidden, with what the graders wrote

    @property
    def is_staff(self) -> bool:
        return self.relation is Relation.STAFF

    @property
    def is_peer(self) -> bool:
        return self.relation is Relation.PEER

    @property
    def hides_anything(self) -> bool:
        return self.is_anonymous or self.hides_feedback

    @property
    def as_grader(self) -> Grader:
        return Grader(self.assignment, self.permissions, self.viewer_id)

    # Each of these gives the id back, or None if that person is anonymous to the viewer.

    def shown_student(self, user_id: int | None) -> int | None:
        return None if self.is_anonymous else user_id

    def shown_grader(self, user_id: int | None) -> int | None:
        return None if self.is_staff and not self.as_grader.sees_name_of(user_id) else user_id

    def shown_reviewer(self, user_id: int | None) -> int | None:
        if self.is_staff:
            return None if self.is_anonymous else user_id  # the author is whoever is not a reviewer
        is_hidden = self.assignment.anonymous_peer_reviews and user_id != self.viewer_id
        return None if is_hidden else user_id

    def shown_author(self, comment: CommentRow) -> int | None:
        if comment.author_role is Relation.STAFF:
            return self.shown_grader(comment.author_id)
        if comment.author_role is Relation.PEER:
            return self.shown_reviewer(comment.author_id)
        return self.shown_student(comment.author_id)

    def shown_assessor(self, assessment: RubricAssessmentRow, student_id: int) -> int | None:
        if assessment.assessment_type is AssessmentType.PEER_REVIEW:
            return self.shown_reviewer(assessment.assessor_id)
        if assessment.assessment_type is AssessmentType.SELF_ASSESSMENT:
            return self.shown_student(student_id)
        return self.shown_grader(assessment.assessor_id)

    def shows_provisional_work_of(self, grader_id: int | None) -> bool:
        return self.is_staff and self.as_grader.sees_marks_of(grader_id)

    def shows_comment(self, comment: CommentRow) -> bool:
        if comment.provisional and not self.shows_provisional_work_of(comment.author_id):
            return False
        is_held_back = self.is_peer or (
            self.hides_feedback and comment.author_role is Relation.STAFF
        )
        return not is_held_back or comment.author_id == self.viewer_id

    def shows_assessment(self, assessment: RubricAssessmentRow) -> bool:
        kind, assessor_id = assessment.assessment_type, assessment.assessor_id
        is_provisional = kind is AssessmentType.PROVISIONAL_GRADE
        if is_provisional and not self.shows_provisional_work_of(assessor_id):
            return False
        return not self.hides_feedback or (
            kind is not AssessmentType.GRADING and assessor_id == self.viewer_id
        )

    def shows_review_by(self, reviewer_id: int) -> bool:
        return not self.is_peer or reviewer_id == self.viewer_id


def sees_all_marks(
    assignment: AssignmentRow, permissions: CoursePermissions, viewer_id: int | None
) -> bool:
    return (
        permissions.is_staff and not Grader(assignment, permissions, viewer_id).sees_only_own_grades
    )


def access_to(
    submission: SubmissionRow,
    assignment: AssignmentRow,
    permissions: CoursePermissions,
    viewer_id: int | None,
    followed_ids: Container[int],
    hides_students: bool,
) -> SubmissionAccess | None:
    """For a submission of a student whom the viewer teaches, observes, is, or was asked to review.

    `followed_ids` are those of the viewer's own students who have the assignment. `hides_students`
    tells whether it is being graded anonymously just now.
    """
    if permissions.is_staff:
        relation, is_anonymous = Relation.STAFF, hides_students
        hides_feedback = not sees_all_marks(assignment, permissions, viewer_id)
    elif submission.user_id in followed_ids:
        relation, is_anonymous = Relation.OWNER, False
        hides_feedback = is_withheld(submission, assignment)
    elif assignment.peer_reviews and submission.user_id not in permissions.student_ids:
        relation, is_anonymous = Relation.PEER, hides_students or assignment.anonymous_peer_reviews
        hides_feedback = True
    else:
        return None
    return SubmissionAccess(
        assignment, permissions, viewer_id, relation, is_anonymous, hides_feedback
    )


def mask(submission: SubmissionRow, access: SubmissionAccess) -> None:
    """Overwrites, in a copy of the row, whatever the viewer may not see."""
    if access.is_anonymous or access.is_peer:
        # A latecomer's row is as old as their enrollment, which would name them.
        if submission.updated_at == submission.created_at:
            submission.updated_at = access.assignment.created_at
        submission.created_at = access.assignment.created_at
    # What the late policy did, or did not do, would show who has an extension.
    if access.hides_feedback or (access.is_anonymous and submission.graded_by_policy):
        clear_grade(submission)
        submission.posted_at = None
        submission.updated_at = submission.submitted_at or submission.created_at
    elif access.is_anonymous:
        set_entered(submission, entered(submission))
    if access.hides_feedback:  # a status such as "Resit" gives the grade away
        submission.custom_grade_status_id = None
    if access.is_peer:  # a reviewer gets the work itself, and nothing of its status
        clear_status(submission)
        submission.extra_attempts = 0


def lookup_key(
    named: NamedSubmission, report: Report
) -> Literal["submission_id", "anonymous_id", "user_id"]:
    """The field by which a mutation names its submission."""
    message = "Name the work: by its submission, or by its assignment and its student."
    if named.submission_id is not None:
        return "submission_id"
    if named.anonymous_id is None and named.user_id is None:
        report.refuse(ErrorCode.REQUIRED, message, "submission_id")
    if named.assignment_id is None:
        report.refuse(ErrorCode.REQUIRED, message, "assignment_id")
    return "user_id" if named.anonymous_id is None else "anonymous_id"


def require_names_shown(hides_students: bool, report: Report) -> None:
    """For staff who name a submission by its student."""
    if hides_students:
        message = "This work is graded anonymously. Name the submission, not the student."
        report.refuse(ErrorCode.FORBIDDEN, message, "user_id")
