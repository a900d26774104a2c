"""Where every write to assignments and overrides happens: open drafts, edit them, then save.

Saving reviews the result as a whole, so that each rule holds on every path, and it takes the same
number of statements for a batch as for one item.
"""

from collections.abc import Iterable, Mapping, Sequence

from sqlmodel import col

from app.db import tables
from app.db.reads import select_columns
from app.db.tables import Assignment
from app.engine.pacing import give_way, paced
from app.engine.sets import among
from app.rules.assignments.moderation import Grader
from app.rules.assignments.overrides import Override
from app.rules.assignments.settings import AssignmentSettings
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import Permission, forbidden
from app.rules.vocabulary import AssignmentState
from app.services.assignments import consequences
from app.services.assignments.course_setup import CourseSetup, load_course_setups
from app.services.assignments.date_warnings import warn_of_dates
from app.services.assignments.draft import AssignmentDraft
from app.services.assignments.draft_events import history_events, scale_events, submission_events
from app.services.assignments.override_queries import overrides_by_id
from app.services.assignments.override_store import load_overrides, store_overrides
from app.services.assignments.review import check_hidden_overrides, check_sis_ids, review_draft
from app.services.assignments.views import assignments_by_id
from app.services.change import Change, not_found
from app.services.grouping import grouped
from app.services.positions import renumber

Wanted = Sequence[tuple[int, Report]]  # each id, with its place in the input


class AssignmentEditor:
    def __init__(self, change: Change) -> None:
        self.change = change
        self.drafts: dict[int, AssignmentDraft] = {}
        self._setups: dict[int, CourseSetup] = {}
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
        seen = await assignments_by_id(change, ids, deleted_too)
        allowed = []
        for id, report in wanted:
            if id not in seen:
                report.error(ErrorCode.NOT_FOUND, not_found(Assignment))
            elif self._may_edit(seen[id].row, report):
                allowed.append(seen[id].row)
        return await self._draft(allowed)

    async def open_overrides(self, wanted: Wanted) -> Mapping[int, AssignmentDraft]:
        """Like `open`, but by override: the draft that holds each."""
        change, ids = self.change, [id for id, _ in wanted]
        await change.db.lock_courses_of(tables.Override, ids)
        seen = await overrides_by_id(change, ids)
        for id, report in wanted:
            if id not in seen:
                report.error(ErrorCode.NOT_FOUND, not_found(tables.Override))
        drafts = await self.open([(seen[id].assignment_id, at) for id, at in wanted if id in seen])
        return {id: drafts[o.assignment_id] for id, o in seen.items() if o.assignment_id in drafts}

    async def open_unchecked(self, ids: Iterable[int]) -> Mapping[int, AssignmentDraft]:
        """For a caller that has already locked the course and checked a wider right."""
        ids = list(ids)
        rows = await self.change.db.by_id(Assignment, ids)
        return await self._draft([rows[id] for id in ids])

    def start(
        self, setup: CourseSetup, settings: AssignmentSettings, report: Report
    ) -> AssignmentDraft:
        draft = AssignmentDraft(setup, report, settings)
        self.drafts[draft.id] = draft
        return draft

    def stored_id(self, drafted: AssignmentDraft | Override) -> int:
        """After saving, the id under which a draft or one of its overrides is stored."""
        return self._stored_ids.get(drafted.id, drafted.id)

    def _may_edit(self, row: Assignment, report: Report) -> bool:
        viewer = self.change.viewer
        permissions = viewer.permissions_in(row.course_id)
        if Grader(row, permissions, viewer.user_id).may_edit_assignment:
            return True
        moderated = "This is moderated work. Only its final grader or a teacher may change it."
        report.error(
            ErrorCode.FORBIDDEN, moderated if permissions.may_edit else forbidden(Permission.EDIT)
        )
        return False

    async def _draft(self, rows: Sequence[Assignment]) -> Mapping[int, AssignmentDraft]:
        if new := {row.id: row for row in rows if row.id not in self.drafts}:
            setup = await self.course_setups(*{row.course_id for row in rows})
            overrides = await load_overrides(self.change.db, new)
            async for id, row in paced(new.items()):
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
            for draft in changed:
                await give_way(len(draft.setup.students))
                review_draft(draft, change.viewer.is_admin, change.now)
            await check_sis_ids(change, changed)
            await consequences.check_work(change, changed)
            # Only once all else is right, or an edit that is sure to fail could probe for them.
            for draft in () if change.report.errors else changed:
                check_hidden_overrides(draft)
        change.report.stop_on_errors()
        if review:
            await warn_of_dates(change, changed, importing=importing)

        await self._store_settings(changed)
        before = {id: o for draft in changed for id, o in draft.stored_overrides.items()}
        after = [
            override._replace(assignment_id=self.stored_id(draft))
            for draft in changed
            for override in draft.overrides.values()
        ]
        self._stored_ids |= await store_overrides(change.db, before, after)
        await change.record(e for d in changed for e in history_events(d, self.stored_id(d)))
        await change.record(e for d in changed for e in scale_events(d))
        if not importing:
            await self._store_positions(changed)
            await change.record(e for d in changed for e in submission_events(d, self.stored_id(d)))
        return changed

    async def _store_settings(self, drafts: list[AssignmentDraft]) -> None:
        db = self.change.db
        edited = {draft: draft.stored for draft in drafts if draft.stored}
        # Free the SIS ids that change hands before any row takes one.
        freed = [d.id for d in edited if {"sis_id", "state"} & d.changed_settings()]
        await db.update(Assignment, {id: {"sis_id": None} for id in freed})
        await db.update(
            Assignment,
            {d.id: {**dict(d.settings), "version": row.version + 1} for d, row in edited.items()},
        )
        new = [draft for draft in drafts if not draft.stored]
        rows = [
            dict(draft.settings)
            | {
                "course_id": draft.setup.course.id,
                "source_id": draft.source_id,
                "created_at": draft.created_at,
            }
            for draft in new
        ]
        self._stored_ids |= zip((d.id for d in new), await db.insert(Assignment, rows), strict=True)

    async def _store_positions(self, drafts: list[AssignmentDraft]) -> None:
        moves, group_ids = {}, set()
        for draft in drafts:
            old, new = _list_of(draft.before), _list_of(draft.settings)
            if new and (old != new or draft.move_to is not None):
                moves[self.stored_id(draft)] = draft.move_to
                group_ids.add(new)
        if not moves:
            return
        live = (
            among(Assignment.assignment_group_id, group_ids),
            col(Assignment.state) != AssignmentState.DELETED,
        )
        places = select_columns(Assignment.id, Assignment.position, Assignment.assignment_group_id)
        lists = grouped(
            await self.change.db.fetch(places.where(*live)), lambda row: row.assignment_group_id
        )
        updates = {id: new for rows in lists.values() for id, new in renumber(rows, moves).items()}
        await self.change.db.update(Assignment, updates, stamp=False)


def _list_of(settings: AssignmentSettings | None) -> int | None:
    listed = settings is not None and settings.state is not AssignmentState.DELETED
    return settings.assignment_group_id if settings and listed else None
