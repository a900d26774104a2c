"""What the importers of submissions, feedback and rubric assessments share."""

from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar
from zoneinfo import ZoneInfo

from app.db.columns import Column, Condition, names_of
from app.db.rows import R
from app.db.tables import (
    EarlierAttempt,
    PeerReview,
    ProvisionalGrade,
    RubricAssessment,
    Submission,
    SubmissionComment,
)
from app.engine.pacing import paced
from app.engine.sets import among
from app.formats.bundle import grading
from app.rules.grading.rows import AttemptRow
from app.rules.problems import Report
from app.rules.text import is_web_address, sanitize_html
from app.rules.times import read_time
from app.services.change import noun
from app.services.grading.store import touch
from app.services.imports.run import BundleImport, Key, in_batches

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


async def whole_rows(run: BundleImport, table: type[R], ids: Mapping[Key, int]) -> dict[Key, R]:
    rows = await run.change.db.by_id(table, ids.values()) if ids else {}
    return {key: rows[id] for key, id in ids.items()}


async def stored_children(
    run: BundleImport, table: type[Child], *conditions: Condition, keyed_by: Iterable[Column] = ()
) -> list[Child]:
    """With only the columns that tell them apart, since a course may have very many."""
    columns = names_of(table.id, table.course_id, table.submission_id, table.source_id, *keyed_by)
    return await run.change.db.where(table, *conditions, only=columns)


async def replace_children(
    run: BundleImport,
    table: type[Child],
    stored: Mapping[Key, Child],
    wanted: Mapping[Key, Child],
    at_first: Callable[[Key, Child], None] | None = None,
) -> None:
    """For what hangs from a submission. Rows made here stay; imported ones follow the bundle.

    `stored` needs only the columns that `stored_children` reads.
    """
    run.report.stop_on_errors()
    imported = {key: row for key, row in stored.items() if row.source_id is not None}
    free = [key for key in wanted if key in imported or key not in stored]
    gone = [row for key, row in imported.items() if not (key in wanted or run.is_partial)]
    await run.change.delete(gone)
    with run.one_bar(f"Saving {noun(table)}s", len(free)) as bar:
        for keys in in_batches(free):
            rows = {key: wanted[key] async for key in paced(keys)}
            ids = {key: imported[key].id for key in keys if key in imported}
            await run.write(table, await whole_rows(run, table, ids), rows, at_first=at_first)
            parents = among(Submission.id, {row.submission_id for row in rows.values()})
            blanks = await run.change.db.where(Submission, parents, Submission.is_blank)
            await touch(run.change, blanks, stamp=True)
            bar.advance(len(keys))
    run.tally[noun(table)].update(removed=len(gone), skipped=len(wanted) - len(free))
