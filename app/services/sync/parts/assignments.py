"""An assignment's settings and base dates."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from app.db.columns import Record
from app.db.rows import edit_by_id
from app.db.tables import Assignment, AssignmentGroup, GradingStandard, GroupSet, SyncRecord, User
from app.engine.sets import among
from app.formats.bundle import assignments as work
from app.formats.canvas.reading import Reading
from app.rules.assignments.draft import AssignmentDraft
from app.rules.assignments.settings import AssignmentSettings, setting_names
from app.rules.problems import Report
from app.rules.sync import holds
from app.rules.sync.fields import WHOLE, differing, field_of
from app.rules.sync.merge import Merged, SyncState
from app.rules.sync.recognition import assignment_distance, pair_up
from app.rules.sync.setup import FOLLOWING_CANVAS, merge_assignment
from app.rules.sync.values import Key, Kind, OverrideValue
from app.rules.sync.wording import Phrase, field_name
from app.rules.text import removed_elements
from app.rules.times import read_time
from app.rules.vocabulary import AssignmentState
from app.services.assignments.editor import AssignmentEditor
from app.services.assignments.views import IS_LIVE
from app.services.change import Change
from app.services.events.storing import revise_setups
from app.services.grading.blanks import add_blank_submissions
from app.services.grouping import grouped
from app.services.imports.assignments import settings_from
from app.services.imports.run import BundleImport, each
from app.services.sync.course import LinkedCourse
from app.services.sync.parts.base import Loss, Part, unsettled
from app.services.sync.parts.overrides import OverridePart
from app.services.sync.parts.work_rows import states_of_work

REFERENCES: Mapping[str, type[Record]] = {
    "assignment_group_id": AssignmentGroup,
    "group_set_id": GroupSet,
    "grading_standard_id": GradingStandard,
    "final_grader_id": User,
}
setting_names(*REFERENCES)


class AssignmentPart(Part[AssignmentSettings]):
    noun = "assignment"

    def __init__(self, course: LinkedCourse) -> None:
        super().__init__(course, course.assignment_states)

    def all_keys(self) -> Iterable[Key]:
        return map(Key, self.course.assignments)

    def here(self, key: Key) -> AssignmentSettings | None:
        is_live = self.course.is_live(key.parent_id)
        return AssignmentSettings.of(self.course.assignments[key.parent_id]) if is_live else None

    def merge(self, key: Key, state: SyncState[AssignmentSettings]) -> Merged[AssignmentSettings]:
        return merge_assignment(self.here(key), state)

    def was_made_here(self, key: Key) -> bool:
        return self.course.assignments[key.parent_id].source_id is None

    def references(self, settings: AssignmentSettings) -> dict[str, str | None]:
        """Canvas's id for each thing that the settings name, or None if it has no such thing."""
        ids = self.course.canvas_ids
        return {name: ids[table].get(getattr(settings, name)) for name, table in REFERENCES.items()}

    def holds(
        self, key: Key, merged: Merged[AssignmentSettings], *, allow_deletes: bool
    ) -> holds.Holds:
        ids = self.references(merged.here) if merged.here else {}
        unknown = [name for name, id in ids.items() if id is None and field_of(merged.here, name)]
        held = holds.assignment_holds(merged, unknown, allow_deletes=allow_deletes)
        if merged.here and merged.outgoing & holds.AUDIENCE_SETTINGS:
            return {
                **holds.audience_holds(merged.here, self._unsent_overrides[key.parent_id]),
                **held,
            }
        return held

    @cached_property
    def _unsent_overrides(self) -> Mapping[int, list[Merged[OverrideValue]]]:
        found = grouped(unsettled(OverridePart(self.course)), lambda pair: pair[0].parent_id)
        return defaultdict(list, {id: [merged for _, merged in found[id]] for id in found})

    def listed_fields(self, names: frozenset[str]) -> list[str]:
        return sorted(names - FOLLOWING_CANVAS)

    def phrases(
        self, key: Key, name: str, one: AssignmentSettings | None, other: AssignmentSettings | None
    ) -> list[Phrase]:
        title, wording = self.course.assignments[key.parent_id].name, self.course.wording
        if name == WHOLE:
            return [wording.existence(f"The assignment {title}", one, other)]
        values = [field_of(each, name) for each in (one, other)]
        if name in REFERENCES:
            names = self.course.names[REFERENCES[name]]
            values = [names.get(id) if isinstance(id, int) else None for id in values]
        what = f'setting "{field_name(name)}"' if isinstance(values[0], bool) else field_name(name)
        return [wording.phrase(f"The {what} of {title}", *values)]

    def loss(
        self, key: Key, before: AssignmentSettings | None, after: AssignmentSettings | None
    ) -> Loss | None:
        return Loss(WHOLE, [key.parent_id]) if before and not after else None

    async def read(
        self, run: BundleImport, reading: Reading
    ) -> Mapping[Key, AssignmentSettings | None]:
        found = {
            item.id: (item, self._settings(run, reading, item, report))
            for item, report in each(run.bundle.assignments, run.report.at("assignments"))
        }
        known = self.course.our_ids[Assignment]
        unknown = {id: settings for id, (_, settings) in found.items() if id not in known}
        sent = {
            key: goal
            for key in self.all_keys()
            if not self.states[key].canvas and (goal := next(iter(self.states[key].sent), None))
        }
        await self.adopt(run.change, pair_up(sent, unknown, assignment_distance))
        await self._drop_taken_sis_ids(run, {id: settings for id, (_, settings) in found.items()})
        await self._create(run, [found[id] for id in found if id not in run.ids[Assignment]])

        known, values = self.course.our_ids[Assignment], dict[Key, AssignmentSettings | None]()
        for id, (item, settings) in found.items():
            values[Key(known[id])] = settings
            if removed := removed_elements(item.settings.description):
                reason = (
                    f"Sending it would remove what only Canvas's copy has: {', '.join(removed)}."
                )
                self.obstacles[Key(known[id])] = {"description": reason}
        absent = reading.coursework.absent_assignment_ids
        return values | {Key(known[id]): None for id in absent if id in known}

    def _settings(
        self, run: BundleImport, reading: Reading, item: work.Assignment, report: Report
    ) -> AssignmentSettings:
        first_group_id = min(self.course.names[AssignmentGroup].keys() - run.gone[AssignmentGroup])
        settings = settings_from(run, item, first_group_id, report)
        id = self.course.our_ids[Assignment].get(item.id, 0)
        last = self.course.in_canvas(id) or self.here(Key(id))
        settings.position = item.position or (last.position if last else 0)
        if last:  # what Canvas withholds is unknown, not empty
            settings.sis_id = settings.sis_id or last.sis_id
            settings.integration_id = settings.integration_id or last.integration_id
        if last and reading.is_partial:
            settings.final_grader_id = settings.final_grader_id or last.final_grader_id
            settings.group_set_id = settings.group_set_id or last.group_set_id
        return settings

    async def _drop_taken_sis_ids(
        self, run: BundleImport, found: Mapping[str, AssignmentSettings]
    ) -> None:
        """An assignment that Canvas does not know may have one of them here."""
        wanted = {settings.sis_id: settings for settings in found.values() if settings.sis_id}
        same = (Assignment.course_id == self.course.id, among(Assignment.sis_id, wanted), IS_LIVE)
        for row in await run.change.db.where(Assignment, *same) if wanted else ():
            if row.source_id not in found and row.sis_id:
                run.report.warn(f'Left out: the SIS id {row.sis_id}, which "{row.name}" has here.')
                wanted[row.sis_id].sis_id = None

    async def adopt(self, change: Change, canvas_ids: Mapping[Key, str]) -> None:
        """These are what we sent, so Canvas's own defaults and later edits count as its changes."""
        edits = []
        for key, canvas_id in canvas_ids.items():
            edits.append(row := edit_by_id(Assignment, key.parent_id))
            row.source_id, state = canvas_id, self.states[key]
            self.states.put(
                key, replace(state, agreed=state.sent[0], canvas=state.sent[0], sent=())
            )
        if edits:
            await change.unlogged.update_rows(edits, stamp=False)
            await revise_setups(change.unlogged, [self.course.id])
            await self._forget_contents(change, [row.id for row in edits])
            await self.course.reload()

    async def _forget_contents(self, change: Change, ids: list[int]) -> None:
        """One that is made again after Canvas deleted it has nothing of what was agreed there."""
        for states in (self.course.override_states, self.course.use_states):
            for key in [key for key in states if key.parent_id in ids]:
                states.forget(key)
            await states.save(change)
        of_work = (SyncRecord.kind == Kind.WORK, among(SyncRecord.parent_id, ids))
        work_states = states_of_work(self.course, await change.db.where(SyncRecord, *of_work))
        for key in [*work_states]:
            work_states.start_over(key)
        await work_states.save(change)

    async def _create(
        self, run: BundleImport, found: list[tuple[work.Assignment, AssignmentSettings]]
    ) -> None:
        if not found:
            return
        editor = AssignmentEditor(run.change)
        setup = (await editor.course_setups(self.course.id))[self.course.id]
        for item, settings in found:
            draft = AssignmentDraft(setup, run.report.errors_as_warnings(), settings.model_copy())
            draft.source_id = item.id
            draft.created_at = (
                read_time(item.created_at, run.zone, run.report, "created_at") or None
            )
            editor.add(draft)
        for draft in await editor.save(review=False, importing=True):
            self.created.add(key := Key(editor.stored_id(draft)))
            self.states.put(key, SyncState(draft.settings, draft.settings))
        await add_blank_submissions(
            run.change, self.course.id, [key.parent_id for key in self.created]
        )
        await self.course.reload()

    async def take(self, change: Change, merges: Mapping[Key, Merged[AssignmentSettings]]) -> None:
        changed = {
            k.parent_id: m.here for k, m in merges.items() if differing(self.here(k), m.here)
        }
        if not changed:
            return
        editor = AssignmentEditor(change)
        for id, draft in (await editor.open_unchecked(changed)).items():
            deleted = draft.settings.model_copy(update={"state": AssignmentState.DELETED})
            draft.settings = changed[id] or deleted
        await editor.save(review=False, importing=True)
        await self.course.reload()
