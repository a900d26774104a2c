"""Changing the dates of many assignments at once, all or nothing."""

from dataclasses import dataclass

from app.engine.pacing import paced
from app.rules.assignments.commands import BulkUpdateDates
from app.rules.assignments.edits import edit_dates
from app.rules.problems import ErrorCode
from app.services.assignments.editor import AssignmentEditor
from app.services.change import Change


@dataclass(frozen=True, slots=True)
class BatchResult:
    ids: list[int]
    changed_count: int


async def bulk_update_dates(change: Change, command: BulkUpdateDates) -> BatchResult:
    items = [
        (item, change.report.at("assignments", n)) for n, item in enumerate(command.assignments)
    ]
    editor = AssignmentEditor(change)
    unedited = dict(await editor.open([(item.id, report.at("id")) for item, report in items]))
    async for item, report in paced(items):
        if draft := unedited.pop(item.id, None):
            edit_dates(draft, item, report)
        elif item.id in editor.drafts:
            message = "This assignment is named twice. Merge the two items."
            report.error(ErrorCode.INVALID, message, "id")
    changed = await editor.save()
    return BatchResult([item.id for item in command.assignments], len(changed))
