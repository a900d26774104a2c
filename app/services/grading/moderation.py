"""Moderated grading: several provisional grades, of which a moderator publishes one."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from app.db.rows import edit, new, read_only
from app.db.tables import (
    ProvisionalGrade,
    SubmissionComment,
)
from app.engine.sets import among
from app.rules.grading import moderation
from app.rules.grading.commands import (
    PublishProvisionalGrades,
    SaveProvisionalGrade,
    SelectProvisionalGrade,
)
from app.rules.grading.rubric_assessments import marking_of
from app.rules.grading.scales import Grade
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.vocabulary import AssessmentType
from app.services.anonymity import recording_anonymity
from app.services.assignments.progress import slot_holders
from app.services.assignments.views import AssignmentView
from app.services.change import Change, not_found
from app.services.grading import grading
from app.services.grading.opening import open_assignment, open_submission
from app.services.grading.rubric_assessment_store import store_assessments, stored_assessments
from app.services.grading.scales import with_grade
from app.services.grading.store import touch
from app.services.grading.views import SubmissionView, submissions_by_id
from app.services.grouping import grouped
from app.services.rubrics.links import grading_associations
from app.services.viewer import Scope


@dataclass(frozen=True, slots=True)
class ProvisionalGradeView:
    id: int
    created_at: datetime
    updated_at: datetime
    score: float | None
    grade: str | None
    selected: bool
    submission: SubmissionView
    scorer_id: int | None
    slot: int | None


async def provisional_grades_of(
    scope: Scope, submissions: Sequence[SubmissionView]
) -> Mapping[SubmissionView, list[ProvisionalGradeView]]:
    rows = await scope.db.where(
        ProvisionalGrade, among(ProvisionalGrade.submission_id, {s.id for s in submissions})
    )
    holders = await slot_holders(scope.db, [each.assignment.row for each in submissions])
    lists = grouped(rows, lambda row: row.submission_id)

    def view(row: ProvisionalGrade, submission: SubmissionView) -> ProvisionalGradeView:
        slots = {id: number for number, id in enumerate(holders[row.assignment_id], 1)}
        shown = (row.id, row.created_at, row.updated_at, row.score, row.grade, row.selected)
        return ProvisionalGradeView(
            *shown,
            submission,
            submission.access.shown_grader(row.scorer_id),
            slots.get(row.scorer_id or 0),
        )

    return {
        submission: [
            view(row, submission)
            for row in lists[submission.id]
            if submission.access.shows_provisional_work_of(row.scorer_id)
        ]
        for submission in submissions
    }


async def provisional_grades_by_id(
    scope: Scope, ids: Iterable[int]
) -> dict[int, ProvisionalGradeView]:
    owners = await scope.db.values(ProvisionalGrade.submission_id, among(ProvisionalGrade.id, ids))
    lists = await provisional_grades_of(
        scope, list((await submissions_by_id(scope, owners)).values())
    )
    return {grade.id: grade for grades in lists.values() for grade in grades}


async def provisional_grade_of_caller(
    change: Change, submission: SubmissionView
) -> ProvisionalGrade:
    """Made on first need, which takes a grader slot unless the caller holds one."""
    assignment, grader = submission.assignment, submission.access.as_grader
    change.require(Permission.EDIT, assignment.course_id)
    moderation.require_moderation(assignment.row, change.report)
    await grading.require_gradable(change, assignment, [submission.row])
    mine = (
        ProvisionalGrade.submission_id == submission.id,
        ProvisionalGrade.scorer_id == grader.user_id,
    )
    if own := await change.db.first(ProvisionalGrade, *mine):
        return own
    holder_ids = (await slot_holders(change.db, [assignment.row]))[assignment.id]
    moderation.require_slot(grader, holder_ids, assignment.row.grader_count, change.report)
    await touch(change, [submission.row])
    own = new(ProvisionalGrade)(
        course_id=assignment.course_id,
        assignment_id=assignment.id,
        submission_id=submission.id,
        scorer_id=grader.user_id,
    )
    await change.create(own)
    return read_only(own)


async def grade_provisionally(
    change: Change, submission: SubmissionView, grade: Grade | None, final: bool
) -> int:
    own, grader = await provisional_grade_of_caller(change, submission), submission.access.as_grader
    moderation.require_changeable(own, grader, change.report)
    if grade is not None:
        edited = with_grade(own, grade)
        edited.source_id = None
        await change.save(edited)
    if final and moderation.may_mark_final(grader, change.report):
        await _select(change, submission, own.id)
    return own.id


async def save_provisional_grade(change: Change, command: SaveProvisionalGrade) -> int:
    submission = await open_submission(change, command)
    change.require(Permission.EDIT, submission.row.course_id)
    grade = await grading.read_grade(change, submission, command)
    moderation.require_grade(grade, change.report)
    return await grade_provisionally(change, submission, grade, command.final)


async def select_provisional_grade(change: Change, command: SelectProvisionalGrade) -> int:
    if command.id is None:
        change.report.refuse(ErrorCode.REQUIRED, "Name the provisional grade.", "id")
    await change.db.lock_courses_of(ProvisionalGrade, [command.id])
    grade = (await provisional_grades_by_id(change, [command.id])).get(command.id)
    if grade is None or command.assignment_id not in (None, grade.submission.assignment.id):
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(ProvisionalGrade), "id")
    change.require(Permission.EDIT, grade.submission.row.course_id)
    moderation.require_moderator(grade.submission.access.as_grader, change.report)
    await _select(change, grade.submission, grade.id)
    return grade.id


async def publish_grades(change: Change, command: PublishProvisionalGrades) -> int:
    """Ends moderation. The chosen grades, with their assessments and comments, become the real ones."""
    assignment = await open_assignment(change, command.assignment_id, Permission.EDIT)
    moderation.require_moderator(grading.as_grader(change, assignment), change.report)
    rows = await change.db.where(ProvisionalGrade, ProvisionalGrade.assignment_id == assignment.id)
    lists = grouped(rows, lambda row: row.submission_id)
    submissions = {id: each.row for id, each in (await submissions_by_id(change, lists)).items()}
    chosen = moderation.final_grades(submissions, lists, change.report)
    scored = [
        (submissions[id], Grade(row.score, row.grade))
        for id, row in chosen.items()
        if row.score is not None
    ]
    await grading.write_grades(change, assignment, scored)
    await grading.set_selected(change, chosen.values(), True)
    scorer_ids = {id: row.scorer_id for id, row in chosen.items()}
    await _publish_comments(change, scorer_ids)
    await _publish_assessments(change, assignment, scorer_ids)
    ended = edit(assignment.row)
    ended.grades_published_at = change.now
    ended.version += 1
    async with recording_anonymity(change, assignment.course_id):
        await change.update([ended])
    return assignment.id


async def _publish_comments(change: Change, scorer_ids: Mapping[int, int | None]) -> None:
    """`scorer_ids` has the chosen grader of each submission."""
    rows = await change.db.where(
        SubmissionComment, among(SubmissionComment.submission_id, scorer_ids)
    )
    edits = [edit(row) for row in rows if row.author_id == scorer_ids[row.submission_id]]
    for comment in edits:
        comment.provisional = False
    await change.update(edits, stamp=False)


async def _publish_assessments(
    change: Change, assignment: AssignmentView, scorer_ids: Mapping[int, int | None]
) -> None:
    if association := (await grading_associations(change.db, [assignment.id])).get(assignment.id):
        provisional = await stored_assessments(
            change.db, association.id, AssessmentType.PROVISIONAL_GRADE, scorer_ids
        )
        copies = {id: marking_of(row) for id, row in provisional.items()}
        await store_assessments(change, association, AssessmentType.GRADING, copies)


async def _select(change: Change, submission: SubmissionView, id: int) -> None:
    """The old choice goes first, since the database allows only one at a time."""
    rows = await change.db.where(ProvisionalGrade, ProvisionalGrade.submission_id == submission.id)
    await grading.set_selected(change, [row for row in rows if row.id != id], False)
    [chosen] = [edit(row) for row in rows if row.id == id]
    chosen.selected, chosen.source_id = True, None
    await change.update([chosen])
