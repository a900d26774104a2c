"""A student's standing accommodations: what they grant, and to which deadlines.

They are never written into overrides or access rules. Dates are worked out with them on each read,
so they follow every change and cannot be applied twice.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import pairwise
from math import inf
from zoneinfo import ZoneInfo

from app.rules.problems import ErrorCode, Report
from app.rules.times import read_time
from app.rules.values import UNSET, Omittable, sent_or

MOST_EXTRA_DAYS = 365
LARGEST_MULTIPLIER = 10


@dataclass(frozen=True, kw_only=True)
class AccommodationTerms:
    """They cover work whose usual deadline is from `starts_at` up to, but not at, `ends_at`."""

    extra_days: int = 0
    extra_days_on_exams: bool = True
    time_limit_multiplier: float | None = None
    starts_at: datetime | None = None
    ends_at: datetime | None = None

    def covers(self, deadline: datetime | None) -> bool:
        """Work with no deadline gets the terms that have no end."""
        if deadline is None:
            return self.ends_at is None
        has_started = self.starts_at is None or self.starts_at <= deadline
        return has_started and (self.ends_at is None or deadline < self.ends_at)

    @property
    def order(self) -> float:
        return self.starts_at.timestamp() if self.starts_at else -inf

    @property
    def is_empty(self) -> bool:
        return bool(self.starts_at and self.ends_at and self.ends_at <= self.starts_at)


@dataclass(frozen=True, slots=True)
class Accommodation:
    id: int
    terms: AccommodationTerms
    zone: ZoneInfo  # the course's, on whose clock its days are counted


def covering(held: Iterable[Accommodation], deadline: datetime | None) -> Accommodation | None:
    """One student's accommodations never overlap."""
    return next((each for each in held if each.terms.covers(deadline)), None)


@dataclass(frozen=True, kw_only=True)
class RemoveAccommodation:
    course_id: int
    student_id: int
    effective_at: str | None = None


@dataclass(frozen=True, kw_only=True)
class SetAccommodation:
    course_id: int
    student_id: int
    effective_at: str | None = None
    extra_days: Omittable[int | None] = UNSET
    extra_days_on_exams: Omittable[bool] = UNSET
    time_limit_multiplier: Omittable[float | None] = UNSET


def check_terms(terms: AccommodationTerms, report: Report) -> None:
    multiplier = terms.time_limit_multiplier
    if not 0 <= terms.extra_days <= MOST_EXTRA_DAYS:
        report.error(ErrorCode.INVALID, f"Give from 0 to {MOST_EXTRA_DAYS} days.", "extra_days")
    if multiplier is not None:
        check_multiplier(multiplier, report)
    elif not terms.extra_days:
        message = "Give extra days, a time limit multiplier or both. To give neither, remove it."
        report.error(ErrorCode.REQUIRED, message, "extra_days")


def check_multiplier(multiplier: float, report: Report) -> None:
    if not 1 < multiplier <= LARGEST_MULTIPLIER:
        message = (
            f"Give more than 1 and at most {LARGEST_MULTIPLIER}, such as 1.5 for time and a half."
        )
        report.error(ErrorCode.INVALID, message, "time_limit_multiplier")


def effective_time(text: str | None, zone: ZoneInfo, now: datetime, report: Report) -> datetime:
    time = read_time(text, zone, report, "effective_at") or now
    if time > now:
        message = "Give a time that has passed, or leave it out to start now."
        report.error(ErrorCode.INVALID, message, "effective_at")
    return time


def ended(held: Iterable[AccommodationTerms], at: datetime) -> list[AccommodationTerms]:
    """Work that was due before `at` keeps the terms that it had."""
    cut = (replace(each, ends_at=min(each.ends_at or at, at)) for each in held)
    return [each for each in cut if not each.is_empty]


def with_new_terms(
    held: list[AccommodationTerms], command: SetAccommodation, at: datetime, report: Report
) -> list[AccommodationTerms]:
    """`held` is oldest first. What the command leaves out stays as it is today."""
    current = next((each for each in held if each.ends_at is None), AccommodationTerms())
    new = AccommodationTerms(
        extra_days=sent_or(command.extra_days, current.extra_days) or 0,
        extra_days_on_exams=sent_or(command.extra_days_on_exams, current.extra_days_on_exams),
        time_limit_multiplier=sent_or(command.time_limit_multiplier, current.time_limit_multiplier),
        starts_at=at,
    )
    check_terms(new, report)
    earlier = ended(held, at)
    if earlier and replace(earlier[-1], starts_at=None) == replace(new, starts_at=None, ends_at=at):
        new = replace(new, starts_at=earlier.pop().starts_at)  # the same terms just go on
    return [*earlier, new]


def check_apart(held: list[AccommodationTerms], report: Report) -> None:
    """For one student's, earliest first, from a source that gives their times itself."""
    for last, each in pairwise(held):
        if not (last.ends_at and each.starts_at and last.ends_at <= each.starts_at):
            message = "Two accommodations of this student overlap. End one when the next starts."
            report.error(ErrorCode.INVALID, message)
