"""The objects in which an assignment's dates are returned."""

from dataclasses import dataclass
from typing import Any

from strawberry import ID

from app.api import enums, refs
from app.api.assignments.sources import ASSIGNMENT, OVERRIDE
from app.api.context import Context
from app.api.fields import column
from app.api.ids import global_id
from app.api.roster.accommodations import Accommodation
from app.api.scalars import JSON, DateTime
from app.api.sources import Source
from app.db import tables
from app.rules.assignments import precedence
from app.rules.assignments.date_entries import DateEntry
from app.rules.assignments.overrides import DATE_NAMES, DateKey, Override
from app.rules.vocabulary import Target
from app.services.assignments.override_queries import visible_overrides
from app.services.assignments.views import AssignmentView


@dataclass(frozen=True, slots=True)
class StudentDates:
    assignment: AssignmentView
    effective: precedence.EffectiveDates


STUDENT_DATES = Source(StudentDates, "effective")


ENTRY = Source(DateEntry)


def _effective(key: DateKey) -> DateTime | None:
    return STUDENT_DATES.derived(
        f"The student's {DATE_NAMES[key]}.", lambda root: root.effective.dates[key]
    )


def _source(key: DateKey) -> Any:
    async def load(root: StudentDates, context: Context) -> Override | None:
        source = root.effective.sources.get(key)
        if source is None or key in root.effective.accommodations:
            return None
        overrides = await context.load(visible_overrides, root.assignment)
        return next((override for override in overrides if override.id == source.id), None)

    text = (
        f"The override behind the {DATE_NAMES[key]}. "
        "Null for the base date, an accommodation's, or one out of the viewer's sections."
    )
    return STUDENT_DATES.loaded(text, load)


def _source_target(key: DateKey) -> Target | None:
    text = f"The kind of override behind the {DATE_NAMES[key]}. Null only for the base date."
    return STUDENT_DATES.derived(text, lambda root: root.effective.source_target(key))


def _accommodation(key: DateKey) -> Any:
    return STUDENT_DATES.related(
        f"The standing accommodation behind the {DATE_NAMES[key]}. Null to an observer.",
        tables.Accommodation,
        lambda root: found.id if (found := root.effective.accommodations.get(key)) else None,
    )


@STUDENT_DATES.object_type("One student's dates, and the override behind each.")
class EffectiveDates:
    assigned: bool = column("Whether the work is theirs. They see it once it is also published.")
    due_at: DateTime | None = _effective("due_at")
    unlock_at: DateTime | None = _effective("unlock_at")
    lock_at: DateTime | None = _effective("lock_at")
    due_at_source: refs.Override | None = _source("due_at")
    unlock_at_source: refs.Override | None = _source("unlock_at")
    lock_at_source: refs.Override | None = _source("lock_at")
    due_at_source_target: enums.Target | None = _source_target("due_at")
    unlock_at_source_target: enums.Target | None = _source_target("unlock_at")
    lock_at_source_target: enums.Target | None = _source_target("lock_at")
    due_at_accommodation: Accommodation | None = _accommodation("due_at")
    lock_at_accommodation: Accommodation | None = _accommodation("lock_at")


def _filled_in(key: DateKey) -> DateTime | None:
    return ENTRY.derived(
        f"The {DATE_NAMES[key]}, inherited or not.", lambda entry: entry.dates[key]
    )


def _inherited(key: DateKey) -> bool:
    text = f"True if the {DATE_NAMES[key]} is the base's. Leave it out when sending the entry back."
    return ENTRY.derived(text, lambda entry: key in entry.inherited)


_NO_CACHE_KEY = " It is not this object's own, so no cache may use it as a key."


def _target_node_id(override: Override) -> ID | None:
    type_name = {Target.GROUP: "Group", Target.SECTION: "Section"}.get(override.target)
    return (
        ID(global_id(type_name, override.target_id)) if type_name and override.target_id else None
    )


def _override_node_id(entry: DateEntry) -> ID | None:
    return ID(global_id("Override", entry.override.id)) if entry.override else None


@OVERRIDE.object_type("The target of one set of dates.")
class AssignedToSet:
    id: ID | None = column(
        "The `_id` of the group or section." + _NO_CACHE_KEY, attribute="target_id"
    )
    target_node_id: ID | None = OVERRIDE.derived(
        "The global id of the group or section. Null for any other target.", _target_node_id
    )
    type: enums.Target = column("The kind of target.", attribute="target")


@ENTRY.object_type("One set of dates: the base, or an override's with the rest filled in.")
class AssignmentDate:
    id: ID | None = ENTRY.derived(
        "The same as `overrideNodeId`." + _NO_CACHE_KEY, _override_node_id
    )
    override_node_id: ID | None = ENTRY.derived(
        "The global id of the override, if there is one.", _override_node_id
    )
    base: bool = column("Whether these are the base dates.", attribute="is_base")
    title: str | None = column(
        'The override\'s title, or "Everyone" or "Everyone else" for the base.'
    )
    override: refs.Override | None = column(
        "The override. Null for the base, and for a student's dates with their accommodation."
    )
    set: AssignedToSet | None = column("The override's target.", attribute="override")
    due_at: DateTime | None = _filled_in("due_at")
    unlock_at: DateTime | None = _filled_in("unlock_at")
    lock_at: DateTime | None = _filled_in("lock_at")
    due_at_inherited: bool = _inherited("due_at")
    unlock_at_inherited: bool = _inherited("unlock_at")
    lock_at_inherited: bool = _inherited("lock_at")
    can_edit: bool = column("Whether the viewer may change these dates.")


@ASSIGNMENT.object_type("Whether an assignment is open to the viewer. It is always open to staff.")
class LockInfo:
    is_locked: bool = ASSIGNMENT.derived(
        "True before the unlock date and after the lock date.", lambda view: view.lock.is_locked
    )
    can_view: bool = ASSIGNMENT.derived(
        "False before the unlock date: the description is withheld.",
        lambda view: view.lock.can_view,
    )
    unlock_at: DateTime | None = ASSIGNMENT.derived(
        "When it opens, if it has not yet.", lambda view: view.lock.unlock_at
    )
    lock_at: DateTime | None = ASSIGNMENT.derived(
        "When it closed, if it has.", lambda view: view.lock.lock_at
    )
    manually_locked: bool = ASSIGNMENT.derived(
        "Whether it is locked by hand and not by a date. Only dates lock work here.",
        lambda _: False,
    )
    context_module: JSON | None = ASSIGNMENT.derived(
        "The Canvas module that locks it. Null, since no module is held here.", lambda _: None
    )
    asset_string: str = ASSIGNMENT.derived(
        "What is locked, as Canvas names it.", lambda view: f"assignment_{view.id}"
    )
