"""Enrolling people, and what leaving a course undoes."""

from collections.abc import Iterable
from typing import Any

from sqlmodel import col

from app.db.tables import (
    Course,
    Enrollment,
    GroupMember,
    Section,
    User,
)
from app.engine.sets import among
from app.rules.problems import ErrorCode
from app.rules.roster.events import StudentEnrolled, StudentsLeft
from app.rules.roster.permissions import Permission
from app.rules.text import counted
from app.rules.vocabulary import ADMITTED_STATES, INERT_ROLES, EnrollmentState, Role
from app.services.anonymity import recording_anonymity
from app.services.change import Change, Given, columns_of
from app.services.roster.students import load_students
from app.services.roster.users import user_id_for_login


def enrollment_key(enrollment: Enrollment) -> tuple[int, Role, int | None]:
    """A section holds each of these once."""
    return enrollment.user_id, enrollment.type, enrollment.associated_user_id


async def create_enrollment(change: Change, given: Given) -> int:
    course = await change.open(Course, given["course_id"], Permission.MANAGE, "course_id")
    values = columns_of(Enrollment, given)
    values["user_id"] = await _user_id(change, given)
    if "section_id" not in values:
        values["section_id"] = await _only_section_id(change, course.id)
    enrollment = Enrollment(**values)
    enrollment.never_admitted = not (change.viewer.is_admin or enrollment.state in ADMITTED_STATES)
    if enrollment.type in INERT_ROLES:
        message = "This role comes only from imports. Choose teacher, TA, student or observer."
        change.report.error(ErrorCode.INVALID, message, "type")
    await _check(change, enrollment, values)
    async with recording_anonymity(change, course.id):
        id = await change.create(enrollment)
        if enrollment.type is Role.STUDENT:
            await change.record(
                [StudentEnrolled(course_id=course.id, student_id=enrollment.user_id)]
            )
    return id


async def update_enrollment(change: Change, given: Given) -> int:
    enrollment: Any = await change.open(Enrollment, given["id"], Permission.MANAGE)
    values = columns_of(Enrollment, given)
    if values.get("state") in ADMITTED_STATES:
        values["never_admitted"] = False
    await _check(change, enrollment._replace(**values), values)
    async with recording_anonymity(change, enrollment.course_id):
        return await change.save_values(Enrollment, enrollment.id, values)


async def delete_enrollment(change: Change, given: Given) -> int:
    enrollment = await change.open(Enrollment, given["id"], Permission.MANAGE)
    async with recording_anonymity(change, enrollment.course_id):
        await change.db.delete(Enrollment, [enrollment.id])
    await tidy_after_leavers(change, enrollment.course_id, [enrollment.user_id])
    return enrollment.id


async def tidy_after_leavers(change: Change, course_id: int, user_ids: Iterable[int]) -> None:
    """Those with no student enrollment left leave their groups, labels, overrides and observers too."""
    user_ids = set(user_ids)
    staying = (await load_students(change.db, [course_id], user_ids))[course_id]
    if not (leavers := user_ids - set(staying)):
        return
    in_course = Enrollment.course_id == course_id
    await change.db.delete_where(
        Enrollment, in_course, among(Enrollment.associated_user_id, leavers)
    )
    await change.delete_where(
        GroupMember, GroupMember.course_id == course_id, among(GroupMember.user_id, leavers)
    )
    await change.record([StudentsLeft(course_id=course_id, student_ids=sorted(leavers))])


async def _user_id(change: Change, given: Given) -> int:
    if given.get("user_id") is not None:
        return (await change.find(User, given["user_id"], "user_id")).id
    if not given.get("login_id"):
        change.report.refuse(ErrorCode.REQUIRED, "Give a user id or a login.", "user_id")
    return await user_id_for_login(change, given["login_id"], "login_id")


async def _only_section_id(change: Change, course_id: int) -> int:
    ids: list[int] = await change.db.values(Section.id, Section.course_id == course_id)
    if len(ids) != 1:
        message = f"The course has {counted(len(ids), 'section')}. Name the one to enroll in."
        change.report.refuse(ErrorCode.REQUIRED, message, "section_id")
    return ids[0]


async def _check(change: Change, enrollment: Enrollment, changed: Given) -> None:
    report, course_id = change.report, enrollment.course_id
    if enrollment.state is EnrollmentState.DELETED:
        report.error(ErrorCode.INVALID, "To end an enrollment for good, delete it.", "state")
    if (observed := changed.get("associated_user_id")) is not None:
        if enrollment.type is not Role.OBSERVER:
            report.error(ErrorCode.INVALID, "Only an observer has a student.", "associated_user_id")
        elif observed not in (await load_students(change.db, [course_id], [observed]))[course_id]:
            message = "No such student is in this course. Enroll the student first."
            report.error(ErrorCode.NOT_FOUND, message, "associated_user_id")
    await change.find(Section, enrollment.section_id, "section_id", Section.course_id == course_id)
    others = await change.db.where(
        Enrollment,
        Enrollment.user_id == enrollment.user_id,
        Enrollment.section_id == enrollment.section_id,
        col(Enrollment.id) != enrollment.id,
    )
    if enrollment_key(enrollment) in map(enrollment_key, others):
        message = "This person already has that role in that section. Update that enrollment."
        report.error(ErrorCode.TAKEN, message, "section_id")
