"""Group sets, groups and their members."""

from collections.abc import Collection

from app.db.columns import Condition
from app.db.tables import Assignment, Course, Group, GroupMember, GroupSet
from app.engine.sets import among
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.rules.text import counted
from app.rules.vocabulary import AssignmentState
from app.services.change import Change, Given, columns_of
from app.services.roster.checks import check_texts
from app.services.roster.students import load_students


async def create_group_set(change: Change, given: Given) -> int:
    await change.open(Course, given["course_id"], Permission.EDIT, "course_id")
    _check_group_set(change, given)
    return await change.create(GroupSet(**columns_of(GroupSet, given)))


async def update_group_set(change: Change, given: Given) -> int:
    group_set = await change.open(GroupSet, given["id"], Permission.EDIT)
    _check_group_set(change, given)
    return await change.save_values(GroupSet, group_set.id, columns_of(GroupSet, given))


async def delete_group_set(change: Change, given: Given) -> int:
    group_set = await change.open(GroupSet, given["id"], Permission.EDIT)
    await _require_reach(change, group_set.course_id, GroupMember.group_set_id == group_set.id)
    if users := await assignments_using(change, [group_set.id]):
        message = (
            f"It is used by {counted(len(users), 'assignment')}. Change their group set first."
        )
        change.report.refuse(ErrorCode.CONFLICT, message, "id")
    await change.db.delete(GroupSet, [group_set.id])
    return group_set.id


async def assignments_using(change: Change, group_set_ids: Collection[int]) -> list[Assignment]:
    live = Assignment.state != AssignmentState.DELETED
    return await change.db.where(Assignment, among(Assignment.group_set_id, group_set_ids), live)


async def create_group(change: Change, given: Given) -> int:
    group_set = await change.open(GroupSet, given["group_set_id"], Permission.EDIT, "group_set_id")
    check_texts(given, change.report)
    group = await change.db.add(Group(course_id=group_set.course_id, **columns_of(Group, given)))
    await _set_members(change, group, group_set, given.get("member_ids") or [])
    return group.id


async def update_group(change: Change, given: Given) -> int:
    group = await change.open(Group, given["id"], Permission.EDIT)
    check_texts(given, change.report)
    if given.get("name", group.name) != group.name:
        await _require_reach(change, group.course_id, GroupMember.group_id == group.id)
    if given.get("member_ids") is not None:
        group_set = await change.find(GroupSet, group.group_set_id, "id")
        await _set_members(change, group, group_set, given["member_ids"])
    return await change.save_values(Group, group.id, columns_of(Group, given))


async def delete_group(change: Change, given: Given) -> int:
    group = await change.open(Group, given["id"], Permission.EDIT)
    await _require_reach(change, group.course_id, GroupMember.group_id == group.id)
    await disband(change, [group.id])
    return group.id


async def disband(change: Change, group_ids: Collection[int]) -> None:
    """A deleted group's overrides stay, and cover nobody."""
    await change.db.delete_where(GroupMember, among(GroupMember.group_id, group_ids))
    await change.db.update(Group, {id: {"deleted": True} for id in group_ids})


def _check_group_set(change: Change, given: Given) -> None:
    check_texts(given, change.report)
    if (limit := given.get("member_limit")) is not None and limit < 1:
        message = "Allow 1 member or more, or give null for no limit."
        change.report.error(ErrorCode.INVALID, message, "member_limit")


async def _require_reach(change: Change, course_id: int, members: Condition) -> None:
    permissions = change.viewer.permissions_in(course_id)
    user_ids = await change.db.values(GroupMember.user_id, members)
    students = (await load_students(change.db, [course_id], user_ids))[course_id]
    if not all(map(permissions.sees_student, students.values())):
        message = "This has members outside your sections. Ask a teacher of the whole course."
        change.report.refuse(ErrorCode.FORBIDDEN, message, "id")


async def _set_members(
    change: Change, group: Group, group_set: GroupSet, user_ids: list[int]
) -> None:
    """Members outside the caller's sections stay as they are."""
    report, permissions = (
        change.report.at("member_ids"),
        change.viewer.permissions_in(group.course_id),
    )
    students = (await load_students(change.db, [group.course_id]))[group.course_id]
    in_sight = {id for id, student in students.items() if permissions.sees_student(student)}
    held = set(await change.db.values(GroupMember.user_id, GroupMember.group_id == group.id))
    hidden = held & (set(students) - in_sight)
    joining = [id for id in dict.fromkeys(user_ids) if id not in held - hidden]
    for id in joining:
        if id not in in_sight or not students[id].is_admitted:
            message = f"Item {user_ids.index(id)} is not a student of yours in this course."
            report.error(ErrorCode.NOT_FOUND, message)
        elif group_set.id in students[id].groups:
            message = (
                f"Item {user_ids.index(id)} is in another group of this set. Take them out first."
            )
            report.error(ErrorCode.TAKEN, message)
    if joining and group_set.member_limit and len(hidden | set(user_ids)) > group_set.member_limit:
        message = f"Groups of this set hold at most {counted(group_set.member_limit, 'member')}."
        report.error(ErrorCode.INVALID, message)
    report.stop_on_errors()

    leaving = among(GroupMember.user_id, held - hidden - set(user_ids))
    await change.db.delete_where(GroupMember, GroupMember.group_id == group.id, leaving)
    place = {"course_id": group.course_id, "group_set_id": group_set.id, "group_id": group.id}
    await change.db.insert(GroupMember, [{**place, "user_id": id} for id in joining])
