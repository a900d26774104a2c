"""Overrides, and the dates that they replace."""

from collections.abc import Mapping
from datetime import datetime
from types import MappingProxyType
from typing import NamedTuple, Protocol

from app.rules.vocabulary import Target

DATE_KEYS = ("unlock_at", "due_at", "lock_at")
DATE_NAMES = {"unlock_at": "unlock date", "due_at": "due date", "lock_at": "lock date"}

# A key that is absent is inherited; a key that holds None means "no such date".
Dates = Mapping[str, datetime | None]


class Scheduled(Protocol):
    """The part of an assignment that decides dates."""

    unlock_at: datetime | None
    due_at: datetime | None
    lock_at: datetime | None
    only_visible_to_overrides: bool
    group_set_id: int | None


def base_dates(assignment: Scheduled) -> dict[str, datetime | None]:
    return {
        "unlock_at": assignment.unlock_at,
        "due_at": assignment.due_at,
        "lock_at": assignment.lock_at,
    }


class Override(NamedTuple):
    """`override_store` selects its columns in this order."""

    id: int
    assignment_id: int
    course_id: int
    target: Target
    target_id: int | None = None  # the group or the section
    title: str | None = None
    unassign_item: bool = False
    source_id: str | None = None
    created_at: datetime | None = None
    updated_at: datetime | None = None
    student_ids: frozenset[int] = frozenset()
    dates: Dates = MappingProxyType({})
    external_ids: Mapping[str, str] = MappingProxyType({})  # quiz, page, file and so on

    def claims(self) -> set[tuple[Target, int | None]]:
        """What this override targets. No two of an assignment's overrides may share a claim."""
        if self.target is Target.STUDENTS:
            return {(self.target, student_id) for student_id in self.student_ids}
        return {(self.target, self.target_id)}

    def filled_in(self, base: Dates) -> Dates:
        return {**base, **self.dates}
