"""Giving named students more time."""

from app.engine.pacing import give_way
from app.rules.assignments.commands import GrantExtension
from app.rules.assignments.extensions import check_extension, extend
from app.services.assignments.bulk_dates import BatchResult
from app.services.assignments.editor import AssignmentEditor
from app.services.change import Change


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
