"""Filters and orders for a course's people and sections."""

from strawberry import ID, Maybe

from app.api import enums
from app.api.inputs import input_field, input_type, only_in_canvas
from app.services.roster.queries import (
    PeopleFilter,
    SectionFilter,
    SortDirection,
    UserOrder,
    UserSortField,
)

_STATES = "Only enrollments in one of these states."
_TYPES = "Only enrollments in one of these roles."
_USER_IDS = "Only these users."

enums.publish(
    UserSortField,
    "CourseUsersSortFieldType",
    "What to sort people by. Those whose value the viewer may not read come last.",
    name="Their sortable name.",
    sis_id="Their SIS id.",
    email="Their email address.",
    login_id="Their login.",
)
enums.publish(
    SortDirection,
    "CourseUsersSortDirectionType",
    "Which way to sort.",
    asc="A to Z.",
    desc="Z to A.",
)


@input_type(PeopleFilter, "Which of a course's people to list.")
class CourseUsersFilter:
    user_ids: Maybe[list[ID] | None] = input_field(_USER_IDS, node="User")
    search_term: Maybe[str | None] = input_field(
        "Part of a name, or of an identifier that the viewer may read."
    )
    enrollment_types: Maybe[list[enums.Role] | None] = input_field(_TYPES, key="types")
    enrollment_states: Maybe[list[enums.EnrollmentState] | None] = input_field(
        _STATES, key="states"
    )
    exclude_test_students: Maybe[bool | None] = input_field("Leave out Canvas's test students.")
    enrollment_role_ids: Maybe[list[ID] | None] = only_in_canvas("There are no custom roles.")


@input_type(UserOrder, "An order for a course's people.")
class CourseUsersSortInputType:
    field: UserSortField = input_field("What to sort by.")
    direction: Maybe[SortDirection | None] = input_field("Ascending by default.")


@input_type(PeopleFilter, "Which enrollments to list.")
class EnrollmentFilterInput:
    user_ids: Maybe[list[ID] | None] = input_field(_USER_IDS, node="User")
    types: Maybe[list[enums.Role] | None] = input_field(_TYPES)
    states: Maybe[list[enums.EnrollmentState] | None] = input_field(_STATES)
    associated_user_ids: Maybe[list[ID] | None] = input_field(
        "Only the enrollments of these students' observers.", node="User"
    )


@input_type(SectionFilter, "Which sections to list.")
class CourseSectionsFilter:
    assignment_id: Maybe[ID | None] = input_field(
        "Only those to which this is assigned, judged by the overrides that the viewer may see.",
        node="Assignment",
    )
