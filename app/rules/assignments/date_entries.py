"""Every set of dates that an assignment has, and which of them the viewer may edit."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.rules.assignments.override_permissions import OverridePermissions
from app.rules.assignments.overrides import Dates, Override
from app.rules.assignments.precedence import leniency
from app.rules.roster.grading_periods import Calendar


@dataclass(frozen=True, slots=True)
class DateEntry:
    override: Override | None  # None for the base dates
    title: str | None
    dates: Dates
    can_edit: bool


@dataclass(frozen=True, slots=True)
class DateRights:
    """What the viewer may do to one assignment's dates."""

    is_admin: bool
    may_edit_base: bool
    override_permissions: OverridePermissions | None  # None if they may not edit the assignment


def date_entries(
    base: Dates,
    overrides: Sequence[Override],
    calendar: Calendar,
    rights: DateRights,
    *,
    with_base: bool,
) -> list[DateEntry]:
    """By due date. Only an admin may edit dates that are due in a closed grading period."""

    def is_open(dates: Dates) -> bool:
        return rights.is_admin or not calendar.closed_period_of(dates["due_at"])

    entries, permissions = [], rights.override_permissions
    if with_base:
        title = "Everyone else" if overrides else "Everyone"
        entries.append(DateEntry(None, title, base, is_open(base) and rights.may_edit_base))
    for override in overrides:
        dates = override.filled_in(base)
        can_edit = is_open(dates) and permissions is not None and permissions.may_change(override)
        entries.append(DateEntry(override, override.title, dates, can_edit))
    return sorted(entries, key=lambda each: leniency("due_at", each.dates["due_at"]))
