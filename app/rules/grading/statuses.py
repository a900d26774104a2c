"""The one status that a gradebook shows for a submission, and an account's custom statuses."""

import re
from datetime import datetime
from enum import StrEnum, auto

from app.rules.grading.commands import UpdateSubmissionGrade, UpdateSubmissionGradeStatus
from app.rules.grading.rows import AssignmentRow, SubmissionRow
from app.rules.grading.work_status import is_late, is_missing
from app.rules.problems import ErrorCode, Report
from app.rules.text import check_name
from app.rules.vocabulary import LateStatus

_COLOR = re.compile("#([0-9a-fA-F]{3}|[0-9a-fA-F]{6})")


class GradeStatus(StrEnum):
    """Those that staff can give in any course."""

    LATE = auto()
    MISSING = auto()
    NONE = auto()
    EXCUSED = auto()
    EXTENDED = auto()


class StatusTag(StrEnum):
    CUSTOM = auto()
    EXCUSED = auto()
    EXTENDED = auto()
    LATE = auto()
    MISSING = auto()
    NONE = auto()


def status_tag(
    submission: SubmissionRow, assignment: AssignmentRow, due_at: datetime | None, now: datetime
) -> StatusTag:
    if submission.excused:
        return StatusTag.EXCUSED
    if submission.custom_grade_status_id:
        return StatusTag.CUSTOM
    if submission.late_policy_status is LateStatus.EXTENDED:
        return StatusTag.EXTENDED
    if is_late(submission, assignment, due_at, now):
        return StatusTag.LATE
    return StatusTag.MISSING if is_missing(submission, assignment, due_at, now) else StatusTag.NONE


def as_grade_update(command: UpdateSubmissionGradeStatus, report: Report) -> UpdateSubmissionGrade:
    """Each status replaces any other. Work with a custom one is neither late nor missing."""
    id, custom_id = command.submission_id, command.custom_grade_status_id
    word = command.late_policy_status or None
    if word is not None and word not in [*GradeStatus]:
        message = f"Give one of {', '.join(GradeStatus)}, or null."
        report.refuse(ErrorCode.INVALID, message, "late_policy_status")
    if custom_id is not None:
        if word not in (None, GradeStatus.NONE):
            message = "Give a custom status or this one, not both."
            report.refuse(ErrorCode.INVALID, message, "late_policy_status")
        word = GradeStatus.NONE
    if word == GradeStatus.EXCUSED:
        return UpdateSubmissionGrade(submission_id=id, excused=True)
    return UpdateSubmissionGrade(
        submission_id=id,
        excused=False,
        late_policy_status=LateStatus(word) if word else None,
        custom_grade_status_id=custom_id,
    )


def check_custom_status(name: str, color: str, report: Report) -> None:
    check_name(name, report, "name")
    if not _COLOR.fullmatch(color):  # frontends put it in a style
        report.error(ErrorCode.INVALID, 'Give a color in hexadecimal, such as "#1E90FF".', "color")
