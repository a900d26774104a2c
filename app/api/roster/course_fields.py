"""The fields of a course that say what it is to the viewer."""

import strawberry

from app.api.context import Context
from app.api.fields import column
from app.api.sources import Source
from app.db import tables
from app.rules.roster.permissions import Abilities, abilities
from app.services.roster.nicknames import own_nicknames

_COURSE = Source(tables.Course)


@Source(Abilities).object_type("What the viewer may do in a course, with the token in use.")
class CoursePermissions:
    manage_grades: bool = column("Whether they may grade, and post grades.")
    view_all_grades: bool = column(
        "Whether they see the grades of all the students in their sections."
    )
    view_analytics: bool = column("Whether they see the statistics that are for staff.")
    send_messages: bool = column("Whether they may comment on work. There are no other messages.")
    become_user: bool = column("Whether they may make a token for somebody else.")


def _abilities(course: tables.Course, context: Context) -> Abilities:
    viewer = context.scope.viewer
    permissions = viewer.permissions_in(course.id)
    return abilities(permissions, is_admin=viewer.is_admin, read_only=viewer.read_only)


@strawberry.type
class CourseForViewer:
    permissions: CoursePermissions | None = _COURSE.loaded(
        "What the viewer may do in it.", _abilities
    )
    course_nickname: str | None = _COURSE.loaded(
        "The viewer's own name for it, from `setCourseNickname`.",
        lambda row, context: context.load(own_nicknames, row.id),
    )
