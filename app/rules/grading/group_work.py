"""Whom a group's hand-in and grade reach, and what to say when the group has changed since."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from app.rules.assignments.precedence import Schedule
from app.rules.grading.entered import given
from app.rules.grading.grades import GradePlan
from app.rules.grading.rows import AssignmentRow, SubmissionRow
from app.rules.points import spell_points
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import CoursePermissions
from app.rules.roster.students import Student, Students

Row = TypeVar("Row", bound=SubmissionRow)


def grades_as_group(assignment: AssignmentRow) -> bool:
    return assignment.group_set_id is not None and not assignment.grade_group_students_individually


def teammate_ids(
    members: Iterable[Student], schedule: Schedule, permissions: CoursePermissions, report: Report
) -> list[int]:
    """The active members who have the assignment. Staff get only those in their own sections."""
    team = [each for each in members if each.is_active and schedule.for_student(each).assigned]
    taught = [*filter(permissions.sees_student, team)] if permissions.is_staff else team
    if len(taught) < len(team):
        report.warn("Left out: the members of the group outside your sections.")
    return [student.id for student in taught]


def sharing_the_grade(teammates: Iterable[Row]) -> list[Row]:
    """The group's grade does not lift a member's excusal."""
    return [row for row in teammates if not row.excused]


def check_same_grade(plan: GradePlan, planned: GradePlan, report: Report) -> bool:
    """Whether a batch's grade reaches a member for whom it has `planned`. Their excusal comes first."""
    if planned != plan and not planned.excused:
        message = "The group shares one grade, and another of its members is given a different one."
        report.error(ErrorCode.CONFLICT, message)
    return planned == plan


def hand_in_of(row: SubmissionRow) -> Hashable:
    """Equal for the submissions that one hand-in has filled."""
    return row.assignment_id, row.submitted_at, row.body, row.url


def did_other_work(teammate: SubmissionRow, graded: SubmissionRow) -> bool:
    """A group's grade is given to all its members at one moment, so another moment counts too."""
    if teammate.submitted_at and hand_in_of(teammate) != hand_in_of(graded):
        return True
    score = given(teammate).score
    is_same_grade = (score, teammate.graded_at) == (given(graded).score, graded.graded_at)
    return score is not None and not is_same_grade


def former_teammate_ids(student_id: int, authors: Students, group_set_id: int) -> list[int]:
    """Those of a hand-in's `authors` who are no longer in this student's group."""
    group_id = authors[student_id].groups.get(group_set_id)
    return [
        id
        for id, author in authors.items()
        if id != student_id and author.is_active
        if group_id is None or author.groups.get(group_set_id) != group_id
    ]


def changed_group_warnings(
    student_id: int,
    newcomers: Sequence[SubmissionRow],
    former: str | None,
    names: Mapping[int, str],
) -> Iterator[str]:
    """`former` lists the names of those who have left the group, if any have."""
    student = names[student_id]
    for row in newcomers:
        had = "" if row.score is None else f", and had a score of {spell_points(row.score)}"
        yield (
            f"{names[row.user_id]} is now in {student}'s group and gets these marks too, but"
            f" did other work{had}. To keep them apart, set gradeGroupStudentsIndividually."
        )
    if former is not None:
        yield (
            f"These marks do not reach {former}, who handed in this work but"
            f" would now have to be graded apart from {student}'s group."
        )
