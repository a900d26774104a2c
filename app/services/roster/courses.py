"""Creating and changing courses."""

from typing import Any

from app.db.tables import Account, AssignmentGroup, Course, Section
from app.rules.problems import ErrorCode
from app.rules.times import check_time_zone
from app.rules.vocabulary import CourseState
from app.services.change import Change, Given, Right, columns_of, forbidden
from app.services.roster.accounts import default_account_id
from app.services.roster.checks import check_texts

FIRST_ASSIGNMENT_GROUP = "Assignments"


async def create_course(change: Change, given: Given) -> int:
    """A new course has one section and one assignment group, so that it can be used at once."""
    change.require(Right.ADMIN)
    await change.db.lock_directory()
    values = await _checked(change, 0, given)
    if "account_id" not in values:
        values["account_id"] = await default_account_id(change)
    course_id = await change.create(Course(**values))
    await change.create(Section(course_id=course_id, name=values["name"]))
    await change.create(AssignmentGroup(course_id=course_id, name=FIRST_ASSIGNMENT_GROUP))
    return course_id


async def update_course(change: Change, given: Given) -> int:
    await change.db.lock_directory()
    course = await change.open(Course, given["id"], Right.MANAGE)
    if not change.viewer.is_admin:
        values = columns_of(Course, given)
        reserved = [key for key in ("sis_id", "account_id") if key in values]
        reserved = [key for key in reserved if values[key] != getattr(course, key)]
        for key in reserved + (["state"] if values.get("state") is CourseState.DELETED else []):
            change.report.error(ErrorCode.FORBIDDEN, forbidden(Right.ADMIN), key)
        change.report.stop_on_errors()
    return await change.save(Course, course.id, await _checked(change, course.id, given))


async def _checked(change: Change, own_id: int, given: Given) -> dict[str, Any]:
    values = columns_of(Course, given)
    check_texts(given, change.report)
    if "time_zone" in values:
        check_time_zone(values["time_zone"], change.report)
    await change.check_unique(Course, own_id, values, "sis_id")
    if "account_id" in values:
        await change.find(Account, values["account_id"], "account_id")
    return values
