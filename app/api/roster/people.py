"""Users and sections."""

from typing import Annotated, Any

from strawberry import ID, Parent

from app.api import connections, enums, refs
from app.api.connections import Paged
from app.api.context import Info
from app.api.fields import argument, column, field
from app.api.ids import row_id
from app.api.node import Stored
from app.api.sources import Source
from app.db import tables
from app.rules.vocabulary import Role
from app.services.paging import PageRequest
from app.services.roster import pages, queries

_PRIVATE = " Null except to the person, their observers, their staff and admins."


USER = Source(tables.User)


def _enrollments(*paged: Paged) -> Any:
    def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Parent[tables.User],
        info: Info,
        course_id: Annotated[ID | None, argument("Only in this course.")] = None,
        current_only: Annotated[
            bool | None, argument("Only those that are active, in a course that is available.")
        ] = None,
        exclude_concluded: Annotated[
            bool | None, argument("Leave out those that are completed, or whose course is.")
        ] = None,
        enrollment_types: Annotated[
            list[enums.Role] | None, argument("Only in these roles.")
        ] = None,
    ):
        wanted = queries.PeopleFilter(
            course_ids=None if course_id is None else (row_id(course_id, "Course"),),
            types=tuple(enrollment_types or ()),
            current_only=bool(current_only),
            exclude_concluded=bool(exclude_concluded),
        )
        return info.context.load(queries.enrollments, root.id, tables.Enrollment.user_id, wanted)

    return field("Their enrollments that the viewer may see.", *paged)(resolve)


@USER.node_type("A person.")
class User(Stored):
    name: str = column("Their full name.")
    short_name: str = USER.derived(
        "What they go by; by default their name.", lambda row: row.short_name or row.name
    )
    sortable_name: str = USER.derived(
        "Their name for sorted lists; by default their name.",
        lambda row: row.sortable_name or row.name,
    )
    login_id: str | None = column("Their login." + _PRIVATE)
    sis_id: str | None = column("Their id in the student information system." + _PRIVATE)
    email: str | None = column("Their email address." + _PRIVATE)
    groups: list[refs.Group] | None = USER.loaded(
        "Their groups in the viewer's courses.",
        lambda row, context: context.load(queries.groups_of_users, row.id),
    )
    avatar_url: str | None = column("The address of their picture.")
    enrollments_connection: connections.EnrollmentConnection | None = _enrollments(Paged())
    enrollments: list[refs.Enrollment] = _enrollments()


SECTION = Source(tables.Section)


@SECTION.node_type("A part of a course's class, which may have dates of its own.")
class Section(Stored):
    name: str = column("Its name.")
    sis_id: str | None = column("Its id in the student information system.")
    course: refs.Course = SECTION.related("Its course.", tables.Course, lambda row: row.course_id)

    @field("How many of its people the viewer may see.")
    @staticmethod
    async def user_count(root: Parent[tables.Section], info: Info) -> int:
        everyone = queries.PeopleFilter()
        rows = await info.context.load(
            queries.enrollments, root.id, tables.Enrollment.section_id, everyone
        )
        return len({row.user_id for row in rows})

    @field("Its students that the viewer may see.", Paged())
    @staticmethod
    def students(
        root: Parent[tables.Section], info: Info, page: PageRequest
    ) -> connections.UserConnection | None:
        wanted = queries.PeopleFilter(types=(Role.STUDENT,))
        return info.context.load(
            pages.user_pages, root.id, tables.Enrollment.section_id, wanted, None, page
        )
