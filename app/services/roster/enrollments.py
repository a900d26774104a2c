"""Enrolling people, and what leaving a course undoes."""

from collections.abc import Collection, Sequence

from app.db.rows import blank, column_setter, edit, is_new, stored
from app.db.tables import Course, Enrollment, GroupMember, Section, User
from app.engine.sets import among
from app.rules.problems import ErrorCode
from app.rules.roster.commands import CreateEnrollment, DeleteEnrollment, UpdateEnrollment
from app.rules.roster.enrollments import (
    check_enrollment,
    check_not_repeated,
    enrollment_events,
    only_section,
    starts_unadmitted,
)
from app.rules.roster.events import StudentEnrolled, StudentsLeft
from app.rules.roster.permissions import Permission
from app.rules.values import UNSET
from app.rules.vocabulary import ADMITTED_STATES, Role
from app.services.anonymity import recording_anonymity
from app.services.change import Change
from app.services.paging import by_id
from app.services.roster.logins import user_id_for_login
from app.services.roster.students import load_students

_set_columns = column_setter(
    Enrollment, CreateEnrollment, UpdateEnrollment, skip=("user_id", "login_id")
)


async def create_enrollment(change: Change, command: CreateEnrollment) -> int:
    course = await change.open(Course, command.course_id, Permission.MANAGE, "course_id")
    enrollment = _set_columns(blank(Enrollment), command)
    enrollment.user_id = await _user_id(change, command)
    if command.section_id is UNSET:
        section_ids = await change.db.values(Section.id, Section.course_id == course.id)
        enrollment.section_id = only_section(section_ids, change.report)
    enrollment.never_admitted = starts_unadmitted(enrollment.state, by_admin=change.viewer.is_admin)
    await _check(change, enrollment, command)
    async with recording_anonymity(change, course.id):
        await store_enrollments(change, [enrollment])
        if enrollment.type is Role.STUDENT:
            await change.record(
                [StudentEnrolled(course_id=course.id, student_id=enrollment.user_id)]
            )
    return enrollment.id


async def update_enrollment(change: Change, command: UpdateEnrollment) -> int:
    enrollment = _set_columns(
        edit(await change.open(Enrollment, command.id, Permission.MANAGE)), command
    )
    if command.state in ADMITTED_STATES:
        enrollment.never_admitted = False
    await _check(change, enrollment, command)
    async with recording_anonymity(change, enrollment.course_id):
        await store_enrollments(change, [enrollment])
    return enrollment.id


async def delete_enrollment(change: Change, command: DeleteEnrollment) -> int:
    enrollment = await change.open(Enrollment, command.id, Permission.MANAGE)
    async with recording_anonymity(change, enrollment.course_id):
        await delete_enrollments(change, [enrollment])
    await remove_leavers(change, enrollment.course_id, [enrollment.user_id])
    return enrollment.id


async def store_enrollments(change: Change, rows: Sequence[Enrollment]) -> None:
    """Every new or edited enrollment is written here, with its history."""
    await change.store(rows)
    oldest_first = sorted(rows, key=by_id)
    await _record(change, [(None if is_new(row) else stored(row), row) for row in oldest_first])


async def delete_enrollments(change: Change, rows: Sequence[Enrollment]) -> None:
    await change.delete(rows)
    await _record(change, [(row, None) for row in rows])


async def remove_leavers(change: Change, course_id: int, user_ids: Collection[int]) -> None:
    """Those with no student enrollment left lose their observers, their groups and their places."""
    staying = (await load_students(change.db, [course_id], user_ids))[course_id]
    if not (leavers := sorted(set(user_ids) - set(staying))):
        return
    observers = (Enrollment.course_id == course_id, among(Enrollment.associated_user_id, leavers))
    await delete_enrollments(change, await change.db.where(Enrollment, *observers))
    await change.delete_where(
        GroupMember, GroupMember.course_id == course_id, among(GroupMember.user_id, leavers)
    )
    await change.record([StudentsLeft(course_id=course_id, student_ids=leavers)])


async def _record(
    change: Change, pairs: Sequence[tuple[Enrollment | None, Enrollment | None]]
) -> None:
    """`pairs` has each enrollment as it was and as it is."""
    if pairs and not change.pending.is_first_import:
        users = await change.db.by_id(User, {row.user_id for pair in pairs for row in pair if row})
        names = {id: user.name for id, user in users.items()}
        await change.record(event for pair in pairs for event in enrollment_events(*pair, names))


async def _user_id(change: Change, command: CreateEnrollment) -> int:
    if command.user_id is not None:
        return (await change.find(User, command.user_id, "user_id")).id
    if not command.login_id:
        change.report.refuse(ErrorCode.REQUIRED, "Give a user id or a login.", "user_id")
    return await user_id_for_login(change, command.login_id, "login_id")


async def _check(
    change: Change, enrollment: Enrollment, command: CreateEnrollment | UpdateEnrollment
) -> None:
    course_id, observed = enrollment.course_id, command.associated_user_id
    students = (
        (await load_students(change.db, [course_id], [observed]))[course_id] if observed else {}
    )
    check_enrollment(command, enrollment.type, students, change.report)
    await change.find(Section, enrollment.section_id, "section_id", Section.course_id == course_id)
    others = await change.db.where(
        Enrollment,
        Enrollment.user_id == enrollment.user_id,
        Enrollment.section_id == enrollment.section_id,
        Enrollment.id != enrollment.id,
    )
    check_not_repeated(enrollment, others, change.report)
    change.report.stop_on_errors()
