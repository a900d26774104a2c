"""Saving and deleting assessments."""

from collections.abc import Mapping
from typing import Any

from app.db.tables import Assessment, Course
from app.engine.pacing import over_input
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission
from app.services.assessments.review import Classroom, reviewed, uuid_in
from app.services.assessments.views import assessments_by_id
from app.services.change import Change, Given, check_given_version, not_found


async def save_assessment(change: Change, given: Given) -> int | None:
    """None after a dry run."""
    course = await change.open(Course, given["course_id"], Permission.EDIT_FOR_ALL, "course_id")
    stored = await change.db.first(
        Assessment, Assessment.course_id == course.id, Assessment.uuid == uuid_in(given["config"])
    )
    check_given_version(stored, given, change.report)
    room = await Classroom.of(change.db, course)
    values = await over_input(reviewed, given, stored, room, change.report)
    change.report.stop_on_errors()
    if values is None or given.get("dry_run"):
        return None
    if stored is None:
        return await change.create(Assessment(course_id=course.id, **values))
    await revise(change, {stored.id: (stored, values)})
    return stored.id


async def revise(change: Change, edits: Mapping[int, tuple[Assessment, Mapping[str, Any]]]) -> None:
    """Write each row's new `config` and `named_students`."""
    change.report.stop_on_errors()
    rows = {
        id: {key: values.get(key, getattr(row, key)) for key in ("config", "named_students")}
        | {"version": row.version + 1}
        for id, (row, values) in edits.items()
    }
    await change.db.update(Assessment, rows)


async def delete_assessment(change: Change, given: Given) -> int:
    await change.db.lock_courses_of(Assessment, [given["id"]])
    seen = (await assessments_by_id(change, [given["id"]])).get(given["id"])
    if seen is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(Assessment), "id")
    change.require(Permission.EDIT_FOR_ALL, seen.course_id, "id")
    check_given_version(seen.row, given, change.report)
    await change.db.delete(Assessment, [seen.row.id])
    return seen.row.id
