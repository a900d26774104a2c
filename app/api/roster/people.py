"""Users and sections."""

from typing import Annotated

from strawberry import ID, Parent

from app.api import connections, refs
from app.api.connections import Paged, children
from app.api.context import Info
from app.api.fields import argument, column, field
from app.api.ids import row_id
from app.api.node import Stored
from app.api.sources import Source
from app.db import tables
from app.rules.vocabulary import Role
from app.services.roster import queries

_PRIVATE = " Null except to the person, their observers, their staff and admins."


USER = Source(tables.User)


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
    enrollments_connection: connections.EnrollmentConnection | None = children(
        "Their enrollments that the viewer may see.", tables.Enrollment, tables.Enrollment.user_id
    )

    @field("Their enrollments that the viewer may see.")
    @staticmethod
    async def enrollments(
        root: Parent[tables.User],
        info: Info,
        course_id: Annotated[ID | None, argument("Only in this course.")] = None,
    ) -> list[refs.Enrollment]:
        rows = await info.context.load(
            queries.children, root.id, tables.Enrollment, tables.Enrollment.user_id
        )
        return [
            row for row in rows if course_id is None or row.course_id == row_id(course_id, "Course")
        ]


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
    def students(root: Parent[tables.Section], info: Info) -> connections.UserConnection | None:
        wanted = queries.PeopleFilter(types=(Role.STUDENT,))
        return info.context.load(
            queries.enrolled_users, root.id, tables.Enrollment.section_id, wanted
        )
