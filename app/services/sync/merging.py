"""Merging what a reading shows into a course, inside one transaction."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Protocol, cast

from app.db.columns import Condition
from app.db.tables import Submission
from app.engine.sets import among
from app.formats.canvas.reading import Reading
from app.rules.sync import holds
from app.rules.sync.fields import WHOLE, Value, differing, field_of, split_name
from app.rules.sync.intents import observe
from app.rules.sync.merge import Merged, SyncState, resolve
from app.rules.sync.values import Key, Side, WorkField, criterion_in
from app.rules.sync.wording import as_change
from app.rules.sync.work import within
from app.services.change import Change
from app.services.imports.run import BundleImport
from app.services.sync.course import LinkedCourse
from app.services.sync.delivery import Delivery, Outgoing
from app.services.sync.newer_work import newer_work
from app.services.sync.outcome import Outcome
from app.services.sync.parts.assignments import AssignmentPart
from app.services.sync.parts.base import Loss, Part, unsettled
from app.services.sync.parts.overrides import OverridePart
from app.services.sync.parts.rubric_uses import RubricUsePart
from app.services.sync.parts.rubrics import RubricPart
from app.services.sync.parts.work import WorkPart


class Presumption(Protocol):
    def __call__(self, part: Part[Value], key: Key, canvas: Value | None) -> SyncState[Value]:
        """The state of something that was here before the link."""


@dataclass
class Merging:
    change: Change
    course: LinkedCourse
    prefer: Side | None = None
    presume: Presumption | None = None
    delivery: Delivery | None = None  # the writes that the reading comes after
    outcome: Outcome = field(default_factory=Outcome)

    async def merge_setup(self, run: BundleImport, reading: Reading) -> None:
        """Each part comes after those that it refers to."""
        rubrics, assignments = RubricPart(self.course), AssignmentPart(self.course)
        for part in (rubrics, assignments):
            if self.delivery and self.delivery.kind is part.states.kind:
                await part.adopt(self.change, self.delivery.created_ids)
        await self._merge(rubrics, run, reading)
        await self._merge(assignments, run, reading)
        await self._merge(OverridePart(self.course), run, reading)
        await self._merge(RubricUsePart(self.course), run, reading)

    async def merge_work(self, run: BundleImport, reading: Reading, *chosen: Condition) -> WorkPart:
        part = await WorkPart.load(self.course, *chosen)
        if delivery := self._delivery_of(part):
            part.accepted = {*filter(delivery.was_accepted, delivery.outgoing)}
        await self._merge(part, run, reading)
        return part

    def _delivery_of(self, part: Part[Value]) -> Delivery | None:
        return self.delivery if self.delivery and self.delivery.kind is part.states.kind else None

    async def _merge(self, part: Part[Value], run: BundleImport, reading: Reading) -> None:
        found, delivery = await part.read(run, reading), self._delivery_of(part)
        states: dict[Key, SyncState[Value]] = {}
        unread = (
            k for k in part.all_keys() if self.presume or (delivery and k in delivery.outgoing)
        )
        for key in dict.fromkeys([*found, *part.obstacles, *unread]):
            old = part.state(key)
            if self.presume and key not in part.states:
                likely = None if part.was_made_here(key) else part.here(key)
                states[key] = self.presume(part, key, found.get(key, likely))
            elif key in found:
                was_accepted = delivery is not None and delivery.was_accepted(key)
                states[key] = observe(old, found[key], was_accepted=was_accepted)
            else:
                states[key] = old
            if key in found:
                state = await self._protect_ours(part, key, old, states[key])
                state = await self._protect_theirs(part, key, state, run, reading)
                if self.prefer and (conflicts := part.merge(key, state).conflicts):
                    state = resolve(state, part.here(key), conflicts, self.prefer)
                states[key] = state
        await self.settle(part, states, obstacles=part.obstacles)

    async def _protect_ours(
        self, part: Part[Value], key: Key, old: SyncState[Value], state: SyncState[Value]
    ) -> SyncState[Value]:
        """A change in Canvas that would undo unsent work is a conflict."""
        if not differing(old.canvas, state.canvas):
            return state
        merged = part.merge(key, state)
        disputed, loss = part.overtaken(key, merged), part.loss(key, part.here(key), merged.here)
        if loss and await self._is_unsent(loss):
            disputed |= {loss.field}
        return replace(state, disputed=state.disputed | disputed)

    async def _protect_theirs(
        self,
        part: Part[Value],
        key: Key,
        state: SyncState[Value],
        run: BundleImport,
        reading: Reading,
    ) -> SyncState[Value]:
        """So is a change here that would undo newer work in Canvas, unless that has been settled."""
        loss = part.loss(key, state.canvas, part.here(key))
        if not (loss and loss.field in part.listed_fields(part.merge(key, state).outgoing)):
            return state
        digest = await newer_work(run, self.course, reading, loss)
        if digest in ("", state.newer_work):
            return state
        return replace(state, disputed=state.disputed | {loss.field}, newer_work=digest)

    async def _is_unsent(self, loss: Loss) -> bool:
        work = await WorkPart.load(
            self.course, among(Submission.assignment_id, loss.assignment_ids)
        )
        unsent = {
            name for _, merged in unsettled(work) for name in merged.outgoing | merged.conflicts
        }

        def touches(part: Part[Value]) -> bool:
            return any(key.parent_id in loss.assignment_ids for key, _ in unsettled(part))

        if loss.field == WHOLE and touches(RubricUsePart(self.course)):
            return True
        if loss.criterion_ids is None:
            return bool(unsent - {WorkField.POSTED}) or touches(OverridePart(self.course))
        marked = {criterion_in(split_name(name)[1]) for name in within(unsent, WorkField.MARKS)}
        return bool(marked & loss.criterion_ids)

    async def settle(
        self,
        part: Part[Value],
        states: Mapping[Key, SyncState[Value]],
        *,
        obstacles: Mapping[Key, holds.Holds] | None = None,
    ) -> None:
        """Store each merge. Without `obstacles` Canvas has not been read, so the next run must."""
        merges: dict[Key, Merged[Value]] = {}
        for key, state in states.items():
            merges[key] = merged = part.merge(key, state)
            self._note_taken(part, key, merged)
            found = state.obstacles if obstacles is None else obstacles.get(key, {})
            after = SyncState(
                merged.agreed,
                merged.canvas,
                merged.disputed,
                sent=state.sent if merged.outgoing else (),
                newer_work="" if merged.is_settled else state.newer_work,
                obstacles=_for(merged.outgoing, found),
                refusals=_for(merged.outgoing, state.refusals),
            )
            after = self._after_delivery(part, key, merged, after)
            part.remember(key, after, is_open=obstacles is None or not merged.is_settled)
        await part.take(self.change, merges)
        await part.states.save(self.change)

    def _note_taken(self, part: Part[Value], key: Key, merged: Merged[Value]) -> None:
        before, tally = part.here(key), self.outcome.tally[part.noun]
        if key in part.created:
            before = None
        if names := part.listed_fields(differing(before, merged.here)):
            phrases = (part.phrases(key, name, before, merged.here) for name in names)
            self.outcome.taken += map(as_change, phrases)
            tally["removed" if merged.here is None else "updated" if before else "created"] += 1
        elif before:
            tally["unchanged"] += 1

    def _after_delivery(
        self, part: Part[Value], key: Key, merged: Merged[Value], state: SyncState[Value]
    ) -> SyncState[Value]:
        """Compares what Canvas now holds with what it was sent."""
        delivery = self._delivery_of(part)
        if delivery is None or key not in delivery.outgoing:
            return state
        change = cast("Outgoing[Value]", delivery.outgoing[key])
        unsaved = frozenset(
            name
            for name in merged.outgoing
            if name == WHOLE or field_of(merged.here, name) == field_of(change.wanted, name)
            if change.before or name == WHOLE  # the rest of what is created follows it
        )
        failed = part.listed_fields(unsaved | merged.conflicts)
        for name in part.listed_fields(change.names):
            words = as_change(part.phrases(key, name, change.before, change.wanted))
            if name not in failed:
                self.outcome.sent.append(words)
            elif delivery.failure and key not in delivery.refusals:
                self.outcome.failures.append(f"{words}. {delivery.failure}.")
        if delivery.failure and key not in delivery.refusals:
            return replace(state, refusals={})
        refusals = holds.holding(unsaved, delivery.refusals.get(key, holds.NOT_KEPT))
        may_yet_arrive = delivery.failure or key not in delivery.refusals
        sent = state.sent if may_yet_arrive else ()
        return replace(state, refusals={**state.refusals, **refusals}, sent=sent)


def _for(names: frozenset[str], reasons: holds.Holds) -> holds.Holds:
    return {name: reason for name in names if (reason := holds.reason_for(name, reasons))}
