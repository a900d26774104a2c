"""Checks of infoCourseInstance.json and infoCourse.json. Keys that we do not read are not checked."""

from app.rules.assessments.checks.allow_access import check_window
from app.rules.assessments.checks.shape import read_part
from app.rules.assessments.file.instance import CourseFile, InstanceFile
from app.rules.assessments.labels import check_label_names
from app.rules.problems import ErrorCode, Report
from app.rules.text import check_storable
from app.rules.values import Json


def validate_instance(document: Json, report: Report) -> InstanceFile | None:
    """None if it has an error."""
    errors = len(report.errors)
    check_storable(document, report)
    if len(report.errors) > errors or not (file := read_part(InstanceFile, document, report)):
        return None
    if file.publishing and file.allow_access is not None:
        message = "An instance has either publishing or allowAccess. Remove one of them."
        report.error(ErrorCode.INVALID, message, "allowAccess")
    if dates := file.publishing:
        check_window(dates.start_date, dates.end_date, report.at("publishing"))
        if bool(dates.start_date) != bool(dates.end_date):
            missing = "endDate" if dates.start_date else "startDate"
            message = "startDate and endDate come together. Add this one, or remove the other."
            report.error(ErrorCode.REQUIRED, message, "publishing", missing)
    for index, rule in enumerate(file.allow_access or ()):
        check_window(rule.start_date, rule.end_date, report.at("allowAccess", index))
    check_label_names([each.name for each in file.student_labels or ()], report.at("studentLabels"))
    _check_label_uuids(file, report.at("studentLabels"))
    return None if len(report.errors) > errors else file


def _check_label_uuids(file: InstanceFile, report: Report) -> None:
    taken = set[str | None]()
    for index, label in enumerate(file.student_labels or ()):
        if label.uuid and label.uuid in taken:
            message = "An earlier label has this uuid. Give each its own."
            report.error(ErrorCode.TAKEN, message, index, "uuid")
        taken.add(label.uuid)


def validate_course(document: Json, report: Report) -> CourseFile | None:
    if course := read_part(CourseFile, document, report):
        check_storable(course.model_dump(by_alias=True), report)
    return course
