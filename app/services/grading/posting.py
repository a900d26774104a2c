"""Showing grades to students, and hiding them again."""

from typing import Any

from sqlmodel import col, exists, or_

from app.db.reads import among
from app.db.tables import Enrollment, RubricAssessment, Submission, SubmissionComment
from app.rules.problems import ErrorCode
from app.rules.vocabulary import Relation
from app.services.assignments.seen import SeenAssignment
from app.services.change import Change, Given, Right
from app.services.grading.grading import is_in_moderation
from app.services.grading.opening import open_assignment
from app.services.grading.progress import by_student_enrollment
from app.services.grading.seen import of_followed_students

_HAS_FEEDBACK = or_(
    col(Submission.score).is_not(None),
    Submission.excused,
    exists().where(col(RubricAssessment.submission_id) == Submission.id),
    exists().where(
        col(SubmissionComment.submission_id) == Submission.id,
        col(SubmissionComment.author_role) == Relation.STAFF,
    ),
)


async def post_grades(change: Change, given: Given) -> int:
    assignment = await open_assignment(change, given["assignment_id"], Right.EDIT)
    if is_in_moderation(assignment):
        message = "Moderation has not ended. Publish the final grades first."
        change.report.refuse(ErrorCode.CONFLICT, message, "assignment_id")
    chosen = [*_chosen(change, assignment, given), col(Submission.posted_at).is_(None)]
    # Work that is posted before it is graded would show its grade the moment it got one.
    if given.get("graded_only") is not False and not assignment.anonymous_grading:
        chosen.append(_HAS_FEEDBACK)
    await change.db.update_where(Submission, {"posted_at": change.now, "source_id": None}, *chosen)
    return assignment.row.id


async def hide_grades(change: Change, given: Given) -> int:
    assignment = await open_assignment(change, given["assignment_id"], Right.EDIT)
    chosen = [*_chosen(change, assignment, given), col(Submission.posted_at).is_not(None)]
    await change.db.update_where(Submission, {"posted_at": None, "source_id": None}, *chosen)
    return assignment.row.id


def _chosen(change: Change, assignment: SeenAssignment, given: Given) -> list[Any]:
    narrowed = []
    if given.get("section_ids") is not None:
        narrowed.append(by_student_enrollment(among(Enrollment.section_id, given["section_ids"])))
    if given.get("only_student_ids") is not None:
        narrowed.append(among(Submission.user_id, given["only_student_ids"]))
    if assignment.anonymous_grading and (narrowed or not assignment.standing.sees_everyone):
        message = "Anonymous grades are posted or hidden for the whole class at once."
        change.report.refuse(ErrorCode.FORBIDDEN, message, "assignment_id")
    return [
        Submission.assignment_id == assignment.id,
        of_followed_students(change.viewer),
        *narrowed,
    ]
