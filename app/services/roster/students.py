"""Students as the date rules need them. Not scoped to a viewer: the caller decides what to show."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from sqlmodel import and_, col

from app.db.reads import Reader, among, select_columns
from app.db.tables import Enrollment, GroupMember
from app.rules.overrides import Student
from app.rules.vocabulary import EnrollmentState, Role

Students = Mapping[int, Student]


async def load_students(
    db: Reader, course_ids: Iterable[int], user_ids: Iterable[int] | None = None
) -> Mapping[int, Students]:
    """By course, then by user. Without `user_ids`, the whole class."""
    in_group = and_(
        col(GroupMember.user_id) == Enrollment.user_id,
        col(GroupMember.course_id) == Enrollment.course_id,
    )
    statement = (
        select_columns(
            Enrollment.course_id,
            Enrollment.user_id,
            Enrollment.section_id,
            Enrollment.state,
            GroupMember.group_set_id,
            GroupMember.group_id,
        )
        .outerjoin_from(Enrollment, GroupMember, in_group)
        .where(among(Enrollment.course_id, course_ids), col(Enrollment.type) == Role.STUDENT)
        .order_by(col(Enrollment.user_id), col(Enrollment.section_id))
    )
    if user_ids is not None:
        statement = statement.where(among(Enrollment.user_id, user_ids))

    sections: dict[tuple[int, int], dict[int, EnrollmentState]] = defaultdict(dict)
    groups: dict[tuple[int, int], dict[int, int]] = defaultdict(dict)
    for course_id, user_id, section_id, state, group_set_id, group_id in await db.fetch(statement):
        sections[course_id, user_id][section_id] = state
        if group_id is not None:
            groups[course_id, user_id][group_set_id] = group_id

    students: dict[int, dict[int, Student]] = defaultdict(dict)
    for (course_id, user_id), seats in sections.items():
        students[course_id][user_id] = Student(user_id, seats, groups[course_id, user_id])
    return students
