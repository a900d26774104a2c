"""What a rubric may be attached to, with which options, and who may change that."""

from dataclasses import replace
from typing import Protocol

from app.rules.assignments.moderation import Grader
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import Permission
from app.rules.rubrics.commands import AssociationOptions, NewAssociation
from app.rules.rubrics.owners import CourseInAccount, Owned, Owner
from app.rules.text import check_length
from app.rules.values import UNSET, sent_or
from app.rules.vocabulary import AssociationPurpose


class Association(Owned, Protocol):
    rubric_id: int
    purpose: AssociationPurpose
    title: str | None
    use_for_grading: bool
    hide_score_total: bool
    hide_points: bool


def bookmark_owner(home: Owner | None, report: Report) -> Owner:
    """An association that names no assignment is a bookmark in a course or an account."""
    if home is None:
        message = "Name an assignment, a course or an account."
        report.refuse(ErrorCode.REQUIRED, message, "assignment_id")
    return home


def purpose_of(command: NewAssociation, report: Report) -> AssociationPurpose:
    if command.assignment_id is not None:
        return command.purpose or AssociationPurpose.GRADING
    if command.purpose is AssociationPurpose.GRADING:
        report.refuse(ErrorCode.INVALID, "Only an assignment can be graded. Name one.", "purpose")
    return AssociationPurpose.BOOKMARK


def require_course_within(home: Owner | None, course: CourseInAccount, report: Report) -> None:
    """A rubric that is being created is never copied, so its assignment must be able to use it."""
    if home and not home.includes(course):
        message = "This assignment is in another course than the rubric."
        report.refuse(ErrorCode.INVALID, message, "assignment_id")


def require_of_rubric(association: Association, rubric_id: int, report: Report) -> None:
    if association.rubric_id != rubric_id:
        report.refuse(ErrorCode.INVALID, "This association is of another rubric.")


def checked_options(
    association: Association, sent: AssociationOptions, report: Report
) -> AssociationOptions:
    """The options to store: those that were sent, with the ones that they force."""
    check_length(sent_or(sent.title, association.title), report, "title")
    is_bookmark = association.purpose is AssociationPurpose.BOOKMARK
    use_for_grading = sent_or(sent.use_for_grading, association.use_for_grading)
    hide_score_total = sent_or(sent.hide_score_total, association.hide_score_total)
    if is_bookmark and use_for_grading:
        message = "A bookmark grades nothing. Attach it to an assignment."
        report.error(ErrorCode.INVALID, message, "use_for_grading")
    # An import keeps what its source holds.
    if sent_or(sent.hide_points, association.hide_points) and not report.lenient:
        message = "Turned off, because the rubric's points are hidden."
        if use_for_grading:
            report.warn(message, "use_for_grading")
        if hide_score_total:
            report.warn(message, "hide_score_total")
        use_for_grading = hide_score_total = False
    # An imported association may have both, and its other options can still be changed.
    sent_either = sent.use_for_grading is not UNSET or sent.hide_score_total is not UNSET
    if use_for_grading and hide_score_total and sent_either:
        message = (
            "The total cannot be hidden on a rubric that is used for grading. Drop one of the two."
        )
        report.error(ErrorCode.INVALID, message, "hide_score_total")
    return replace(
        sent,
        bookmarked=True if is_bookmark else sent.bookmarked,
        use_for_grading=use_for_grading,
        hide_score_total=hide_score_total,
    )


def shows_points(*, for_staff: bool, hide_points: bool) -> bool:
    return for_staff or not hide_points


def permission_to_change(association: Association) -> Permission:
    return Permission.EDIT if association.course_id else Permission.ADMIN


def require_may_edit_assignment(grader: Grader, report: Report) -> None:
    """A rubric is part of its assignment's terms."""
    if not grader.may_edit_assignment:
        message = "This rubric is on moderated work. Ask its final grader or a teacher."
        report.refuse(ErrorCode.FORBIDDEN, message)


def sees_every_assessment(grader: Grader) -> bool:
    return grader.permissions.sees_everyone and not grader.sees_only_own_grades


def require_unassessed(assessment_count: int, report: Report) -> None:
    """For a grader who does not see every assessment, before a change that affects them all."""
    if assessment_count:
        message = "This affects marks that you may not see. Ask a teacher of the whole course."
        report.refuse(ErrorCode.FORBIDDEN, message)
