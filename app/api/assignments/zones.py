"""Fields that read a time on the course's own clock."""

from collections.abc import Callable
from typing import Any
from zoneinfo import ZoneInfo

from app.api.context import Context
from app.api.fields import loaded
from app.db.tables import Course


def in_course_zone(description: str, compute: Callable[[Any, ZoneInfo], Any]) -> Any:
    async def load(root: Any, context: Context) -> Any:
        course = await context.row(Course, root.course_id)
        return compute(root, ZoneInfo(course.time_zone))

    return loaded(description, load)
