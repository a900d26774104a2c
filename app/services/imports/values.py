"""What the importers of submissions, feedback and rubric assessments share."""

from collections.abc import Callable, Mapping
from typing import TypeVar
from zoneinfo import ZoneInfo

from app.db.tables import (
    EarlierAttempt,
    PeerReview,
    ProvisionalGrade,
    RubricAssessment,
    Submission,
    SubmissionComment,
)
from app.engine.sets import among
from app.formats.bundle import grading
from app.rules.grading.rows import AttemptRow
from app.rules.problems import Report
from app.rules.text import is_web_address, sanitize_html
from app.rules.times import read_time
from app.services.change import noun
from app.services.grading.store import touch
from app.services.imports.run import BundleImport, Key

Child = TypeVar(
    "Child",
    bound=EarlierAttempt | SubmissionComment | ProvisionalGrade | PeerReview | RubricAssessment,
)


def set_attempt(row: AttemptRow, item: grading.Attempt, zone: ZoneInfo, report: Report) -> None:
    row.attempt = item.attempt or int(item.submitted_at is not None)
    row.submission_type = item.submission_type
    row.submitted_at = read_time(item.submitted_at, zone, report, "submitted_at") or None
    row.body = item.body and sanitize_html(item.body)
    row.url = item.url
    if item.url and not is_web_address(item.url):
        report.warn("Left out: this is not an http:// or https:// address.", "url")
        row.url = None


async def replace_children(
    run: BundleImport,
    table: type[Child],
    stored: Mapping[Key, Child],
    wanted: Mapping[Key, Child],
    at_first: Callable[[Key, Child], None] | None = None,
) -> None:
    """For what hangs from a submission. Rows made here stay; imported ones follow the bundle."""
    imported = {key: row for key, row in stored.items() if row.source_id is not None}
    free = {key: row for key, row in wanted.items() if key in imported or key not in stored}
    gone = [row for key, row in imported.items() if not (key in wanted or run.is_partial)]
    await run.change.delete(gone)
    await run.write(table, imported, free, at_first=at_first)
    parents = among(Submission.id, {row.submission_id for row in free.values()})
    blanks = await run.change.db.where(Submission, parents, Submission.is_blank)
    await touch(run.change, blanks, stamp=True)
    run.tally[noun(table)].update(removed=len(gone), skipped=len(wanted) - len(free))
