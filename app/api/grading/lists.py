"""The lists of submissions on an assignment and on a course."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any
from zoneinfo import ZoneInfo

import strawberry
from strawberry import ID, Maybe, Parent

from app.api.connections import Paged
from app.api.context import Info
from app.api.enums import Role
from app.api.fields import argument, field
from app.api.grading import enums
from app.api.ids import row_id
from app.api.inputs import input_field, input_type, only_in_canvas, to_command, without_effect
from app.api.scalars import DateTime
from app.db import tables
from app.rules.grading.filters import (
    CourseSubmissionFilter,
    SubmissionOrder,
    SubmissionQuery,
    TimeRange,
)
from app.services.assignments.views import AssignmentView
from app.services.grading.listing import list_for_assignments, list_for_courses
from app.services.paging import PageRequest

_NO_SAVED_FILTERS = "No filters are saved."


@strawberry.input
class SubmissionConditions:
    states: Maybe[list[enums.SubmissionState] | None] = input_field(
        "By default submitted, pending_review and graded, and with `missing: true` unsubmitted too."
    )
    include_unsubmitted: Maybe[bool | None] = input_field("Add `unsubmitted` to the states.")
    section_ids: Maybe[list[ID] | None] = input_field(
        "Only students of these sections.", node="Section"
    )
    user_search: Maybe[str | None] = input_field("Part of the student's name.")
    needs_grading: Maybe[bool | None] = input_field(
        "Only those that do, or do not, wait for a grade or a review."
    )
    grading_status: Maybe[enums.GradingStatus | None] = input_field("Only those with this status.")
    late: Maybe[bool | None] = input_field("Only those that are, or are not, late.")
    missing: Maybe[bool | None] = input_field("Only those that are, or are not, missing.")


@input_type(
    SubmissionQuery,
    "Which of an assignment's submissions to list. No condition on a student matches anonymous work.",
)
class SubmissionSearchFilterInput(SubmissionConditions):
    user_id: Maybe[ID | None] = input_field("Only this student's.", node="User")
    scored_less_than: Maybe[float | None] = input_field("Only those with a lower score.")
    scored_more_than: Maybe[float | None] = input_field("Only those with a higher score.")
    anonymous_id: Maybe[ID | None] = input_field("Only this student's, while they are anonymous.")
    enrollment_types: Maybe[list[Role] | None] = input_field(
        "Only those of people in these roles. Only students have submissions."
    )
    include_concluded: Maybe[bool | None] = input_field(
        "If false, concluded students are left out, unless they are anonymous."
    )
    include_deactivated: Maybe[bool | None] = input_field("The same for inactive students.")
    representatives_only: Maybe[bool | None] = input_field(
        "Only one from each group that shares a grade, unless the students are anonymous."
    )
    user_representative_id: Maybe[ID | None] = only_in_canvas(
        "A group has no fixed representative."
    )
    apply_gradebook_enrollment_filters: Maybe[bool | None] = without_effect(_NO_SAVED_FILTERS)
    apply_gradebook_group_filter: Maybe[bool | None] = without_effect(_NO_SAVED_FILTERS)


@input_type(TimeRange, "A span of time, with both ends included.")
class DateTimeRange:
    start: Maybe[DateTime | None] = input_field("Open if absent.")
    end: Maybe[DateTime | None] = input_field("Open if absent.")


@input_type(
    CourseSubmissionFilter,
    "Which of a course's submissions to list. No condition on a student matches anonymous work.",
)
class SubmissionFilterInput(SubmissionConditions):
    submitted_since: Maybe[DateTime | None] = input_field("Only those handed in after this.")
    graded_since: Maybe[DateTime | None] = input_field("Only those graded after this.")
    updated_since: Maybe[DateTime | None] = input_field("Only those changed after this.")
    due_between: Maybe[DateTimeRange | None] = input_field(
        "Only those whose student's due date is in this span."
    )
    include_peer_review_submissions: Maybe[bool | None] = without_effect(
        "A peer review is no submission of its own."
    )


@strawberry.input
class SubmissionSort:
    field: enums.SortField = input_field("What to sort by.")
    direction: Maybe[enums.OrderDirection | None] = input_field("Ascending by default.")


@input_type(SubmissionOrder, "One key by which to sort an assignment's submissions.")
class SubmissionSearchOrder(SubmissionSort):
    pass


@input_type(SubmissionOrder, "One key by which to sort a course's submissions.")
class SubmissionOrderCriteria(SubmissionSort):
    pass


_FILTER = argument("Conditions that must all hold.")
_ORDER = argument("By default in creation order or, while students are anonymous, by anonymous id.")
_WHOSE = " Staff get their students', a student their own, an observer their students'."


def _order(order_by: Sequence[SubmissionSort] | None) -> tuple[SubmissionOrder, ...]:
    return tuple(to_command(each, SubmissionOrder) for each in order_by or ())


def assignment_submissions() -> Any:
    def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Parent[AssignmentView],
        info: Info,
        page: PageRequest,
        filter: Annotated[SubmissionSearchFilterInput | None, _FILTER] = None,
        order_by: Annotated[list[SubmissionSearchOrder] | None, _ORDER] = None,
    ):
        query = replace(to_command(filter, SubmissionQuery), order=_order(order_by))
        return info.context.load(list_for_assignments, root, query, page)

    return field("Its submissions." + _WHOSE, Paged())(resolve)


def course_submissions() -> Any:
    def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Parent[tables.Course],
        info: Info,
        page: PageRequest,
        student_ids: Annotated[list[ID] | None, argument("Only these students'.")] = None,
        filter: Annotated[SubmissionFilterInput | None, _FILTER] = None,
        order_by: Annotated[list[SubmissionOrderCriteria] | None, _ORDER] = None,
    ):
        query = replace(
            to_command(filter, CourseSubmissionFilter).as_query(ZoneInfo(root.time_zone)),
            student_ids=None
            if student_ids is None
            else tuple(row_id(id, "User") for id in student_ids),
            order=_order(order_by),
        )
        return info.context.load(list_for_courses, root.id, query, page)

    return field("The submissions of all its published assignments." + _WHOSE, Paged())(resolve)
