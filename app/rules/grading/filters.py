"""Filters and orders for lists of submissions. They read only what the viewer could read anyway."""

from collections.abc import Collection
from dataclasses import dataclass, fields, replace
from datetime import datetime
from enum import StrEnum, auto
from functools import cached_property
from zoneinfo import ZoneInfo

from app.rules.grading import work_status
from app.rules.grading.rows import AssignmentRow, SubmissionRow
from app.rules.problems import Report
from app.rules.roster.permissions import CoursePermissions
from app.rules.roster.students import Student
from app.rules.text import contains
from app.rules.times import read_time
from app.rules.vocabulary import EnrollmentState, GradingStatus, Role, SubmissionState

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
    states: tuple[SubmissionState, ...] | None = None
    include_unsubmitted: bool = False
    section_ids: tuple[int, ...] | None = None
    user_search: str | None = None
    needs_grading: bool | None = None
    grading_status: GradingStatus | None = None
    late: bool | None = None
    missing: bool | None = None

    @cached_property
    def listed_states(self) -> frozenset[SubmissionState]:
        """Missing work is mostly unsubmitted, so asking for it widens the default."""
        states = frozenset(DEFAULT_STATES if self.states is None else self.states)
        if self.include_unsubmitted or (self.missing and self.states is None):
            return states | {SubmissionState.UNSUBMITTED}
        return states


@dataclass(frozen=True, kw_only=True)
class SubmissionQuery(SubmissionConditions):
    user_id: int | None = None
    student_ids: tuple[int, ...] | None = None
    anonymous_id: str | None = None
    enrollment_types: tuple[Role, ...] | None = None
    include_concluded: bool = True
    include_deactivated: bool = True
    representatives_only: bool = False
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

    @property
    def names_students(self) -> bool:
        return bool(self.user_ids is not None or self.section_ids or self.user_search)

    def admits(self, row: SubmissionRow, is_anonymous: bool) -> bool:
        """No condition on a student matches anonymous work, since a match would name them."""
        below, above = self.scored_less_than, self.scored_more_than
        return (
            row.state in self.listed_states
            and (not self.enrollment_types or Role.STUDENT in self.enrollment_types)
            and not (is_anonymous and self.names_students)
            and (not self.grading_status or self.grading_status == work_status.grading_status(row))
            and (self.needs_grading is None or self.needs_grading == work_status.needs_grading(row))
            and (below is None or (row.score is not None and row.score < below))
            and (above is None or (row.score is not None and row.score > above))
            and (not self.submitted_since or _is_after(row.submitted_at, self.submitted_since))
            and (not self.graded_since or _is_after(row.graded_at, self.graded_since))
            and (not self.updated_since or _is_after(row.updated_at, self.updated_since))
        )

    @property
    def reads_enrollments(self) -> bool:
        return self.representatives_only or not (
            self.include_concluded and self.include_deactivated
        )

    def admits_enrollments(self, student: Student) -> bool:
        if student.is_concluded:
            return self.include_concluded
        is_deactivated = (
            not student.is_active and EnrollmentState.INACTIVE in student.sections.values()
        )
        return self.include_deactivated or not is_deactivated

    @property
    def reads_due_dates(self) -> bool:
        return (self.late, self.missing, self.due_between) != (None, None, None)

    def admits_due_date(
        self, row: SubmissionRow, assignment: AssignmentRow, due_at: datetime | None, now: datetime
    ) -> bool:
        if self.late not in (None, work_status.is_late(row, assignment, due_at, now)):
            return False
        if self.missing not in (None, work_status.is_missing(row, assignment, due_at, now)):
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
            **{each.name: getattr(self, each.name) for each in fields(SubmissionConditions)},
            submitted_since=time(self.submitted_since, "submitted_since"),
            graded_since=time(self.graded_since, "graded_since"),
            updated_since=time(self.updated_since, "updated_since"),
            due_between=(time(due.start, "start"), time(due.end, "end")) if due else None,
        )
        report.stop_on_errors()
        return query


@dataclass(frozen=True, kw_only=True)
class GradebookFilter:
    """Which students to list. A flag asks for those with some such work, or if false with none."""

    section_ids: tuple[int, ...] | None = None
    user_search: str | None = None
    assignment_ids: tuple[int, ...] | None = None
    needs_grading: bool | None = None
    late: bool | None = None
    missing: bool | None = None

    def work_conditions(self) -> list[tuple[SubmissionQuery, bool]]:
        """For each flag that is set, what such work is, and whether a student must have any."""
        every = SubmissionQuery(include_unsubmitted=True)
        flags = (
            (replace(every, needs_grading=True), self.needs_grading),
            (replace(every, late=True), self.late),
            (replace(every, missing=True), self.missing),
        )
        return [(query, wanted) for query, wanted in flags if wanted is not None]


def is_in_sections(
    student: Student, section_ids: Collection[int], permissions: CoursePermissions
) -> bool:
    """Only the viewer's sections count, or a match would tell of an enrollment out of their sight."""
    return any(id in section_ids and permissions.covers_section(id) for id in student.sections)


def is_named(term: str, name: str, sortable_name: str | None) -> bool:
    return any(contains(each, term.strip()) for each in (name, sortable_name))


@dataclass(frozen=True, kw_only=True)
class AssessmentFilter:
    for_attempt: int | None = None
    for_all_attempts: bool = False
    include_provisional_assessments: bool = True


@dataclass(frozen=True, kw_only=True)
class AttemptFilter:
    include_current_submission: bool = True
    states: tuple[SubmissionState, ...] | None = None

    def admits(self, attempt: int, submission: SubmissionRow) -> bool:
        """The grade is the submission's, so an earlier attempt counts as only handed in."""
        is_current = attempt == submission.attempt
        state = submission.state if is_current else SubmissionState.SUBMITTED
        is_wanted = self.states is None or state in self.states
        return is_wanted and (self.include_current_submission or not is_current)


@dataclass(frozen=True, kw_only=True)
class CommentFilter:
    for_attempt: int | None = None
    all_comments: bool = False
    peer_review: bool = False

    def admits(self, attempt: int, *, is_own: bool) -> bool:
        is_wanted = self.for_attempt in (None, attempt) and (is_own or not self.peer_review)
        return self.all_comments or is_wanted


def _is_after(time: datetime | None, start: datetime) -> bool:
    return time is not None and time > start
