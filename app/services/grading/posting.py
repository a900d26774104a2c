"""Showing grades to students, and hiding them again."""

from collections.abc import Sequence
from datetime import datetime

from sqlmodel import col, exists, not_, or_

from app.db.columns import Condition, names_of
from app.db.rows import edit, new
from app.db.tables import (
    Enrollment,
    Progress,
    RubricAssessment,
    Section,
    Submission,
    SubmissionComment,
)
from app.engine.pacing import collected, paced
from app.engine.sets import among
from app.rules.grading import posting
from app.rules.grading.commands import ChosenGrades, HideAssignmentGrades, PostAssignmentGrades
from app.rules.roster.permissions import Permission
from app.rules.text import counted
from app.rules.vocabulary import AssessmentType, Relation
from app.services.anonymity import by_student_enrollment, recording_anonymity
from app.services.assignments.results import AssignmentResult, Posting
from app.services.assignments.views import AssignmentView
from app.services.change import Change
from app.services.grading.opening import open_assignment
from app.services.grading.store import store_submissions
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
# Posting needs none of the work itself, which may be large. Events need the course.
_POSTING_COLUMNS = names_of(
    Submission.id, Submission.course_id, Submission.score, Submission.grade, Submission.excused
)


async def post_grades(change: Change, command: PostAssignmentGrades) -> AssignmentResult:
    assignment = await open_assignment(change, command.assignment_id, Permission.EDIT)
    posting.require_postable(command, assignment.row, change.report)
    chosen = [*await _chosen(change, assignment, command), col(Submission.posted_at).is_(None)]
    if posting.posts_only_feedback(command, assignment.row):
        chosen.append(_HAS_FEEDBACK)
    rows = await change.db.where(Submission, *chosen, only=_POSTING_COLUMNS)
    posting.warn_of_posting_early(rows, change.report)
    await _set_posted_at(change, assignment, rows, change.now)
    message = f"Posted {counted(len(rows), 'submission')}."
    return await _finished(change, assignment, command, "post_assignment_grades", message)


async def hide_grades(change: Change, command: HideAssignmentGrades) -> AssignmentResult:
    assignment = await open_assignment(change, command.assignment_id, Permission.EDIT)
    chosen = await _chosen(change, assignment, command)
    if not assignment.row.post_manually:
        ungraded = await change.db.values(Submission.id, *chosen, _HAS_FEEDBACK, not_(_IS_GRADED))
        posting.warn_of_feedback_still_shown(len(ungraded), change.report)
    is_posted = col(Submission.posted_at).is_not(None)
    rows = await change.db.where(Submission, *chosen, is_posted, only=_POSTING_COLUMNS)
    await _set_posted_at(change, assignment, rows, None)
    message = f"Hid {counted(len(rows), 'submission')}."
    return await _finished(change, assignment, command, "hide_assignment_grades", message)


async def _finished(
    change: Change, assignment: AssignmentView, command: ChosenGrades, tag: str, message: str
) -> Posting:
    progress = new(Progress)(
        course_id=assignment.course_id, user_id=change.viewer.user_id, tag=tag, message=message
    )
    return Posting(assignment.id, await change.create(progress), command.section_ids)


async def _chosen(
    change: Change, assignment: AssignmentView, command: ChosenGrades
) -> list[Condition]:
    course_id, report = assignment.course_id, change.report
    chosen: list[Condition] = [
        Submission.assignment_id == assignment.id,
        of_visible_students(change.viewer),
    ]
    if (ids := command.section_ids) is not None:
        own = (Section.course_id == course_id, visible(Section, change.viewer))
        posting.check_known(ids, await change.db.values(Section.id, *own), report.at("section_ids"))
        chosen.append(by_student_enrollment(among(Enrollment.section_id, ids)))
    only, skipped = command.only_student_ids, command.skip_student_ids or []
    if only is not None or skipped:
        known = {each.id for each in (await visible_students(change, [course_id]))[course_id]}
        posting.check_known(only or [], known, report.at("only_student_ids"))
        posting.check_known(skipped, known, report.at("skip_student_ids"))
        chosen.append(among(Submission.user_id, set(known if only is None else only) - {*skipped}))
    report.stop_on_errors()
    posting.require_whole_class_if_anonymous(
        command, assignment.row, assignment.permissions, report
    )
    return chosen


async def _set_posted_at(
    change: Change, assignment: AssignmentView, rows: Sequence[Submission], time: datetime | None
) -> None:
    edits = await collected(map(edit, rows))
    async for row in paced(edits):
        row.posted_at, row.source_id = time, None  # so that no import takes it back
    async with recording_anonymity(change, assignment.course_id):
        await store_submissions(change, edits)
