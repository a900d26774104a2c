"""Changing the dates of many assignments at once, for everyone or for named students."""

from dataclasses import dataclass

from app.engine.pacing import give_way, paced
from app.rules.assignments.commands import BulkUpdateDates, GrantExtension
from app.rules.assignments.edits import edit_dates
from app.rules.assignments.extensions import check_extension, extend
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


async def grant_extension(change: Change, command: GrantExtension) -> BatchResult:
    report, ids = change.report, command.assignment_ids
    length = check_extension(command, report)
    places = {id: report.at("assignment_ids", ids.index(id)) for id in ids}
    editor = AssignmentEditor(change)
    for id, draft in (await editor.open([*places.items()])).items():
        await give_way(len(command.student_ids))
        draft.report = places[id]
        extend(draft, command, length, change.now, report)
    changed = await editor.save()
    return BatchResult([*places], len(changed))
