"""The lists of submissions on an assignment and on a course."""

from typing import Annotated, Any
from zoneinfo import ZoneInfo

import strawberry
from strawberry import ID, Maybe

from app.api.connections import Paged
from app.api.context import Info
from app.api.fields import argument, field
from app.api.grading import enums
from app.api.ids import row_id
from app.api.inputs import given, hashable, input_field
from app.api.scalars import DateTime
from app.rules.problems import Report
from app.rules.times import read_times
from app.services.grading.listing import SubmissionQuery, list_for_assignments, list_for_courses
from app.services.paging import PageRequest

_SINCE_KEYS = ("submitted_since", "graded_since", "updated_since")


@strawberry.input
class SubmissionConditions:
    states: Maybe[list[enums.SubmissionState] | None] = input_field(
        "By default submitted, pending_review and graded."
    )
    section_ids: Maybe[list[ID] | None] = input_field(
        "Only students of these sections.", node="Section"
    )


@strawberry.input(
    description="Which of an assignment's submissions to list. No condition on a student matches anonymous work."
)
class SubmissionSearchFilterInput(SubmissionConditions):
    include_unsubmitted: Maybe[bool | None] = input_field("Add `unsubmitted` to the states.")
    user_id: Maybe[ID | None] = input_field("Only this student's.", node="User")
    user_search: Maybe[str | None] = input_field("Part of the student's name.")
    late: Maybe[bool | None] = input_field("Only those that are, or are not, late.")
    grading_status: Maybe[enums.GradingStatus | None] = input_field("Only those with this status.")
    scored_less_than: Maybe[float | None] = input_field("Only those with a lower score.")
    scored_more_than: Maybe[float | None] = input_field("Only those with a higher score.")


@strawberry.input(description="A span of time, with both ends included.")
class DateTimeRange:
    start: Maybe[DateTime | None] = input_field("Open if absent.")
    end: Maybe[DateTime | None] = input_field("Open if absent.")


@strawberry.input(description="Which of a course's submissions to list.")
class SubmissionFilterInput(SubmissionConditions):
    submitted_since: Maybe[DateTime | None] = input_field("Only those handed in after this.")
    graded_since: Maybe[DateTime | None] = input_field("Only those graded after this.")
    updated_since: Maybe[DateTime | None] = input_field("Only those changed after this.")
    due_between: Maybe[DateTimeRange | None] = input_field(
        "Only those whose student's due date is in this span."
    )


@strawberry.input
class SubmissionSort:
    field: enums.SortField = input_field("What to sort by.")
    direction: Maybe[enums.OrderDirection | None] = input_field("Ascending by default.")


@strawberry.input(description="One key by which to sort an assignment's submissions.")
class SubmissionSearchOrder(SubmissionSort):
    pass


@strawberry.input(description="One key by which to sort a course's submissions.")
class SubmissionOrderCriteria(SubmissionSort):
    pass


_FILTER = argument("Conditions that must all hold.")
_ORDER = argument("By default in creation order or, while students are anonymous, by anonymous id.")
_WHOSE = " Staff get their students', a student their own, an observer their students'."


def _query(values: dict[str, Any], order_by: list[Any] | None) -> SubmissionQuery:
    order = [
        (key["field"], key.get("direction") is enums.OrderDirection.DESCENDING)
        for key in map(given, order_by or ())
    ]
    return SubmissionQuery(**hashable(values | {"order": order}))


def assignment_submissions() -> Any:
    def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Any,
        info: Info,
        page: PageRequest,
        filter: Annotated[SubmissionSearchFilterInput | None, _FILTER] = None,
        order_by: Annotated[list[SubmissionSearchOrder] | None, _ORDER] = None,
    ):
        values = given(filter)
        if (user_id := values.pop("user_id", None)) is not None:
            values["user_ids"] = [user_id]
        return info.context.load(list_for_assignments, root, _query(values, order_by), page)

    return field("Its submissions." + _WHOSE, Paged())(resolve)


def course_submissions() -> Any:
    def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Any,
        info: Info,
        page: PageRequest,
        student_ids: Annotated[list[ID] | None, argument("Only these students'.")] = None,
        filter: Annotated[SubmissionFilterInput | None, _FILTER] = None,
        order_by: Annotated[list[SubmissionOrderCriteria] | None, _ORDER] = None,
    ):
        values, zone, report = given(filter), ZoneInfo(root.time_zone), Report()
        values |= read_times(values, _SINCE_KEYS, zone, report)
        if values.get("due_between") is not None:
            ends = read_times(values["due_between"], ("start", "end"), zone, report)
            values["due_between"] = (ends.get("start"), ends.get("end"))
        report.stop_on_errors()
        values["user_ids"] = student_ids and [row_id(id, "User") for id in student_ids]
        return info.context.load(list_for_courses, root.id, _query(values, order_by), page)

    return field("The submissions of all its published assignments." + _WHOSE, Paged())(resolve)
