"""Which roster rows a viewer may see, as SQL conditions. Every roster read applies one."""

from collections.abc import Callable
from functools import cache

from sqlalchemy import ColumnElement, exists, true
from sqlmodel import and_, col, not_, or_

from app.db import tables
from app.db.columns import Column, Record
from app.db.rows import sql_table
from app.db.tables import (
    Account,
    Course,
    CustomGradeStatus,
    Enrollment,
    Group,
    Section,
    Term,
    User,
)
from app.engine.sets import among
from app.rules.roster.permissions import CoursePermissions
from app.rules.vocabulary import STAFF_ROLES, EnrollmentState, Role
from app.services.viewer import Viewer, cached_statement


@cached_statement
def visible(table: type[Record], viewer: Viewer) -> ColumnElement[bool]:
    """For most tables it is enough to be in the row's course."""
    if table is Group:
        return and_(not_(Group.deleted), _in_own_course(Group.course_id, viewer))
    if viewer.is_admin:
        return true()
    if special := _special().get(table):
        return special(viewer)
    return _in_own_course(sql_table(table).c.course_id, viewer)


def identifiable_users(viewer: Viewer) -> ColumnElement[bool]:
    """Whose login, SIS id and email the viewer may read. Enrolling a stranger unseen earns nothing."""
    if viewer.is_admin:
        return true()
    return _users_with(
        and_(_identifiable_enrollments(viewer), not_(Enrollment.never_admitted)), viewer
    )


def taught_terms(viewer: Viewer) -> ColumnElement[bool]:
    """Whose SIS id the viewer may read."""
    if viewer.is_admin:
        return true()
    return exists().where(col(Course.term_id) == Term.id, among(Course.id, _taught(viewer)))


def _taught(viewer: Viewer) -> list[int]:
    return [id for id, own in viewer.permissions_by_course.items() if own.is_staff]


def _of_own_course(column: int | None, id: int, viewer: Viewer) -> ColumnElement[bool]:
    """One of the viewer's courses has `id` in this column."""
    return exists().where(col(column) == id, _in_own_course(Course.id, viewer))


def _progresses(viewer: Viewer) -> ColumnElement[bool]:
    """Somebody else's may count students outside the viewer's sections."""
    whole = [id for id, own in viewer.permissions_by_course.items() if own.sees_everyone]
    started = and_(
        tables.Progress.user_id == viewer.user_id, among(tables.Progress.course_id, _taught(viewer))
    )
    return or_(among(tables.Progress.course_id, whole), started)


def _in_own_course(course_id: Column, viewer: Viewer) -> ColumnElement[bool]:
    return true() if viewer.is_admin else among(course_id, viewer.permissions_by_course)


def in_permitted_sections(
    course_id: Column,
    section_id: Column,
    viewer: Viewer,
    counts: Callable[[CoursePermissions], bool],
) -> ColumnElement[bool]:
    permissions_by_course = {
        id: permissions
        for id, permissions in viewer.permissions_by_course.items()
        if counts(permissions)
    }
    whole_courses = [
        id for id, permissions in permissions_by_course.items() if permissions.section_ids is None
    ]
    sections = [
        id for permissions in permissions_by_course.values() for id in permissions.section_ids or ()
    ]
    return or_(among(course_id, whole_courses), among(section_id, sections))


def _identifiable_enrollments(viewer: Viewer) -> ColumnElement[bool]:
    """The viewer's own, their observed students', and those of the people they teach."""
    observed = [
        and_(
            Enrollment.course_id == course_id,
            Enrollment.type == Role.STUDENT,
            among(Enrollment.user_id, others),
        )
        for course_id, permissions in viewer.permissions_by_course.items()
        if (others := permissions.student_ids - {viewer.user_id or 0})
    ]
    return or_(
        and_(Enrollment.user_id == viewer.user_id, _in_own_course(Enrollment.course_id, viewer)),
        in_permitted_sections(
            Enrollment.course_id, Enrollment.section_id, viewer, lambda own: own.is_staff
        ),
        *observed,
    )


def _enrollments(viewer: Viewer) -> ColumnElement[bool]:
    staff = and_(among(Enrollment.type, STAFF_ROLES), _in_own_course(Enrollment.course_id, viewer))
    classmates = and_(
        Enrollment.type == Role.STUDENT,
        in_permitted_sections(
            Enrollment.course_id, Enrollment.section_id, viewer, lambda own: not own.is_staff
        ),
    )
    current = and_(Enrollment.state == EnrollmentState.ACTIVE, or_(staff, classmates))
    return or_(_identifiable_enrollments(viewer), current)


def _users_with(enrollments: ColumnElement[bool], viewer: Viewer) -> ColumnElement[bool]:
    enrolled = exists().where(col(Enrollment.user_id) == User.id, enrollments)
    return or_(User.id == viewer.user_id, enrolled.correlate_except(sql_table(Enrollment)))


def _accommodations(viewer: Viewer) -> ColumnElement[bool]:
    """One's own, and those of the students whom one teaches. Never an observed student's."""
    taught = in_permitted_sections(
        Enrollment.course_id, Enrollment.section_id, viewer, lambda own: own.is_staff
    )
    is_own = and_(
        Enrollment.user_id == viewer.user_id, _in_own_course(Enrollment.course_id, viewer)
    )
    enrolled = exists().where(
        col(Enrollment.course_id) == tables.Accommodation.course_id,
        col(Enrollment.user_id) == tables.Accommodation.user_id,
        col(Enrollment.type) == Role.STUDENT,
        or_(taught, is_own),
    )
    return enrolled.correlate_except(sql_table(Enrollment))


@cache
def _special() -> dict[type[Record], Callable[[Viewer], ColumnElement[bool]]]:
    """A function, so that importing this does not declare every table."""
    return {
        tables.Accommodation: _accommodations,
        Account: lambda viewer: _of_own_course(Course.account_id, Account.id, viewer),
        Term: lambda viewer: _of_own_course(Course.term_id, Term.id, viewer),
        CustomGradeStatus: lambda viewer: _of_own_course(
            Course.account_id, CustomGradeStatus.account_id, viewer
        ),
        tables.Progress: _progresses,
        Course: lambda viewer: _in_own_course(Course.id, viewer),
        Section: lambda viewer: in_permitted_sections(
            Section.course_id, Section.id, viewer, lambda _: True
        ),
        Enrollment: _enrollments,
        tables.StudentLabel: lambda viewer: among(tables.StudentLabel.course_id, _taught(viewer)),
        User: lambda viewer: _users_with(_enrollments(viewer), viewer),
    }
