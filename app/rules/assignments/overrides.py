"""Overrides, and the dates that they replace."""

from collections.abc import Mapping
from datetime import UTC, datetime
from types import MappingProxyType
from typing import Literal, NamedTuple, Protocol
from zoneinfo import ZoneInfo

from app.rules.problems import Report
from app.rules.times import read_time
from app.rules.values import UNSET
from app.rules.vocabulary import Target

DateKey = Literal["unlock_at", "due_at", "lock_at"]
DATE_KEYS: tuple[DateKey, ...] = ("unlock_at", "due_at", "lock_at")
DEADLINE_KEYS: tuple[DateKey, ...] = ("due_at", "lock_at")
DATE_NAMES: Mapping[DateKey, str] = {
    "unlock_at": "unlock date",
    "due_at": "due date",
    "lock_at": "lock date",
}

# A key that is absent is inherited; a key that holds None means "no such date".
Dates = Mapping[DateKey, datetime | None]

# What an imported override also applies to in Canvas.
ExternalIdKey = Literal[
    "quiz_id", "context_module_id", "discussion_topic_id", "wiki_page_id", "attachment_id"
]

# One student, group or section by its id, or the course.
Assignee = tuple[Target, int | None]

_NOT_SAVED = datetime.min.replace(tzinfo=UTC)


class Scheduled(Protocol):
    """The part of an assignment that decides dates."""

    unlock_at: datetime | None
    due_at: datetime | None
    lock_at: datetime | None
    only_visible_to_overrides: bool
    group_set_id: int | None


def base_dates(assignment: Scheduled) -> Dates:
    return {
        "unlock_at": assignment.unlock_at,
        "due_at": assignment.due_at,
        "lock_at": assignment.lock_at,
    }


def read_dates(texts: Mapping[DateKey, str | None], zone: ZoneInfo, report: Report) -> Dates:
    """A bad time is reported, and left out."""
    times = {key: read_time(text, zone, report, key) for key, text in texts.items()}
    return {key: time for key, time in times.items() if time is not UNSET}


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
    created_at: datetime = _NOT_SAVED
    updated_at: datetime = _NOT_SAVED
    student_ids: frozenset[int] = frozenset()
    dates: Dates = MappingProxyType({})
    external_ids: Mapping[ExternalIdKey, str] = MappingProxyType({})

    def assignees(self) -> set[Assignee]:
        """No two of an assignment's overrides may share one."""
        if self.target is Target.STUDENTS:
            return {(self.target, student_id) for student_id in self.student_ids}
        return {(self.target, self.target_id)}

    def filled_in(self, base: Dates) -> Dates:
        return {**base, **self.dates}
