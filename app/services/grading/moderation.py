"""Moderated grading: several provisional grades, of which a moderator publishes one."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from app.db.tables import (
    Assignment,
    ProvisionalGrade,
    RubricAssessment,
    Submission,
    SubmissionComment,
)
from app.engine.sets import among
from app.rules.assignments.moderation import is_in_moderation
from app.rules.grading.scales import Grade
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.text import counted
from app.rules.vocabulary import AssessmentType
from app.services.anonymity import recording_anonymity
from app.services.assignments.progress import slot_holders
from app.services.assignments.views import AssignmentView
from app.services.change import Change, Given, not_found
from app.services.grading import grading
from app.services.grading.opening import open_assignment, open_submission, touch
from app.services.grading.rubric_assessment_store import store_assessments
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
    holders = await slot_holders(scope.db, [seen.assignment for seen in submissions])
    lists = grouped(rows, lambda row: row.submission_id)

    def view(row: ProvisionalGrade, seen: SubmissionView) -> ProvisionalGradeView:
        slots = {id: number for number, id in enumerate(holders[row.assignment_id], 1)}
        shown = (row.id, row.created_at, row.updated_at, row.score, row.grade, row.selected)
        return ProvisionalGradeView(
            *shown, seen, seen.staff_name(row.scorer_id), slots.get(row.scorer_id or 0)
        )

    return {
        seen: [
            view(row, seen)
            for row in lists[seen.id]
            if seen.shows_provisional_work_of(row.scorer_id)
        ]
        for seen in submissions
    }


async def provisional_grades_by_id(
    scope: Scope, ids: Iterable[int]
) -> dict[int, ProvisionalGradeView]:
    owners = await scope.db.values(ProvisionalGrade.submission_id, among(ProvisionalGrade.id, ids))
    lists = await provisional_grades_of(
        scope, list((await submissions_by_id(scope, owners)).values())
    )
    return {grade.id: grade for grades in lists.values() for grade in grades}


async def provisional_grade_of_caller(change: Change, seen: SubmissionView) -> int:
    """Made on first need, which takes a grader slot unless the caller holds one."""
    assignment, user_id = seen.assignment, change.viewer.user_id
    change.require(Permission.EDIT, seen.row.course_id)
    _require_moderation(change, assignment)
    await grading.require_gradable(change, assignment, [seen.row])
    mine = (ProvisionalGrade.submission_id == seen.id, ProvisionalGrade.scorer_id == user_id)
    if own := await change.db.first(ProvisionalGrade, *mine):
        return own.id
    holders = (await slot_holders(change.db, [assignment]))[assignment.id]
    needs_slot = user_id not in holders and not seen.as_grader.moderates
    if needs_slot and len(holders) >= assignment.row.grader_count:
        message = (
            "Every grader slot of this assignment is taken. A teacher can raise the grader count."
        )
        change.report.refuse(ErrorCode.FORBIDDEN, message)
    await touch(change, [seen.row])
    place: Given = {
        "course_id": seen.row.course_id,
        "assignment_id": assignment.id,
        "submission_id": seen.id,
    }
    return await change.create(ProvisionalGrade(**place, scorer_id=user_id))


async def grade_provisionally(
    change: Change, seen: SubmissionView, grade: Grade | None, final: bool
) -> int:
    id = await provisional_grade_of_caller(change, seen)
    is_chosen = await change.db.first(
        ProvisionalGrade, ProvisionalGrade.id == id, ProvisionalGrade.selected
    )
    if is_chosen and not seen.as_grader.moderates:
        message = "Your grade was chosen as the final one. Ask the final grader to change it."
        change.report.refuse(ErrorCode.CONFLICT, message)
    if grade is not None:
        await change.save_values(
            ProvisionalGrade, id, {"score": grade.score, "grade": grade.grade, "source_id": None}
        )
    if final and seen.as_grader.moderates:
        await _select(change, seen, id)
    elif final:
        change.report.warn("Ignored: only the final grader chooses the final grade.", "final")
    return id


async def save_provisional_grade(change: Change, given: Given) -> int:
    seen = await open_submission(change, given)
    change.require(Permission.EDIT, seen.row.course_id)
    if (grade := await grading.read_grade(change, seen, given)) is None:
        change.report.refuse(ErrorCode.REQUIRED, "Give a score or a grade.", "score")
    return await grade_provisionally(change, seen, grade, bool(given.get("final")))


async def select_provisional_grade(change: Change, given: Given) -> int:
    id: int = given["id"]
    await change.db.lock_courses_of(ProvisionalGrade, [id])
    if (grade := (await provisional_grades_by_id(change, [id])).get(id)) is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(ProvisionalGrade), "id")
    _require_moderator(change, grade.submission.assignment)
    await _select(change, grade.submission, id)
    return id


async def publish_grades(change: Change, given: Given) -> int:
    """Ends moderation. The chosen grades, with their assessments and comments, become the real ones."""
    db = change.db
    assignment = await open_assignment(change, given["assignment_id"], Permission.EDIT)
    _require_moderator(change, assignment)
    lists = grouped(
        await db.where(ProvisionalGrade, ProvisionalGrade.assignment_id == assignment.id),
        lambda row: row.submission_id,
    )
    submissions = await submissions_by_id(change, lists)
    # A grade or an excusal that the moderator gave directly stands, unless they chose another.
    choices = {id: _choices(lists[id], seen.row) for id, seen in submissions.items()}
    if undecided := sum(len(each) > 1 for each in choices.values()):
        message = f"Choose a final grade first: {counted(undecided, 'submission')} with several has none chosen."
        change.report.refuse(ErrorCode.CONFLICT, message, "assignment_id")
    chosen = {id: each[0] for id, each in choices.items() if each}

    scored = [
        (submissions[id].row, Grade(row.score, row.grade))
        for id, row in chosen.items()
        if row.score is not None
    ]
    await grading.write_grades(change, assignment, scored)
    await db.update(ProvisionalGrade, {row.id: {"selected": True} for row in chosen.values()})
    await _publish_feedback(change, assignment, chosen)
    ended = {"grades_published_at": change.now, "version": assignment.row.version + 1}
    async with recording_anonymity(change, assignment.course_id):
        await db.update(Assignment, {assignment.id: ended})
    return assignment.row.id


def _choices(grades: list[ProvisionalGrade], submission: Submission) -> list[ProvisionalGrade]:
    if selected := [row for row in grades if row.selected]:
        return selected
    if submission.score is not None or submission.excused:
        return []
    return [row for row in grades if row.score is not None] or grades


async def _publish_feedback(
    change: Change, assignment: AssignmentView, chosen: Mapping[int, ProvisionalGrade]
) -> None:
    db = change.db
    comments = await db.where(SubmissionComment, among(SubmissionComment.submission_id, chosen))
    published = [row.id for row in comments if row.author_id == chosen[row.submission_id].scorer_id]
    await db.update(
        SubmissionComment, {id: {"provisional": False} for id in published}, stamp=False
    )
    if association := (await grading_associations(db, [assignment.id])).get(assignment.id):
        provisional = await db.where(
            RubricAssessment,
            RubricAssessment.association_id == association.id,
            RubricAssessment.assessment_type == AssessmentType.PROVISIONAL_GRADE,
            among(RubricAssessment.submission_id, chosen),
        )
        copies = {
            row.submission_id: {
                key: getattr(row, key)
                for key in ("assessor_id", "artifact_attempt", "score", "marks")
            }
            for row in provisional
            if row.assessor_id == chosen[row.submission_id].scorer_id
        }
        await store_assessments(db, association, AssessmentType.GRADING, copies)


async def _select(change: Change, seen: SubmissionView, id: int) -> None:
    await change.db.update_where(
        ProvisionalGrade, {"selected": False}, ProvisionalGrade.submission_id == seen.id
    )
    await change.db.update(ProvisionalGrade, {id: {"selected": True, "source_id": None}})


def _require_moderation(change: Change, assignment: AssignmentView) -> None:
    if not assignment.row.moderated_grading:
        change.report.refuse(
            ErrorCode.INVALID, "This assignment is not moderated, so it has no provisional grades."
        )
    if not is_in_moderation(assignment.row):
        change.report.refuse(
            ErrorCode.CONFLICT, "The final grades have been published. Grade directly now."
        )


def _require_moderator(change: Change, assignment: AssignmentView) -> None:
    change.require(Permission.EDIT, assignment.course_id)
    _require_moderation(change, assignment)
    if not (
        grading.as_grader(change, assignment).moderates and assignment.permissions.sees_everyone
    ):
        change.report.refuse(
            ErrorCode.FORBIDDEN, "This is for the final grader or, if none is named, a teacher."
        )
