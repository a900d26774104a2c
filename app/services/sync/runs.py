"""The two things that a person can start: importing a course from Canvas, and syncing it."""

import asyncio
from collections.abc import Iterable
from contextlib import AsyncExitStack
from dataclasses import dataclass
from itertools import chain

from app.db.reads import Reader
from app.db.rows import edit
from app.db.tables import Assignment, CanvasLink, Course, Rubric
from app.formats.canvas.changes import LastLook, read_changes
from app.formats.canvas.fetching import CourseReader
from app.rules.vocabulary import AssignmentState, RubricState
from app.services.anonymity import recording_anonymity
from app.services.change import Change
from app.services.imports.course import finish_import, start_import
from app.services.sync import lease
from app.services.sync.linking import (
    EarlierImport,
    agree_on_everything,
    dispute_everything,
    make_link,
)
from app.services.sync.outcome import Outcome
from app.services.sync.pulling import Pull, Step, last_look
from app.services.sync.run import SyncRun
from app.services.sync.sending import Sending
from app.services.sync.status import SyncItems, sync_items
from app.services.viewer import ADMIN_VIEWER, Scope


@dataclass(frozen=True, slots=True)
class Result:
    course: Course
    items: SyncItems  # what is left


async def sync_course(run: SyncRun, link: CanvasLink) -> Result:
    """`run.canvas` must be the link's site. A dry run takes no lease, as it stores nothing."""
    if run.options.dry_run:
        reader, pull = await _read(run, link.canvas_course_id, link)
        return await _in_one_transaction(run, link.course_id, pull)
    async with lease.leased(run.database, link.course_id) as run.lease_holder:
        [link] = await run.database.reader.where(CanvasLink, CanvasLink.course_id == link.course_id)
        reader, pull = await _read(run, link.canvas_course_id, link)
        for step in pull.steps():
            await _take_step(run, link.course_id, step)
        await Sending(run, reader, link).send_all()
        if not run.outcome.failures:
            await _take_step(run, link.course_id, _note_success)
    return await _result(Scope(run.database.reader, ADMIN_VIEWER, run.clock()), run, link.course_id)


async def import_from_canvas(run: SyncRun, course_id: str) -> Result:
    """All or nothing. It links the course, and on a linked one it is the pulling half of a sync."""
    db, site = run.database.reader, str(run.canvas.site)
    reader = await asyncio.to_thread(CourseReader, run.canvas, course_id, run.report, run.progress)
    link = await db.first(
        CanvasLink, CanvasLink.site == site, CanvasLink.canvas_course_id == reader.course_id
    )
    async with AsyncExitStack() as stack:
        if link and not run.options.dry_run:
            run.lease_holder = await stack.enter_async_context(
                lease.leased(run.database, link.course_id)
            )
        if link:
            last = await last_look(db, link, run.clock(), is_sweep=True)
            return await _in_one_transaction(run, link.course_id, await _pull(run, reader, last))
        pull = await _pull(run, reader, await _imported_before(db, site, reader.course_id))
        outcome, result = await run.write(lambda change: _link(run, change, pull, reader.course_id))
    run.note(outcome)
    return result


async def _read(run: SyncRun, course_id: str, link: CanvasLink) -> tuple[CourseReader, Pull]:
    now = run.clock()
    is_sweep = (
        run.options.full or link.swept_at is None or now - link.swept_at >= run.sweep_interval
    )
    last = await last_look(run.database.reader, link, now, is_sweep=is_sweep)
    reader = await asyncio.to_thread(CourseReader, run.canvas, course_id, run.report, run.progress)
    return reader, await _pull(run, reader, last)


async def _pull(run: SyncRun, reader: CourseReader, last: LastLook) -> Pull:
    return Pull(
        run, await asyncio.to_thread(read_changes, reader, last, run.report, run.progress), last
    )


async def _imported_before(db: Reader, site: str, canvas_course_id: str) -> LastLook:
    course = await db.first(Course, Course.source == site, Course.source_id == canvas_course_id)
    if course is None:
        return LastLook()
    assignments = (Assignment.course_id == course.id, Assignment.state != AssignmentState.DELETED)
    rubrics = (Rubric.course_id == course.id, Rubric.state != RubricState.DELETED)
    return LastLook(
        assignment_ids={*filter(None, await db.values(Assignment.source_id, *assignments))},
        rubric_ids={*filter(None, await db.values(Rubric.source_id, *rubrics))},
    )


async def _link(
    run: SyncRun, change: Change, pull: Pull, canvas_course_id: str
) -> tuple[Outcome, Result]:
    reading, site = pull.changes.reading, str(run.canvas.site)
    first = await start_import(change, reading.bundle, change.report, run.progress)
    course_id, is_new = first.course.id, change.pending.is_first_import
    old = await change.db.first(CanvasLink, CanvasLink.course_id == course_id)
    if old and (lease.is_held(old) or (old.site, old.canvas_course_id) == (site, canvas_course_id)):
        raise lease.busy()  # it may have written to Canvas since we read that
    link = await make_link(change, course_id, old, site, canvas_course_id)
    if is_new:
        await finish_import(first)
        await agree_on_everything(change, await run.course(change, link))
        steps, outcome = [pull.note_what_was_read], Outcome(tally=first.tally)
        return await _finish(run, change, course_id, steps, outcome)
    if old:
        change.report.warn(
            f"The course was linked with {old.site}. Whatever differs is now a conflict."
        )
    pull.presume = dispute_everything if old else await EarlierImport.load(change.db, course_id)
    return await _finish(run, change, course_id, pull.steps(), Outcome())


async def _in_one_transaction(run: SyncRun, course_id: int, pull: Pull) -> Result:
    outcome, result = await run.write(
        lambda change: _finish(run, change, course_id, pull.steps(), Outcome())
    )
    run.note(outcome)
    return result


async def _finish(
    run: SyncRun, change: Change, course_id: int, steps: Iterable[Step], outcome: Outcome
) -> tuple[Outcome, Result]:
    await run.locked_link(change, course_id)
    async with recording_anonymity(change, course_id):
        for step in chain(steps, [_note_success]):
            outcome.add(await step(change, await run.locked_link(change, course_id)))
    return outcome, await _result(change, run, course_id)


async def _take_step(run: SyncRun, course_id: int, step: Step) -> None:
    async def with_no_result(change: Change, link: CanvasLink) -> tuple[Outcome, None]:
        return await step(change, link), None

    await run.step(course_id, with_no_result)


async def _note_success(change: Change, link: CanvasLink) -> Outcome:
    edited = edit(link)
    edited.last_synced_at = change.now
    await change.unlogged.update_rows([edited])
    return Outcome()


async def _result(scope: Scope, run: SyncRun, course_id: int) -> Result:
    items = await sync_items(scope, [course_id], run.options.allow_deletes)
    return Result((await scope.db.by_id(Course, [course_id]))[course_id], items[course_id])
