"""What a person's enrollments in one course add up to."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from enum import Enum
from typing import NamedTuple
from zoneinfo import ZoneInfo

from app.rules.problems import ErrorCode, Report
from app.rules.roster.students import Student, Students
from app.rules.times import read_time
from app.rules.vocabulary import ADMITTED_STATES, STAFF_ROLES, CourseState, EnrollmentState, Role


class Permission(Enum):
    """What a write needs. The value tells the caller who has it."""

    EDIT = "the course's active teachers and TAs, while it is open"
    EDIT_FOR_ALL = "the course's active teachers and TAs who are not limited to a section"
    MANAGE = "the course's active teachers who are not limited to a section"
    ADMIN = "an admin token"


def forbidden(permission: Permission) -> str:
    return f"You may not do this. It is for {permission.value}."


class EnrollmentSummary(NamedTuple):
    """One enrollment. An observer's also carries one of their student's, if there is one."""

    user_id: int
    role: Role
    state: EnrollmentState
    section_id: int
    limited: bool
    observed: "EnrollmentSummary | None" = None


@dataclass(frozen=True, slots=True)
class CoursePermissions:
    is_staff: bool = False
    may_edit: bool = False  # course work and groups
    may_manage: bool = False  # the course itself, its sections and its enrollments
    participates: bool = False  # hands in and reviews: an active student of an open course
    section_ids: frozenset[int] | None = None  # None: not limited
    student_ids: frozenset[int] = frozenset()  # whose work a student or an observer sees

    @property
    def sees_everyone(self) -> bool:
        return self.is_staff and self.section_ids is None

    def include(self, permission: Permission) -> bool:
        """No enrollment gives `ADMIN`."""
        held = {
            Permission.EDIT: self.may_edit,
            Permission.EDIT_FOR_ALL: self.may_edit and self.sees_everyone,
            Permission.MANAGE: self.may_manage,
        }
        return held.get(permission, False)

    def covers_section(self, section_id: int | None) -> bool:
        return self.section_ids is None or section_id in self.section_ids

    def sees_student(self, student: Student) -> bool:
        """May this person know the student's own dates and work?"""
        if self.is_staff:
            return any(map(self.covers_section, student.sections))
        return student.id in self.student_ids


ADMIN = CoursePermissions(is_staff=True, may_edit=True, may_manage=True)


@dataclass(frozen=True, kw_only=True)
class Abilities:
    """Under the names of Canvas's permissions."""

    manage_grades: bool
    view_all_grades: bool
    view_analytics: bool
    send_messages: bool
    become_user: bool


def abilities(permissions: CoursePermissions, *, is_admin: bool, read_only: bool) -> Abilities:
    return Abilities(
        manage_grades=permissions.may_edit and not read_only,
        view_all_grades=permissions.is_staff,
        view_analytics=permissions.is_staff,
        send_messages=(permissions.may_edit or permissions.participates) and not read_only,
        become_user=is_admin and not read_only,
    )


def course_permissions(
    course_state: CourseState, enrollments: Iterable[EnrollmentSummary]
) -> CoursePermissions | None:
    """None if the person may not see the course at all."""
    permissions = _permissions_from(enrollments)
    if permissions is None or course_state is CourseState.AVAILABLE:
        return permissions
    if course_state is CourseState.COMPLETED:
        return replace(permissions, may_edit=False, participates=False)
    return permissions if permissions.is_staff and course_state is not CourseState.DELETED else None


def _permissions_from(enrollments: Iterable[EnrollmentSummary]) -> CoursePermissions | None:
    admitted = [enrollment for enrollment in enrollments if enrollment.state in ADMITTED_STATES]
    staff = [enrollment for enrollment in admitted if enrollment.role in STAFF_ROLES]
    if serving := [
        enrollment for enrollment in staff if enrollment.state is EnrollmentState.ACTIVE
    ]:
        manages = any(
            enrollment.role is Role.TEACHER and not enrollment.limited for enrollment in serving
        )
        return CoursePermissions(
            True, may_edit=True, may_manage=manages, section_ids=_limit(serving)
        )

    # A former TA who now takes the course is a student, and no more.
    students = [enrollment for enrollment in admitted if enrollment.role is Role.STUDENT]
    participates = any(enrollment.state is EnrollmentState.ACTIVE for enrollment in students)
    students += [
        enrollment.observed
        for enrollment in admitted
        if enrollment.observed and enrollment.observed.state in ADMITTED_STATES
    ]
    if students:
        student_ids = frozenset(enrollment.user_id for enrollment in students)
        return CoursePermissions(
            participates=participates, section_ids=_limit(students), student_ids=student_ids
        )
    if former := [
        enrollment for enrollment in staff if enrollment.state is EnrollmentState.COMPLETED
    ]:
        return CoursePermissions(True, section_ids=_limit(former))
    if any(enrollment.role in (*STAFF_ROLES, Role.OBSERVER) for enrollment in admitted):
        # Invited staff, and observers with no student to follow: the course, and no work in it.
        return CoursePermissions(section_ids=frozenset())
    return None


def _limit(enrollments: Sequence[EnrollmentSummary]) -> frozenset[int] | None:
    if all(enrollment.limited for enrollment in enrollments):
        return frozenset(enrollment.section_id for enrollment in enrollments)
    return None


def active_students(
    students: Students,
    permissions: CoursePermissions,
    ids: Sequence[int],
    report: Report,
    members: frozenset[int] = frozenset(),
) -> frozenset[int]:
    """Those of `ids` who may be given dates. Present `members` may stay though no longer active."""
    if not ids:
        report.error(ErrorCode.REQUIRED, "Name at least one student.")
    valid = set(members.intersection(ids))
    for index, id in enumerate(ids):
        if (
            (student := students.get(id))
            and student.is_active
            and permissions.sees_student(student)
        ):
            valid.add(id)
        elif id not in members:
            message = (
                f"Item {index} is not an active student of yours in this course. Check the id."
            )
            report.error(ErrorCode.NOT_FOUND, message)
    return frozenset(valid)


def token_expiry(
    asked: str | None, own: datetime | None, now: datetime, report: Report
) -> datetime | None:
    """A token cannot outlive the one that made it, whose expiry is `own`, or expiring would mean nothing."""
    expires_at = read_time(asked, ZoneInfo("UTC"), report, "expires_at") or None
    if expires_at and expires_at <= now:
        report.error(ErrorCode.INVALID, "Give a time in the future.", "expires_at")
    if own and not (expires_at and expires_at <= own):
        report.warn("It expires with the token that you are using.", "expires_at")
        return own
    return expires_at
