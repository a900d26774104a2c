"""Who is asking, and their permissions in each of their courses. Loaded once per request."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import lru_cache

from sqlalchemy import ColumnElement, FromClause, bindparam

from app.db import tables
from app.db.columns import name_of
from app.db.reads import Reader, ResultRow, Statement, select_columns
from app.db.rows import sql_table
from app.db.tables import Enrollment
from app.rules.roster.permissions import (
    ADMIN,
    CoursePermissions,
    EnrollmentSummary,
    course_permissions,
)
from app.rules.vocabulary import CourseState, Role


@dataclass(frozen=True, slots=True)
class Viewer:
    user_id: int | None = None
    is_admin: bool = False
    permissions_by_course: Mapping[int, CoursePermissions] = field(default_factory=dict)
    read_only: bool = False
    expires_at: datetime | None = field(default=None, compare=False)

    def __hash__(self) -> int:
        return hash((self.user_id, *self.permissions_by_course.items()))

    def permissions_in(self, course_id: int) -> CoursePermissions:
        """No permissions at all in a course that the viewer is not in."""
        return ADMIN if self.is_admin else self.permissions_by_course.get(course_id, _OUTSIDER)


# For functions that turn a viewer's permissions into SQL, which costs more than running it. What is kept
# is a statement, under the permissions that this request has just loaded: no data, and nothing to go stale.
cached_statement = lru_cache(256)
_OUTSIDER = CoursePermissions(section_ids=frozenset())
ADMIN_VIEWER = Viewer(is_admin=True)


@dataclass(frozen=True)
class Scope:
    """What every read needs."""

    db: Reader
    viewer: Viewer
    now: datetime


def with_enrollments(owner: FromClause, user_id: ColumnElement[int]) -> Statement:
    """Select `user_id` from `owner`, once for each enrollment of theirs or of their student's."""
    own = sql_table(tables.Enrollment).alias("own")
    observed = sql_table(tables.Enrollment).alias("observed")
    course = sql_table(tables.Course)
    is_observed = (
        (observed.c.user_id == own.c.associated_user_id)
        & (observed.c.course_id == own.c.course_id)
        & (observed.c.type == Role.STUDENT)
    )
    summary = (
        Enrollment.user_id,
        Enrollment.type,
        Enrollment.state,
        Enrollment.section_id,
        Enrollment.limit_privileges_to_course_section,
    )
    enrollments = [source.c[name_of(column)] for source in (own, observed) for column in summary]
    return select_columns(
        user_id, course.c.id, course.c.state, course.c.setup_revision, *enrollments
    ).select_from(
        owner.outerjoin(own, own.c.user_id == user_id)
        .outerjoin(course, course.c.id == own.c.course_id)
        .outerjoin(observed, is_observed)
    )


def permissions_from(db: Reader, rows: Iterable[ResultRow]) -> dict[int, CoursePermissions]:
    """By course. `rows` answer a `with_enrollments` statement, which `db` has just run."""
    enrollments: dict[tuple[int, CourseState], list[EnrollmentSummary]] = defaultdict(list)
    revisions = {}
    for _, course_id, course_state, revision, *columns in rows:
        if course_id is not None:
            observed = EnrollmentSummary(*columns[5:10]) if columns[5] else None
            own = EnrollmentSummary._make((*columns[:5], observed))
            enrollments[course_id, course_state].append(own)
            revisions[course_id] = revision
    db.note_revisions(revisions)
    return {
        course_id: permissions
        for (course_id, state), held in enrollments.items()
        if (permissions := course_permissions(state, held))
    }


_USERS = sql_table(tables.User)
_USERS_WITH_ENROLLMENTS = with_enrollments(_USERS, _USERS.c.id).where(
    _USERS.c.id == bindparam("user_id")
)


async def load_viewer(db: Reader, user_id: int) -> Viewer:
    rows = await db.fetch(_USERS_WITH_ENROLLMENTS, user_id=user_id)
    return Viewer(user_id, permissions_by_course=permissions_from(db, rows))


async def refreshed(db: Reader, viewer: Viewer) -> Viewer:
    if viewer.user_id is None:
        return viewer
    return replace(
        viewer, permissions_by_course=(await load_viewer(db, viewer.user_id)).permissions_by_course
    )
