"""Student labels, which rules name by their exact text."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from app.rules.assessments.commands import CreateStudentLabel, UpdateStudentLabel
from app.rules.assessments.students import AssessmentContent, StoredAssessment, control_rules
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import CoursePermissions
from app.rules.roster.students import Students
from app.rules.text import check_length, check_name, counted
from app.rules.values import JsonObject

Row = TypeVar("Row", bound=StoredAssessment)


def check_label(
    command: CreateStudentLabel | UpdateStudentLabel, other_names: Sequence[str], report: Report
) -> None:
    check_length(command.color, report, "color")
    check_name(command.name, report, "name")
    if command.name in other_names:
        message = "The course already has a label with this name. Choose another."
        report.error(ErrorCode.TAKEN, message, "name")


def check_label_names(names: Sequence[str], report: Report) -> None:
    """For the labels of a bundle or of a course instance."""
    taken = set()
    for index, name in enumerate(names):
        check_name(name, report.at(index), "name")
        if name in taken:
            message = "An earlier label has this name. Rename one."
            report.error(ErrorCode.TAKEN, message, index, "name")
        taken.add(name)


def check_students(
    ids: Sequence[int], students: Students, permissions: CoursePermissions, report: Report
) -> None:
    for index, id in enumerate(ids):
        if id not in students or not permissions.sees_student(students[id]):
            message = f"Item {index} is not a student of yours in this course. Check the id."
            report.error(ErrorCode.NOT_FOUND, message)


def check_member_changes(
    command: UpdateStudentLabel, students: Students, permissions: CoursePermissions, report: Report
) -> None:
    joining, leaving = command.add_student_ids, command.remove_student_ids
    check_students(joining, students, permissions, report.at("add_student_ids"))
    check_students(leaving, students, permissions, report.at("remove_student_ids"))
    if not set(joining).isdisjoint(leaving):
        message = "A student is both added and removed. Name them in one list."
        report.error(ErrorCode.INVALID, message, "remove_student_ids")


def naming_label(name: str, assessments: Iterable[Row]) -> list[Row]:
    return [
        row
        for row in assessments
        if any(name in rule.get("labels", ()) for rule in control_rules(row.config))
    ]


def with_label_renamed(assessment: StoredAssessment, old: str, new: str) -> AssessmentContent:
    """Rules must follow a new name, or the label's students would lose their accommodations."""

    def renamed(rule: JsonObject) -> JsonObject:
        names = (new if each == old else each for each in rule.get("labels", ()))
        return rule | {"labels": [*dict.fromkeys(names)]} if "labels" in rule else rule

    rules = [*map(renamed, control_rules(assessment.config))]
    return AssessmentContent(
        assessment.config | {"accessControl": rules}, assessment.named_students
    )


def warn_of_renaming(naming: Sequence[StoredAssessment], report: Report) -> None:
    """`naming` has the assessments whose rules name the label, here and below."""
    if naming:
        count = counted(len(naming), "assessment")
        report.warn(f"It was renamed in {count} too. Rename it in your own files.", "name")


def warn_of_deletion(naming: Sequence[StoredAssessment], report: Report) -> None:
    if naming:
        count = counted(len(naming), "assessment")
        report.warn(f"Its students lose its overrides in {count}. Those rules are kept.")


def warn_of_individual_overrides(
    naming: Sequence[StoredAssessment], joining: set[int], report: Report
) -> None:
    if outranked := [
        row
        for row in naming
        if any(joining.intersection(each["user_ids"]) for each in row.named_students)
    ]:
        report.warn(
            f"In {counted(len(outranked), 'assessment')}, some of these students have an extension"
            " or an individual override, which outranks this label even if it gives less time."
        )
