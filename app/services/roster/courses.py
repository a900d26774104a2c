"""Creating and changing courses."""

from typing import Any

from app.db.tables import Account, Assessment, AssignmentGroup, Course, Section
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import Permission, forbidden
from app.rules.text import counted
from app.rules.times import check_time_zone
from app.rules.vocabulary import CourseState
from app.services.change import Change, Given, columns_of
from app.services.roster.accounts import default_account_id
from app.services.roster.checks import check_texts

FIRST_ASSIGNMENT_GROUP = "Assignments"


async def create_course(change: Change, given: Given) -> int:
    course = await start_course(change, given)
    await change.create(Section(course_id=course.id, name=course.name))
    return course.id


async def start_course(change: Change, given: Given) -> Course:
    """With an assignment group, and as yet no section."""
    change.require(Permission.ADMIN)
    values = await _checked(change, 0, given)
    if "account_id" not in values:
        values["account_id"] = await default_account_id(change)
    change.report.stop_on_errors()
    course = await change.db.add(Course(**values))
    await change.create(AssignmentGroup(course_id=course.id, name=FIRST_ASSIGNMENT_GROUP))
    return course


async def course_named(change: Change, name: str | None) -> Course:
    """By its SIS id or its number, as a command names it, or the only one. It is locked."""
    courses = await change.db.where(Course)
    found = [row for row in courses if name in (None, row.sis_id, str(row.id))]
    if len(found) != 1:
        listed = (f"{row.id} ({row.sis_id or row.name})" for row in (found or courses)[:20])
        choices = (
            f"Name one by its SIS id or number: {', '.join(listed)}."
            if courses
            else "There is none yet."
        )
        cause = "Several courses fit." if found else "No course fits."
        change.report.refuse(ErrorCode.NOT_FOUND, f"{cause} {choices}")
    return await change.open(Course, found[0].id, Permission.ADMIN)


async def update_course(change: Change, given: Given) -> int:
    course = await change.open(Course, given["id"], Permission.MANAGE)
    if not change.viewer.is_admin:
        values = columns_of(Course, given)
        reserved = [key for key in ("sis_id", "account_id") if key in values]
        reserved = [key for key in reserved if values[key] != getattr(course, key)]
        for key in reserved + (["state"] if values.get("state") is CourseState.DELETED else []):
            change.report.error(ErrorCode.FORBIDDEN, forbidden(Permission.ADMIN), key)
        change.report.stop_on_errors()
    values = await _checked(change, course.id, given)
    await warn_of_new_time_zone(change, course, values, change.report)
    return await change.save_values(Course, course.id, values)


async def warn_of_new_time_zone(
    change: Change, course: Course, values: Given, report: Report
) -> None:
    if values.get("time_zone", course.time_zone) != course.time_zone and (
        ids := await change.db.values(Assessment.id, Assessment.course_id == course.id)
    ):
        message = f"The dates of {counted(len(ids), 'assessment')} move with the time zone."
        report.warn(message, "time_zone")


async def _checked(change: Change, own_id: int, given: Given) -> dict[str, Any]:
    values = columns_of(Course, given)
    check_texts(given, change.report)
    if "time_zone" in values:
        check_time_zone(values["time_zone"], change.report)
    await change.check_unique_values(Course, own_id, values, "sis_id")
    if "account_id" in values:
        await change.find(Account, values["account_id"], "account_id")
    return values
