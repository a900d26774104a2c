"""An assignment's dates: the viewer's, any student's, and all of them."""

from typing import Annotated, Any
from zoneinfo import ZoneInfo

import strawberry
from strawberry import ID, Parent

from app.api import connections, refs
from app.api.assignments.date_types import AssignmentDate, LockInfo, StudentDates
from app.api.assignments.sources import ASSIGNMENT, in_course_zone
from app.api.connections import Paged
from app.api.context import Info
from app.api.fields import argument, column, field
from app.api.ids import row_id
from app.api.scalars import Date, DateTime
from app.rules.assignments.audience import is_for_everyone
from app.rules.assignments.overrides import DATE_NAMES, DateKey, Override
from app.rules.times import is_all_day, local_date
from app.rules.vocabulary import Target
from app.services.assignments import class_dates
from app.services.assignments.all_dates import all_dates
from app.services.assignments.override_queries import visible_overrides
from app.services.assignments.views import AssignmentView


def _own_date(key: DateKey) -> Any:
    def compute(view: AssignmentView) -> DateTime | None:
        return view.dates[key]

    def resolve(
        root: Parent[AssignmentView],
        apply_overrides: Annotated[
            bool | None, argument("For Canvas's sake. It changes nothing: see the field.")
        ] = True,
    ) -> DateTime | None:
        return compute(root)

    text = f"The {DATE_NAMES[key]}: a student's own, the kindest of an observer's students', the base for staff."
    return field(text, metadata={"compute": compute})(resolve)


def _lock_explanation(view: AssignmentView, zone: ZoneInfo) -> str | None:
    return view.lock.explain(zone)


def _all_dates(description: str) -> Any:
    return ASSIGNMENT.loaded(description, lambda view, context: context.load(all_dates, view))


async def _override_for(
    view: AssignmentView, info: Info, target: Target, id: int
) -> Override | None:
    overrides = await info.context.load(visible_overrides, view)
    return next((each for each in overrides if (each.target, each.target_id) == (target, id)), None)


@strawberry.type
class AssignmentDates:
    due_at: DateTime | None = _own_date("due_at")
    unlock_at: DateTime | None = _own_date("unlock_at")
    lock_at: DateTime | None = _own_date("lock_at")
    all_day: bool = in_course_zone(
        ASSIGNMENT,
        "Whether `dueAt` is 23:59 in the course's zone.",
        lambda view, zone: is_all_day(view.dates["due_at"], zone),
    )
    all_day_date: Date | None = in_course_zone(
        ASSIGNMENT,
        "The day of `dueAt` in the course's zone.",
        lambda view, zone: local_date(view.dates["due_at"], zone),
    )
    lock_info: LockInfo | None = ASSIGNMENT.nested(
        "Whether it is open to the viewer.", lambda view: view
    )
    locked_for_user: bool = ASSIGNMENT.derived(
        "The same as `lockInfo.isLocked`.", lambda view: view.lock.is_locked
    )
    lock_explanation: str | None = in_course_zone(
        ASSIGNMENT,
        "Why it is locked, as a sentence in the course's zone.",
        _lock_explanation,
    )
    all_dates: list[AssignmentDate] = _all_dates(
        "Every set of dates that the viewer may see, by due date."
    )
    assigned_to_dates: list[AssignmentDate] = _all_dates("Canvas's name for `allDates`.")
    only_visible_to_overrides: bool = column(
        "Whether it is assigned only to those whom an override covers."
    )
    assignment_visibility: list[ID] | None = ASSIGNMENT.loaded(
        "The `_id` of each of the viewer's students who can see it. Staff only.",
        lambda view, context: context.load(class_dates.audiences, view),
    )
    in_closed_grading_period: bool = ASSIGNMENT.loaded(
        "Whether any active student's due date is in a closed grading period.",
        lambda view, context: context.load(class_dates.in_closed_period, view),
    )

    @field(
        "One student's dates. Null unless the viewer is that student, or teaches or observes them."
    )
    @staticmethod
    async def dates_for(
        root: Parent[AssignmentView], info: Info, user_id: Annotated[ID, argument("The student.")]
    ) -> refs.EffectiveDates | None:
        effective = await info.context.load(class_dates.dates_for, (root, row_id(user_id, "User")))
        return StudentDates(root, effective) if effective else None

    @field(
        "Its overrides: for staff those in their sections, for a student those that cover them.",
        Paged(),
    )
    @staticmethod
    def assignment_overrides(
        root: Parent[AssignmentView], info: Info
    ) -> connections.OverrideConnection | None:
        return info.context.load(visible_overrides, root)

    @field("The override for one group, if there is one that the viewer may see.")
    @staticmethod
    async def group_override(
        root: Parent[AssignmentView], info: Info, group_id: Annotated[ID, argument("The group.")]
    ) -> refs.Override | None:
        return await _override_for(root, info, Target.GROUP, row_id(group_id, "Group"))

    @field("The override for one section, if there is one that the viewer may see.")
    @staticmethod
    async def section_override(
        root: Parent[AssignmentView],
        info: Info,
        section_id: Annotated[ID, argument("The section.")],
    ) -> refs.Override | None:
        return await _override_for(root, info, Target.SECTION, row_id(section_id, "Section"))

    @field("Whether it has overrides that the viewer may see. Staff only.")
    @staticmethod
    async def has_overrides(root: Parent[AssignmentView], info: Info) -> bool | None:
        return (
            bool(await info.context.load(visible_overrides, root))
            if root.permissions.is_staff
            else None
        )

    @field("Whether `allDates` holds more than one due date.")
    @staticmethod
    async def has_multiple_due_dates(root: Parent[AssignmentView], info: Info) -> bool:
        return (
            len({entry.dates["due_at"] for entry in await info.context.load(all_dates, root)}) > 1
        )

    @field("Whether it is meant for the whole course, by default or through a course override.")
    @staticmethod
    async def visible_to_everyone(root: Parent[AssignmentView], info: Info) -> bool:
        if not root.row.only_visible_to_overrides:
            return True  # with no need to load the overrides
        return is_for_everyone(root.row, await info.context.load(visible_overrides, root))
