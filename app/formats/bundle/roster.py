"""A bundle's course and people."""

from typing import Any

from pydantic import AliasChoices, Field

from app.formats.bundle.base import Count, Item, Points, SourceId
from app.rules.vocabulary import CourseState, EnrollmentState, FreezableAttribute, Role

BUILT_IN_SCHEME = "0"  # Canvas's id for it


class Account(Item):
    name: str
    sis_id: SourceId | None = None
    sis_requires_due_date: bool = False
    sis_max_name_length: Count | None = None
    freezer_enabled: bool = True
    frozen_attributes: list[FreezableAttribute] = Field(
        default_factory=lambda: [*FreezableAttribute]
    )


class Term(Item):
    name: str = ""
    sis_term_id: SourceId | None = None
    start_at: str | None = None
    end_at: str | None = None


class Course(Item):
    id: SourceId | None = None
    name: str
    course_code: str | None = None
    sis_course_id: SourceId | None = None
    time_zone: str | None = None
    workflow_state: CourseState | None = None
    post_manually: bool | None = None
    hide_distribution_graphs: bool | None = None
    apply_assignment_group_weights: bool | None = None
    has_weighted_grading_periods: bool | None = None
    hide_final_grades: bool | None = None
    grading_standard_id: SourceId | None = None
    use_built_in_scheme: bool | None = None
    term: Term | None = None

    @classmethod
    def prepare(cls, values: dict[str, Any]) -> dict[str, Any]:
        if values.get("workflow_state") == "unpublished":  # the REST API's word for it
            values["workflow_state"] = CourseState.CLAIMED
        if "original_name" in values:  # then `name` is the reader's nickname for the course
            values["name"] = values["original_name"]
        if str(values.get("grading_standard_id")) == BUILT_IN_SCHEME:
            values.setdefault("use_built_in_scheme", True)
        return values


class CourseNickname(Item):
    user_id: SourceId
    nickname: str | None = None


class User(Item):
    id: SourceId
    name: str
    short_name: str | None = None
    sortable_name: str | None = None
    login_id: SourceId | None = None
    sis_user_id: SourceId | None = None
    email: str | None = None
    avatar_url: str | None = None


class Section(Item):
    id: SourceId
    name: str
    sis_section_id: SourceId | None = None


class Grades(Item):
    """The totals that Canvas lists here are worked out again."""

    override_score: Points | None = None


class Enrollment(Item):
    id: SourceId | None = None
    user_id: SourceId
    course_section_id: SourceId | None = None
    type: Role = Role.STUDENT
    enrollment_state: EnrollmentState = Field(
        EnrollmentState.ACTIVE, validation_alias=AliasChoices("enrollment_state", "workflow_state")
    )
    limit_privileges_to_course_section: bool = False
    associated_user_id: SourceId | None = None
    never_admitted: bool = False
    grades: Grades | None = None


class GroupCategory(Item):
    id: SourceId
    name: str
    group_limit: Count | None = None
    sis_group_category_id: SourceId | None = None


class Group(Item):
    id: SourceId
    name: str
    group_category_id: SourceId
    sis_group_id: SourceId | None = None
    workflow_state: str | None = None
    user_ids: list[SourceId] = Field(default_factory=list)
    user_ids_added_here: list[SourceId] = Field(default_factory=list)


class GradingPeriod(Item):
    id: SourceId
    title: str
    start_date: str
    end_date: str
    close_date: str | None = None
    weight: float | None = None
