"""Saving and deleting a rubric assessment, and the grade that follows from it."""

from collections.abc import Sequence

from app.db.tables import PeerReview, RubricAssessment, RubricAssociation, Submission
from app.formats.assessment_details import Edit, read_assessment_details
from app.rules.assignments.moderation import is_in_moderation
from app.rules.grading.marks import dump_marks, load_marks, merge_marks, score_of
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import Permission
from app.rules.rubrics.criteria import load_criteria
from app.rules.vocabulary import (
    AssessmentType,
    AssociationPurpose,
    GradingType,
    Relation,
    SubmissionState,
)
from app.services.change import Change, Given, check_given_version, not_found
from app.services.grading import grading, moderation
from app.services.grading.group_warnings import warn_of_changed_group
from app.services.grading.opening import graded_together, open_submission, touch
from app.services.grading.peer_reviews import complete_reviews
from app.services.grading.rubric_assessment_store import store_assessments, stored_assessments
from app.services.grading.rubric_assessment_views import (
    DeletedAssessment,
    RubricAssessmentView,
    rubric_assessments_by_id,
)
from app.services.grading.views import SubmissionView
from app.services.rubrics.views import AssociationView, associations_by_id


async def save_assessment(change: Change, given: Given) -> int:
    report, user_id = change.report, change.viewer.user_id
    association = await _open_association(change, given["rubric_association_id"])
    given, edits = _in_one_form(given, report)
    if given.get("rubric_assessment_id") is not None:
        given = await _aimed_at_existing(change, association, given)
    seen = await open_submission(change, {**given, "assignment_id": association.row.assignment_id})
    kind = await _admit(change, seen, given)

    old = (await stored_assessments(change.db, association.id, kind, {seen.id: user_id})).get(
        seen.id
    )
    check_given_version(old, given, report)
    criteria = load_criteria(association.rubric.row.criteria)
    # A warning names a criterion's points, which may be hidden from a reviewer.
    quiet = not association.rubric.for_staff and association.row.hide_points
    places = [
        (edit, Report(report.errors, path=place.path) if quiet else place) for edit, place in edits
    ]
    marks = merge_marks(load_marks(old.marks) if old else [], places, criteria)
    if kind is AssessmentType.PEER_REVIEW and not marks and not report.errors:
        report.error(
            ErrorCode.REQUIRED,
            "Mark at least one criterion: a review cannot be revised.",
            "ratings",
        )
    report.stop_on_errors()

    score = score_of(marks, criteria)
    rows = [seen.row, *await graded_together(change, seen)]
    if kind is AssessmentType.PEER_REVIEW:
        rows = [row for row in rows if row.user_id != user_id]
        await complete_reviews(change, rows)
    else:
        await warn_of_changed_group(change, seen, rows[1:], "ratings")
    await touch(change, rows)
    common = {"assessor_id": user_id, "score": score, "marks": dump_marks(marks)}
    wanted = {row.id: {**common, "artifact_attempt": row.attempt or None} for row in rows}
    ids = await store_assessments(change.db, association.row, kind, wanted)
    if kind is not AssessmentType.PEER_REVIEW:
        await _save_comments(change, seen, association.row, edits)
        sends_points = any(edit.keys() & {"points", "rating_id"} for edit, _ in edits)
        await _grade(change, seen, association, kind, rows, score if sends_points else None, given)
    return ids[seen.id]


async def delete_assessment(change: Change, given: Given) -> DeletedAssessment:
    """The grade stays. A peer review's request goes with its assessment."""
    await change.db.lock_courses_of(RubricAssessment, [given["id"]])
    assessment = await _find(change, given["id"], "id")
    row, submission = assessment.row, assessment.submission
    change.require(Permission.EDIT, row.course_id, "id")
    if row.assessment_type is AssessmentType.PROVISIONAL_GRADE and not (
        row.assessor_id == change.viewer.user_id or submission.as_grader.moderates
    ):
        change.report.refuse(
            ErrorCode.FORBIDDEN, "Only its grader or the final grader may delete this.", "id"
        )
    if row.assessment_type is AssessmentType.GRADING:
        grading.require_direct_grading(change, submission.assignment)
    await change.db.delete(RubricAssessment, [row.id])
    if row.assessment_type is AssessmentType.PEER_REVIEW:
        request = (
            PeerReview.submission_id == row.submission_id,
            PeerReview.reviewer_id == row.assessor_id,
        )
        await change.db.delete_where(PeerReview, *request)
    return DeletedAssessment.of(row)


async def _find(change: Change, id: int, key: str) -> RubricAssessmentView:
    if (assessment := (await rubric_assessments_by_id(change, [id])).get(id)) is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(RubricAssessment), key)
    return assessment


async def _open_association(change: Change, id: int) -> AssociationView:
    key = "rubric_association_id"
    await change.db.lock_courses_of(RubricAssociation, [id])
    if (association := (await associations_by_id(change, [id])).get(id)) is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(RubricAssociation), key)
    if association.row.purpose is not AssociationPurpose.GRADING:
        change.report.refuse(
            ErrorCode.INVALID, "This is a bookmark. Name an assignment's grading association.", key
        )
    return association


def _in_one_form(given: Given, report: Report) -> tuple[Given, list[Edit]]:
    if given.get("assessment_details") is None:
        return given, [
            (edit, report.at("ratings", n)) for n, edit in enumerate(given.get("ratings") or ())
        ]
    if given.get("ratings") is not None:
        report.refuse(
            ErrorCode.INVALID,
            "Give `ratings` or `assessmentDetails`, not both.",
            "assessment_details",
        )
    options, edits = read_assessment_details(
        given["assessment_details"], report.at("assessment_details")
    )
    return {**options, **{key: value for key, value in given.items() if value is not None}}, edits


async def _aimed_at_existing(change: Change, association: AssociationView, given: Given) -> Given:
    key = "rubric_assessment_id"
    row = (await _find(change, given[key], key)).row
    if row.association_id != association.id or given.get("submission_id") not in (
        None,
        row.submission_id,
    ):
        change.report.refuse(
            ErrorCode.INVALID, "This assessment is of another submission or rubric.", key
        )
    if (
        row.assessment_type is not AssessmentType.GRADING
        and row.assessor_id != change.viewer.user_id
    ):
        change.report.refuse(
            ErrorCode.FORBIDDEN, "Only its author may change this assessment.", key
        )
    return {**given, "submission_id": row.submission_id, "assessment_type": row.assessment_type}


async def _admit(change: Change, seen: SubmissionView, given: Given) -> AssessmentType:
    """The kind of assessment, once it is known to fit the caller."""
    report, kind = change.report, given.get("assessment_type") or AssessmentType.GRADING
    if kind is AssessmentType.SELF_ASSESSMENT:
        report.refuse(
            ErrorCode.FORBIDDEN, "Self-assessments come only from imports.", "assessment_type"
        )
    if kind is AssessmentType.PEER_REVIEW:
        if seen.relation is not Relation.PEER or not seen.assignment.permissions.participates:
            report.refuse(
                ErrorCode.FORBIDDEN,
                "A peer review is for the student who was asked for it.",
                "assessment_type",
            )
        if not await complete_reviews(change, [seen.row]):
            report.refuse(
                ErrorCode.FORBIDDEN, "You have finished this review, and cannot revise it."
            )
        return AssessmentType.PEER_REVIEW
    change.require(Permission.EDIT, seen.row.course_id, "assessment_type")
    if given.get("provisional") or kind is AssessmentType.PROVISIONAL_GRADE:
        await moderation.provisional_grade_of_caller(change, seen)
        return AssessmentType.PROVISIONAL_GRADE
    if given.get("final"):
        report.warn("Ignored: only a provisional grade can be marked final.", "final")
    grading.require_direct_grading(change, seen.assignment)
    return AssessmentType.GRADING


async def _save_comments(
    change: Change, seen: SubmissionView, association: RubricAssociation, edits: Sequence[Edit]
) -> None:
    bank, assignment = dict(association.saved_comments or {}), seen.assignment
    for edit, place in edits:
        if not (edit.get("save_comment") and (comment := (edit.get("comments") or "").strip())):
            continue
        if (
            is_in_moderation(assignment.row)
            and not assignment.row.grader_comments_visible_to_graders
        ):
            place.warn("Not saved for reuse: the other graders would see it.", "save_comment")
        else:
            bank[edit["criterion_id"]] = sorted({*bank.get(edit["criterion_id"], ()), comment})
    if bank != (association.saved_comments or {}):
        await change.save_values(RubricAssociation, association.id, {"saved_comments": bank})


async def _grade(
    change: Change,
    seen: SubmissionView,
    association: AssociationView,
    kind: AssessmentType,
    rows: list[Submission],
    score: float | None,
    given: Given,
) -> None:
    assignment, reason = seen.assignment, None
    if not association.row.use_for_grading:
        reason = "this rubric is not used for grading"
    elif assignment.row.grading_type is GradingType.NOT_GRADED:
        reason = "this assignment is not graded"
    elif score is None:
        reason = "this save gives no points that count"
    grade = None
    if not reason:
        scale = await grading.scale_of(change, assignment)
        grade = scale.from_score(score)
        if scale.points != association.rubric.row.points_possible:  # or a mark has warned already
            await grading.warn_if_out_of_range(change, seen, scale, grade, "ratings")

    if kind is AssessmentType.PROVISIONAL_GRADE:
        await moderation.grade_provisionally(change, seen, grade, bool(given.get("final")))
    elif grade:
        moved = [
            row for row in rows if row.score != score or row.state is not SubmissionState.GRADED
        ]
        if moved := [row for row in moved if row is seen.row or not row.excused]:
            anonymously = bool(given.get("graded_anonymously"))
            await grading.write_grades(
                change, assignment, [(row, grade) for row in moved], anonymously=anonymously
            )
        else:
            reason = "it already has this score"
    if reason:
        change.report.warn(f"The assessment is saved, and the grade is unchanged: {reason}.")
