"""An assignment's dates: the viewer's, any student's, and all of them."""

from dataclasses import dataclass
from typing import Annotated, Any

import strawberry
from strawberry import ID, Parent

from app.api import connections, enums, refs
from app.api.assignments.zones import in_course_zone
from app.api.connections import Paged
from app.api.context import Context, Info
from app.api.fields import argument, column, derived, field, loaded
from app.api.ids import global_id, row_id
from app.api.scalars import JSON, Date, DateTime
from app.rules.assignments import precedence
from app.rules.assignments.overrides import DATE_NAMES, Override
from app.rules.times import is_all_day, local_date
from app.rules.vocabulary import Target
from app.services.assignments import class_dates
from app.services.assignments.all_dates import all_dates
from app.services.assignments.override_queries import visible_overrides
from app.services.assignments.views import AssignmentView

Seen = Parent[AssignmentView]


@dataclass(frozen=True, slots=True)
class _StudentDates:
    assignment: AssignmentView
    effective: precedence.EffectiveDates


def _effective(key: str) -> Any:
    return derived(f"The student's {DATE_NAMES[key]}.", lambda root: root.effective.dates[key])


def _source(key: str) -> Any:
    async def load(root: _StudentDates, context: Context) -> Override | None:
        if (source := root.effective.sources.get(key)) is None:
            return None
        overrides = await context.load(visible_overrides, root.assignment)
        return next((override for override in overrides if override.id == source.id), None)

    text = f"The override behind the {DATE_NAMES[key]}. Null for the base date, or one out of the viewer's sections."
    return loaded(text, load)


def _source_target(key: str) -> Any:
    text = f"The kind of override behind the {DATE_NAMES[key]}. Null only for the base date."
    return derived(text, lambda root: (source := root.effective.sources.get(key)) and source.target)


@strawberry.type(description="One student's dates, and the override behind each.")
class EffectiveDates:
    assigned: bool = derived(
        "Whether the work is theirs. They see it once it is also published.",
        lambda root: root.effective.assigned,
    )
    due_at: DateTime | None = _effective("due_at")
    unlock_at: DateTime | None = _effective("unlock_at")
    lock_at: DateTime | None = _effective("lock_at")
    due_at_source: refs.Override | None = _source("due_at")
    unlock_at_source: refs.Override | None = _source("unlock_at")
    lock_at_source: refs.Override | None = _source("lock_at")
    due_at_source_target: enums.Target | None = _source_target("due_at")
    unlock_at_source_target: enums.Target | None = _source_target("unlock_at")
    lock_at_source_target: enums.Target | None = _source_target("lock_at")


def _filled_in(key: str) -> Any:
    return derived(f"The {DATE_NAMES[key]}, inherited or not.", lambda entry: entry.dates[key])


def _inherited(key: str) -> Any:
    text = f"True if the {DATE_NAMES[key]} is the base's. Leave it out when sending the entry back."
    return derived(
        text, lambda entry: entry.override is not None and key not in entry.override.dates
    )


@strawberry.type(description="The target of one set of dates.")
class AssignedToSet:
    id: ID | None = derived(
        "The `_id` of the group or section.", lambda override: override.target_id
    )
    type: enums.Target = derived("The kind of target.", lambda override: override.target)


@strawberry.type(
    description="One set of dates: the base, or an override's with the rest filled in."
)
class AssignmentDate:
    id: ID | None = derived(
        "The override's `id`. Null for the base.",
        lambda entry: entry.override and global_id("Override", entry.override.id),
    )
    base: bool = derived("Whether these are the base dates.", lambda entry: entry.override is None)
    title: str | None = column(
        'The override\'s title, or "Everyone" or "Everyone else" for the base.'
    )
    override: refs.Override | None = column("The override. Null for the base.")
    set: AssignedToSet | None = derived("The override's target.", lambda entry: entry.override)
    due_at: DateTime | None = _filled_in("due_at")
    unlock_at: DateTime | None = _filled_in("unlock_at")
    lock_at: DateTime | None = _filled_in("lock_at")
    due_at_inherited: bool = _inherited("due_at")
    unlock_at_inherited: bool = _inherited("unlock_at")
    lock_at_inherited: bool = _inherited("lock_at")
    can_edit: bool = column("Whether the viewer may change these dates.")


@strawberry.type(
    description="Whether an assignment is open to the viewer. It is always open to staff."
)
class LockInfo:
    is_locked: bool = derived(
        "True before the unlock date and after the lock date.", lambda s: s.lock.is_locked
    )
    can_view: bool = derived(
        "False before the unlock date: the description is withheld.", lambda s: s.lock.can_view
    )
    unlock_at: DateTime | None = derived(
        "When it opens, if it has not yet.", lambda s: s.lock.unlock_at
    )
    lock_at: DateTime | None = derived("When it closed, if it has.", lambda s: s.lock.lock_at)
    manually_locked: bool = derived(
        "Whether it is locked by hand and not by a date. Only dates lock work here.",
        lambda _: False,
    )
    context_module: JSON | None = derived(
        "The Canvas module that locks it. Null, since no module is held here.", lambda _: None
    )
    asset_string: str = derived(
        "What is locked, as Canvas names it.", lambda s: f"assignment_{s.id}"
    )


def _own_date(key: str) -> Any:
    def compute(seen: AssignmentView) -> Any:
        return seen.dates[key]

    def resolve(
        root: Seen,
        apply_overrides: Annotated[
            bool | None, argument("For Canvas's sake. It changes nothing: see the field.")
        ] = True,
    ) -> DateTime | None:
        return root.dates[key]

    text = f"The {DATE_NAMES[key]}: a student's own, the kindest of an observer's students', the base for staff."
    return field(text, metadata={"compute": compute})(resolve)


def _all_dates(description: str) -> Any:
    return loaded(description, lambda seen, context: context.load(all_dates, seen))


async def _override_for(
    seen: AssignmentView, info: Info, target: Target, id: int
) -> Override | None:
    overrides = await info.context.load(visible_overrides, seen)
    return next((each for each in overrides if (each.target, each.target_id) == (target, id)), None)


@strawberry.type
class AssignmentDates:
    due_at: DateTime | None = _own_date("due_at")
    unlock_at: DateTime | None = _own_date("unlock_at")
    lock_at: DateTime | None = _own_date("lock_at")
    all_day: bool = in_course_zone(
        "Whether `dueAt` is 23:59 in the course's zone.",
        lambda seen, zone: is_all_day(seen.dates["due_at"], zone),
    )
    all_day_date: Date | None = in_course_zone(
        "The day of `dueAt` in the course's zone.",
        lambda seen, zone: local_date(seen.dates["due_at"], zone),
    )
    lock_info: LockInfo | None = derived("Whether it is open to the viewer.", lambda seen: seen)
    locked_for_user: bool = derived(
        "The same as `lockInfo.isLocked`.", lambda seen: seen.lock.is_locked
    )
    lock_explanation: str | None = in_course_zone(
        "Why it is locked, as a sentence in the course's zone.",
        lambda seen, zone: seen.lock.explain(zone),
    )
    all_dates: list[AssignmentDate] = _all_dates(
        "Every set of dates that the viewer may see, by due date."
    )
    assigned_to_dates: list[AssignmentDate] = _all_dates("Canvas's name for `allDates`.")
    only_visible_to_overrides: bool = column(
        "Whether it is assigned only to those whom an override covers."
    )
    assignment_visibility: list[ID] | None = loaded(
        "The `_id` of each of the viewer's students who can see it. Staff only.",
        lambda seen, context: context.load(class_dates.audiences, seen),
    )
    in_closed_grading_period: bool = loaded(
        "Whether any active student's due date is in a closed grading period.",
        lambda seen, context: context.load(class_dates.in_closed_period, seen),
    )

    @field(
        "One student's dates. Null unless the viewer is that student, or teaches or observes them."
    )
    @staticmethod
    async def dates_for(
        root: Seen, info: Info, user_id: Annotated[ID, argument("The student.")]
    ) -> refs.EffectiveDates | None:
        effective = await info.context.load(class_dates.dates_for, (root, row_id(user_id, "User")))
        return _StudentDates(root, effective) if effective else None

    @field(
        "Its overrides: for staff those in their sections, for a student those that cover them.",
        Paged(),
    )
    @staticmethod
    def assignment_overrides(root: Seen, info: Info) -> connections.OverrideConnection | None:
        return info.context.load(visible_overrides, root)

    @field("The override for one group, if there is one that the viewer may see.")
    @staticmethod
    async def group_override(
        root: Seen, info: Info, group_id: Annotated[ID, argument("The group.")]
    ) -> refs.Override | None:
        return await _override_for(root, info, Target.GROUP, row_id(group_id, "Group"))

    @field("The override for one section, if there is one that the viewer may see.")
    @staticmethod
    async def section_override(
        root: Seen, info: Info, section_id: Annotated[ID, argument("The section.")]
    ) -> refs.Override | None:
        return await _override_for(root, info, Target.SECTION, row_id(section_id, "Section"))

    @field("Whether it has overrides that the viewer may see. Staff only.")
    @staticmethod
    async def has_overrides(root: Seen, info: Info) -> bool | None:
        return (
            bool(await info.context.load(visible_overrides, root))
            if root.permissions.is_staff
            else None
        )

    @field("Whether `allDates` holds more than one due date.")
    @staticmethod
    async def has_multiple_due_dates(root: Seen, info: Info) -> bool:
        return (
            len({entry.dates["due_at"] for entry in await info.context.load(all_dates, root)}) > 1
        )

    @field("Whether it is meant for the whole course, by default or through a course override.")
    @staticmethod
    async def visible_to_everyone(root: Seen, info: Info) -> bool:
        if not root.row.only_visible_to_overrides:
            return True
        return any(
            each.target is Target.COURSE
            for each in await info.context.load(visible_overrides, root)
        )
