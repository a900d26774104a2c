"""Group sets, groups and memberships."""

from collections.abc import Awaitable
from typing import Annotated

import strawberry
from strawberry import ID, Parent

from app.api import connections, refs
from app.api.canvas_only import GroupMembershipState, SelfSignupPolicy
from app.api.connections import Paged, paged_children
from app.api.context import Info
from app.api.fields import argument, children, column, derived, field, related
from app.api.ids import row_id
from app.api.node import Stored, node_type
from app.api.scalars import DateTime
from app.db import tables
from app.services.roster import queries


@node_type(
    "One way of dividing a class into groups. A student is in at most one of them.", tables.GroupSet
)
class GroupSet(Stored):
    name: str = column("Its name.")
    member_limit: int | None = column("The most members that a group may have. Null for no limit.")
    self_signup: SelfSignupPolicy = derived(
        "Only staff change groups.", lambda _: SelfSignupPolicy.DISABLED
    )
    course: refs.Course = related("Its course.", tables.Course, "course_id")
    groups: list[refs.Group] | None = children("Its groups.", tables.Group, "group_set_id")
    groups_connection: connections.GroupConnection | None = paged_children(
        "Its groups.", tables.Group, "group_set_id"
    )


@strawberry.type(description="One student's place in a group.")
class GroupMembership:
    user: refs.User | None = related("The student.", tables.User, "user_id")
    group: refs.Group | None = related("The group.", tables.Group, "group_id")
    legacy_id: ID = derived("Its number.", lambda row: row.id, name="_id")
    state: GroupMembershipState = derived(
        "Nobody waits to join.", lambda _: GroupMembershipState.ACCEPTED
    )
    created_at: DateTime = column("When they joined.")
    updated_at: DateTime = column("The same.")


@node_type("Students who work together.", tables.Group)
class Group(Stored):
    name: str = column("Its name.")
    group_category: refs.GroupSet = related("Its group set.", tables.GroupSet, "group_set_id")

    @field("How many of its members the viewer may see.")
    @staticmethod
    async def members_count(root: Parent[tables.Group], info: Info) -> int:
        return len(await _members(root, info))

    @field("Its members that the viewer may see.", Paged())
    @staticmethod
    async def members_connection(
        root: Parent[tables.Group], info: Info
    ) -> connections.GroupMembershipConnection | None:
        return await _members(root, info)

    @field("One student's membership. Null if they are not in the group.")
    @staticmethod
    async def member(
        root: Parent[tables.Group], info: Info, user_id: Annotated[ID, argument("The student.")]
    ) -> refs.GroupMembership | None:
        id = row_id(user_id, "User")
        return next((row for row in await _members(root, info) if row.user_id == id), None)


def _members(group: tables.Group, info: Info) -> Awaitable[list[tables.GroupMember]]:
    return info.context.load(queries.memberships, group.id, "group_id")
