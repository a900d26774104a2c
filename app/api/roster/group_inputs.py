"""Inputs for group sets and groups. In an update, an absent field is unchanged."""

from strawberry import ID, Maybe

from app.api.canvas_only import AutoLeaderType
from app.api.enums import publish
from app.api.inputs import NAME, input_field, input_type, only_in_canvas, without_effect
from app.rules.roster import commands
from app.rules.roster.groups import MOST_NEW_GROUPS

publish(
    commands.GroupSetContext,
    "GroupSetContextType",
    "What a group set belongs to.",
    course="A course.",
    account="Only in Canvas.",
)
_SIS_ID = "Its id in the student information system."
_NO_SIGNUP = "Only staff put students in groups."
_NO_LEADERS = "Groups have no leaders."
_NO_TAGS = "There are no differentiation tags."
_MEMBER_LIMIT = "The most members that a group may take on. Null for no limit."


@input_type(commands.CreateGroupSet, "A new group set.")
class CreateGroupSetInput:
    course_id: Maybe[ID | None] = input_field(
        "Its course. Give this or `contextId`.", node="Course"
    )
    name: str = input_field(NAME)
    member_limit: Maybe[int | None] = input_field(_MEMBER_LIMIT)
    sis_id: Maybe[str | None] = input_field(_SIS_ID)
    context_id: Maybe[ID | None] = input_field(
        "The same as `courseId`.", node="Course", key="course_id"
    )
    context_type: Maybe[commands.GroupSetContext | None] = input_field("Always `course`.")
    group_limit: Maybe[int | None] = input_field("The same as `memberLimit`.", key="member_limit")
    create_group_count: Maybe[int | None] = input_field(
        f"Also make this many numbered groups, up to {MOST_NEW_GROUPS}."
    )
    create_group_member_count: Maybe[int | None] = input_field(
        "Or make as many as the caller's active students need at this size."
    )
    assign_unassigned_members: Maybe[bool | None] = input_field(
        "Deal those students out among the new groups, evenly and at random."
    )
    assign_async: Maybe[bool | None] = without_effect("They are dealt out within the request.")
    group_by_section: Maybe[bool | None] = only_in_canvas("Students are dealt out across sections.")
    self_signup: Maybe[bool | None] = only_in_canvas(_NO_SIGNUP)
    enable_self_signup: Maybe[bool | None] = only_in_canvas(_NO_SIGNUP)
    restrict_self_signup: Maybe[bool | None] = only_in_canvas(_NO_SIGNUP)
    enable_auto_leader: Maybe[bool | None] = only_in_canvas(_NO_LEADERS)
    auto_leader_type: Maybe[AutoLeaderType | None] = without_effect(_NO_LEADERS)
    non_collaborative: Maybe[bool | None] = only_in_canvas(_NO_TAGS)


@input_type(commands.UpdateGroupSet, "Changes to a group set.")
class UpdateGroupSetInput:
    id: ID = input_field("The group set.", node="GroupSet")
    name: Maybe[str | None] = input_field(NAME)
    sis_id: Maybe[str | None] = input_field(_SIS_ID)
    member_limit: Maybe[int | None] = input_field(_MEMBER_LIMIT)


@input_type(commands.DeleteGroupSet, "A group set to delete.")
class DeleteGroupSetInput:
    id: ID = input_field("The group set.", node="GroupSet")


@input_type(commands.CreateGroup, "A new group.")
class CreateGroupInput:
    group_set_id: ID = input_field("Its group set.", node="GroupSet")
    name: str = input_field(NAME)
    member_ids: Maybe[list[ID] | None] = input_field(
        "Students who are in no other group of the set.", node="User"
    )
    sis_id: Maybe[str | None] = input_field(_SIS_ID)


@input_type(commands.CreateGroup, "A new, empty group.")
class CreateGroupInSetInput:
    group_set_id: ID = input_field("Its group set.", node="GroupSet")
    name: str = input_field(NAME)
    non_collaborative: Maybe[bool | None] = only_in_canvas(_NO_TAGS)


@input_type(commands.UpdateGroup, "Changes to a group.")
class UpdateGroupInput:
    id: ID = input_field("The group.", node="Group")
    name: Maybe[str | None] = input_field(NAME)
    member_ids: Maybe[list[ID] | None] = input_field("The new full list of members.", node="User")
    sis_id: Maybe[str | None] = input_field(_SIS_ID)


@input_type(commands.DeleteGroup, "A group to delete.")
class DeleteGroupInput:
    id: ID = input_field("The group.", node="Group")
