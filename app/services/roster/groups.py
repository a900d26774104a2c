"""Group sets, groups and their members."""

from collections.abc import Sequence
from random import SystemRandom

from app.db.columns import Condition
from app.db.rows import blank, column_setter, edit, new
from app.db.tables import Assignment, Course, Group, GroupMember, GroupSet
from app.engine.sets import among
from app.rules.roster.checks import check_group
from app.rules.roster.commands import (
    CreateGroup,
    CreateGroupSet,
    DeleteGroup,
    DeleteGroupSet,
    UpdateGroup,
    UpdateGroupSet,
)
from app.rules.roster.groups import (
    check_group_set,
    course_of,
    plan_first_groups,
    plan_members,
    require_own_members,
    require_unused,
)
from app.rules.roster.permissions import Permission
from app.rules.values import sent_or
from app.rules.vocabulary import AssignmentState
from app.services.change import Change
from app.services.roster.students import load_students, visible_students

_FIRST_GROUPS = ("create_group_count", "create_group_member_count", "assign_unassigned_members")
_set_group_set = column_setter(
    GroupSet, CreateGroupSet, UpdateGroupSet, skip=("context_type", *_FIRST_GROUPS)
)
_set_group = column_setter(Group, CreateGroup, UpdateGroup, skip=("member_ids",))


async def create_group_set(change: Change, command: CreateGroupSet) -> int:
    course_id = course_of(command, change.report)
    await change.open(Course, course_id, Permission.EDIT, "course_id")
    check_group_set(command, change.report)
    await change.create(group_set := _set_group_set(blank(GroupSet), command))
    if command.create_group_count or command.create_group_member_count:
        await _add_first_groups(change, group_set, command)
    return group_set.id


async def _add_first_groups(change: Change, group_set: GroupSet, command: CreateGroupSet) -> None:
    course_id = group_set.course_id
    students = (await visible_students(change, [course_id]))[course_id]
    ids = [student.id for student in students if student.is_active]
    SystemRandom().shuffle(ids)
    members = plan_first_groups(command, ids, change.report)
    change.report.stop_on_errors()
    groups = [
        new(Group)(course_id=course_id, group_set_id=group_set.id, name=name) for name in members
    ]
    await change.insert(groups)
    await change.insert([_membership(group, id) for group in groups for id in members[group.name]])


async def update_group_set(change: Change, command: UpdateGroupSet) -> int:
    group_set = await change.open(GroupSet, command.id, Permission.EDIT)
    check_group_set(command, change.report)
    return await change.save(_set_group_set(edit(group_set), command))


async def delete_group_set(change: Change, command: DeleteGroupSet) -> int:
    group_set = await change.open(GroupSet, command.id, Permission.EDIT)
    await _require_own_members(
        change, group_set.course_id, GroupMember.group_set_id == group_set.id
    )
    users = (Assignment.group_set_id == group_set.id, Assignment.state != AssignmentState.DELETED)
    require_unused(len(await change.db.values(Assignment.id, *users)), change.report)
    await change.delete([group_set])
    return group_set.id


async def create_group(change: Change, command: CreateGroup) -> int:
    group_set = await change.open(GroupSet, command.group_set_id, Permission.EDIT, "group_set_id")
    check_group(command, change.report)
    group = _set_group(blank(Group), command)
    group.course_id = group_set.course_id
    await change.insert([group])
    await _set_members(change, group, group_set, command.member_ids or [])
    return group.id


async def update_group(change: Change, command: UpdateGroup) -> int:
    group = await change.open(Group, command.id, Permission.EDIT)
    check_group(command, change.report)
    names = (sent_or(command.name, group.name), sent_or(command.sis_id, group.sis_id))
    if names != (group.name, group.sis_id):
        await _require_own_members(change, group.course_id, GroupMember.group_id == group.id)
    if command.member_ids is not None:
        group_set = await change.find(GroupSet, group.group_set_id, "id")
        await _set_members(change, group, group_set, command.member_ids)
    return await change.save(_set_group(edit(group), command))


async def delete_group(change: Change, command: DeleteGroup) -> int:
    group = await change.open(Group, command.id, Permission.EDIT)
    await _require_own_members(change, group.course_id, GroupMember.group_id == group.id)
    await delete_groups(change, [group])
    return group.id


async def delete_groups(change: Change, groups: Sequence[Group]) -> None:
    """A deleted group's overrides stay, and cover nobody."""
    await change.delete_where(GroupMember, among(GroupMember.group_id, [row.id for row in groups]))
    edits = [*map(edit, groups)]
    for group in edits:
        group.deleted = True
    await change.update(edits)


async def _require_own_members(change: Change, course_id: int, members: Condition) -> None:
    user_ids = await change.db.values(GroupMember.user_id, members)
    students = (await load_students(change.db, [course_id], user_ids))[course_id]
    require_own_members(students.values(), change.viewer.permissions_in(course_id), change.report)


async def _set_members(
    change: Change, group: Group, group_set: GroupSet, user_ids: list[int]
) -> None:
    students = (await load_students(change.db, [group.course_id]))[group.course_id]
    members = await change.db.where(GroupMember, GroupMember.group_id == group.id)
    plan = plan_members(
        user_ids,
        {row.user_id for row in members},
        group_set,
        students,
        change.viewer.permissions_in(group.course_id),
        change.report.at("member_ids"),
    )
    change.report.stop_on_errors()
    await change.delete([row for row in members if row.user_id in plan.leaving])
    await change.insert([_membership(group, id) for id in plan.joining])


def _membership(group: Group, user_id: int) -> GroupMember:
    return new(GroupMember)(
        course_id=group.course_id,
        group_set_id=group.group_set_id,
        group_id=group.id,
        user_id=user_id,
    )
