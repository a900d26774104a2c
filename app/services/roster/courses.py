"""Creating and changing courses."""

import shlex

from app.db.rows import blank, column_setter, edit, new, stored
from app.db.tables import Account, Assessment, AssignmentGroup, Course, Section, Term
from app.rules.problems import ErrorCode, Report
from app.rules.roster.checks import check_admin_only_changes, check_course
from app.rules.roster.commands import CreateCourse, UpdateCourse
from app.rules.roster.permissions import Permission
from app.rules.text import counted
from app.rules.values import UNSET
from app.services.change import Change
from app.services.roster.accounts import default_account_id

FIRST_ASSIGNMENT_GROUP = "Assignments"


set_course_columns = column_setter(Course, CreateCourse, UpdateCourse)


async def create_course(change: Change, command: CreateCourse) -> int:
    course = await start_course(change, command)
    await add_first_section(change, course)
    return course.id


async def start_course(change: Change, command: CreateCourse) -> Course:
    """With an assignment group, and as yet no section."""
    change.require(Permission.ADMIN)
    course = await _checked(change, blank(Course), command)
    course.account_id = command.account_id or await default_account_id(change)
    await change.create(course)
    await change.create(new(AssignmentGroup)(course_id=course.id, name=FIRST_ASSIGNMENT_GROUP))
    return course


async def add_first_section(change: Change, course: Course) -> int:
    return (await change.insert([new(Section)(course_id=course.id, name=course.name)]))[0]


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
        if found:
            change.report.refuse(ErrorCode.NOT_FOUND, f"Several courses fit. {choices}")
        sis_id = shlex.quote(name or "SIS_ID")
        creating = f"gradegraph import roster FILE --course {sis_id} --create TIME_ZONE"
        message = f"No course fits. {choices} To create a course, run `{creating}`."
        change.report.refuse(ErrorCode.NOT_FOUND, message)
    return await change.open(Course, found[0].id, Permission.ADMIN)


async def update_course(change: Change, command: UpdateCourse) -> int:
    course = await change.open(Course, command.id, Permission.MANAGE)
    if not change.viewer.is_admin:
        check_admin_only_changes(command, course, change.report)
        change.report.stop_on_errors()
    edited = await _checked(change, edit(course), command)
    await warn_of_new_time_zone(change, edited, change.report)
    return await change.save(edited)


async def warn_of_new_time_zone(change: Change, edited: Course, report: Report) -> None:
    if edited.time_zone != stored(edited).time_zone and (
        ids := await change.db.values(Assessment.id, Assessment.course_id == edited.id)
    ):
        message = f"The dates of {counted(len(ids), 'assessment')} move with the time zone."
        report.warn(message, "time_zone")


async def _checked(change: Change, course: Course, command: CreateCourse | UpdateCourse) -> Course:
    check_course(command, change.report)
    await change.check_unique(set_course_columns(course, command), Course.sis_id)
    if command.account_id is not UNSET:
        await change.find(Account, command.account_id, "account_id")
    if isinstance(command.term_id, int):
        await change.find(Term, command.term_id, "term_id")
    return course
