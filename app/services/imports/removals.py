"""Removing what an earlier import made and the bundle no longer holds."""

from typing import Any

from sqlmodel import not_

from app.db.columns import Record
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
from app.rules.vocabulary import AssignmentState
from app.services.change import noun
from app.services.imports.run import BundleImport

_LIVE = Assignment.state != AssignmentState.DELETED
# Each table, with the columns and conditions of the rows that can still need one of its rows.
_USERS: dict[type[Record], list[tuple[Any, ...]]] = {
    GradingPeriod: [],
    StudentLabel: [(LabelMember.label_id,)],
    GradingStandard: [
        (Assignment.grading_standard_id, _LIVE),
        (GradingStandard.id, GradingStandard.is_course_default),
    ],
    Section: [(Enrollment.section_id,), (Override.section_id,)],
    GroupSet: [(Assignment.group_set_id, _LIVE), (Group.group_set_id, not_(Group.deleted))],
    AssignmentGroup: [(Assignment.assignment_group_id, _LIVE)],
}


async def remove_what_is_gone(run: BundleImport) -> None:
    db = run.change.db
    for table, users in _USERS.items():
        if not (gone := run.gone[table]):
            continue
        needed: set[int] = set()
        for column, *conditions in users:
            needed.update(await db.values(column, among(column, gone), *conditions))
        if needed:
            run.report.warn(
                f"Kept, though no longer in the bundle: {counted(len(needed), noun(table))} still in use."
            )
        if table is AssignmentGroup:
            await _rehome_deleted_assignments(run, gone - needed)
        await db.delete(table, gone - needed)
        run.tally[noun(table)]["removed"] = len(gone - needed)


async def _rehome_deleted_assignments(run: BundleImport, group_ids: set[int]) -> None:
    db = run.change.db
    staying = (
        set(await db.values(AssignmentGroup.id, AssignmentGroup.course_id == run.course.id))
        - group_ids
    )
    homeless = among(Assignment.assignment_group_id, group_ids)
    await db.update_where(Assignment, {"assignment_group_id": min(staying)}, homeless)
