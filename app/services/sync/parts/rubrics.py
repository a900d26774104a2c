"""A rubric's title, criteria and settings."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from app.db.rows import edit, edit_by_id
from app.db.tables import Rubric, RubricAssessment, RubricAssociation
from app.engine.sets import among
from app.formats.canvas.reading import Reading
from app.rules.grading.marks import dump_marks, in_rubric_order, load_marks, score_of
from app.rules.rubrics.criteria import Criteria, load_criteria
from app.rules.rubrics.owners import Owner
from app.rules.sync import holds
from app.rules.sync.fields import WHOLE, copied, differing, field_of
from app.rules.sync.merge import Merged, SyncState
from app.rules.sync.recognition import pair_up, rubric_distance
from app.rules.sync.values import Key, RubricValue
from app.rules.sync.wording import Phrase, field_name
from app.rules.vocabulary import AssociationState, RubricState
from app.services.change import Change
from app.services.events.storing import revise_setups
from app.services.imports.rubrics import embedded_rubric, rubric_from
from app.services.imports.run import BundleImport
from app.services.rubrics.store import end_associations, new_bookmark, set_criteria
from app.services.sync.course import LinkedCourse
from app.services.sync.parts.base import Loss, Part


def _value(row: Rubric) -> RubricValue | None:
    if row.state is RubricState.DELETED:
        return None
    return RubricValue(
        title=row.title,
        criteria=tuple(load_criteria(row.criteria)),
        free_form_criterion_comments=row.free_form_criterion_comments,
        state=row.state,
        rating_order=row.rating_order,
        reusable=row.reusable,
    )


class RubricPart(Part[RubricValue]):
    noun = "rubric"

    def __init__(self, course: LinkedCourse) -> None:
        super().__init__(course, course.rubric_states)

    def all_keys(self) -> Iterable[Key]:
        return [Key(id) for id, row in self.course.rubrics.items() if row.course_id]

    def here(self, key: Key) -> RubricValue | None:
        return _value(self.course.rubrics[key.parent_id])

    def was_made_here(self, key: Key) -> bool:
        return self.course.rubrics[key.parent_id].source_id is None

    def holds(self, key: Key, merged: Merged[RubricValue], *, allow_deletes: bool) -> holds.Holds:
        return holds.rubric_holds(merged, allow_deletes=allow_deletes)

    def phrases(
        self, key: Key, name: str, one: RubricValue | None, other: RubricValue | None
    ) -> list[Phrase]:
        title, wording = self.course.rubrics[key.parent_id].title, self.course.wording
        if name == WHOLE:
            return [wording.existence(f"The rubric {title}", one, other)]
        subject = f"The {field_name(name)} of the rubric {title}"
        return [wording.phrase(subject, field_of(one, name), field_of(other, name))]

    def assignments_using(self, key: Key) -> list[int]:
        return [
            id for id, row in self.course.associations.items() if row.rubric_id == key.parent_id
        ]

    def loss(self, key: Key, before: RubricValue | None, after: RubricValue | None) -> Loss | None:
        kept = {each.id for each in after.criteria} if after else set()
        gone = frozenset(each.id for each in (before.criteria if before else ())) - kept
        return (
            Loss("criteria" if after else WHOLE, self.assignments_using(key), gone)
            if gone
            else None
        )

    async def read(self, run: BundleImport, reading: Reading) -> Mapping[Key, RubricValue | None]:
        absent, known = reading.coursework.absent_rubric_ids, self.course.our_ids[Rubric]
        # An assignment's copy of a rubric says less than the rubric, so it is the last resort.
        items = {
            item.rubric_id: embedded_rubric(item)
            for item in reading.assignments.values()
            if item.rubric
            and item.rubric_id
            and (absent is not None or item.rubric_id not in known)
        } | {item.id: item for item in run.bundle.rubrics or ()}
        rows = {id: rubric_from(run, item, run.report.at("rubrics")) for id, item in items.items()}
        values = {id: value for id, row in rows.items() if (value := _value(row))}

        def is_unchanged(key: Key) -> bool:
            now = values.get(self.course.rubric_name(key.parent_id))
            return now in (None, self.states[key].canvas)

        # An edit that left the rubric as it was has made a copy, if it has made anything.
        sent = {
            key: goal
            for key in self.all_keys()
            if (goal := next(iter(self.states[key].sent), None)) and is_unchanged(key)
        }
        unknown = {id: value for id, value in values.items() if id not in known}
        await self.adopt(run.change, pair_up(sent, unknown, rubric_distance))
        await self._create(run.change, {id: rows[id] for id in values if id not in run.ids[Rubric]})
        known = self.course.our_ids[Rubric]
        gone = dict.fromkeys(absent or ()) | values
        return {Key(known[id]): value for id, value in gone.items() if id in known}

    async def adopt(self, change: Change, canvas_ids: Mapping[Key, str]) -> None:
        """Canvas has made these from what we sent: new rubrics, or copies that hold our edits."""
        edits = []
        for key, canvas_id in canvas_ids.items():
            edits.append(row := edit_by_id(Rubric, key.parent_id))
            row.source_id, state = canvas_id, self.states[key]
            agreed = copied(differing(state.canvas, state.sent[0]), state.sent[0], state.agreed)
            self.states.put(key, replace(state, agreed=agreed, canvas=state.sent[0], sent=()))
        if edits:
            await change.unlogged.update_rows(edits, stamp=False)
            await revise_setups(change.unlogged, [self.course.id])
            await self.course.reload()

    async def _create(self, change: Change, rows: Mapping[str, Rubric]) -> None:
        if not rows:
            return
        for source_id, row in rows.items():
            row.course_id, row.source_id = self.course.id, source_id
        ids = await change.insert([*rows.values()])
        await change.insert([new_bookmark(Owner(course_id=self.course.id), id) for id in ids])
        for row in rows.values():
            self.created.add(Key(row.id))
            self.states.put(Key(row.id), SyncState(_value(row), _value(row)))
        await self.course.reload()

    async def take(self, change: Change, merges: Mapping[Key, Merged[RubricValue]]) -> None:
        edits = []
        for key, merged in merges.items():
            if not differing(self.here(key), value := merged.here):
                continue
            edits.append(row := edit(self.course.rubrics[key.parent_id]))
            row.version += 1
            uses = await change.db.where(RubricAssociation, RubricAssociation.rubric_id == row.id)
            if value is None:
                row.state = RubricState.DELETED
                await self._detach_everywhere(change, key, uses)
                continue
            row.title, row.state, row.reusable = value.title, value.state, value.reusable
            row.free_form_criterion_comments = value.free_form_criterion_comments
            row.rating_order = value.rating_order
            set_criteria(row, value.criteria)
            await drop_stranded_marks(change, [use.id for use in uses], value.criteria)
        if edits:
            await change.update(edits)
            await self.course.reload()

    async def _detach_everywhere(
        self, change: Change, key: Key, uses: list[RubricAssociation]
    ) -> None:
        await end_associations(change, (u for u in uses if u.state is AssociationState.ACTIVE))
        states = self.course.use_states
        for each in map(Key, self.assignments_using(key)):  # or it would seem to be an edit of ours
            states.put(each, replace(states[each], agreed=None, disputed=frozenset()))
        await states.save(change)


async def drop_stranded_marks(
    change: Change, association_ids: list[int], criteria: Criteria
) -> None:
    """As in Canvas, no other mark and no grade changes with a rubric."""
    edits = []
    for row in await change.db.where(
        RubricAssessment, among(RubricAssessment.association_id, association_ids)
    ):
        if len(marks := in_rubric_order(load_marks(row.marks), criteria)) < len(row.marks):
            edits.append(edited := edit(row))
            edited.marks, edited.score = dump_marks(marks), score_of(marks, criteria)
            edited.version += 1
    await change.update(edits)
