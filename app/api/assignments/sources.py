"""The sources that several of this subject's types share."""

from collections.abc import Callable
from typing import TypeVar, cast
from zoneinfo import ZoneInfo

from strawberry import ID

from app.api.context import Context
from app.api.sources import Source
from app.db.tables import Course
from app.rules.assignments.overrides import Override
from app.services.assignments.views import AssignmentView

S = TypeVar("S", AssignmentView, Override)
T = TypeVar("T")

ASSIGNMENT = Source(AssignmentView, "row")
OVERRIDE = Source(Override)


def in_course_zone(source: Source[S], description: str, compute: Callable[[S, ZoneInfo], T]) -> T:
    """A field that reads a time on the course's own clock."""

    async def load(root: S, context: Context) -> T:
        course = await context.row(Course, root.course_id)
        return compute(root, ZoneInfo(course.time_zone))

    return cast(T, source.loaded(description, load))


def as_id(id: int | str | None) -> ID | None:
    return None if id is None else ID(str(id))
