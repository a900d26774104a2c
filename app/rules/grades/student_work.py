"""What goes into one student's totals, and who may see them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Protocol

from app.rules.grades.totals import Result, Work
from app.rules.grading.rows import SubmissionRow
from app.rules.points import check_points, exact
from app.rules.problems import Report
from app.rules.roster.permissions import CoursePermissions
from app.rules.roster.students import Student
from app.rules.vocabulary import GradingType, SubmissionState, SubmissionType

_NEVER_COUNTED = {SubmissionType.NOT_GRADED, SubmissionType.WIKI_PAGE}


class Countable(Protocol):
    id: int
    source_id: str | None
    assignment_group_id: int
    points_possible: float | None
    grading_type: GradingType
    submission_types: list[SubmissionType]
    omit_from_final_grade: bool


@dataclass(frozen=True, kw_only=True)
class WhatIf:
    assignment_id: int
    score: float | None = None  # None asks for the total without a grade here


def sees_totals(
    student: Student, permissions: CoursePermissions, viewer_id: int | None, *, course_hides: bool
) -> bool:
    """As in Canvas, hiding keeps totals from the student, but not from their observers."""
    is_hidden = course_hides and student.id == viewer_id and not permissions.is_staff
    return permissions.sees_student(student) and not is_hidden


def is_gradable(assignment: Countable) -> bool:
    return assignment.grading_type is not GradingType.NOT_GRADED and _NEVER_COUNTED.isdisjoint(
        assignment.submission_types
    )


def as_work(assignment: Countable) -> Work:
    """Without what depends on the student."""
    return Work(
        assignment.id,
        assignment.assignment_group_id,
        max(exact(assignment.points_possible or 0.0), Decimal(0)),
        is_omitted=assignment.omit_from_final_grade or not is_gradable(assignment),
    )


def tie_order(assignment: Countable, *, has_source: bool) -> tuple[bool, int]:
    """Canvas breaks a tie between drops by its own ids. Work that was made here comes after."""
    source_id = assignment.source_id or ""
    if has_source and source_id.isdecimal():
        return False, int(source_id)
    return True, assignment.id


def result_of(submission: SubmissionRow, *, sees_unposted: bool) -> Result | None:
    """What the viewer may not see never enters the calculation, so nothing can give it away."""
    if submission.posted_at is None and not sees_unposted:
        return None
    return Result(
        None if submission.score is None else exact(submission.score),
        submission.excused,
        is_posted=submission.posted_at is not None,
        pending_review=submission.state is SubmissionState.PENDING_REVIEW,
    )


def check_what_if(what_if: Iterable[WhatIf], report: Report) -> None:
    for each in what_if:
        check_points(each.score, report)
    report.stop_on_errors()


def with_what_if(work: Sequence[Work], what_if: Iterable[WhatIf]) -> list[Work]:
    """A supposed score stands in for any grade or excusal, and loses nothing for lateness."""
    results = {
        each.assignment_id: None if each.score is None else Result(exact(each.score))
        for each in what_if
    }
    return [each._replace(result=results.get(each.assignment_id, each.result)) for each in work]
