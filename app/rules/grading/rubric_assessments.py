"""Who may save or delete a rubric assessment, and when a grade follows from one."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from app.rules.assignments.moderation import Grader, is_in_moderation
from app.rules.grading.commands import SaveRubricAssessment
from app.rules.grading.entered import given
from app.rules.grading.grades import require_direct_grading
from app.rules.grading.group_work import sharing_the_grade
from app.rules.grading.marks import Mark, MarkEdit, Marking, load_marks, merge_marks
from app.rules.grading.rows import AssignmentRow, AssociationRow, RubricAssessmentRow, SubmissionRow
from app.rules.grading.visibility import SubmissionAccess
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import Permission, forbidden
from app.rules.rubrics.criteria import Criteria
from app.rules.vocabulary import AssessmentType, AssociationPurpose, GradingType, SubmissionState

Row = TypeVar("Row", bound=SubmissionRow)


def require_grading_purpose(association: AssociationRow, report: Report) -> None:
    if association.purpose is not AssociationPurpose.GRADING:
        message = "This is a bookmark. Name an assignment's grading association."
        report.refuse(ErrorCode.INVALID, message, "rubric_association_id")


def require_one_form(command: SaveRubricAssessment, report: Report) -> None:
    if command.ratings is not None and command.assessment_details is not None:
        message = "Give `ratings` or `assessmentDetails`, not both."
        report.refuse(ErrorCode.INVALID, message, "assessment_details")


def aimed_at(
    assessment: RubricAssessmentRow,
    command: SaveRubricAssessment,
    viewer_id: int | None,
    report: Report,
) -> SaveRubricAssessment:
    """For a command that names an assessment to change: the same, naming its work and type."""
    is_same_work = command.submission_id in (None, assessment.submission_id)
    if assessment.association_id != command.rubric_association_id or not is_same_work:
        message = "This assessment is of another submission or rubric."
        report.refuse(ErrorCode.INVALID, message, "rubric_assessment_id")
    if not is_by(assessment, viewer_id):
        message = "Only its author may change this assessment."
        report.refuse(ErrorCode.FORBIDDEN, message, "rubric_assessment_id")
    return replace(
        command, submission_id=assessment.submission_id, assessment_type=assessment.assessment_type
    )


def require_latest_marks(
    assessment: RubricAssessmentRow, named_attempt: int | None, report: Report
) -> None:
    """Or a caller who is looking at an earlier attempt would change the latest one's marks."""
    if named_attempt not in (None, latest := assessment.artifact_attempt or 0):
        message = (
            f"This id names the marks of attempt {named_attempt}, which cannot be changed by"
            f" themselves. The latest are those of attempt {latest}."
        )
        report.refuse(ErrorCode.CONFLICT, message)


def is_by(assessment: RubricAssessmentRow, assessor_id: int | None) -> bool:
    """Graders share one assessment. Everyone else has their own."""
    is_shared = assessment.assessment_type is AssessmentType.GRADING
    return is_shared or assessment.assessor_id == assessor_id


def assessment_type_for(
    command: SaveRubricAssessment, access: SubmissionAccess, report: Report
) -> AssessmentType:
    """The type to save, which must fit the caller."""
    kind = command.assessment_type
    if kind is AssessmentType.SELF_ASSESSMENT:
        message = "Self-assessments come only from imports."
        report.refuse(ErrorCode.FORBIDDEN, message, "assessment_type")
    if kind is AssessmentType.PEER_REVIEW:
        if not (access.is_peer and access.permissions.participates):
            message = "A peer review is for the student who was asked for it."
            report.refuse(ErrorCode.FORBIDDEN, message, "assessment_type")
        return AssessmentType.PEER_REVIEW
    if not access.permissions.include(Permission.EDIT):
        report.refuse(ErrorCode.FORBIDDEN, forbidden(Permission.EDIT), "assessment_type")
    if command.provisional or kind is AssessmentType.PROVISIONAL_GRADE:
        return AssessmentType.PROVISIONAL_GRADE
    if command.final:
        report.warn("Ignored: only a provisional grade can be marked final.", "final")
    require_direct_grading(access.as_grader, report)
    return AssessmentType.GRADING


def require_unfinished(was_unfinished: bool, report: Report) -> None:
    if not was_unfinished:
        report.refuse(ErrorCode.FORBIDDEN, "You have finished this review, and cannot revise it.")


def marks_to_save(
    kind: AssessmentType,
    old: RubricAssessmentRow | None,
    edits: Sequence[MarkEdit],
    criteria: Criteria,
    report: Report,
    *,
    hides_points: bool,
) -> list[Mark]:
    if hides_points:  # a warning would name a criterion's points, so these reports drop theirs
        edits = [(edit, Report(report.errors, path=place.path)) for edit, place in edits]
    marks = merge_marks(load_marks(old.marks) if old else [], edits, criteria)
    if kind is AssessmentType.PEER_REVIEW and not marks and not report.errors:
        message = "Mark at least one criterion: a review cannot be revised."
        report.error(ErrorCode.REQUIRED, message, "ratings")
    return marks


def marking_of(assessment: RubricAssessmentRow) -> Marking:
    return Marking(
        artifact_attempt=assessment.artifact_attempt,
        assessor_id=assessment.assessor_id,
        score=assessment.score,
        marks=assessment.marks,
    )


def set_marking(assessment: RubricAssessmentRow, marking: Marking) -> None:
    assessment.artifact_attempt = marking["artifact_attempt"]
    assessment.assessor_id = marking["assessor_id"]
    assessment.score, assessment.marks = marking["score"], marking["marks"]


def revise(assessment: RubricAssessmentRow, marking: Marking) -> None:
    """The marks of another attempt are kept as they last stood."""
    if assessment.artifact_attempt != marking["artifact_attempt"]:
        assessment.earlier_attempts = [*assessment.earlier_attempts, marking_of(assessment)]
    set_marking(assessment, marking)
    assessment.version += 1
    assessment.source_id = None  # so that no import overwrites it


def with_saved_comments(
    saved: Mapping[str, list[str]], edits: Sequence[MarkEdit], assignment: AssignmentRow
) -> dict[str, list[str]]:
    """The comments that are kept for reuse, by criterion, with those that the edits ask to keep."""
    comments = dict(saved)
    for edit, report in edits:
        if not (edit.save_comment and (comment := (edit.comments or "").strip())):
            continue
        if is_in_moderation(assignment) and not assignment.grader_comments_visible_to_graders:
            report.warn("Not saved for reuse: the other graders would see it.", "save_comment")
        else:
            comments[edit.criterion_id] = sorted({*comments.get(edit.criterion_id, ()), comment})
    return comments


def gives_grade(
    association: AssociationRow,
    assignment: AssignmentRow,
    edits: Sequence[MarkEdit],
    score: float | None,
    report: Report,
) -> bool:
    """If it does not, a warning says why."""
    if not association.use_for_grading:
        _warn_not_graded("this rubric is not used for grading", report)
    elif assignment.grading_type is GradingType.NOT_GRADED:
        _warn_not_graded("this assignment is not graded", report)
    elif score is None or not any(edit.sends_points for edit, _ in edits):
        _warn_not_graded("this save gives no points that count", report)
    else:
        return True
    return False


def to_be_graded(
    own: Row, teammates: Sequence[Row], score: float | None, report: Report
) -> list[Row]:
    """Those that do not have this score yet."""
    rows = [
        row
        for row in (own, *sharing_the_grade(teammates))
        if given(row).score != score or row.state is not SubmissionState.GRADED
    ]
    if not rows:
        _warn_not_graded("it already has this score", report)
    return rows


def _warn_not_graded(reason: str, report: Report) -> None:
    report.warn(f"The assessment is saved, and the grade is unchanged: {reason}.")


def require_may_delete(assessment: RubricAssessmentRow, grader: Grader, report: Report) -> None:
    is_provisional = assessment.assessment_type is AssessmentType.PROVISIONAL_GRADE
    if is_provisional and not (assessment.assessor_id == grader.user_id or grader.moderates):
        message = "Only its grader or the final grader may delete this."
        report.refuse(ErrorCode.FORBIDDEN, message, "id")
    if assessment.assessment_type is AssessmentType.GRADING:
        require_direct_grading(grader, report)
