"""Which grading period a due date is in, and whether that period has closed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Protocol
from zoneinfo import ZoneInfo

from app.rules.problems import ErrorCode, Refusal, Report
from app.rules.roster.commands import CreateGradingPeriod, UpdateGradingPeriod
from app.rules.text import check_name
from app.rules.times import read_time, whole_minute


class Period(Protocol):
    id: int
    title: str
    start_date: datetime
    end_date: datetime
    close_date: datetime
    weight: float | None


def is_closed(period: Period, now: datetime) -> bool:
    return now > period.close_date


class Calendar:
    """A course's grading periods at one moment."""

    def __init__(self, periods: Iterable[Period], now: datetime) -> None:
        self.periods = sorted(periods, key=lambda period: period.start_date)
        self._now = now
        self.any_closed = any(is_closed(period, now) for period in self.periods)

    def period_of(self, due_at: datetime | None) -> Period | None:
        if due_at is None or not self.periods:
            return self.periods[-1] if self.periods else None
        due_at = whole_minute(due_at)
        for period in self.periods:
            if whole_minute(period.start_date) < due_at <= whole_minute(period.end_date):
                return period
        return None

    def closed_period_of(self, *due_dates: datetime | None) -> Period | None:
        """The first closed period that any of these dates is in."""
        periods = filter(None, map(self.period_of, due_dates))
        return next((period for period in periods if is_closed(period, self._now)), None)


def check_period(period: Period, others: Sequence[Period], report: Report) -> None:
    if period.end_date <= period.start_date:
        report.error(ErrorCode.DATE_ORDER, "Move the end date after the start date.", "end_date")
    if period.close_date < period.end_date:
        message = "Move the close date to the end date or later."
        report.error(ErrorCode.DATE_ORDER, message, "close_date")
    start, end = whole_minute(period.start_date), whole_minute(period.end_date)
    for other in others:
        if start < whole_minute(other.end_date) and whole_minute(other.start_date) < end:
            message = f'This overlaps "{other.title}". Move one of the two periods.'
            report.error(ErrorCode.INVALID, message, "start_date")


@dataclass(frozen=True, slots=True)
class PeriodTimes:
    start_date: datetime
    end_date: datetime
    close_date: datetime


def read_period(
    command: CreateGradingPeriod | UpdateGradingPeriod,
    stored: Period | None,
    zone: ZoneInfo,
    report: Report,
) -> PeriodTimes:
    """Checks the command, and gives the times that the period will have. A new one closes at its end."""
    check_name(command.title, report, "title")
    if (command.weight or 0) < 0:
        report.error(ErrorCode.INVALID, "Give a weight of 0 or more.", "weight")
    errors = len(report.errors)
    start = read_time(command.start_date, zone, report, "start_date") or (
        stored and stored.start_date
    )
    end = read_time(command.end_date, zone, report, "end_date") or (stored and stored.end_date)
    close = read_time(command.close_date, zone, report, "close_date") or (
        stored and stored.close_date
    )
    if len(report.errors) > errors or not (start and end):
        raise Refusal(*report.errors)
    return PeriodTimes(start, end, close or end)
