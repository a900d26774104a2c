"""Group sets, groups and memberships."""

from collections.abc import Awaitable
from typing import Annotated, Any

from strawberry import ID, Parent

from app.api import connections, refs
from app.api.canvas_only import GroupMembershipState, SelfSignupPolicy
from app.api.connections import Paged, children
from app.api.context import Context, Info
from app.api.fields import argument, column, field
from app.api.ids import row_id
from app.api.node import Stored
from app.api.scalars import DateTime
from app.api.sources import Source
from app.db import tables
from app.services.paging import PageRequest
from app.services.roster import pages, queries

GROUP_SET = Source(tables.GroupSet)
_SIS_ID = "Its id in the student information system. Staff only."


def _sis_id(row: tables.GroupSet | tables.Group, context: Context) -> str | None:
    return row.sis_id if context.scope.viewer.permissions_in(row.course_id).is_staff else None


_NonCollaborative = Annotated[
    bool | None, argument("It has no effect. There are no differentiation tags.")
]


def of_course(description: str, table: type[tables.GroupSet], *paged: Paged) -> Any:
    def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Parent[tables.Course], info: Info, include_non_collaborative: _NonCollaborative = None
    ):
        return info.context.load(queries.children, root.id, table, table.course_id)

    return field(description, *paged)(resolve)


def groups_of_course() -> Any:
    def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Parent[tables.Course],
        info: Info,
        page: PageRequest,
        include_non_collaborative: _NonCollaborative = None,
    ):
        table = tables.Group
        return info.context.load(pages.child_pages, root.id, table, table.course_id, page)

    return field("The groups of all its group sets.", Paged())(resolve)


@GROUP_SET.node_type(
    "One way of dividing a class into groups. A student is in at most one of them."
)
class GroupSet(Stored):
    name: str = column("Its name.")
    sis_id: str | None = GROUP_SET.loaded(_SIS_ID, _sis_id)
    member_limit: int | None = column("The most members that a group may have. Null for no limit.")
    self_signup: SelfSignupPolicy = GROUP_SET.derived(
        "Only staff change groups.", lambda _: SelfSignupPolicy.DISABLED
    )
    course: refs.Course = GROUP_SET.related("Its course.", tables.Course, lambda row: row.course_id)
    groups: list[refs.Group] | None = children(
        "Its groups.", tables.Group, tables.Group.group_set_id, paged=False
    )

    @field("Its groups.", Paged())
    @staticmethod
    def groups_connection(
        root: Parent[tables.GroupSet], info: Info, page: PageRequest
    ) -> connections.GroupConnection | None:
        table = tables.Group
        return info.context.load(pages.child_pages, root.id, table, table.group_set_id, page)


MEMBERSHIP = Source(tables.GroupMember)


@MEMBERSHIP.object_type("One student's place in a group.")
class GroupMembership:
    user: refs.User | None = MEMBERSHIP.related(
        "The student.", tables.User, lambda row: row.user_id
    )
    group: refs.Group | None = MEMBERSHIP.related(
        "The group.", tables.Group, lambda row: row.group_id
    )
    legacy_id: ID = column("Its number.", attribute="id", name="_id")
    state: GroupMembershipState = MEMBERSHIP.derived(
        "Nobody waits to join.", lambda _: GroupMembershipState.ACCEPTED
    )
    created_at: DateTime = column("When they joined.")
    updated_at: DateTime = column("The same.")


GROUP = Source(tables.Group)


@GROUP.node_type("Students who work together.")
class Group(Stored):
    name: str = column("Its name.")
    sis_id: str | None = GROUP.loaded(_SIS_ID, _sis_id)
    group_category: refs.GroupSet = GROUP.related(
        "Its group set.", tables.GroupSet, lambda row: row.group_set_id
    )

    @field("How many of its members the viewer may see.")
    @staticmethod
    async def members_count(root: Parent[tables.Group], info: Info) -> int:
        return len(await _members(root, info))

    @field("Its members that the viewer may see.", Paged())
    @staticmethod
    async def members_connection(
        root: Parent[tables.Group], info: Info, page: PageRequest
    ) -> connections.GroupMembershipConnection | None:
        return await info.context.load(pages.member_pages, root.id, page)

    @field("One student's membership. Null if they are not in the group.")
    @staticmethod
    async def member(
        root: Parent[tables.Group], info: Info, user_id: Annotated[ID, argument("The student.")]
    ) -> refs.GroupMembership | None:
        id = row_id(user_id, "User")
        return next((row for row in await _members(root, info) if row.user_id == id), None)


def _members(group: tables.Group, info: Info) -> Awaitable[list[tables.GroupMember]]:
    return info.context.load(queries.memberships, group.id, tables.GroupMember.group_id)
