"""Every set of dates that an assignment has, and which of them the viewer may edit."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from app.rules.assignments.override_permissions import OverridePermissions
from app.rules.assignments.overrides import DateKey, Dates, Override
from app.rules.assignments.precedence import EffectiveDates, leniency
from app.rules.roster.grading_periods import Calendar


@dataclass(frozen=True, slots=True)
class DateEntry:
    override: Override | None  # None for the base dates, and for an accommodation's
    title: str | None
    dates: Dates
    can_edit: bool
    inherited: Collection[DateKey] = ()
    is_base: bool = False


@dataclass(frozen=True, slots=True)
class DateRights:
    """What the viewer may do to one assignment's dates."""

    is_admin: bool
    may_edit_base: bool
    override_permissions: OverridePermissions | None  # None if they may not edit the assignment


def date_entries(
    base: Dates,
    overrides: Sequence[Override],
    own_dates: Iterable[EffectiveDates],
    calendar: Calendar,
    rights: DateRights,
    *,
    with_base: bool,
) -> list[DateEntry]:
    """By due date. Only an admin may edit dates that are due in a closed grading period.

    `own_dates` are those of the students whom the viewer is or observes.
    """

    def is_open(dates: Dates) -> bool:
        return rights.is_admin or not calendar.closed_period_of(dates["due_at"])

    entries, permissions = [], rights.override_permissions
    if with_base:
        title = "Everyone else" if overrides else "Everyone"
        can_edit = is_open(base) and rights.may_edit_base
        entries.append(DateEntry(None, title, base, can_edit, is_base=True))
    for override in overrides:
        dates = override.filled_in(base)
        can_edit = is_open(dates) and permissions is not None and permissions.may_change(override)
        inherited = base.keys() - override.dates.keys()
        entries.append(DateEntry(override, override.title, dates, can_edit, inherited))
    for own in (each for each in own_dates if each.accommodations):
        inherited = base.keys() - own.sources.keys() - own.accommodations.keys()
        entries.append(DateEntry(None, None, own.dates, False, inherited))
    return sorted(entries, key=lambda each: leniency("due_at", each.dates["due_at"]))
