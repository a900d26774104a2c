"""Filters and orders for lists of submissions. They read only what the viewer could read anyway."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum, auto
from zoneinfo import ZoneInfo

from app.rules.grading import work_status
from app.rules.grading.rows import AssignmentRow, SubmissionRow
from app.rules.problems import Report
from app.rules.times import read_time
from app.rules.vocabulary import GradingStatus, SubmissionState

DEFAULT_STATES = (SubmissionState.SUBMITTED, SubmissionState.PENDING_REVIEW, SubmissionState.GRADED)


class SortField(StrEnum):
    ID = "_id"
    USERNAME = auto()
    SCORE = auto()
    SUBMITTED_AT = auto()
    GRADED_AT = "gradedAt"


class OrderDirection(StrEnum):
    ASCENDING = auto()
    DESCENDING = auto()


@dataclass(frozen=True, kw_only=True)
class SubmissionOrder:
    field: SortField
    direction: OrderDirection = OrderDirection.ASCENDING


@dataclass(frozen=True, kw_only=True)
class SubmissionConditions:
    states: tuple[SubmissionState, ...] = DEFAULT_STATES
    section_ids: tuple[int, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class SubmissionQuery(SubmissionConditions):
    include_unsubmitted: bool = False
    user_id: int | None = None
    student_ids: tuple[int, ...] | None = None
    user_search: str | None = None
    late: bool | None = None
    grading_status: GradingStatus | None = None
    scored_less_than: float | None = None
    scored_more_than: float | None = None
    submitted_since: datetime | None = None
    graded_since: datetime | None = None
    updated_since: datetime | None = None
    due_between: tuple[datetime | None, datetime | None] | None = None
    order: tuple[SubmissionOrder, ...] = ()

    @property
    def user_ids(self) -> tuple[int, ...] | None:
        """An assignment's list can name one student, and a course's several."""
        return self.student_ids if self.user_id is None else (self.user_id,)

    def admits(self, row: SubmissionRow, is_anonymous: bool) -> bool:
        """No condition on a student matches anonymous work, since a match would name them."""
        since = (
            (self.submitted_since, row.submitted_at),
            (self.graded_since, row.graded_at),
            (self.updated_since, row.updated_at),
        )
        below, above = self.scored_less_than, self.scored_more_than
        return (
            (
                row.state in self.states
                or (self.include_unsubmitted and row.state is SubmissionState.UNSUBMITTED)
            )
            and not (
                is_anonymous and (self.user_ids is not None or self.section_ids or self.user_search)
            )
            and self.grading_status in (None, work_status.grading_status(row))
            and (below is None or (row.score is not None and row.score < below))
            and (above is None or (row.score is not None and row.score > above))
            and all(start is None or (time is not None and time > start) for start, time in since)
        )

    def admits_due_date(
        self, row: SubmissionRow, assignment: AssignmentRow, due_at: datetime | None, now: datetime
    ) -> bool:
        if self.late not in (None, work_status.is_late(row, assignment, due_at, now)):
            return False
        if self.due_between is None:
            return True
        start, end = self.due_between
        return due_at is not None and (start or due_at) <= due_at <= (end or due_at)


@dataclass(frozen=True, kw_only=True)
class TimeRange:
    start: str | None = None
    end: str | None = None


@dataclass(frozen=True, kw_only=True)
class CourseSubmissionFilter(SubmissionConditions):
    """Its times are still text, because they are read in the course's zone."""

    submitted_since: str | None = None
    graded_since: str | None = None
    updated_since: str | None = None
    due_between: TimeRange | None = None

    def as_query(self, zone: ZoneInfo) -> SubmissionQuery:
        report, due = Report(), self.due_between

        def time(text: str | None, key: str) -> datetime | None:
            return read_time(text, zone, report, key) or None

        query = SubmissionQuery(
            states=self.states,
            section_ids=self.section_ids,
            submitted_since=time(self.submitted_since, "submitted_since"),
            graded_since=time(self.graded_since, "graded_since"),
            updated_since=time(self.updated_since, "updated_since"),
            due_between=(time(due.start, "start"), time(due.end, "end")) if due else None,
        )
        report.stop_on_errors()
        return query


@dataclass(frozen=True, kw_only=True)
class AssessmentFilter:
    for_attempt: int | None = None
    for_all_attempts: bool = False


@dataclass(frozen=True, kw_only=True)
class AttemptFilter:
    include_current_submission: bool = True


@dataclass(frozen=True, kw_only=True)
class CommentFilter:
    for_attempt: int | None = None
    all_comments: bool = False

    def admits(self, attempt: int) -> bool:
        return self.all_comments or self.for_attempt in (None, attempt)
