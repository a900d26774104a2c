"""A student hands in text or a web address."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from app.db.tables import EarlierAttempt, Submission
from app.engine.pacing import over_input
from app.engine.sets import among
from app.rules.grading.work_status import obstacle_to_handing_in
from app.rules.problems import ErrorCode, Report
from app.rules.text import is_too_nested, is_web_address, sanitize_html
from app.rules.vocabulary import LateStatus, Relation, SubmissionState, SubmissionType
from app.services.assignments.views import AssignmentView
from app.services.change import Change, Given
from app.services.grading.opening import TOUCHED, open_assignment, teammates
from app.services.grading.views import SubmissionView, own_submissions
from app.services.grouping import grouped
from app.services.viewer import Scope

ATTEMPT_KEYS = ("attempt", "submission_type", "body", "url", "submitted_at")
_CONTENT_KEYS = {SubmissionType.ONLINE_TEXT_ENTRY: "body", SubmissionType.ONLINE_URL: "url"}
_NOT_A_STUDENT = "Only an active student of an open course hands in work, and only their own."


def _obstacle(scope: Scope, assignment: AssignmentView, own: SubmissionView | None) -> str | None:
    if own is None or not assignment.permissions.participates:
        return _NOT_A_STUDENT
    return obstacle_to_handing_in(own.row, assignment.row, assignment.dates, scope.now)


async def may_hand_in(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, bool]:
    """A quiz keeps its own count of attempts elsewhere, so it has no answer."""
    own = await own_submissions(scope, assignments)
    return {
        seen: _obstacle(scope, seen, own.get(seen)) is None
        and not _CONTENT_KEYS.keys().isdisjoint(seen.row.submission_types)
        and not scope.viewer.read_only
        for seen in assignments
        if SubmissionType.ONLINE_QUIZ not in seen.row.submission_types
    }


async def hand_in(change: Change, given: Given) -> int:
    """For group work, every member gets the same as a new attempt."""
    report, db = change.report, change.db
    assignment = await open_assignment(change, given["assignment_id"], None)
    own = (await own_submissions(change, [assignment])).get(assignment)
    if own is None or given.get("student_id") not in (None, own.user_id):
        report.refuse(ErrorCode.FORBIDDEN, _NOT_A_STUDENT, "assignment_id")
    if obstacle := _obstacle(change, assignment, own):
        report.refuse(ErrorCode.FORBIDDEN, obstacle, "assignment_id")
    content = await over_input(_content, assignment, given, report) | {"submitted_at": change.now}
    report.stop_on_errors()

    rows = [*await db.where(Submission, Submission.id == own.id), *await teammates(change, own)]
    earlier = [
        {"course_id": row.course_id, "submission_id": row.id}
        | {key: getattr(row, key) for key in ATTEMPT_KEYS}
        for row in rows
        if row.submitted_at
    ]
    await db.insert(EarlierAttempt, earlier)
    updates = {
        row.id: {**content, **TOUCHED, "attempt": row.attempt + 1}
        | {"state": SubmissionState.GRADED if row.excused else SubmissionState.SUBMITTED}
        # "Missing" stops being true once the work is there. Any other status was a decision.
        | {
            "late_policy_status": None
            if row.late_policy_status is LateStatus.MISSING
            else row.late_policy_status
        }
        for row in rows
    }
    await db.update(Submission, updates)
    return own.row.id


def _content(assignment: AssignmentView, given: Given, report: Report) -> dict[str, Any]:
    kind = given["submission_type"]
    if kind not in assignment.row.submission_types:
        message = f"This assignment takes {', '.join(assignment.row.submission_types)}."
        report.refuse(ErrorCode.INVALID, message, "submission_type")
    if kind not in _CONTENT_KEYS:
        message = "gradegraph stores no files. Hand in online_text_entry or online_url."
        report.refuse(ErrorCode.INVALID, message, "submission_type")
    key = _CONTENT_KEYS[kind]
    if key == "body" and is_too_nested(given.get(key) or ""):
        report.refuse(ErrorCode.TOO_LARGE, "This has too many nested elements. Simplify it.", key)
    text = sanitize_html(given.get(key) or "") if key == "body" else (given.get(key) or "").strip()
    if not text.strip():
        report.error(ErrorCode.REQUIRED, f"{kind} needs a {key} that is not blank.", key)
    elif key == "url" and not is_web_address(text):
        report.error(
            ErrorCode.INVALID, "Give an address that begins with http:// or https://.", key
        )
    for other in _CONTENT_KEYS.values():
        if other != key and given.get(other):
            report.warn(f"Not handed in: {kind} takes only a {key}.", other)
    return {"submission_type": kind, "body": None, "url": None, key: text}


@dataclass(frozen=True, slots=True)
class Attempt:
    """Reads as what was handed in."""

    row: EarlierAttempt | Submission
    submission: SubmissionView

    if not TYPE_CHECKING:  # LEGACY

        def __getattr__(self, name):
            return getattr(self.row, name)


async def attempts_of(
    scope: Scope, submissions: Sequence[SubmissionView]
) -> Mapping[SubmissionView, list[Attempt]]:
    """Oldest first, ending with the current one. A peer reviewer gets only that."""
    ids = [seen.id for seen in submissions if seen.relation is not Relation.PEER]
    earlier = grouped(
        await scope.db.where(EarlierAttempt, among(EarlierAttempt.submission_id, ids)),
        lambda row: row.submission_id,
    )
    return {
        seen: [Attempt(row, seen) for row in earlier[seen.id]]
        + ([Attempt(seen.row, seen)] if seen.row.submitted_at else [])
        for seen in submissions
    }
