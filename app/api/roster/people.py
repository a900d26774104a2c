"""Users, sections and enrollments."""

from typing import Annotated

from strawberry import ID, Parent

from app.api import connections, enums, refs
from app.api.connections import Paged, paged_children
from app.api.context import Info
from app.api.fields import argument, column, derived, field, loaded, related
from app.api.ids import row_id
from app.api.node import Stored, node_type
from app.db import tables
from app.rules.vocabulary import Role
from app.services.roster import queries

_PRIVATE = " Null except to the person, their observers, their staff and admins."


@node_type("A person.", tables.User)
class User(Stored):
    name: str = column("Their full name.")
    short_name: str = derived(
        "What they go by; by default their name.", lambda row: row.short_name or row.name
    )
    sortable_name: str = derived(
        "Their name for sorted lists; by default their name.",
        lambda row: row.sortable_name or row.name,
    )
    login_id: str | None = column("Their login." + _PRIVATE)
    sis_id: str | None = column("Their id in the student information system." + _PRIVATE)
    email: str | None = column("Their email address." + _PRIVATE)
    groups: list[refs.Group] | None = loaded(
        "Their groups in the viewer's courses.",
        lambda row, context: context.load(queries.groups_of_users, row.id),
    )
    enrollments_connection: connections.EnrollmentConnection | None = paged_children(
        "Their enrollments that the viewer may see.", tables.Enrollment, "user_id"
    )

    @field("Their enrollments that the viewer may see.")
    @staticmethod
    async def enrollments(
        root: Parent[tables.User],
        info: Info,
        course_id: Annotated[ID | None, argument("Only in this course.")] = None,
    ) -> list[refs.Enrollment]:
        rows = await info.context.load(queries.children, root.id, tables.Enrollment, "user_id")
        return [
            row for row in rows if course_id is None or row.course_id == row_id(course_id, "Course")
        ]


@node_type("A part of a course's class, which may have dates of its own.", tables.Section)
class Section(Stored):
    name: str = column("Its name.")
    sis_id: str | None = column("Its id in the student information system.")
    course: refs.Course = related("Its course.", tables.Course, "course_id")

    @field("How many of its people the viewer may see.")
    @staticmethod
    async def user_count(root: Parent[tables.Section], info: Info) -> int:
        everyone = queries.PeopleFilter()
        rows = await info.context.load(queries.enrollments, root.id, "section_id", everyone)
        return len({row.user_id for row in rows})

    @field("Its students that the viewer may see.", Paged())
    @staticmethod
    def students(root: Parent[tables.Section], info: Info) -> connections.UserConnection | None:
        wanted = queries.PeopleFilter(types=(Role.STUDENT,))
        return info.context.load(queries.enrolled_users, root.id, "section_id", wanted)


@node_type("One person's role in one section.", tables.Enrollment)
class Enrollment(Stored):
    type: enums.Role = column("The role.")
    state: enums.EnrollmentState = column("Whether it is in force.")
    limit_privileges_to_course_section: bool = column(
        "Whether the person sees only this section's people."
    )
    user_id: ID = column("The person's `_id`.")
    user: refs.User | None = related("The person.", tables.User, "user_id")
    course: refs.Course = related("The course.", tables.Course, "course_id")
    course_section_id: ID = derived("The section's `_id`.", lambda row: row.section_id)
    section: refs.Section | None = related(
        "The section, if the viewer may see it.", tables.Section, "section_id"
    )
    associated_user: refs.User | None = related(
        "The student whom an observer follows.", tables.User, "associated_user_id"
    )
