"""Saving and deleting a rubric assessment, and the grade that follows from it."""

from collections.abc import Sequence
from dataclasses import replace

from app.db.rows import edit
from app.db.tables import PeerReview, RubricAssessment, RubricAssociation
from app.formats.assessment_details import read_assessment_details
from app.rules.grading import rubric_assessments as rules
from app.rules.grading.commands import DeleteRubricAssessment, NamedSubmission, SaveRubricAssessment
from app.rules.grading.marks import MarkEdit, Marking, dump_marks, score_of
from app.rules.grading.scales import Grade
from app.rules.problems import ErrorCode, Report, check_version
from app.rules.roster.permissions import Permission
from app.rules.rubrics.criteria import load_criteria
from app.rules.vocabulary import (
    AssessmentType,
)
from app.services.change import Change, not_found
from app.services.grading import grading, moderation
from app.services.grading.group_work import graded_together, warn_of_changed_groups
from app.services.grading.opening import open_submission
from app.services.grading.peer_reviews import complete_reviews
from app.services.grading.rubric_assessment_store import store_assessments, stored_assessments
from app.services.grading.rubric_assessment_views import (
    DeletedAssessment,
    RubricAssessmentView,
    rubric_assessments_by_id,
)
from app.services.grading.scales import scale_of
from app.services.grading.store import touch
from app.services.grading.views import SubmissionView
from app.services.rubrics.views import AssociationView, associations_by_id


async def save_assessment(change: Change, command: SaveRubricAssessment) -> int:
    report, user_id = change.report, change.viewer.user_id
    association = await _open_association(change, command.rubric_association_id)
    command, edits = _read_edits(command, report)
    if command.rubric_assessment_id is not None:
        existing = await _find(
            change, command.rubric_assessment_id, command.named_attempt, "rubric_assessment_id"
        )
        command = rules.aimed_at(existing.row, command, user_id, report)
    named = NamedSubmission(
        submission_id=command.submission_id,
        user_id=command.user_id,
        anonymous_id=command.anonymous_id,
        assignment_id=association.row.assignment_id,
    )
    submission = await open_submission(change, named)
    kind = rules.assessment_type_for(command, submission.access, report)
    if kind is AssessmentType.PEER_REVIEW:
        rules.require_unfinished(await complete_reviews(change, [submission.row]), report)
    elif kind is AssessmentType.PROVISIONAL_GRADE:
        await moderation.provisional_grade_of_caller(change, submission)

    stored = await stored_assessments(change.db, association.id, kind, {submission.id: user_id})
    old = stored.get(submission.id)
    check_version(old.version if old else 0, command.expected_version, report)
    criteria = load_criteria(association.rubric.row.criteria)
    hides_points = not association.rubric.shows_points
    marks = rules.marks_to_save(kind, old, edits, criteria, report, hides_points=hides_points)
    report.stop_on_errors()

    others = await graded_together(change, submission)
    if kind is AssessmentType.PEER_REVIEW:
        others = [row for row in others if row.user_id != user_id]
        await complete_reviews(change, others)
    else:
        await warn_of_changed_groups(change, [(submission, others, report.at("ratings"))])
    rows, score, stored_marks = (
        [submission.row, *others],
        score_of(marks, criteria),
        dump_marks(marks),
    )
    await touch(change, rows)
    markings = {
        row.id: Marking(
            artifact_attempt=row.attempt or None,
            assessor_id=user_id,
            score=score,
            marks=stored_marks,
        )
        for row in rows
    }
    ids = await store_assessments(change, association.row, kind, markings)
    if kind is AssessmentType.PEER_REVIEW:
        return ids[submission.id]

    await _save_comments(change, submission, association.row, edits)
    grade = await _grade_for(change, submission, association, edits, score)
    if kind is AssessmentType.PROVISIONAL_GRADE:
        await moderation.grade_provisionally(change, submission, grade, command.final)
    elif grade and (moved := rules.to_be_graded(submission.row, others, score, report)):
        graded = [(row, grade) for row in moved]
        await grading.write_grades(
            change, submission.assignment, graded, anonymously=command.graded_anonymously
        )
    return ids[submission.id]


async def delete_assessment(change: Change, command: DeleteRubricAssessment) -> DeletedAssessment:
    """The grade stays. A peer review's request goes with its assessment."""
    await change.db.lock_courses_of(RubricAssessment, [command.id])
    assessment = await _find(change, command.id, command.named_attempt, "id")
    row = assessment.row
    change.require(Permission.EDIT, row.course_id, "id")
    rules.require_may_delete(row, assessment.submission.access.as_grader, change.report)
    await change.delete([row])
    if row.assessment_type is AssessmentType.PEER_REVIEW:
        await change.delete_where(
            PeerReview,
            PeerReview.submission_id == row.submission_id,
            PeerReview.reviewer_id == row.assessor_id,
        )
    return DeletedAssessment.of(row)


async def _find(change: Change, id: int, attempt: int | None, key: str) -> RubricAssessmentView:
    if (assessment := (await rubric_assessments_by_id(change, [id])).get(id)) is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(RubricAssessment), key)
    rules.require_latest_marks(assessment.row, attempt, change.report.at(key))
    return assessment


async def _open_association(change: Change, id: int) -> AssociationView:
    await change.db.lock_courses_of(RubricAssociation, [id])
    if (association := (await associations_by_id(change, [id])).get(id)) is None:
        change.report.refuse(
            ErrorCode.NOT_FOUND, not_found(RubricAssociation), "rubric_association_id"
        )
    rules.require_grading_purpose(association.row, change.report)
    return association


def _read_edits(
    command: SaveRubricAssessment, report: Report
) -> tuple[SaveRubricAssessment, list[MarkEdit]]:
    """From `ratings` or from Canvas's form, which may also fill in the student and the type."""
    rules.require_one_form(command, report)
    if command.assessment_details is None:
        ratings = enumerate(command.ratings or ())
        return command, [(each, report.at("ratings", index)) for index, each in ratings]
    details = read_assessment_details(command.assessment_details, report.at("assessment_details"))
    filled_in = replace(
        command,
        user_id=details.user_id if command.user_id is None else command.user_id,
        assessment_type=command.assessment_type or details.assessment_type,
    )
    return filled_in, details.edits


async def _save_comments(
    change: Change,
    submission: SubmissionView,
    association: RubricAssociation,
    edits: Sequence[MarkEdit],
) -> None:
    saved = association.saved_comments or {}
    if (comments := rules.with_saved_comments(saved, edits, submission.assignment.row)) != saved:
        edited = edit(association)
        edited.saved_comments = comments
        await change.save(edited)


async def _grade_for(
    change: Change,
    submission: SubmissionView,
    association: AssociationView,
    edits: Sequence[MarkEdit],
    score: float | None,
) -> Grade | None:
    assignment = submission.assignment.row
    if not rules.gives_grade(association.row, assignment, edits, score, change.report):
        return None
    scale = await scale_of(change.db, assignment)
    grade = scale.from_score(score)
    if scale.points != association.rubric.row.points_possible:  # or a mark has warned already
        await grading.warn_if_out_of_range(change, submission, scale, grade, "ratings")
    return grade
