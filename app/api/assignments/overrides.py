"""Overrides."""

from typing import Annotated, Any
from zoneinfo import ZoneInfo

import strawberry
from strawberry import ID, Parent

from app.api import enums, refs
from app.api.assignments.sources import OVERRIDE, as_id, in_course_zone
from app.api.canvas_only import Noop
from app.api.context import Context, Info
from app.api.fields import column, field
from app.api.node import Stored
from app.api.scalars import Date, DateTime
from app.db import tables
from app.db.columns import Record
from app.rules.assignments import overrides as rules
from app.rules.assignments.overrides import DATE_NAMES, DateKey, ExternalIdKey
from app.rules.times import is_all_day, local_date
from app.rules.vocabulary import Target
from app.services.assignments.override_queries import overrides_by_id
from app.services.assignments.views import assignments_by_id
from app.services.roster import queries

_TARGET_TABLES: dict[Target, type[Record]] = {
    Target.GROUP: tables.Group,
    Target.SECTION: tables.Section,
    Target.COURSE: tables.Course,
}


@OVERRIDE.object_type("The students whom an ad-hoc override names.")
class AdhocStudents:
    @staticmethod
    def is_type_of(value: object, _: object) -> bool:
        return isinstance(value, rules.Override)

    @field("Those whose dates the viewer may know. A student finds only themself here.")
    @staticmethod
    async def students(root: Parent[rules.Override], info: Info) -> list[refs.User]:
        return await info.context.load_each(queries.by_id, sorted(root.student_ids), tables.User)


OverrideSet: Any = Annotated[
    AdhocStudents | refs.Group | refs.Section | refs.Course | Noop,
    strawberry.union("OverrideSet", description="Whom an override is for."),
]


def _target(override: rules.Override, context: Context) -> object:
    if override.target is Target.STUDENTS:
        return override
    return context.row(_TARGET_TABLES[override.target], override.target_id or override.course_id)


def _date(key: DateKey) -> DateTime | None:
    text = f"The {DATE_NAMES[key]} that it sets. Null if it inherits that date or removes it."
    return OVERRIDE.derived(text, lambda override: override.dates.get(key))


def _overridden(key: DateKey) -> bool:
    text = f"True if it sets or removes the {DATE_NAMES[key]}; false if it inherits it."
    return OVERRIDE.derived(text, lambda override: key in override.dates)


def _due_day(override: rules.Override, zone: ZoneInfo) -> Date | None:
    return local_date(override.dates.get("due_at"), zone)


def _target_id(target: Target) -> ID | None:
    text = f"The `_id` of the {target.name.lower()} that it is for, if it is for one."
    return OVERRIDE.derived(
        text, lambda override: as_id(override.target_id) if override.target is target else None
    )


def _external_id(key: ExternalIdKey, thing: str) -> ID | None:
    text = f"The {thing} in Canvas that it also applies to, as imported."
    return OVERRIDE.derived(text, lambda override: as_id(override.external_ids.get(key)))


@OVERRIDE.node_type(
    "Different dates for some of an assignment's students.",
    lambda context, id: context.load(overrides_by_id, id),
)
class Override(Stored):
    title: str | None = column(
        "The group's or section's name. An ad-hoc override's own title is for staff only."
    )
    assignment_id: ID = column("The assignment's `_id`.")
    assignment: refs.Assignment = OVERRIDE.loaded(
        "The assignment.",
        lambda override, context: context.load(assignments_by_id, override.assignment_id),
    )
    target: enums.Target = column("The kind of target.")
    set: OverrideSet | None = OVERRIDE.loaded(
        "Whom it is for. Null for a group that has been deleted.", _target
    )
    student_ids: list[ID] | None = OVERRIDE.derived(
        "For an ad-hoc override, the `_id` of each student whose dates the viewer may know.",
        lambda override: (
            [ID(str(id)) for id in sorted(override.student_ids)]
            if override.target is Target.STUDENTS
            else None
        ),
    )
    group_id: ID | None = _target_id(Target.GROUP)
    course_section_id: ID | None = _target_id(Target.SECTION)
    unassign_item: bool = column("True if it takes the assignment away from its students.")

    due_at: DateTime | None = _date("due_at")
    unlock_at: DateTime | None = _date("unlock_at")
    lock_at: DateTime | None = _date("lock_at")
    due_at_overridden: bool = _overridden("due_at")
    unlock_at_overridden: bool = _overridden("unlock_at")
    lock_at_overridden: bool = _overridden("lock_at")
    all_day: bool | None = in_course_zone(
        OVERRIDE,
        "Whether its due time is 23:59 in the course's zone. Null if it inherits the due date.",
        lambda override, zone: (
            is_all_day(override.dates["due_at"], zone) if "due_at" in override.dates else None
        ),
    )
    all_day_date: Date | None = in_course_zone(
        OVERRIDE,
        "The day of its due date in the course's zone.",
        _due_day,
    )

    quiz_id: ID | None = _external_id("quiz_id", "quiz")
    context_module_id: ID | None = _external_id("context_module_id", "module")
    discussion_topic_id: ID | None = _external_id("discussion_topic_id", "discussion")
    wiki_page_id: ID | None = _external_id("wiki_page_id", "page")
    attachment_id: ID | None = _external_id("attachment_id", "file")
