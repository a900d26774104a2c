"""Where every write to assignments and overrides happens: open drafts, edit them, then save.

Saving reviews the result as a whole, so that each rule holds on every path, and it takes the same
number of statements for a batch as for one item.
"""

from collections.abc import Iterable, Mapping, Sequence

from app.db import tables
from app.db.columns import names_of
from app.db.rows import changed_columns, edit, new
from app.db.tables import Assignment
from app.engine.pacing import give_way, paced
from app.engine.sets import among
from app.rules.assignments.checks import check_against_work
from app.rules.assignments.date_warnings import DateWarning, date_warnings
from app.rules.assignments.draft import AssignmentDraft, CourseSetup
from app.rules.assignments.draft_events import history_events, scale_events, submission_events
from app.rules.assignments.moderation import Grader, check_may_edit
from app.rules.assignments.overrides import Override
from app.rules.assignments.review import (
    check_hidden_overrides,
    check_sis_ids,
    is_bound_by_work,
    review_draft,
    sis_ids_wanted,
)
from app.rules.assignments.settings import AssignmentSettings
from app.rules.problems import ErrorCode, Report
from app.services.assignments.course_setup import load_course_setups
from app.services.assignments.override_queries import overrides_by_id
from app.services.assignments.override_store import load_overrides, store_overrides
from app.services.assignments.progress import work_so_far
from app.services.assignments.views import IS_LIVE, assignments_by_id
from app.services.change import Change, not_found
from app.services.grouping import grouped
from app.services.positions import renumber
from app.services.roster.students import StudentNames

_PLACE_COLUMNS = names_of(
    Assignment.id, Assignment.course_id, Assignment.assignment_group_id, Assignment.position
)
Wanted = Sequence[tuple[int, Report]]  # each id, with its place in the input


class AssignmentEditor:
    def __init__(self, change: Change) -> None:
        self.change = change
        self.drafts: dict[int, AssignmentDraft] = {}
        self._setups: dict[int, CourseSetup] = {}
        self._rows: dict[int, Assignment] = {}
        self._stored_ids: dict[int, int] = {}

    async def course_setups(self, *course_ids: int) -> Mapping[int, CourseSetup]:
        if missing := set(course_ids) - self._setups.keys():
            self._setups |= await load_course_setups(self.change, missing)
        return self._setups

    async def open(
        self, wanted: Wanted, *, deleted_too: bool = False
    ) -> Mapping[int, AssignmentDraft]:
        """Drafts of those assignments that the viewer may edit. The others are reported."""
        change, ids = self.change, [id for id, _ in wanted]
        await change.db.lock_courses_of(Assignment, ids)
        visible = await assignments_by_id(change, ids, deleted_too)
        allowed = []
        for id, report in wanted:
            if id not in visible:
                report.error(ErrorCode.NOT_FOUND, not_found(Assignment))
                continue
            row, permissions = visible[id].row, visible[id].permissions
            if check_may_edit(Grader(row, permissions, change.viewer.user_id), report):
                allowed.append(row)
        return await self._draft(allowed)

    async def open_overrides(self, wanted: Wanted) -> Mapping[int, AssignmentDraft]:
        """Like `open`, but by override: the draft that holds each."""
        change, ids = self.change, [id for id, _ in wanted]
        await change.db.lock_courses_of(tables.Override, ids)
        visible = await overrides_by_id(change, ids)
        for id, report in wanted:
            if id not in visible:
                report.error(ErrorCode.NOT_FOUND, not_found(tables.Override))
        drafts = await self.open(
            [(visible[id].assignment_id, at) for id, at in wanted if id in visible]
        )
        return {
            id: drafts[o.assignment_id] for id, o in visible.items() if o.assignment_id in drafts
        }

    async def open_unchecked(self, ids: Iterable[int]) -> Mapping[int, AssignmentDraft]:
        """For a caller that has already locked the course and checked a wider right."""
        ids = list(ids)
        rows = await self.change.db.by_id(Assignment, ids)
        return await self._draft([rows[id] for id in ids])

    def add(self, draft: AssignmentDraft) -> AssignmentDraft:
        """For an assignment that does not exist yet."""
        self.drafts[draft.id] = draft
        return draft

    def stored_id(self, drafted: AssignmentDraft | Override) -> int:
        """After saving, the id under which a draft or one of its overrides is stored."""
        return self._stored_ids.get(drafted.id, drafted.id)

    async def _draft(self, rows: Sequence[Assignment]) -> Mapping[int, AssignmentDraft]:
        if unopened := {row.id: row for row in rows if row.id not in self.drafts}:
            self._rows |= unopened
            setup = await self.course_setups(*{row.course_id for row in rows})
            overrides = await load_overrides(self.change.db, unopened)
            async for id, row in paced(unopened.items()):
                stored = {override.id: override for override in overrides[id]}
                settings = AssignmentSettings.of(row)
                self.drafts[id] = AssignmentDraft(
                    setup[row.course_id], self.change.report, settings, row, stored
                )
        return {row.id: self.drafts[row.id] for row in rows}

    async def save(self, *, review: bool = True, importing: bool = False) -> list[AssignmentDraft]:
        """Returns the drafts that had changed. An import brings its own positions and submissions."""
        change = self.change
        changed = [draft for draft in self.drafts.values() if draft.is_changed()]
        if review:
            await self._review(changed)
        change.report.stop_on_errors()
        if review:
            await self._warn_of_dates(changed, importing=importing)

        await self._store_settings(changed)
        before = {id: o for draft in changed for id, o in draft.stored_overrides.items()}
        after = [
            override._replace(assignment_id=self.stored_id(draft))
            for draft in changed
            for override in draft.overrides.values()
        ]
        self._stored_ids |= await store_overrides(change, before, after)
        await change.record(e for d in changed for e in history_events(d, self.stored_id(d)))
        await change.record(e for d in changed for e in scale_events(d))
        if not importing:
            await self._store_positions(changed)
            await change.record(e for d in changed for e in submission_events(d, self.stored_id(d)))
        return changed

    async def _review(self, drafts: list[AssignmentDraft]) -> None:
        db = self.change.db
        for draft in drafts:
            await give_way(len(draft.setup.students))
            review_draft(draft, self.change.now)

        if sis_ids := sis_ids_wanted(drafts):
            holders = await db.where(
                Assignment, among(Assignment.sis_id, {*sis_ids.values()}), IS_LIVE
            )
            edited = {draft.id for draft in drafts}
            check_sis_ids(
                sis_ids, ((row.course_id, row.sis_id) for row in holders if row.id not in edited)
            )

        if bound := [draft for draft in drafts if is_bound_by_work(draft)]:
            work = await work_so_far(db, [self._rows[draft.id] for draft in bound])
            for draft in bound:
                check_against_work(
                    draft.before or draft.settings, draft.settings, work[draft.id], draft.report
                )

        # Only once all else is right, or an edit that is sure to fail could probe for them.
        for draft in () if self.change.report.errors else drafts:
            check_hidden_overrides(draft)

    async def _warn_of_dates(self, drafts: list[AssignmentDraft], *, importing: bool) -> None:
        warnings: list[DateWarning] = []
        for draft in drafts:
            await give_way(len(draft.setup.students))
            warnings += date_warnings(draft, self.change.now, importing=importing)
        ids = {id for warning in warnings for listed in warning.students for id in listed}
        names = await StudentNames.load(self.change.db, ids)
        for warning in warnings:
            warning.report(names.listed)

    async def _store_settings(self, drafts: list[AssignmentDraft]) -> None:
        freed, edited, created = [], [], {}
        async for draft in paced(drafts):
            # Every setting is assigned, so that one statement serves all the rows.
            row = new(Assignment)(**dict(draft.settings))
            if stored := self._rows.get(draft.id):
                # If only overrides changed, the event must say so, or every subscriber would look.
                revised = edit(stored, row if changed_columns(edit(stored, row)) else None)
                revised.version = stored.version + 1
                edited.append(revised)
                if (row.sis_id, row.state) != (stored.sis_id, stored.state):
                    freed.append(without_id := edit(stored))
                    without_id.sis_id = None
            else:
                row.course_id, row.source_id = draft.setup.course.id, draft.source_id
                row.created_at = draft.created_at or self.change.now
                created[draft.id] = row
        await self.change.update(freed)  # before any row takes an SIS id that changes hands
        await self.change.update(edited)
        await self.change.insert([*created.values()])
        self._stored_ids |= {draft_id: row.id for draft_id, row in created.items()}

    async def _store_positions(self, drafts: list[AssignmentDraft]) -> None:
        moving = [draft for draft in drafts if draft.needs_position()]
        if not moving:
            return
        moves = {self.stored_id(draft): draft.move_to for draft in moving}
        in_groups = among(
            Assignment.assignment_group_id, {d.settings.assignment_group_id for d in moving}
        )
        rows = await self.change.db.where(Assignment, in_groups, IS_LIVE, only=_PLACE_COLUMNS)
        lists = grouped(rows, lambda row: row.assignment_group_id)
        await self.change.update(
            (row for listed in lists.values() for row in renumber(listed, moves)), stamp=False
        )
