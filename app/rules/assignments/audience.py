"""Whom an assignment is meant for, judged by the overrides that the viewer may see."""

from collections.abc import Iterable, Sequence

from app.rules.assignments.overrides import Override, Scheduled
from app.rules.assignments.precedence import EffectiveDates
from app.rules.roster.permissions import CoursePermissions
from app.rules.vocabulary import Target


def is_for_everyone(assignment: Scheduled, overrides: Iterable[Override]) -> bool:
    """By default, or through an override for the course."""
    return not assignment.only_visible_to_overrides or any(
        override.target is Target.COURSE for override in overrides
    )


def assigned_section_ids(
    assignment: Scheduled, overrides: Sequence[Override], section_ids: Iterable[int]
) -> set[int]:
    own = {o.target_id: not o.unassign_item for o in overrides if o.target is Target.SECTION}
    usual = is_for_everyone(assignment, overrides)
    return {id for id in section_ids if own.get(id, usual)}


def base_dates_apply(
    assignment: Scheduled,
    overrides: Iterable[Override],
    section_ids: Iterable[int],
    permissions: CoursePermissions,
    student_dates: Iterable[EffectiveDates],
) -> bool:
    """Whether anyone whom the viewer teaches, observes or is could get the base dates."""
    if not permissions.is_staff:
        return any(not (own.candidates or own.accommodations) for own in student_dates)
    overridden = {o.target_id for o in overrides if o.target is Target.SECTION}
    own_sections = set(filter(permissions.covers_section, section_ids))
    return not assignment.only_visible_to_overrides and not (
        own_sections and own_sections <= overridden
    )
