"""Every write to a submission goes through here, so that none can miss the history of grades."""

from collections.abc import Iterable, Sequence
from dataclasses import fields

from app.db.columns import Condition, names_of
from app.db.rows import assigned, edit, is_new
from app.db.tables import CustomGradeStatus, Submission
from app.engine.pacing import collected, paced
from app.rules.grading.events import GradeChanged, GradeTerms, grade_event
from app.rules.vocabulary import Cause
from app.services.change import Change
from app.services.viewer import Scope

_GRADE_COLUMNS = frozenset(each.name for each in fields(GradeTerms)) | names_of(
    Submission.custom_grade_status_id
)


async def store_submissions(
    change: Change, rows: Sequence[Submission], *, stamp: bool = True, cause: Cause | None = None
) -> None:
    """New rows and edits. Without `stamp`, an edit's `updated_at` stays."""
    events = [] if change.pending.is_first_import else await _events(change, rows, cause)
    await change.store(rows, stamp=stamp)
    await change.record(events)


async def delete_submissions(change: Change, *conditions: Condition) -> None:
    rows = await change.db.where(Submission, *conditions)
    await change.delete(rows)
    names = await status_names(change, {row.custom_grade_status_id for row in rows})
    await change.record(grade_event(row, None, names) for row in rows)


async def status_names(scope: Scope, ids: Iterable[int | None]) -> dict[int, str]:
    """Of custom statuses, whose ids come from rows that the viewer may see."""
    wanted = {id for id in ids if id}
    rows = await scope.db.by_id(CustomGradeStatus, wanted) if wanted else {}
    return {id: row.name for id, row in rows.items()}


async def touch(change: Change, rows: Iterable[Submission], *, stamp: bool = False) -> None:
    """For those that get feedback. An import may still update them: feedback has its own source id."""
    edits = {row.id: edit(row) for row in rows if row.is_blank}
    for row in edits.values():
        row.is_blank = False
    await store_submissions(change, list(edits.values()), stamp=stamp)


async def _events(
    change: Change, rows: Sequence[Submission], cause: Cause | None
) -> list[GradeChanged]:
    graded = [row async for row in paced(rows) if _sets_grade(row)]
    changes = {row.id: row async for row in paced(graded) if not is_new(row)}
    # They are read again, because an edit may have begun from a view's row, whose grade is masked.
    before = await change.db.by_id(Submission, changes) if changes else {}
    ids = {row.custom_grade_status_id async for row in paced((*before.values(), *graded))}
    names = await status_names(change, ids)
    events = await collected(
        grade_event(row, edit(row, changes[id]), names, cause) for id, row in before.items()
    )
    return events + [grade_event(None, row, names) async for row in paced(graded) if is_new(row)]


def _sets_grade(row: Submission) -> bool:
    return not _GRADE_COLUMNS.isdisjoint(assigned(row))
