"""Students as the access rules need them. Not scoped to a viewer: the caller decides what to show."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from sqlmodel import col

from app.db.reads import Reader, select_columns
from app.db.tables import LabelMember, StudentLabel, User
from app.engine.sets import among
from app.rules.assessments.students import LabelledStudent
from app.rules.roster.students import Student


async def with_labels(
    db: Reader, students: Mapping[int, Iterable[Student]]
) -> dict[int, dict[int, LabelledStudent]]:
    """`students` are by course. The result is by course, then by user."""
    user_ids = {student.id for listed in students.values() for student in listed}
    logins = await logins_of(db, user_ids)
    labels: dict[tuple[int, int], set[str]] = defaultdict(set)
    for course_id, user_id, name in await db.fetch(
        select_columns(LabelMember.course_id, LabelMember.user_id, StudentLabel.name)
        .join_from(LabelMember, StudentLabel, col(LabelMember.label_id) == StudentLabel.id)
        .where(among(LabelMember.user_id, user_ids), among(LabelMember.course_id, students))
    ):
        labels[course_id, user_id].add(name)
    return {
        course_id: {
            each.id: LabelledStudent(
                each, logins.get(each.id), frozenset(labels[course_id, each.id])
            )
            for each in listed
        }
        for course_id, listed in students.items()
    }


async def logins_of(db: Reader, user_ids: Iterable[int]) -> dict[int, str | None]:
    rows = await db.fetch(select_columns(User.id, User.login_id).where(among(User.id, user_ids)))
    return dict(rows)
