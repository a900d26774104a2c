"""The override of each student, section and group, and of the course."""

from collections.abc import Iterable, Iterator, Mapping

from app.db.columns import Record
from app.db.tables import Assignment, Group, Section, User
from app.formats.canvas.reading import Reading
from app.rules.assignments.overrides import Assignee, Dates, Override, base_dates
from app.rules.assignments.precedence import Schedule
from app.rules.sync import holds, override_writes
from app.rules.sync.accommodations import value_for_canvas, value_to_store
from app.rules.sync.fields import WHOLE
from app.rules.sync.merge import Merged, SyncState
from app.rules.sync.regrouping import regroup
from app.rules.sync.setup import merge_override
from app.rules.sync.values import Key, OverrideValue
from app.rules.sync.wording import Phrase
from app.rules.vocabulary import Target
from app.services.assignments.editor import AssignmentEditor
from app.services.change import Change
from app.services.grouping import grouped
from app.services.imports.overrides import override_from
from app.services.imports.run import BundleImport, each
from app.services.sync.course import LinkedCourse
from app.services.sync.parts.base import Part

_TABLES: Mapping[Target | None, type[Record]] = {
    Target.STUDENTS: User,
    Target.SECTION: Section,
    Target.GROUP: Group,
}


def _by_key(assignment_id: int, overrides: Iterable[Override]) -> dict[Key, Override]:
    return {
        Key(assignment_id, id or 0, target): override
        for override in overrides
        for target, id in override.assignees()
    }


def _assignee(key: Key) -> Assignee:
    return key.target or Target.COURSE, key.subject_id or None


class OverridePart(Part[OverrideValue]):
    noun = "override"

    def __init__(self, course: LinkedCourse) -> None:
        super().__init__(course, course.override_states)
        self.rows = {
            key: override
            for id in course.assignments
            for key, override in _by_key(id, course.overrides[id]).items()
        }
        self._accommodated = dict(self._with_extra_days())
        self._in_canvas: dict[Key, Override] = {}

    def _with_extra_days(self) -> Iterator[tuple[Key, OverrideValue]]:
        course = self.course
        students = [each for each in course.students.values() if each.accommodations]
        for id, row in course.assignments.items() if students else ():
            schedule = Schedule(row, course.overrides[id], course.wording.now)
            for student in students:
                key = Key(id, student.id, Target.STUDENTS)
                own, theirs = self.rows.get(key), self.states[key].canvas
                if value := value_for_canvas(schedule, student, own, theirs):
                    yield key, value

    def all_keys(self) -> Iterable[Key]:
        return [
            *filter(self.takes_part, dict.fromkeys([*self.rows, *self._accommodated, *self.states]))
        ]

    def takes_part(self, key: Key) -> bool:
        """Leaving the course, or deleting the assignment, is no edit to an override."""
        course = self.course
        if key.target is Target.STUDENTS:
            is_known = key.subject_id in course.students
        else:
            is_known = (
                key.target not in _TABLES or key.subject_id in course.names[_TABLES[key.target]]
            )
        return is_known and course.is_live(key.parent_id)

    def here(self, key: Key) -> OverrideValue | None:
        if key in self._accommodated:
            return self._accommodated[key]
        return OverrideValue.of(self.rows[key]) if key in self.rows else None

    def merge(self, key: Key, state: SyncState[OverrideValue]) -> Merged[OverrideValue]:
        return merge_override(self.here(key), state)

    def was_made_here(self, key: Key) -> bool:
        return self.rows[key].source_id is None if key in self.rows else key in self._accommodated

    def assignee_in_canvas(self, key: Key) -> override_writes.Assignee | None:
        if key.target not in _TABLES:
            return Target.COURSE, ""
        id = self.course.canvas_ids[_TABLES[key.target]].get(key.subject_id)
        return (_assignee(key)[0], id) if id else None

    def holds(self, key: Key, merged: Merged[OverrideValue], *, allow_deletes: bool) -> holds.Holds:
        assignment = self.course.in_canvas(key.parent_id)
        is_known = self.assignee_in_canvas(key) is not None
        return holds.override_holds(merged, assignment, is_assignee_known=is_known)

    def listed_fields(self, names: frozenset[str]) -> list[str]:
        return [WHOLE] if names else []

    def phrases(
        self, key: Key, name: str, one: OverrideValue | None, other: OverrideValue | None
    ) -> list[Phrase]:
        course, whose = self.course, "Everyone's"
        if key.target in _TABLES:
            whose = f"{course.names[_TABLES[key.target]][key.subject_id]}'s"
        title = course.assignments[key.parent_id].name
        return course.wording.override(whose, title, self._inherited(key), one, other)

    def _inherited(self, key: Key) -> Dates:
        course, row = self.course, self.course.assignments[key.parent_id]
        if key.target is not Target.STUDENTS:
            return base_dates(row)
        shared = [o for o in course.overrides[row.id] if o.target is not Target.STUDENTS]
        schedule = Schedule(row, shared, course.wording.now)
        own = schedule.before_accommodations(course.students[key.subject_id])
        return own.dates if own.assigned else base_dates(row)

    async def read(self, run: BundleImport, reading: Reading) -> Mapping[Key, OverrideValue | None]:
        ours = self.course.our_ids[Assignment]
        items = {ours[id]: item for id, item in reading.assignments.items()}
        editable = set[tuple[int, override_writes.Assignee]]()
        for id, item in items.items():
            listed = each(item.overrides, run.report.at("overrides"))
            found = (
                override_from(run, id, o, o.id or f"#{n}", at) for n, (o, at) in enumerate(listed)
            )
            self._in_canvas |= _by_key(id, filter(None, found))
            own = reading.own_overrides(item.id, self.course.zone)
            editable |= {(id, assignee) for each in own for assignee in each.assignees}

        values: dict[Key, OverrideValue | None] = {}
        for key in filter(self.takes_part, dict.fromkeys([*self.all_keys(), *self._in_canvas])):
            theirs, assignee = self._in_canvas.get(key), self.assignee_in_canvas(key)
            if key.parent_id not in items or assignee is None:
                continue
            if not (theirs or reading.holder.sees(assignee, reading.user_ids)):
                self.obstacles[key] = {WHOLE: holds.NOT_LISTED}
                continue
            values[key] = OverrideValue.of(theirs) if theirs else None
            if self.here(key) != values[key] == self.states[key].agreed:
                self._warn_if_early(run, key)
            self.obstacles[key] = holds.override_obstacles(
                self.here(key),
                key.target,
                is_editable=(key.parent_id, assignee) in editable,
                is_partial=reading.is_partial,
            )
        return values

    def _warn_if_early(self, run: BundleImport, key: Key) -> None:
        """An unsent extension takes time away if Canvas has since moved everyone further."""
        due_at = self.rows[key].dates.get("due_at") if key in self.rows else None
        if due_at and (usual := self._inherited(key)["due_at"]) and due_at < usual:
            [subject, later, own] = self.phrases(key, WHOLE, None, self.here(key))[0][:3]
            run.report.warn(f"{subject} is {own}. Without its override it would be later: {later}.")

    async def take(self, change: Change, merges: Mapping[Key, Merged[OverrideValue]]) -> None:
        # A stored override never holds extra days, so Canvas's agreeing to them is nothing to store.
        merges = {
            key: merged
            for key, merged in merges.items()
            if key not in self._accommodated or merged.here != self._accommodated[key]
        }

        def to_store(key: Key) -> OverrideValue | None:
            merged, sent = merges[key].here, self._accommodated.get(key)
            return value_to_store(merged, sent, self.rows.get(key)) if sent else merged

        def is_out_of_date(key: Key) -> bool:
            ours, theirs, merged = self.rows.get(key), self._in_canvas.get(key), merges[key]
            is_bundled_otherwise = ours and theirs and ours.source_id != theirs.source_id
            return merged.here != self.here(key) or bool(is_bundled_otherwise and merged.is_settled)

        by_assignment = grouped(merges, lambda key: key.parent_id)
        if not (ids := {key.parent_id for key in merges if is_out_of_date(key)}):
            return
        editor = AssignmentEditor(change)
        for id, draft in (await editor.open_unchecked(sorted(ids))).items():
            keys = by_assignment[id]
            theirs = {
                _assignee(key): self._in_canvas[key] for key in keys if key in self._in_canvas
            }
            regroup(draft, {_assignee(key): to_store(key) for key in keys}, theirs)
        await editor.save(review=False, importing=True)
        await self.course.reload()
