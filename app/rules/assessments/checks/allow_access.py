"""Checks of `allowAccess` rules."""

import re
from datetime import UTC, datetime

from app.rules.assessments.checks.exams import warn_of_exam_uuid
from app.rules.assessments.file.allow_access import AllowRule, Mode
from app.rules.problems import ErrorCode, Report


def check_allow_access(rules: list[AllowRule], report: Report, ended: bool) -> None:
    for index, rule in enumerate(rules):
        _check_rule(rule, report.at(index))
        if not ended:
            _warn_if_it_matches_nobody(rule, report.at(index))


def _check_rule(rule: AllowRule, report: Report) -> None:
    check_window(rule.start_date, rule.end_date, report)
    if not rule.active and rule.credit:
        message = "A rule that is not active gives no credit. Remove this, or make it active."
        report.error(ErrorCode.INVALID, message, "credit")
    warn_of_exam_uuid(rule.exam_uuid, report)


def check_window(start: datetime | None, end: datetime | None, report: Report) -> None:
    if start and end and _as_written(start) > _as_written(end):
        report.error(ErrorCode.DATE_ORDER, "This is before startDate. Move one of them.", "endDate")
    for key, time in (("startDate", start), ("endDate", end)):
        if time and time.tzinfo:
            report.warn("The Z or offset is ignored: this is read in the course's time zone.", key)


def _as_written(time: datetime) -> datetime:
    """This check is the one place where PrairieLearn honours an offset."""
    return time if time.tzinfo else time.replace(tzinfo=UTC)


def is_malformed_uid(uid: str) -> bool:
    return bool(re.search(r"[\s,]", uid))


def _warn_if_it_matches_nobody(rule: AllowRule, report: Report) -> None:
    if not rule.is_for_students:
        report.warn("A rule for staff is ignored: they always have access.", "role")
    for index, uid in enumerate(rule.uids or ()):
        if is_malformed_uid(uid):
            message = "This has a space or a comma, and must match exactly. Give one uid a string."
            report.warn(message, "uids", index)
    if rule.mode is Mode.PUBLIC and rule.exam_uuid:
        report.warn("With an examUuid, a Public rule never matches. Remove the mode.", "mode")
    if rule.mode is Mode.EXAM and not rule.exam_uuid:
        report.warn("Without an examUuid, an Exam rule never matches. Add one.", "mode")
