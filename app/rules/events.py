"""Events: typed records of what a write did. Each subject adds its own in its `events` module.

An event's `kind` and its fields are stored, and so can never be renamed.
"""

from dataclasses import dataclass, field
from typing import ClassVar

from app.rules.values import UNSET, Omittable
from app.rules.vocabulary import HistoryKind


@dataclass(frozen=True, kw_only=True)
class Event:
    kind: ClassVar[str]
    course_id: int | None  # None for users, accounts and accounts' rubrics


@dataclass(frozen=True, kw_only=True)
class CourseEvent(Event):
    course_id: int


@dataclass(frozen=True, kw_only=True)
class HistoryEvent(CourseEvent):
    """Staff read these as history. None means that there was, or is, no such thing."""

    kind: ClassVar[HistoryKind]
    before: object
    after: object


@dataclass(frozen=True, kw_only=True)
class RowsEvent(Event):
    """It holds no values, so that what is deleted for good does not live on in the log."""

    table: str
    ids: list[int]


@dataclass(frozen=True, kw_only=True)
class RowsCreated(RowsEvent):
    kind = "rows_created"


@dataclass(frozen=True, kw_only=True)
class RowsUpdated(RowsEvent):
    kind = "rows_updated"
    columns: list[str]


@dataclass(frozen=True, kw_only=True)
class RowsDeleted(RowsEvent):
    kind = "rows_deleted"
    submission_ids: list[int] = field(default_factory=list)  # if the rows were feedback, on what


@dataclass(frozen=True, kw_only=True)
class Anonymity:
    """Either an assignment's settings that hide names, or whether they hide students just now."""

    anonymous_grading: Omittable[bool] = UNSET
    anonymous_peer_reviews: Omittable[bool] = UNSET
    anonymous_instructor_annotations: Omittable[bool] = UNSET
    anonymous_submissions: Omittable[bool] = UNSET
    graders_anonymous_to_graders: Omittable[bool] = UNSET
    grader_names_visible_to_final_grader: Omittable[bool] = UNSET
    grader_comments_visible_to_graders: Omittable[bool] = UNSET
    moderated_grading: Omittable[bool] = UNSET
    anonymize_students: Omittable[bool] = UNSET


@dataclass(frozen=True, kw_only=True)
class AnonymityChanged(HistoryEvent):
    """Enrolling, editing an assignment and posting grades can each cause it."""

    kind = HistoryKind.ANONYMITY
    assignment_id: int
    before: Anonymity | None
    after: Anonymity
