"""Moving every date of a course by whole days, on its own clock, as for a new term."""

import re
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from typing import NoReturn
from zoneinfo import ZoneInfo

from app.rules.assessments.access.answers import instant
from app.rules.assessments.file.values import means_never
from app.rules.assignments.draft import AssignmentDraft
from app.rules.assignments.extensions import LONGEST
from app.rules.assignments.extra_days import days_later
from app.rules.assignments.integrations import Checkpoint
from app.rules.assignments.overrides import DATE_NAMES
from app.rules.problems import ErrorCode, Path, Report
from app.rules.roster.accommodations import AccommodationTerms
from app.rules.roster.grading_periods import Period, PeriodTimes
from app.rules.times import YEARS, shift_wall_clock
from app.rules.values import Json, JsonObject

_PARTS_WITH_DATES = ("allowAccess", "accessControl", "publishing", "selfEnrollment")
_DATE_KEYS = ("date", "startDate", "endDate", "visibleFromDate", "visibleUntilDate", "beforeDate")
_READING = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d)?", re.ASCII)


@dataclass(frozen=True, kw_only=True)
class ShiftCourseDates:
    course_id: int
    days: int
    dry_run: bool = False


@dataclass(frozen=True, slots=True)
class DateOwner:
    title: str
    assignment_id: int | None = None
    assessment_id: int | None = None


@dataclass(frozen=True, slots=True)
class ShiftedDate:
    owner: DateOwner
    name: str
    before: datetime
    after: datetime


def check_shift(command: ShiftCourseDates, report: Report) -> None:
    if not 0 < abs(command.days) <= LONGEST.days:
        message = f"Give from 1 to {LONGEST.days} days, or as many below 0 to move back."
        report.refuse(ErrorCode.INVALID, message, "days")


@dataclass(slots=True)
class Shift:
    """Each method moves some dates, and adds them to `dates`."""

    by: timedelta
    zone: ZoneInfo
    report: Report
    dates: list[ShiftedDate] = field(default_factory=list)

    def assignment(self, draft: AssignmentDraft) -> None:
        settings = draft.settings
        owner = DateOwner(settings.name, assignment_id=draft.id)

        def moved(name: str, time: datetime | None) -> datetime | None:
            return time and self._instant(owner, name, time)

        def moved_text(name: str, text: str | None) -> str | None:
            return text and self._instant(owner, name, datetime.fromisoformat(text)).isoformat()

        settings.unlock_at = moved(DATE_NAMES["unlock_at"], settings.unlock_at)
        settings.due_at = moved(DATE_NAMES["due_at"], settings.due_at)
        settings.lock_at = moved(DATE_NAMES["lock_at"], settings.lock_at)
        settings.peer_reviews_assign_at = moved("peer review date", settings.peer_reviews_assign_at)
        settings.checkpoints = settings.checkpoints and [
            Checkpoint(
                tag=step["tag"],
                due_at=moved_text(f"due date of {step['tag']}", step["due_at"]),
                due_at_by_override={
                    id: moved_text(f"due date of {step['tag']} in an override", text)
                    for id, text in step["due_at_by_override"].items()
                },
            )
            for step in settings.checkpoints
        ]
        for id, override in draft.stored_overrides.items():
            whose = override.title or draft.setup.target_names.get(
                (override.target, override.target_id)
            )
            dates = {
                key: moved(f"{DATE_NAMES[key]} for {whose or 'an override'}", time)
                for key, time in override.dates.items()
            }
            draft.overrides[id] = override._replace(dates=dates)

    def period(self, period: Period) -> PeriodTimes:
        owner = DateOwner(period.title)
        return PeriodTimes(
            self._instant(owner, "start date", period.start_date),
            self._instant(owner, "end date", period.end_date),
            self._instant(owner, "close date", period.close_date),
        )

    def accommodations(
        self, held: list[AccommodationTerms], now: datetime
    ) -> list[AccommodationTerms]:
        """Past work keeps its terms as it moves. Work that is now ahead gets today's terms."""

        def moved(time: datetime | None) -> datetime | None:
            return time and min(days_later(time, self.by.days, self.zone), now)

        shifted = (
            replace(each, starts_at=moved(each.starts_at), ends_at=moved(each.ends_at))
            for each in held
        )
        return [each for each in shifted if not each.is_empty]

    def file(self, owner: DateOwner, config: JsonObject) -> JsonObject:
        """An assessment's or a course instance's."""
        parts = (key for key in _PARTS_WITH_DATES if key in config)
        return config | {key: self._within(owner, (key,), config[key]) for key in parts}

    def _within(self, owner: DateOwner, path: Path, value: Json) -> Json:
        if isinstance(value, list):
            return [self._within(owner, (*path, n), each) for n, each in enumerate(value)]
        if isinstance(value, dict) and "comment" not in path:
            return {key: self._within(owner, (*path, key), each) for key, each in value.items()}
        if path[-1] in _DATE_KEYS and isinstance(value, str) and (reading := _read(value)):
            return self._reading(owner, path, value, reading)
        return value

    def _reading(self, owner: DateOwner, path: Path, text: str, old: datetime) -> str:
        """Only the day is written anew, so the time keeps its spelling."""
        if means_never(old):
            return text
        if means_never(new := old + self.by):
            self._refuse_year(owner)
        before, after = instant(old, self.zone), instant(new, self.zone)
        self.dates.append(ShiftedDate(owner, ".".join(map(str, path)), before, after))
        return new.date().isoformat() + text[10:]

    def _instant(self, owner: DateOwner, name: str, time: datetime) -> datetime:
        try:
            after = shift_wall_clock(time, self.by, self.zone)
        except (ValueError, OverflowError):
            self._refuse_year(owner)
        self.dates.append(ShiftedDate(owner, name, time, after))
        return after

    def _refuse_year(self, owner: DateOwner) -> NoReturn:
        message = f'A date of "{owner.title}" would leave the years {YEARS[0]} to {YEARS[-1]}.'
        self.report.refuse(ErrorCode.INVALID, message, "days")


def _read(text: str) -> datetime | None:
    """An instance's file has dates that we do not validate."""
    try:
        return datetime.fromisoformat(found[0]) if (found := _READING.match(text)) else None
    except ValueError:
        return None
