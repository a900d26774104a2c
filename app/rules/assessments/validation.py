"""Validating a whole file, so that its author learns of every problem at once."""

from app.rules.assessments.checks.access_control import check_access_control
from app.rules.assessments.checks.allow_access import check_allow_access
from app.rules.assessments.checks.groups import check_groups
from app.rules.assessments.checks.shape import read_shape
from app.rules.assessments.checks.zones import check_zones
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.values import clearing
from app.rules.problems import ErrorCode, Path, Report
from app.rules.text import check_storable
from app.rules.values import Json

_without_type = clearing(AssessmentFile, "type")


def validate(document: Json, report: Report, *, ended: bool = False) -> AssessmentFile | None:
    """None if it has an error. Some checks are waived once the course has `ended`."""
    found = Report()
    file = _checked(document, found, ended)
    for error in dict.fromkeys(found.errors):
        report.error(error.code, error.message, *error.path)
    for warning in dict.fromkeys(found.warnings):
        report.warn(warning.message, *warning.path)
    return None if found.errors else file


def _checked(document: Json, report: Report, ended: bool) -> AssessmentFile | None:
    if not isinstance(document, dict):
        report.error(ErrorCode.INVALID, "An assessment is one JSON object, not a list or a string.")
        return None
    check_storable(document, report)
    if report.errors:
        return None
    file, unread = read_shape(document, report)
    if ("type",) in unread:
        file = _without_type(file)  # so that neither type's checks apply

    meaning = Report(warnings=report.warnings)
    if "allowAccess" in document and "accessControl" in document:
        message = "A file has either accessControl or allowAccess. Remove one of them."
        meaning.error(ErrorCode.INVALID, message, "allowAccess")
    check_zones(file, meaning, ended)
    check_groups(file, meaning)
    check_allow_access(file.allow_access or [], meaning.at("allowAccess"), ended)
    check_access_control(file.access_control or [], meaning.at("accessControl"))

    # What seems to be missing may only be unreadable, and that has been reported.
    damaged = {_unit(path) for path in unread if _may_be_missed(path)}
    for error in meaning.errors:
        within = {_unit(error.path)[:length] for length in range(1, 5)}
        if error.code is not ErrorCode.REQUIRED or damaged.isdisjoint(within):
            report.errors.append(error)
    return file


def _unit(path: Path) -> Path:
    """A zone's entry, or else a top-level key."""
    return path[:4] if path[0] == "zones" else path[:1]


def _may_be_missed(path: Path) -> bool:
    needed = ("uuid", "dateControl", "release", "due")
    return path[0] != "accessControl" or len(path) <= 2 or path[-1] in needed
