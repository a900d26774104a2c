"""Who may hand in, what is accepted, and what a new attempt does to a submission."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import TypeVar

from app.rules.assignments.overrides import Dates
from app.rules.grading.commands import CreateSubmission
from app.rules.grading.files import NamedFile, check_files
from app.rules.grading.grades import mark_edited_here
from app.rules.grading.rows import AssignmentRow, SubmissionRow
from app.rules.grading.work_status import obstacle_to_handing_in
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import CoursePermissions
from app.rules.text import is_too_nested, is_web_address, sanitize_html
from app.rules.vocabulary import LateStatus, SubmissionState, SubmissionType

_ONLINE_TYPES = {
    SubmissionType.ONLINE_TEXT_ENTRY: "a body",
    SubmissionType.ONLINE_URL: "a url",
    SubmissionType.ONLINE_UPLOAD: "files",
}


def can_submit(
    own: SubmissionRow | None,
    assignment: AssignmentRow,
    permissions: CoursePermissions,
    dates: Dates,
    now: datetime,
) -> bool | None:
    """A quiz keeps its own count of attempts elsewhere, so it has no answer."""
    if SubmissionType.ONLINE_QUIZ in assignment.submission_types:
        return None
    return (
        own is not None
        and permissions.participates
        and obstacle_to_handing_in(own, assignment, dates, now) is None
        and not _ONLINE_TYPES.keys().isdisjoint(assignment.submission_types)
    )


Row = TypeVar("Row", bound=SubmissionRow)


def require_may_hand_in(
    command: CreateSubmission,
    own: Row | None,
    assignment: AssignmentRow,
    permissions: CoursePermissions,
    dates: Dates,
    now: datetime,
    report: Report,
) -> Row:
    """`own` is the caller's submission, if they have one. It is returned."""
    if own is None or command.student_id not in (None, own.user_id) or not permissions.participates:
        message = "Only an active student of an open course hands in work, and only their own."
        report.refuse(ErrorCode.FORBIDDEN, message, "assignment_id")
    if obstacle := obstacle_to_handing_in(own, assignment, dates, now):
        report.refuse(ErrorCode.FORBIDDEN, obstacle, "assignment_id")
    return own


@dataclass(frozen=True, slots=True)
class Content:
    submission_type: SubmissionType
    body: str | None = None
    url: str | None = None
    file_ids: tuple[int, ...] = ()


def read_content(
    command: CreateSubmission,
    assignment: AssignmentRow,
    own_files: Mapping[int, NamedFile],
    report: Report,
) -> Content:
    kind = command.submission_type
    if kind not in assignment.submission_types:
        message = f"This assignment takes {', '.join(assignment.submission_types)}."
        report.refuse(ErrorCode.INVALID, message, "submission_type")
    if kind not in _ONLINE_TYPES:
        message = f"{kind} is not handed in here. Use {', '.join(_ONLINE_TYPES)}."
        report.refuse(ErrorCode.INVALID, message, "submission_type")
    for key, own_kind, value in (
        ("body", SubmissionType.ONLINE_TEXT_ENTRY, command.body),
        ("url", SubmissionType.ONLINE_URL, command.url),
        ("file_ids", SubmissionType.ONLINE_UPLOAD, command.file_ids),
    ):
        if value and kind is not own_kind:
            report.warn(f"Not handed in: {kind} takes only {_ONLINE_TYPES[kind]}.", key)
    if kind is SubmissionType.ONLINE_UPLOAD:
        check_files(command.file_ids, own_files, assignment.allowed_extensions, report)
        return Content(kind, file_ids=tuple(dict.fromkeys(command.file_ids)))
    if kind is SubmissionType.ONLINE_URL:
        return Content(kind, url=_read_url(command, report))
    return Content(kind, body=_read_body(command, report))


def _read_body(command: CreateSubmission, report: Report) -> str:
    if is_too_nested(command.body):
        message = "This has too many nested elements. Simplify it."
        report.refuse(ErrorCode.TOO_LARGE, message, "body")
    body, kind = sanitize_html(command.body), command.submission_type
    if not body.strip():
        report.error(ErrorCode.REQUIRED, f"{kind} needs a body that is not blank.", "body")
    return body


def _read_url(command: CreateSubmission, report: Report) -> str:
    url, kind = command.url.strip(), command.submission_type
    if not url:
        report.error(ErrorCode.REQUIRED, f"{kind} needs a url that is not blank.", "url")
    elif not is_web_address(url):
        message = "Give an address that begins with http:// or https://."
        report.error(ErrorCode.INVALID, message, "url")
    return url


def start_attempt(submission: SubmissionRow, content: Content, now: datetime) -> None:
    """The score stays, but the work waits for a grade again."""
    mark_edited_here(submission)
    submission.attempt += 1
    submission.submission_type = content.submission_type
    submission.body, submission.url, submission.submitted_at = content.body, content.url, now
    submission.state = SubmissionState.GRADED if submission.excused else SubmissionState.SUBMITTED
    # "Missing" stops being true once the work is there. Any other status was a decision.
    if submission.late_policy_status is LateStatus.MISSING:
        submission.late_policy_status = None
