"""What becomes of overrides when their students or their section go."""

from collections.abc import Sequence

from app.db.tables import Override, OverrideStudent
from app.engine.sets import among
from app.rules.roster.events import SectionDeleted, StudentsLeft
from app.rules.text import counted
from app.services.assignments.editor import AssignmentEditor
from app.services.change import Change


async def remove_leavers(change: Change, events: Sequence[StudentsLeft]) -> None:
    for event in events:
        leavers = set(event.student_ids)
        named = await change.db.where(
            OverrideStudent,
            OverrideStudent.course_id == event.course_id,
            among(OverrideStudent.user_id, leavers),
        )
        editor = AssignmentEditor(change)
        drafts = await editor.open_unchecked({row.assignment_id for row in named})
        affected = {row.override_id: drafts[row.assignment_id] for row in named}
        for override_id, draft in affected.items():
            draft.take_out(override_id, leavers)
        await editor.save(review=False)
        if affected:
            count = counted(len(affected), "ad-hoc override")
            change.report.warn(f"Whoever left was taken out of {count}.")


async def delete_section_overrides(change: Change, events: Sequence[SectionDeleted]) -> None:
    section_ids = [event.section_id for event in events]
    overrides = await change.db.where(Override, among(Override.section_id, section_ids))
    editor = AssignmentEditor(change)
    drafts = await editor.open_unchecked({override.assignment_id for override in overrides})
    for override in overrides:
        del drafts[override.assignment_id].overrides[override.id]
    await editor.save()
    if overrides:
        change.report.warn(f"Deleted with the section: {counted(len(overrides), 'override')}.")
