"""The operations on overrides. One item is a batch of one."""

from collections.abc import Sequence
from typing import TypeVar

from app.engine.pacing import paced
from app.rules.assignments.commands import (
    CreateOverride,
    CreateOverrides,
    DeleteOverride,
    UpdateOverride,
    UpdateOverrides,
)
from app.rules.assignments.override_edits import (
    add_override,
    edit_override,
    is_first_mention,
    remove_override,
)
from app.rules.assignments.overrides import Override
from app.rules.problems import Report
from app.services.assignments.editor import AssignmentEditor
from app.services.change import Change

Item = TypeVar("Item")


async def create_override(change: Change, command: CreateOverride) -> int:
    return (await _create(change, [(command, change.report)]))[0]


async def create_overrides(change: Change, command: CreateOverrides) -> list[int]:
    return await _create(change, _with_places(command.overrides, change.report))


async def update_override(change: Change, command: UpdateOverride) -> int:
    return (await _update(change, [(command, change.report)]))[0]


async def update_overrides(change: Change, command: UpdateOverrides) -> list[int]:
    return await _update(change, _with_places(command.overrides, change.report))


async def delete_override(change: Change, command: DeleteOverride) -> Override | None:
    """Returns the override as it was."""
    editor = AssignmentEditor(change)
    drafts = await editor.open_overrides([(command.id, change.report.at("id"))])
    change.report.stop_on_errors()
    draft = drafts[command.id]
    draft.check_version(command.expected_version, change.report)
    former = draft.setup.override_permissions.view(draft.overrides[command.id])
    remove_override(draft, command.id, change.report)
    await editor.save()
    return former


def _with_places(items: Sequence[Item], report: Report) -> list[tuple[Item, Report]]:
    return [(item, report.at("overrides", index)) for index, item in enumerate(items)]


async def _create(change: Change, items: Sequence[tuple[CreateOverride, Report]]) -> list[int]:
    editor = AssignmentEditor(change)
    drafts = await editor.open([(item.assignment_id, at.at("assignment_id")) for item, at in items])
    added = []
    async for item, report in paced(items):
        if draft := drafts.get(item.assignment_id):
            draft.check_version(item.expected_version, report)
            added.append(add_override(draft, item, report))
    await editor.save()
    return [editor.stored_id(override) for override in added if override]


async def _update(change: Change, items: Sequence[tuple[UpdateOverride, Report]]) -> list[int]:
    editor = AssignmentEditor(change)
    drafts = await editor.open_overrides([(item.id, report.at("id")) for item, report in items])
    async for item, report in paced(items):
        if (draft := drafts.get(item.id)) and is_first_mention(draft, item.id, report):
            draft.check_version(item.expected_version, report)
            edit_override(draft, item.id, item, report)
    await editor.save()
    return [item.id for item, _ in items]
