"""The operations on overrides. One item is a batch of one."""

from collections.abc import Sequence

from app.engine.pacing import paced
from app.rules.assignments.overrides import Override
from app.rules.problems import Report
from app.services.assignments.editor import AssignmentEditor
from app.services.assignments.override_edits import (
    add_override,
    edit_override,
    is_first_mention,
    remove_override,
)
from app.services.change import Change, Given, check_given_version

Items = Sequence[tuple[Given, Report]]


async def create_override(change: Change, given: Given) -> int:
    return (await _create(change, [(given, change.report)]))[0]


async def create_overrides(change: Change, given: Given) -> list[int]:
    return await _create(change, _batch(change, given))


async def update_override(change: Change, given: Given) -> int:
    return (await _update(change, [(given, change.report)]))[0]


async def update_overrides(change: Change, given: Given) -> list[int]:
    return await _update(change, _batch(change, given))


async def delete_override(change: Change, given: Given) -> Override | None:
    """Returns the override as it was."""
    editor, id = AssignmentEditor(change), given["id"]
    drafts = await editor.open_overrides([(id, change.report.at("id"))])
    change.report.stop_on_errors()
    check_given_version(drafts[id].stored, given, change.report)
    former = drafts[id].setup.reach.view(drafts[id].overrides[id])
    remove_override(drafts[id], id, change.report)
    await editor.save()
    return former


def _batch(change: Change, given: Given) -> Items:
    return [(item, change.report.at("overrides", n)) for n, item in enumerate(given["overrides"])]


async def _create(change: Change, items: Items) -> list[int]:
    editor = AssignmentEditor(change)
    drafts = await editor.open(
        [(item["assignment_id"], at.at("assignment_id")) for item, at in items]
    )
    added = []
    async for item, report in paced(items):
        if draft := drafts.get(item["assignment_id"]):
            check_given_version(draft.stored, item, report)
            added.append(add_override(draft, item, report))
    await editor.save()
    return [editor.stored_id(override) for override in added if override]


async def _update(change: Change, items: Items) -> list[int]:
    editor = AssignmentEditor(change)
    drafts = await editor.open_overrides([(item["id"], report.at("id")) for item, report in items])
    async for item, report in paced(items):
        if (draft := drafts.get(item["id"])) and is_first_mention(draft, item["id"], report):
            check_given_version(draft.stored, item, report)
            edit_override(draft, item["id"], item, report)
    await editor.save()
    return [item["id"] for item, _ in items]
