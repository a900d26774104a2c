"""Removing what an earlier import made and the bundle no longer holds."""

from sqlalchemy import true
from sqlmodel import not_

from app.db.columns import Condition, Record
from app.db.rows import edit
from app.db.tables import (
    Assignment,
    AssignmentGroup,
    Enrollment,
    GradingPeriod,
    GradingStandard,
    Group,
    GroupSet,
    LabelMember,
    Override,
    Section,
    StudentLabel,
)
from app.engine.sets import among
from app.rules.text import counted
from app.services.assignments.views import IS_LIVE
from app.services.change import noun
from app.services.imports.run import BundleImport

# Each table, with the columns that can still refer to one of its rows, and when they count.
_REFERENCES: dict[type[Record], list[tuple[int | None, Condition]]] = {
    GradingPeriod: [],
    StudentLabel: [(LabelMember.label_id, true())],
    GradingStandard: [
        (Assignment.grading_standard_id, IS_LIVE),
        (GradingStandard.id, GradingStandard.is_course_default),
    ],
    Section: [(Enrollment.section_id, true()), (Override.section_id, true())],
    GroupSet: [(Assignment.group_set_id, IS_LIVE), (Group.group_set_id, not_(Group.deleted))],
    AssignmentGroup: [(Assignment.assignment_group_id, IS_LIVE)],
}


async def remove_what_is_gone(run: BundleImport) -> None:
    db = run.change.db
    for table, references in _REFERENCES.items():
        if not (gone := run.gone[table]):
            continue
        needed: set[int] = set()
        for column, counts in references:
            needed.update(filter(None, await db.values(column, among(column, gone), counts)))
        if needed:
            run.report.warn(
                f"Kept, though no longer in the bundle: {counted(len(needed), noun(table))} still in use."
            )
        if table is AssignmentGroup:
            await _rehome_deleted_assignments(run, gone - needed)
        await run.change.delete_where(table, among(table.id, gone - needed))
        run.tally[noun(table)]["removed"] = len(gone - needed)


async def _rehome_deleted_assignments(run: BundleImport, group_ids: set[int]) -> None:
    db = run.change.db
    staying = (
        set(await db.values(AssignmentGroup.id, AssignmentGroup.course_id == run.course.id))
        - group_ids
    )
    edits = [
        *map(edit, await db.where(Assignment, among(Assignment.assignment_group_id, group_ids)))
    ]
    for assignment in edits:
        assignment.assignment_group_id = min(staying)
    await run.change.update(edits)
