"""Students as the rules need them, and which of them a viewer follows."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Self

from sqlalchemy import ColumnElement, true
from sqlmodel import and_, col

from app.db.columns import Condition
from app.db.reads import Reader, select_columns
from app.db.tables import Accommodation, Enrollment, GroupMember, User
from app.engine.sets import among
from app.rules.roster.students import Student, Students
from app.rules.text import collation_key, listed
from app.rules.vocabulary import EnrollmentState, Role
from app.services.roster.accommodations import load_accommodations
from app.services.viewer import Scope, Viewer, load_viewer
from app.services.visibility import in_permitted_sections

_IN_GROUP = and_(
    col(GroupMember.user_id) == Enrollment.user_id,
    col(GroupMember.course_id) == Enrollment.course_id,
)
_IS_ACCOMMODATED = and_(
    col(Accommodation.course_id) == Enrollment.course_id,
    col(Accommodation.user_id) == Enrollment.user_id,
)
_STUDENT_ENROLLMENTS = (
    select_columns(
        Enrollment.course_id, Enrollment.user_id, Enrollment.section_id, Enrollment.state
    )
    .add_columns(col(GroupMember.group_set_id), col(GroupMember.group_id), col(Accommodation.id))
    .outerjoin_from(Enrollment, GroupMember, _IN_GROUP)
    .outerjoin_from(Enrollment, Accommodation, _IS_ACCOMMODATED)
    .where(col(Enrollment.type) == Role.STUDENT)
    .order_by(col(Enrollment.user_id), col(Enrollment.section_id))
)


async def load_students(
    db: Reader, course_ids: Iterable[int], user_ids: Iterable[int] | None = None
) -> Mapping[int, Students]:
    """By course, then by user. Without `user_ids`, the whole class. Not scoped to a viewer."""
    chosen = [among(Enrollment.course_id, course_ids)]
    chosen += [] if user_ids is None else [among(Enrollment.user_id, user_ids)]
    sections: dict[tuple[int, int], dict[int, EnrollmentState]] = defaultdict(dict)
    groups: dict[tuple[int, int], dict[int, int]] = defaultdict(dict)
    accommodation_ids = set[int]()
    for (
        course_id,
        user_id,
        section_id,
        state,
        group_set_id,
        group_id,
        accommodation_id,
    ) in await db.fetch(_STUDENT_ENROLLMENTS, *chosen):
        sections[course_id, user_id][section_id] = state
        if group_id is not None:
            groups[course_id, user_id][group_set_id] = group_id
        if accommodation_id is not None:
            accommodation_ids.add(accommodation_id)
    accommodations = await load_accommodations(db, accommodation_ids) if accommodation_ids else {}

    students: dict[int, dict[int, Student]] = defaultdict(dict)
    for (course_id, user_id), enrolled in sections.items():
        students[course_id][user_id] = Student(
            user_id,
            enrolled,
            groups[course_id, user_id],
            accommodations.get((course_id, user_id), ()),
        )
    return students


def taught_enrollments(viewer: Viewer) -> ColumnElement[bool]:
    """`CoursePermissions.sees_student` for staff, as a condition on one of a student's enrollments."""
    if viewer.is_admin:
        return true()
    return in_permitted_sections(
        Enrollment.course_id, Enrollment.section_id, viewer, lambda own: own.is_staff
    )


def students_of(
    viewer: Viewer, course_ids: Iterable[int], section_ids: Collection[int] | None = None
) -> list[Condition]:
    """Conditions for the enrollments of the students whom the viewer teaches there."""
    return [
        among(Enrollment.course_id, course_ids),
        Enrollment.type == Role.STUDENT,
        taught_enrollments(viewer),
        *([among(Enrollment.section_id, section_ids)] if section_ids else []),
    ]


async def visible_students(scope: Scope, course_ids: Iterable[int]) -> dict[int, list[Student]]:
    """By course, the students whose own dates and work the viewer may know."""
    permissions_by_course = {id: scope.viewer.permissions_in(id) for id in course_ids}
    teaches = any(permissions.is_staff for permissions in permissions_by_course.values())
    named = {id for permissions in permissions_by_course.values() for id in permissions.student_ids}
    students = await load_students(scope.db, permissions_by_course, None if teaches else named)
    return {
        id: [*filter(own.sees_student, students[id].values())]
        for id, own in permissions_by_course.items()
    }


async def as_user(scope: Scope, user_id: int) -> Scope:
    """The user's own view, of just those courses in which the viewer may take it."""
    if user_id == scope.viewer.user_id:
        return scope
    user = await load_viewer(scope.db, user_id)
    students = await load_students(scope.db, user.permissions_by_course, [user_id])
    permissions_by_course = {}
    for course_id, theirs in user.permissions_by_course.items():
        mine = scope.viewer.permissions_in(course_id)
        if mine.sees_everyone:
            permissions_by_course[course_id] = theirs
        elif (student := students[course_id].get(user_id)) and mine.sees_student(student):
            permissions_by_course[course_id] = replace(
                theirs, is_staff=False, student_ids=frozenset([user_id])
            )
    return replace(scope, viewer=replace(user, permissions_by_course=permissions_by_course))


@dataclass(frozen=True, slots=True)
class StudentNames:
    """For messages to staff. Not scoped to a viewer: load only students whom the caller follows."""

    by_id: Mapping[int, str]

    @classmethod
    async def load(cls, db: Reader, user_ids: Collection[int]) -> Self:
        named = select_columns(User.id, User.name).where(among(User.id, user_ids))
        return cls(dict(await db.fetch(named)) if user_ids else {})

    def listed(self, user_ids: Iterable[int]) -> str:
        return listed(sorted((self.by_id[id] for id in user_ids), key=collation_key))
