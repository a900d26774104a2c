"""The pulling half: what has changed in Canvas is merged into the course."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial

from app.db.columns import Condition
from app.db.reads import Reader
from app.db.rows import edit
from app.db.tables import Assignment, CanvasLink, Rubric, Submission, User
from app.engine.sets import among
from app.formats.canvas.changes import ROSTER, Changes, LastLook
from app.rules.sync.values import Key
from app.services.change import Change
from app.services.grades.late_work import policy_of
from app.services.grading.blanks import add_blank_submissions
from app.services.imports import assignments, late_policy, removals
from app.services.imports.course import ROSTER_STEPS, import_course_settings
from app.services.imports.run import BundleImport
from app.services.sync.changed_here import last_event_id
from app.services.sync.course import LinkedCourse
from app.services.sync.differences import changed_work
from app.services.sync.linking import in_portions
from app.services.sync.merging import Merging, Presumption
from app.services.sync.outcome import Outcome
from app.services.sync.parts.base import unsettled
from app.services.sync.parts.overrides import OverridePart
from app.services.sync.peer_work import import_peer_work
from app.services.sync.run import SyncRun

Step = Callable[[Change, CanvasLink], Awaitable[Outcome]]


async def last_look(db: Reader, link: CanvasLink, now: datetime, *, is_sweep: bool) -> LastLook:
    course = await LinkedCourse.load(db, link, now)
    work, students = await changed_work(course), defaultdict[str, set[str]](set)
    for key in work.all_keys():
        if work.states.is_open(key) or not work.merge(key, work.state(key)).is_settled:
            id = course.canvas_ids[Assignment].get(key.parent_id, "")
            students[id].add(work.user_in_canvas(key) or "")
    return LastLook(
        assignment_ids={
            id for own, id in course.canvas_ids[Assignment].items() if course.in_canvas(own)
        },
        rubric_ids={
            id
            for own, id in course.canvas_ids[Rubric].items()
            if course.rubric_states[Key(own)].canvas
        },
        read_until=None if is_sweep else link.read_until,
        fingerprints=_of_those_in_step(course, link.fingerprints),
        last_in_turn=link.last_in_turn,
        unsettled=students,
    )


@dataclass
class Pull:
    """Each step leaves the course in order, so they need not share a transaction."""

    run: SyncRun
    changes: Changes
    last: LastLook
    presume: Presumption | None = None
    _assignment_ids: Mapping[str, int] = field(default_factory=dict)  # once the set-up is merged

    def steps(self) -> Iterator[Step]:
        yield self._merge_setup
        reading = self.changes.reading
        read = (
            reading.submissions.keys()
            | self.changes.reading.whole_assignment_ids
            | self.last.unsettled.keys()
        )
        ids = sorted(self._assignment_ids[id] for id in read if id in self._assignment_ids)
        portions = [*in_portions(ids, len(reading.user_ids))]
        for portion in self.run.progress.track("Merging submissions", portions):
            yield partial(self._merge_work, portion)
        if self.changes.is_sweep:
            yield self._import_peer_work
        yield self.note_what_was_read

    def _merging(self, change: Change, course: LinkedCourse) -> Merging:
        return Merging(change, course, self.run.options.prefer, self.presume)

    async def _merge_setup(self, change: Change, link: CanvasLink) -> Outcome:
        reading = self.changes.reading
        before = await LinkedCourse.load(change.db, link, change.now)
        if not self.presume:  # or everything is about to be compared
            await _open_changed_work(change, before)
        position = edit(link)
        position.event_position = await last_event_id(change.db, link.course_id)
        await change.unlogged.update_rows([position])
        await _forget_lost_assignees(change, before)
        roster = BundleImport(change, reading.bundle, change.report, before.row, self.run.progress)
        roster.is_linked, roster.is_partial = True, reading.is_partial
        policy = await policy_of(change, link.course_id)
        for step in (import_course_settings, *ROSTER_STEPS, late_policy.import_late_policy):
            await step(roster)
        self.run.user_ids = roster.ids[User]

        course = await self.run.course(change, link)
        merging, roster.ids = self._merging(change, course), course.our_ids
        if course.row != before.row:
            merging.outcome.taken.append("The course's settings")
        if await policy_of(change, course.id) != policy:
            merging.outcome.taken.append("The late policy")
        merging.outcome.note_imported(roster.tally)
        roster.tally = merging.outcome.tally
        released = {
            row.source_id or "" for row in course.assignments.values() if row.grades_published_at
        }
        await merging.merge_setup(roster, reading)
        await assignments.import_moderation_and_copies(roster, released)
        await assignments.import_never_drop(roster)
        await removals.remove_what_is_gone(roster)
        if roster.tally["enrollment"]["created"]:
            await add_blank_submissions(change, course.id)
        self._assignment_ids = course.our_ids[Assignment]
        return merging.outcome

    async def _merge_work(self, ids: Sequence[int], change: Change, link: CanvasLink) -> Outcome:
        course, reading = await self.run.course(change, link, ids), self.changes.reading
        chosen: list[int] = []
        for id in ids:
            chosen += await change.db.values(Submission.id, *self._were_read(course, id))
        merging, run = self._merging(change, course), course.importing(change, reading)
        await merging.merge_work(run, reading, among(Submission.id, chosen))
        return merging.outcome

    def _were_read(self, course: LinkedCourse, assignment_id: int) -> Iterator[Condition]:
        """The assignment's submissions that Canvas gave, or that we asked it for in vain."""
        yield Submission.assignment_id == assignment_id
        id = course.canvas_ids[Assignment][assignment_id]
        if id not in self.changes.reading.whole_assignment_ids:
            users = {item.user_id for item in self.changes.reading.submissions.get(id, ())}
            users.update(self.last.unsettled.get(id, ()))
            yield among(Submission.user_id, filter(None, map(course.our_ids[User].get, users)))

    async def _import_peer_work(self, change: Change, link: CanvasLink) -> Outcome:
        course = await self.run.course(change, link)
        await import_peer_work(run := course.importing(change, self.changes.reading), course)
        outcome = Outcome()
        outcome.note_imported(run.tally)
        return outcome

    async def note_what_was_read(self, change: Change, link: CanvasLink) -> Outcome:
        course, changes, edited = await self.run.course(change, link), self.changes, edit(link)
        edited.fingerprints = _of_those_in_step(course, changes.fingerprints)
        edited.read_until, edited.last_in_turn = changes.read_until, changes.in_turn
        edited.swept_at = change.now if changes.is_sweep else link.swept_at
        await change.unlogged.update_rows([edited])
        return Outcome()


def _of_those_in_step(course: LinkedCourse, fingerprints: Mapping[str, str]) -> dict[str, str]:
    """Work on the others cannot all be compared, so it is read whole until it can."""
    ids = course.our_ids[Assignment]
    in_step = {
        id for id, own in ids.items() if course.is_live(own) and course.is_rubric_in_step(own)
    }
    return {id: each for id, each in fingerprints.items() if id in in_step or id == ROSTER}


async def _open_changed_work(change: Change, course: LinkedCourse) -> None:
    """From here on the records say what has changed, and these events need not be read again."""
    work = await changed_work(course)
    for key, _ in unsettled(work):
        work.remember(key, work.state(key))
    await work.states.save(change)


async def _forget_lost_assignees(change: Change, course: LinkedCourse) -> None:
    """A student who was removed here is about to come back, and so must their overrides."""
    part = OverridePart(course)
    lost = [key for key in part.states if not part.takes_part(key)]
    for key in (key for key in lost if course.is_live(key.parent_id)):
        part.states.forget(key)
    await part.states.save(change)
