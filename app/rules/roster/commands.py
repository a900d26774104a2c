"""What a caller can ask for in setting up a course. In an update, what is left out stays."""

from dataclasses import dataclass
from enum import StrEnum, auto

from app.rules.roster.token_commands import CreateAccessToken as CreateAccessToken
from app.rules.values import UNSET, Json, Omittable
from app.rules.vocabulary import CourseState, EnrollmentState, FreezableAttribute, Role


@dataclass(frozen=True, kw_only=True)
class AccountFields:
    sis_id: Omittable[str | None] = UNSET
    sis_requires_due_date: Omittable[bool] = UNSET
    sis_max_name_length: Omittable[int | None] = UNSET
    freezer_enabled: Omittable[bool] = UNSET
    frozen_attributes: Omittable[list[FreezableAttribute]] = UNSET


@dataclass(frozen=True, kw_only=True)
class CreateAccount(AccountFields):
    name: str


@dataclass(frozen=True, kw_only=True)
class UpdateAccount(AccountFields):
    id: int
    name: Omittable[str | None] = UNSET


@dataclass(frozen=True, kw_only=True)
class UserFields:
    short_name: Omittable[str | None] = UNSET
    sortable_name: Omittable[str | None] = UNSET
    login_id: Omittable[str | None] = UNSET
    sis_id: Omittable[str | None] = UNSET
    email: Omittable[str | None] = UNSET
    avatar_url: Omittable[str | None] = UNSET


@dataclass(frozen=True, kw_only=True)
class CreateUser(UserFields):
    name: str


@dataclass(frozen=True, kw_only=True)
class UpdateUser(UserFields):
    id: int
    name: Omittable[str | None] = UNSET


@dataclass(frozen=True, kw_only=True)
class TermFields:
    sis_id: Omittable[str | None] = UNSET
    start_at: Omittable[str | None] = UNSET
    end_at: Omittable[str | None] = UNSET


@dataclass(frozen=True, kw_only=True)
class CreateTerm(TermFields):
    name: str
    account_id: Omittable[int] = UNSET


@dataclass(frozen=True, kw_only=True)
class UpdateTerm(TermFields):
    id: int
    name: Omittable[str] = UNSET


@dataclass(frozen=True, kw_only=True)
class DeleteTerm:
    id: int


@dataclass(frozen=True, kw_only=True)
class SetCourseNickname:
    course_id: int
    nickname: str | None = None


@dataclass(frozen=True, kw_only=True)
class CourseFields:
    account_id: Omittable[int] = UNSET
    term_id: Omittable[int | None] = UNSET
    course_code: Omittable[str | None] = UNSET
    sis_id: Omittable[str | None] = UNSET
    time_zone: Omittable[str] = UNSET
    state: Omittable[CourseState] = UNSET
    hide_score_statistics: Omittable[bool] = UNSET
    post_manually: Omittable[bool] = UNSET
    apply_group_weights: Omittable[bool] = UNSET
    weighted_grading_periods: Omittable[bool] = UNSET
    hide_final_grades: Omittable[bool] = UNSET
    use_built_in_scheme: Omittable[bool] = UNSET


@dataclass(frozen=True, kw_only=True)
class CreateCourse(CourseFields):
    name: str


@dataclass(frozen=True, kw_only=True)
class UpdateCourse(CourseFields):
    id: int
    name: Omittable[str | None] = UNSET


@dataclass(frozen=True, kw_only=True)
class SectionFields:
    sis_id: Omittable[str | None] = UNSET


@dataclass(frozen=True, kw_only=True)
class CreateSection(SectionFields):
    course_id: int
    name: str


@dataclass(frozen=True, kw_only=True)
class UpdateSection(SectionFields):
    id: int
    name: Omittable[str | None] = UNSET


@dataclass(frozen=True, kw_only=True)
class DeleteSection:
    id: int
    move_to_section_id: int | None = None


@dataclass(frozen=True, kw_only=True)
class EnrollmentFields:
    section_id: Omittable[int] = UNSET
    state: Omittable[EnrollmentState] = UNSET
    limit_privileges_to_course_section: Omittable[bool] = UNSET
    associated_user_id: Omittable[int | None] = UNSET


@dataclass(frozen=True, kw_only=True)
class CreateEnrollment(EnrollmentFields):
    course_id: int
    type: Role
    user_id: int | None = None
    login_id: str | None = None


@dataclass(frozen=True, kw_only=True)
class UpdateEnrollment(EnrollmentFields):
    id: int


@dataclass(frozen=True, kw_only=True)
class DeleteEnrollment:
    id: int


class GroupSetContext(StrEnum):
    ACCOUNT = auto()
    COURSE = auto()


@dataclass(frozen=True, kw_only=True)
class GroupSetFields:
    sis_id: Omittable[str | None] = UNSET
    member_limit: Omittable[int | None] = UNSET


@dataclass(frozen=True, kw_only=True)
class CreateGroupSet(GroupSetFields):
    name: str
    course_id: int | None = None
    context_type: GroupSetContext = GroupSetContext.COURSE
    create_group_count: int = 0
    create_group_member_count: int = 0
    assign_unassigned_members: bool = False


@dataclass(frozen=True, kw_only=True)
class UpdateGroupSet(GroupSetFields):
    id: int
    name: Omittable[str | None] = UNSET


@dataclass(frozen=True, kw_only=True)
class DeleteGroupSet:
    id: int


@dataclass(frozen=True, kw_only=True)
class CreateGroup:
    group_set_id: int
    name: str
    sis_id: Omittable[str | None] = UNSET
    member_ids: list[int] | None = None


@dataclass(frozen=True, kw_only=True)
class UpdateGroup:
    id: int
    name: Omittable[str | None] = UNSET
    sis_id: Omittable[str | None] = UNSET
    member_ids: list[int] | None = None


@dataclass(frozen=True, kw_only=True)
class DeleteGroup:
    id: int


@dataclass(frozen=True, kw_only=True)
class GradingPeriodFields:
    close_date: Omittable[str] = UNSET
    weight: Omittable[float | None] = UNSET


@dataclass(frozen=True, kw_only=True)
class CreateGradingPeriod(GradingPeriodFields):
    course_id: int
    title: str
    start_date: str
    end_date: str


@dataclass(frozen=True, kw_only=True)
class UpdateGradingPeriod(GradingPeriodFields):
    id: int
    title: Omittable[str | None] = UNSET
    start_date: Omittable[str] = UNSET
    end_date: Omittable[str] = UNSET


@dataclass(frozen=True, kw_only=True)
class DeleteGradingPeriod:
    id: int


@dataclass(frozen=True, kw_only=True)
class ImportCourse:
    bundle: Json


@dataclass(frozen=True, kw_only=True)
class CreateCalendarFeed:
    user_id: int | None = None


@dataclass(frozen=True, kw_only=True)
class RevokeCalendarFeed:
    user_id: int | None = None
