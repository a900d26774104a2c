"""A course and the people in it."""

from datetime import datetime

from sqlalchemy import BigInteger, Index, UniqueConstraint
from sqlmodel import Field

from app.db.columns import ID_TYPE, Record, choice, reference, table_args, unique_where
from app.rules.vocabulary import CourseState, EnrollmentState, Role


class Course(Record, table=True):
    __tablename__ = "courses"
    __table_args__ = table_args(UniqueConstraint("source", "source_id"))

    account_id: int = reference("accounts")
    name: str
    course_code: str | None = None
    sis_id: str | None = Field(default=None, unique=True)
    time_zone: str = "UTC"
    state: CourseState = choice(CourseState, CourseState.AVAILABLE)
    post_manually: bool = False
    hide_score_statistics: bool = False
    apply_group_weights: bool = False
    weighted_grading_periods: bool = False
    hide_final_grades: bool = False
    use_built_in_scheme: bool = False
    source: str | None = None
    source_id: str | None = None
    export_id: str | None = None
    term_id: int | None = reference("terms", null=True, index=False)
    setup_revision: int = Field(default=0, sa_type=BigInteger)  # see `SETUP_TABLES`


class CourseNickname(Record, table=True):
    """The row stays when its nickname is removed, so that no sync brings that back."""

    __tablename__ = "course_nicknames"
    __table_args__ = table_args(UniqueConstraint("course_id", "user_id"))

    course_id: int = reference("courses", index=False)
    user_id: int = reference("users", index=False)
    nickname: str | None = None


class CourseRecord(Record):
    """A row that belongs to a course, and may have come from an import."""

    course_id: int = Field(foreign_key="courses.id", sa_type=ID_TYPE)
    source_id: str | None = None
    export_id: str | None = None


def course_table_args(*constraints: object) -> tuple[object, ...]:
    # This constraint's index also serves every look-up by course.
    return table_args(UniqueConstraint("course_id", "source_id"), *constraints)


class Section(CourseRecord, table=True):
    __tablename__ = "sections"
    __table_args__ = course_table_args()

    name: str
    sis_id: str | None = None


class Enrollment(CourseRecord, table=True):
    __tablename__ = "enrollments"
    __table_args__ = table_args(
        Index(None, "course_id", "user_id"),
        Index(None, "course_id", "type", "id"),
        Index(None, "course_id", "type", "user_id"),
        Index(None, "section_id", "type", "user_id"),
        unique_where(
            "uq_enrollments_seat", "associated_user_id IS NULL", "user_id", "section_id", "type"
        ),
        UniqueConstraint("user_id", "section_id", "associated_user_id"),
    )

    user_id: int = reference("users", index=False)
    section_id: int = reference("sections", index=False)
    type: Role = choice(Role)
    state: EnrollmentState = choice(EnrollmentState, EnrollmentState.ACTIVE)
    limit_privileges_to_course_section: bool = False
    associated_user_id: int | None = reference("users", null=True)
    # A teacher made it in a state that its person cannot see, and it has stayed so.
    never_admitted: bool = False


class GroupSet(CourseRecord, table=True):
    __tablename__ = "group_sets"
    __table_args__ = course_table_args()

    name: str
    member_limit: int | None = None
    sis_id: str | None = None


class Group(CourseRecord, table=True):
    __tablename__ = "groups"
    __table_args__ = course_table_args(
        Index(None, "course_id", "id"), Index(None, "group_set_id", "id")
    )

    group_set_id: int = reference("group_sets", on_delete="CASCADE", index=False)
    name: str
    deleted: bool = False  # the row stays, because the group's overrides do
    sis_id: str | None = None


class GroupMember(Record, table=True):
    __tablename__ = "group_members"
    __table_args__ = table_args(
        UniqueConstraint("user_id", "group_set_id"),
        Index(None, "course_id", "user_id"),
        Index(None, "group_id", "id"),
    )

    course_id: int = reference("courses", index=False)
    group_set_id: int = reference("group_sets", on_delete="CASCADE")
    group_id: int = reference("groups", on_delete="CASCADE", index=False)
    user_id: int = reference("users", index=False)
    is_imported: bool = False


class GradingPeriod(CourseRecord, table=True):
    __tablename__ = "grading_periods"
    __table_args__ = course_table_args()

    title: str
    start_date: datetime
    end_date: datetime
    close_date: datetime
    weight: float | None = None
