"""Creating and changing courses."""

import re
from typing import Any

from sqlmodel import or_

from app.db.tables import Account, Assessment, AssignmentGroup, Course, Section
from app.rules.problems import ErrorCode, Report
from app.rules.text import counted, is_storable
from app.rules.times import check_time_zone
from app.rules.vocabulary import CourseState
from app.services.change import Change, Given, Right, columns_of, forbidden
from app.services.roster.accounts import default_account_id
from app.services.roster.checks import check_texts

FIRST_ASSIGNMENT_GROUP = "Assignments"


async def create_course(change: Change, given: Given) -> int:
    change.require(Right.ADMIN)
    await change.db.lock_directory()
    values = await _checked(change, 0, given)
    if "account_id" not in values:
        values["account_id"] = await default_account_id(change)
    change.report.stop_on_errors()
    course = await change.db.add(Course(**values))
    await furnish(change, course)
    return course.id


async def furnish(change: Change, course: Course) -> None:
    """A course gets a section and an assignment group, so that it can be used at once."""
    for table, name in ((Section, course.name), (AssignmentGroup, FIRST_ASSIGNMENT_GROUP)):
        if not await change.db.values(table.id, table.course_id == course.id):
            await change.create(table(course_id=course.id, name=name))


async def course_named(change: Change, name: str) -> Course:
    """By its SIS id or its number, as a command names it. The course is locked."""
    await change.db.lock_directory()
    number = int(name) if re.fullmatch("[0-9]{1,18}", name) else 0
    is_named = or_(Course.id == number, Course.sis_id == (name if is_storable(name) else ""))
    ids = await change.db.values(Course.id, is_named)
    if len(ids) > 1:
        message = f"{name} is one course's number and another's SIS id. Use its other name."
        change.report.refuse(ErrorCode.INVALID, message)
    if not ids:
        change.report.refuse(ErrorCode.NOT_FOUND, f"No course has the SIS id or number {name!r}.")
    return await change.open(Course, ids[0], Right.ADMIN)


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
    values = await _checked(change, course.id, given)
    await warn_of_new_time_zone(change, course, values, change.report)
    return await change.save(Course, course.id, values)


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
    await change.check_unique(Course, own_id, values, "sis_id")
    if "account_id" in values:
        await change.find(Account, values["account_id"], "account_id")
    return values
