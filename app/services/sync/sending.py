"""The sending half: batch by batch, read Canvas, record the intent, write, and read it again."""

import asyncio
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import cast

from pydantic import BaseModel

from app.db.tables import Assignment, CanvasLink, Rubric, Submission
from app.engine.sets import among
from app.formats.canvas.bundling import Coursework
from app.formats.canvas.changes import IDS_AT_ONCE, read_work
from app.formats.canvas.client import Unanswered
from app.formats.canvas.fetching import CourseReader
from app.formats.canvas.reading import Reading
from app.formats.canvas.writing import CourseWriter
from app.rules.sync import holds
from app.rules.sync.fields import Value, copied
from app.rules.sync.values import Key, Kind, WorkField
from app.rules.sync.work import within
from app.services.change import Change
from app.services.grouping import grouped
from app.services.sync.course import LinkedCourse
from app.services.sync.delivery import Delivery, Outgoing, Send
from app.services.sync.differences import Difference, differences
from app.services.sync.merging import Merging
from app.services.sync.outcome import Outcome
from app.services.sync.parts.assignments import AssignmentPart
from app.services.sync.parts.base import Part
from app.services.sync.parts.overrides import OverridePart
from app.services.sync.parts.rubric_uses import RubricUsePart
from app.services.sync.parts.rubrics import RubricPart
from app.services.sync.parts.work import WorkPart
from app.services.sync.run import SyncRun
from app.services.sync.senders.assignments import send_assignment
from app.services.sync.senders.overrides import send_overrides
from app.services.sync.senders.rubrics import send_rubric, send_rubric_use
from app.services.sync.senders.work import send_work


@dataclass(frozen=True)
class _Phase:
    label: str
    kind: Kind
    covers: Callable[[str], bool] = lambda name: True
    deletes: bool | None = None  # None for a kind whose deletions go with its other changes


# In this order, each finds in Canvas what it refers to.
_PHASES = (
    _Phase("rubrics", Kind.RUBRIC, deletes=False),
    _Phase("assignments", Kind.ASSIGNMENT, deletes=False),
    _Phase("overrides", Kind.OVERRIDE),
    _Phase("the use of rubrics", Kind.RUBRIC_USE),
    # These waited for the overrides, and attaching a rubric may have replaced the points.
    _Phase(
        "publishing",
        Kind.ASSIGNMENT,
        {*holds.AUDIENCE_SETTINGS, "points_possible"}.__contains__,
        False,
    ),
    _Phase("grades and feedback", Kind.WORK),
    _Phase("deletions", Kind.ASSIGNMENT, deletes=True),
    _Phase("deletions", Kind.RUBRIC, deletes=True),
)


@dataclass(frozen=True, kw_only=True)
class _Batch:
    phase: _Phase
    keys: Sequence[Key]
    assignments: dict[int, str | None]  # those to read, with their ids in Canvas if it has them
    rubric_ids: Sequence[str] | None = None
    user_ids: set[str] | None = None  # for work: None if the whole class is read
    could_remove_work: bool = False


class Sending:
    def __init__(self, run: SyncRun, reader: CourseReader, link: CanvasLink) -> None:
        self._run, self._reader, self._course_id = run, reader, link.course_id
        self._writer = CourseWriter(run.canvas, reader.course_id)
        self._to_reread: set[int] = set()  # assignments whose marks could not be compared before

    async def send_all(self) -> None:
        pending = None
        for phase in _PHASES:
            if phase.kind is Kind.WORK and self._to_reread:
                await self._reread(phase)
                pending = None
            if pending is None:
                pending = await self._pending()
            if batches := [*self._batches(phase, pending)]:
                for batch in self._run.progress.track(f"Sending {phase.label}", batches):
                    await self._send(batch)
                pending = None

    async def _link(self) -> CanvasLink:
        db = self._run.database.reader
        return (await db.where(CanvasLink, CanvasLink.course_id == self._course_id))[0]

    async def _pending(self) -> list[Difference[BaseModel]]:
        run, allow_deletes = self._run, self._run.options.allow_deletes
        found = await differences(
            run.database.reader, await self._link(), run.clock(), allow_deletes=allow_deletes
        )
        return [each for each in found if not (each.is_conflict or each.hold)]

    def _batches(self, phase: _Phase, pending: list[Difference[BaseModel]]) -> Iterator[_Batch]:
        own = [
            each
            for each in pending
            if each.kind is phase.kind and phase.covers(each.name)
            if phase.deletes in (None, each.merged.here is None)
        ]
        for id, some in grouped(own, lambda each: each.key.parent_id).items():
            part, keys = some[0].part, [*dict.fromkeys(each.key for each in some)]
            batch = _Batch(phase=phase, keys=keys, assignments=_in_canvas(part.course, [id]))
            if part.loss(keys[0], some[0].merged.canvas, some[0].merged.here):
                batch = replace(batch, could_remove_work=True)
            if isinstance(part, RubricPart):
                assignments = _in_canvas(part.course, part.assignments_using(keys[0]))
                known = part.course.canvas_ids[Rubric].get(id) if some[0].merged.canvas else None
                yield replace(batch, assignments=assignments, rubric_ids=[known] if known else [])
            elif isinstance(part, WorkPart) and not part.course.shared_group_set(id):
                for start in range(0, len(keys), IDS_AT_ONCE):
                    portion = keys[start : start + IDS_AT_ONCE]
                    users = {part.user_in_canvas(key) or "" for key in portion}
                    yield replace(batch, keys=portion, user_ids=users)
            else:
                yield replace(batch, rubric_ids=[] if phase.kind is Kind.RUBRIC_USE else None)

    async def _reread(self, phase: _Phase) -> None:
        run = self._run
        course = await LinkedCourse.load(
            run.database.reader, await self._link(), run.clock(), self._to_reread
        )
        for id in sorted(self._to_reread):
            await self._send(_Batch(phase=phase, keys=[], assignments=_in_canvas(course, [id])))

    async def _send(self, batch: _Batch, *, may_repeat: bool = True) -> None:
        before = await asyncio.to_thread(self._read, batch)
        prepared = await self._run.step(self._course_id, partial(self._prepare, batch, before))
        if prepared is None:
            return
        delivery, send = prepared
        try:
            await asyncio.to_thread(send, self._writer, self._reader, delivery)
        except Unanswered as failure:
            delivery.failure = str(failure)
        after = await asyncio.to_thread(self._read_again, batch, before, delivery)
        # A student may be between two overrides, and no write of an override can be made twice.
        repeats = may_repeat and bool(delivery.failure) and delivery.kind is Kind.OVERRIDE
        await self._run.step(self._course_id, partial(self._check, batch, after, delivery, repeats))
        if repeats:
            await self._send(batch, may_repeat=False)
        if delivery.kind in (Kind.RUBRIC, Kind.RUBRIC_USE) or delivery.created_ids:
            self._to_reread.update(batch.assignments)

    def _read(self, batch: _Batch, *more_assignment_ids: str) -> Reading:
        ids = [*filter(None, batch.assignments.values()), *more_assignment_ids]
        coursework = self._reader.part_of_coursework(ids, batch.rubric_ids)
        return self._with_work(batch, coursework)

    def _with_work(self, batch: _Batch, coursework: Coursework) -> Reading:
        needs_work = batch.phase.kind is Kind.WORK or batch.could_remove_work
        ids = coursework.published_ids if needs_work else []
        submissions = [each for id in ids for each in read_work(self._reader, id, batch.user_ids)]
        return Reading.of(self._reader, coursework, submissions, () if batch.user_ids else ids)

    def _read_again(self, batch: _Batch, before: Reading, delivery: Delivery) -> Reading:
        if delivery.kind is Kind.WORK:
            return self._with_work(batch, before.coursework)
        batch = replace(batch, could_remove_work=False)
        if delivery.kind is not Kind.ASSIGNMENT:  # a new rubric is in the list
            return self._read(batch)
        if delivery.failure and not any(batch.assignments.values()):  # only the list can tell
            return Reading.of(self._reader, self._reader.coursework())
        return self._read(batch, *delivery.created_ids.values())

    async def _merge(
        self,
        batch: _Batch,
        reading: Reading,
        delivery: Delivery | None,
        change: Change,
        link: CanvasLink,
    ) -> tuple[Merging, WorkPart | None]:
        ids = None if reading.coursework.has_all_assignments else batch.assignments
        course = await self._run.course(change, link, ids)
        merging = Merging(change, course, self._run.options.prefer, delivery=delivery)
        run = course.importing(change, reading)
        await merging.merge_setup(run, reading)
        if batch.phase.kind is not Kind.WORK:
            return merging, None
        chosen = (
            []
            if batch.user_ids is None
            else [among(Submission.id, [k.subject_id for k in batch.keys])]
        )
        return merging, await merging.merge_work(run, reading, *chosen)

    async def _check(
        self,
        batch: _Batch,
        reading: Reading,
        delivery: Delivery,
        repeats: bool,
        change: Change,
        link: CanvasLink,
    ) -> tuple[Outcome, None]:
        outcome = (await self._merge(batch, reading, delivery, change, link))[0].outcome
        if repeats:
            outcome.failures.clear()
        return outcome, None

    async def _prepare(
        self, batch: _Batch, reading: Reading, change: Change, link: CanvasLink
    ) -> tuple[Outcome, tuple[Delivery, Send] | None]:
        merging, work = await self._merge(batch, reading, None, change, link)
        course, kind, send = merging.course, batch.phase.kind, None
        sent: dict[Key, Outgoing[BaseModel]] = {}

        def outgoing(part: Part[Value]) -> dict[Key, Outgoing[Value]]:
            found = dict(self._outgoing(batch, part, reading))
            sent.update(cast("dict[Key, Outgoing[BaseModel]]", found))
            return found

        if work:
            send = send_work(work, changes) if (changes := outgoing(work)) else None
        elif kind is Kind.OVERRIDE:
            overrides = OverridePart(course)
            send = (
                send_overrides(overrides, moved, reading)
                if (moved := outgoing(overrides))
                else None
            )
        elif kind is Kind.ASSIGNMENT:
            for key, settings in outgoing(assignments := AssignmentPart(course)).items():
                send = send_assignment(assignments, key, settings, reading)
        elif kind is Kind.RUBRIC:
            for key, rubric in outgoing(rubrics := RubricPart(course)).items():
                send = await send_rubric(rubrics, key, rubric)
        else:
            for key, use in outgoing(uses := RubricUsePart(course)).items():
                send = await send_rubric_use(uses, key, use)
        await course.save_states(change)
        return merging.outcome, (Delivery(kind, sent), send) if send else None

    def _outgoing(
        self, batch: _Batch, part: Part[Value], reading: Reading
    ) -> Iterator[tuple[Key, Outgoing[Value]]]:
        """What is still to be sent, now that Canvas has been read again."""
        phase, present = batch.phase, {*part.all_keys()}
        if any(id and id not in reading.answers for id in batch.assignments.values()):
            return
        for key in filter(present.__contains__, batch.keys):
            merged = part.merge(key, state := part.state(key))
            held = part.holds(key, merged, allow_deletes=self._run.options.allow_deletes)
            # Canvas took such a comment without showing it, so it may well have it.
            unseen = {
                n
                for n in within(state.refusals, WorkField.COMMENTS)
                if state.refusals[n] == holds.NOT_KEPT
            }
            names = frozenset(
                name
                for name in merged.outgoing - unseen
                if phase.covers(name) and not holds.reason_for(name, held, state.obstacles)
            )
            if names and phase.deletes in (None, merged.here is None):
                yield key, Outgoing(merged.canvas, copied(names, merged.here, merged.canvas), names)


def _in_canvas(course: LinkedCourse, ids: Sequence[int]) -> dict[int, str | None]:
    return {
        id: course.canvas_ids[Assignment].get(id) if course.in_canvas(id) else None for id in ids
    }
