"""A student hands in text, a web address or files."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from app.db.group_commit import BusyRow
from app.db.rows import edit, new
from app.db.tables import Assignment, EarlierAttempt, Submission
from app.engine.pacing import over_input
from app.engine.sets import among
from app.rules.grading.commands import CreateSubmission
from app.rules.grading.handing_in import (
    can_submit,
    read_content,
    require_may_hand_in,
    start_attempt,
)
from app.rules.grading.rows import AttemptRow
from app.services.assignments.views import AssignmentView
from app.services.change import Change
from app.services.grading.automatic_reviews import join_missed_round
from app.services.grading.file_attachments import attach, lock_own_files
from app.services.grading.group_work import teammates
from app.services.grading.opening import open_assignment
from app.services.grading.store import store_submissions
from app.services.grading.views import SubmissionView, own_submissions, submission_views
from app.services.grouping import grouped
from app.services.paging import Key
from app.services.viewer import Scope


async def may_hand_in(
    scope: Scope, assignments: Sequence[AssignmentView]
) -> Mapping[AssignmentView, bool | None]:
    own = {key: each.row for key, each in (await own_submissions(scope, assignments)).items()}
    return {
        each: can_submit(own.get(each), each.row, each.permissions, each.dates, scope.now)
        and not scope.viewer.read_only
        for each in assignments
    }


def busy_assignment(command: CreateSubmission) -> BusyRow:
    return BusyRow(Assignment, command.assignment_id)


async def hand_in(change: Change, command: CreateSubmission) -> int:
    """For group work, every member gets the same as a new attempt."""
    assignment = await open_assignment(change, command.assignment_id, None)
    unmasked = await change.db.where(
        Submission,
        among(Submission.assignment_id, [assignment.id]),
        among(Submission.user_id, filter(None, [change.viewer.user_id])),
    )
    views = await submission_views(change, unmasked, {assignment.id: assignment})
    own = require_may_hand_in(
        command,
        views[0].row if views else None,
        assignment.row,
        assignment.permissions,
        assignment.dates,
        change.now,
        change.report,
    )
    files = await lock_own_files(change, command.file_ids)
    content = await over_input(read_content, command, assignment.row, files, change.report)
    change.report.stop_on_errors()

    rows = [*unmasked, *await teammates(change, assignment, own.user_id)]
    await change.insert([_as_earlier_attempt(row) for row in rows if row.submitted_at])
    edits = [*map(edit, rows)]
    for row in edits:
        start_attempt(row, content, change.now)
    await store_submissions(change, edits)
    await attach(change, [files[id] for id in content.file_ids], edits)
    if assignment.row.automatic_peer_reviews:
        await join_missed_round(
            change, assignment.id, {r.user_id for r in rows if not r.submitted_at}
        )
    return own.id


def _as_earlier_attempt(row: Submission) -> EarlierAttempt:
    return new(EarlierAttempt)(
        course_id=row.course_id,
        submission_id=row.id,
        attempt=row.attempt,
        submission_type=row.submission_type,
        body=row.body,
        url=row.url,
        submitted_at=row.submitted_at,
    )


@dataclass(frozen=True, slots=True)
class AttemptView:
    row: AttemptRow
    submission: SubmissionView

    def sort_key(self) -> Key:
        return (self.row.attempt,)


async def attempts_of(
    scope: Scope, submissions: Sequence[SubmissionView]
) -> Mapping[SubmissionView, list[AttemptView]]:
    """Oldest first, ending with the current one. A peer reviewer gets only that."""
    ids = [each.id for each in submissions if not each.access.is_peer]
    rows = await scope.db.where(EarlierAttempt, among(EarlierAttempt.submission_id, ids))
    earlier = grouped(rows, lambda row: row.submission_id)
    return {
        each: [AttemptView(row, each) for row in earlier[each.id]]
        + ([AttemptView(each.row, each)] if each.row.submitted_at else [])
        for each in submissions
    }
