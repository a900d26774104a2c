"""Checks of the dates and credits under `dateControl`. Dates compare as written, with no zone."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

from app.rules.assessments.checks.exams import REJECTED_THERE
from app.rules.assessments.file.access_control import FULL_CREDIT, ControlRule, DateControl, merged
from app.rules.assessments.file.values import key_of
from app.rules.problems import ErrorCode, Path, Report

_EARLY = key_of(DateControl, "early_deadlines")
_DUE = key_of(DateControl, "due")
_LATE = key_of(DateControl, "late_deadlines")
_AFTER = key_of(DateControl, "after_last_deadline")


@dataclass(frozen=True, slots=True)
class _Bounds:
    """What a rule's dates are held against: its own dates, or the widest that it could inherit."""

    release: datetime | None
    earliest_due: datetime | None
    latest_due: datetime | None
    whose: str


def check_deadlines(rules: list[ControlRule], report: Report) -> None:
    controls = [rule.date_control for rule in rules]
    dues = [dates.due_date for dates in controls if dates.due_date]
    binding = [] if any(dates.lifts_due_date for dates in controls) else dues
    widest = _Bounds(
        min((dates.release_date for dates in controls if dates.release_date), default=None),
        min(binding, default=None),
        max(binding, default=None),
        "every rule's",
    )
    for index, own in enumerate(controls):
        here = report.at(index, "dateControl")
        own_bounds = _Bounds(own.release_date, own.due_date, own.due_date, "this rule's")
        misplaced = dict(_misplaced(own, widest, across_rules=True)) | dict(
            _misplaced(own, own_bounds)
        )
        for path, message in (*misplaced.items(), *_out_of_order(own)):
            here.error(ErrorCode.DATE_ORDER, message, *path, "date")
        if not own.due_date and (index == 0 or own.due or not dues):
            _check_nothing_is_late(own, here)
        _check_credits(own, merged([controls[0], own]), here)
        _warn_of_older_forms(own, here)


def _dates(own: DateControl) -> Iterator[tuple[Path, datetime]]:
    yield from (((_EARLY, n), each.date) for n, each in enumerate(own.early_deadlines or ()))
    if own.due_date:
        yield (_DUE,), own.due_date
    yield from (((_LATE, n), each.date) for n, each in enumerate(own.late_deadlines or ()))


def _misplaced(
    own: DateControl, bounds: _Bounds, *, across_rules: bool = False
) -> Iterator[tuple[Path, str]]:
    for path, date in _dates(own):
        kind = path[0]
        if bounds.release and date <= bounds.release and not (across_rules and kind == _LATE):
            yield path, f"This is on or before {bounds.whose} release date. Move it later."
        elif kind == _EARLY and bounds.latest_due and date > bounds.latest_due:
            yield path, f"This early deadline is after {bounds.whose} due date. Move it earlier."
        elif kind == _LATE and bounds.earliest_due and date < bounds.earliest_due:
            yield path, f"This late deadline is before {bounds.whose} due date. Move it later."


def _out_of_order(own: DateControl) -> Iterator[tuple[Path, str]]:
    for (before, earlier), (path, date) in pairwise(_dates(own)):
        if before[0] == path[0] and date <= earlier:
            yield path, "This is not after the deadline above it. List them in time order."


def _check_nothing_is_late(own: DateControl, report: Report) -> None:
    late = {_LATE: bool(own.late_deadlines), _AFTER: own.credit_after_deadlines is not None}
    for key in filter(late.get, late):
        message = "Nothing is late without a due date. Give one, or remove this."
        report.error(ErrorCode.REQUIRED, message, key)


def _credits(dates: DateControl) -> Iterator[tuple[Path, int]]:
    yield from (((_EARLY, n), each.credit) for n, each in enumerate(dates.early_deadlines or ()))
    yield (_DUE,), dates.due_credit
    yield from (((_LATE, n), each.credit) for n, each in enumerate(dates.late_deadlines or ()))
    if dates.credit_after_deadlines is not None:
        yield (_AFTER,), dates.credit_after_deadlines


def _check_credits(own: DateControl, dates: DateControl, report: Report) -> None:
    """What is wrong with inherited keys alone is reported on the defaults."""

    def is_own(path: Path) -> bool:
        return path[0] in own.written_keys

    def named(path: Path) -> str:
        return f"{'' if is_own(path) else 'the default '}{'.'.join(map(str, path))}"

    def complain(message: str, *paths: Path) -> None:
        if place := next(filter(is_own, paths), None):
            report.error(ErrorCode.INVALID, message, *place, "credit")

    for (before, higher), (path, credit) in pairwise(_credits(dates)):
        if credit >= higher:
            falls = f"{named(before)} gives {higher}% and then {named(path)} gives {credit}%"
            complain(f"Credit must fall at each deadline, but {falls}.", path, before)
        elif path[0] == _LATE and credit >= FULL_CREDIT:
            complain("Late work cannot get full credit. Give less than 100.", path)
    if dates.early_deadlines and dates.due_credit < FULL_CREDIT:
        message = "Early deadlines need a due credit of 100 or more. Raise it, or clear them."
        complain(message, (_DUE,), (_EARLY, 0))


def _warn_of_older_forms(own: DateControl, report: Report) -> None:
    after = own.after_last_deadline
    if own.has_after_last_deadline and after is None:
        report.warn(f"Null is read as closed. {REJECTED_THERE}", _AFTER)
    elif after and after.allow_submissions and not after.has_credit:
        report.warn(f"With no credit, it is read as 0. {REJECTED_THERE}", _AFTER)
    elif after and not after.allow_submissions and after.has_credit:
        report.warn(f"Without submissions, this is ignored. {REJECTED_THERE}", _AFTER, "credit")
