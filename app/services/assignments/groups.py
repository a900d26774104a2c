"""Assignment groups: the headings under which a course's assignments are listed and weighted."""

from app.db.rows import blank, column_setter, edit
from app.db.tables import Assignment, AssignmentGroup, Course
from app.rules.assignments.commands import (
    CreateAssignmentGroup,
    DeleteAssignmentGroup,
    UpdateAssignmentGroup,
)
from app.rules.assignments.groups import check_assignment_group, check_never_drop, require_deletable
from app.rules.roster.permissions import Permission
from app.rules.values import UNSET, sent_or
from app.services.assignments.editor import AssignmentEditor
from app.services.assignments.views import IS_LIVE
from app.services.change import Change
from app.services.positions import in_order, renumber

_set_group = column_setter(AssignmentGroup, CreateAssignmentGroup, UpdateAssignmentGroup)


async def create_assignment_group(change: Change, command: CreateAssignmentGroup) -> int:
    course = await change.open(Course, command.course_id, Permission.EDIT, "course_id")
    check_assignment_group(command, change.report)
    id = await change.create(_set_group(blank(AssignmentGroup), command))
    await _move(change, course.id, id, sent_or(command.position, None))
    return id


async def update_assignment_group(change: Change, command: UpdateAssignmentGroup) -> int:
    group = await change.open(AssignmentGroup, command.id, Permission.EDIT)
    check_assignment_group(command, change.report)
    if command.never_drop:
        own_ids = await change.db.values(Assignment.id, Assignment.assignment_group_id == group.id)
        check_never_drop(command.never_drop, set(own_ids), change.report)
    await change.save(_set_group(edit(group), command))
    if command.position is not UNSET:
        await _move(change, group.course_id, group.id, command.position)
    return group.id


async def delete_assignment_group(change: Change, command: DeleteAssignmentGroup) -> int:
    group = await change.open(AssignmentGroup, command.id, Permission.EDIT)
    siblings = (AssignmentGroup.course_id == group.course_id, AssignmentGroup.id != group.id)
    others = in_order(await change.db.where(AssignmentGroup, *siblings))
    inside = Assignment.assignment_group_id == group.id
    live = await change.db.where(Assignment, inside, IS_LIVE)
    require_deletable(command, len(others), len(live), change.report)
    destination = others[0]
    if (id := command.move_to_assignment_group_id) is not None:
        destination = await change.find(
            AssignmentGroup, id, "move_to_assignment_group_id", *siblings
        )

    editor = AssignmentEditor(change)
    drafts = await editor.open([(row.id, change.report.at("id")) for row in in_order(live)])
    for draft in drafts.values():
        draft.settings.assignment_group_id = destination.id
    await editor.save()
    # What is left are deleted assignments, which need a group to be restored into.
    deleted = [*map(edit, await change.db.where(Assignment, inside))]
    for row in deleted:
        row.assignment_group_id = destination.id
    await change.update(deleted)
    await change.delete([group])
    return group.id


async def _move(change: Change, course_id: int, id: int, position: int | None) -> None:
    siblings = await change.db.where(AssignmentGroup, AssignmentGroup.course_id == course_id)
    await change.update(renumber(siblings, {id: position}))
