"""Which rubric each assignment is marked with, and how."""

from collections.abc import Iterable, Mapping

from app.db.rows import edit, new
from app.db.tables import Assignment, Rubric, RubricAssociation
from app.formats.canvas.reading import Reading
from app.rules.rubrics.criteria import load_criteria
from app.rules.rubrics.events import RubricAttached
from app.rules.sync import holds
from app.rules.sync.fields import WHOLE, differing, field_of
from app.rules.sync.merge import Merged, SyncState, merge_as_one
from app.rules.sync.values import Key, RubricUse
from app.rules.sync.wording import Phrase, field_name
from app.rules.vocabulary import AssociationPurpose, AssociationState, AssociationType, RubricState
from app.services.change import Change
from app.services.imports.run import BundleImport
from app.services.rubrics.links import IS_GRADING, REVIVABLE
from app.services.rubrics.store import end_associations
from app.services.sync.course import LinkedCourse
from app.services.sync.parts.assignments import AssignmentPart
from app.services.sync.parts.base import Loss, Part
from app.services.sync.parts.rubrics import drop_stranded_marks


class RubricUsePart(Part[RubricUse]):
    noun = "rubric association"

    def __init__(self, course: LinkedCourse) -> None:
        super().__init__(course, course.use_states)

    def all_keys(self) -> Iterable[Key]:
        return [Key(id) for id in self.course.assignments if self.course.is_live(id)]

    def here(self, key: Key) -> RubricUse | None:
        if (row := self.course.associations.get(key.parent_id)) is None:
            return None
        return RubricUse(
            rubric=self.course.rubric_name(row.rubric_id),
            use_for_grading=row.use_for_grading,
            hide_points=row.hide_points,
            hide_score_total=row.hide_score_total and not row.use_for_grading,
        )

    def merge(self, key: Key, state: SyncState[RubricUse]) -> Merged[RubricUse]:
        return merge_as_one(self.here(key), state)

    def was_made_here(self, key: Key) -> bool:
        row = self.course.associations.get(key.parent_id)
        return row is not None and row.source_id is None

    def rubric_of(self, use: RubricUse | None) -> Rubric | None:
        course = self.course
        named = (
            row
            for id, row in course.rubrics.items()
            if use and course.rubric_name(id) == use.rubric
        )
        return next(named, None)

    def holds(self, key: Key, merged: Merged[RubricUse], *, allow_deletes: bool) -> holds.Holds:
        ours, theirs = self.rubric_of(merged.here), self.rubric_of(merged.canvas)
        reason = None
        if self.course.in_canvas(key.parent_id) is None:
            reason = holds.WAITS_FOR_ASSIGNMENT
        elif ours and ours.account_id:
            reason = (
                "The rubric belongs to an account here. Attach a copy that is the course's own."
            )
        elif ours and self.course.rubric_states[Key(ours.id)].canvas is None:
            reason = holds.WAITS_FOR_RUBRIC
        elif merged.here and merged.here.use_for_grading and self._are_points_in_conflict(key):
            reason = (
                "Canvas would change the assignment's points with it, and those are in conflict."
            )
        elif not (ours or allow_deletes) and theirs and theirs.state is RubricState.DELETED:
            reason = holds.DELETION  # Canvas deletes a rubric with its last use
        return holds.holding(merged.outgoing, reason) if reason else {}

    def _are_points_in_conflict(self, key: Key) -> bool:
        assignments = AssignmentPart(self.course)
        return "points_possible" in assignments.merge(key, assignments.state(key)).conflicts

    def listed_fields(self, names: frozenset[str]) -> list[str]:
        return [WHOLE] if names else []

    def phrases(
        self, key: Key, name: str, one: RubricUse | None, other: RubricUse | None
    ) -> list[Phrase]:
        title, wording = self.course.assignments[key.parent_id].name, self.course.wording
        if {WHOLE, "rubric"} & (names := differing(one, other)):
            rubrics = (rubric and rubric.title for rubric in map(self.rubric_of, (one, other)))
            return [wording.phrase(f"The rubric on {title}", *rubrics)]
        return [
            wording.phrase(
                f'"{field_name(n)}" for the rubric on {title}', field_of(one, n), field_of(other, n)
            )
            for n in sorted(names)
        ]

    def loss(self, key: Key, before: RubricUse | None, after: RubricUse | None) -> Loss | None:
        old, new = self.rubric_of(before), self.rubric_of(after)
        if old is None or old is new or (before == self.here(key) and self._keeps_marks(key, new)):
            return None
        return Loss(WHOLE, [key.parent_id], frozenset(each["id"] for each in old.criteria))

    def _keeps_marks(self, key: Key, rubric: Rubric | None) -> bool:
        """When Canvas copies a rubric to edit it, the association and its marks move to the copy."""
        old = {(each.id, each.description) for each in self.course.criteria_of(key.parent_id)}
        new = {
            (each.id, each.description) for each in load_criteria(rubric.criteria if rubric else [])
        }
        return bool(old & new) or self.rubric_of(self.here(key)) is rubric

    async def read(self, run: BundleImport, reading: Reading) -> Mapping[Key, RubricUse | None]:
        values: dict[Key, RubricUse | None] = {}
        for id, item in reading.assignments.items():
            key, settings, use = (
                Key(self.course.our_ids[Assignment][id]),
                item.rubric_settings,
                None,
            )
            if item.rubric_id:
                use = RubricUse(
                    rubric=item.rubric_id,
                    use_for_grading=item.use_rubric_for_grading,
                    hide_points=settings.hide_points,
                    hide_score_total=settings.hide_score_total and not item.use_rubric_for_grading,
                )
            rubric = self.rubric_of(use)
            # A rubric that is deleted here cannot be attached here, until that is settled.
            can_be_taken = rubric and rubric.state is not RubricState.DELETED
            if self.course.is_live(key.parent_id) and (
                use in (None, self.states[key].canvas) or can_be_taken
            ):
                values[key] = use
        return values

    async def take(self, change: Change, merges: Mapping[Key, Merged[RubricUse]]) -> None:
        changed = {key: each.here for key, each in merges.items() if each.here != self.here(key)}
        for key, use in changed.items():
            old, rubric = self.course.associations.get(key.parent_id), self.rubric_of(use)
            if old and not self._keeps_marks(key, rubric):
                ending = AssociationState.REPLACED if rubric else AssociationState.DELETED
                await end_associations(change, [old], ending)
                old = None
            if use and rubric:
                await self._attach(change, key.parent_id, rubric, use, old)
        if changed:
            await self.course.reload()

    async def _attach(
        self,
        change: Change,
        assignment_id: int,
        rubric: Rubric,
        use: RubricUse,
        current: RubricAssociation | None,
    ) -> None:
        same = (
            RubricAssociation.assignment_id == assignment_id,
            RubricAssociation.rubric_id == rubric.id,
        )
        stored = current or await change.db.first(RubricAssociation, *same, IS_GRADING, REVIVABLE)
        wanted = new(RubricAssociation)(
            course_id=self.course.id,
            assignment_id=assignment_id,
            rubric_id=rubric.id,
            source_id=(stored and stored.source_id) or "",
            association_type=AssociationType.ASSIGNMENT,
            purpose=AssociationPurpose.GRADING,
            state=AssociationState.ACTIVE,
            use_for_grading=use.use_for_grading,
            hide_points=use.hide_points,
            hide_score_total=use.hide_score_total,
        )
        await change.store([row := edit(stored, wanted) if stored else wanted])
        if current is None:
            ids = {"assignment_id": assignment_id, "association_id": row.id}
            await change.record([RubricAttached(course_id=self.course.id, **ids)])
        elif current.rubric_id != rubric.id:
            await drop_stranded_marks(change, [row.id], load_criteria(rubric.criteria))
