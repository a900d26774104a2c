"""Showing grades to students, and hiding them again."""

from typing import Any

from sqlmodel import col, exists, not_, or_

from app.db.tables import Enrollment, RubricAssessment, Section, Submission, SubmissionComment
from app.engine.sets import among
from app.rules.assignments.moderation import is_in_moderation
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.text import counted
from app.rules.vocabulary import AssessmentType, Relation
from app.services.anonymity import by_student_enrollment, recording_anonymity
from app.services.assignments.views import AssignmentView
from app.services.change import Change, Given
from app.services.grading.opening import open_assignment
from app.services.grading.views import of_visible_students
from app.services.roster.students import visible_students
from app.services.visibility import visible

_IS_GRADED = or_(
    col(Submission.score).is_not(None), col(Submission.grade).is_not(None), Submission.excused
)
_HAS_FEEDBACK = or_(
    _IS_GRADED,
    exists().where(
        col(RubricAssessment.submission_id) == Submission.id,
        col(RubricAssessment.assessment_type) == AssessmentType.GRADING,
    ),
    exists().where(
        col(SubmissionComment.submission_id) == Submission.id,
        col(SubmissionComment.author_role) == Relation.STAFF,
        not_(SubmissionComment.provisional),
    ),
)


async def post_grades(change: Change, given: Given) -> int:
    assignment = await open_assignment(change, given["assignment_id"], Permission.EDIT)
    if is_in_moderation(assignment.row):
        message = "Moderation has not ended. Publish the final grades first."
        change.report.refuse(ErrorCode.CONFLICT, message, "assignment_id")
    if assignment.row.anonymous_grading and given.get("graded_only"):
        message = "Anonymous work is posted for the whole class, graded or not. Leave this out."
        change.report.refuse(ErrorCode.INVALID, message, "graded_only")
    chosen = [*await _chosen(change, assignment, given), col(Submission.posted_at).is_(None)]
    # Work that is posted before it is graded would show its grade the moment it got one.
    if given.get("graded_only") is not False and not assignment.row.anonymous_grading:
        chosen.append(_HAS_FEEDBACK)
    if early := await change.db.values(Submission.id, *chosen, not_(_IS_GRADED)):
        count = counted(len(early), "submission")
        change.report.warn(f"Posted with no grade, and so will show one at once: {count}.")
    async with recording_anonymity(change, assignment.course_id):
        await change.db.update_where(
            Submission, {"posted_at": change.now, "source_id": None}, *chosen
        )
    return assignment.row.id


async def hide_grades(change: Change, given: Given) -> int:
    assignment = await open_assignment(change, given["assignment_id"], Permission.EDIT)
    chosen = await _chosen(change, assignment, given)
    if not assignment.row.post_manually and (
        shown := await change.db.values(Submission.id, *chosen, _HAS_FEEDBACK, not_(_IS_GRADED))
    ):
        count = counted(len(shown), "submission")
        change.report.warn(f"Feedback with no grade still shows on {count}. Set postManually.")
    is_posted = col(Submission.posted_at).is_not(None)
    hidden = {"posted_at": None, "source_id": None}
    async with recording_anonymity(change, assignment.course_id):
        await change.db.update_where(Submission, hidden, *chosen, is_posted)
    return assignment.row.id


async def _chosen(change: Change, assignment: AssignmentView, given: Given) -> list[Any]:
    narrowed, course_id = [], assignment.course_id
    if (ids := given.get("section_ids")) is not None:
        own = (Section.course_id == course_id, visible(Section, change.viewer))
        _check_known(change, ids, await change.db.values(Section.id, *own), "section_ids")
        narrowed.append(by_student_enrollment(among(Enrollment.section_id, ids)))
    if (ids := given.get("only_student_ids")) is not None:
        students = (await visible_students(change, [course_id]))[course_id]
        _check_known(change, ids, [student.id for student in students], "only_student_ids")
        narrowed.append(among(Submission.user_id, ids))
    change.report.stop_on_errors()
    if assignment.row.anonymous_grading and (narrowed or not assignment.permissions.sees_everyone):
        message = "Anonymous grades are posted or hidden for the whole class at once."
        change.report.refuse(ErrorCode.FORBIDDEN, message, "assignment_id")
    return [
        Submission.assignment_id == assignment.id,
        of_visible_students(change.viewer),
        *narrowed,
    ]


def _check_known(change: Change, ids: list[int], known: list[int], key: str) -> None:
    for id in set(ids).difference(known):
        message = f"Item {ids.index(id)} is not one of yours in this course. Check the id."
        change.report.error(ErrorCode.NOT_FOUND, message, key)
