"""What happens to assignments and their overrides."""

from dataclasses import dataclass
from datetime import datetime

from app.rules.events import CourseEvent, HistoryEvent
from app.rules.values import UNSET, Omittable
from app.rules.vocabulary import GradingType, HistoryKind, Target


@dataclass(frozen=True, kw_only=True)
class BaseDates:
    unlock_at: datetime | None
    due_at: datetime | None
    lock_at: datetime | None
    peer_reviews_assign_at: datetime | None
    only_visible_to_overrides: bool


@dataclass(frozen=True, kw_only=True)
class DatesChanged(HistoryEvent):
    kind = HistoryKind.DATES
    assignment_id: int
    before: BaseDates | None
    after: BaseDates


@dataclass(frozen=True, kw_only=True)
class OverrideTerms:
    target: Target
    unassign_item: bool
    unlock_at: Omittable[datetime | None] = UNSET  # inherited
    due_at: Omittable[datetime | None] = UNSET
    lock_at: Omittable[datetime | None] = UNSET
    title: str | None


@dataclass(frozen=True, kw_only=True)
class OverrideChanged(HistoryEvent):
    """For one student, section or group, or for the course."""

    kind = HistoryKind.OVERRIDE
    assignment_id: int
    student_id: int | None = None
    section_id: int | None = None
    before: OverrideTerms | None
    after: OverrideTerms | None


@dataclass(frozen=True, kw_only=True)
class ScaleSettings:
    grading_type: GradingType
    points_possible: float | None
    grading_standard_id: int | None


@dataclass(frozen=True, kw_only=True)
class ScaleChanged(CourseEvent):
    kind = "scale_changed"
    assignment_id: int
    before: ScaleSettings
    after: ScaleSettings


@dataclass(frozen=True, kw_only=True)
class AssignmentCreated(CourseEvent):
    """Here, and not by an import, which brings its own submissions."""

    kind = "assignment_created"
    assignment_id: int


@dataclass(frozen=True, kw_only=True)
class AuthorsHidden(CourseEvent):
    """An edit here has made the assignment's grading or its peer reviews anonymous."""

    kind = "authors_hidden"
    assignment_id: int


@dataclass(frozen=True, kw_only=True)
class AssignmentDuplicated(CourseEvent):
    kind = "assignment_duplicated"
    assignment_id: int  # the copy
    original_id: int
