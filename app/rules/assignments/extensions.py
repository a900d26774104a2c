"""Giving named students more time, and leaving everyone else's dates exactly as they were."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from app.rules.assignments.commands import GrantExtension
from app.rules.assignments.date_order import is_reversed
from app.rules.assignments.date_surprises import teams_of
from app.rules.assignments.draft import AssignmentDraft
from app.rules.assignments.overrides import DEADLINE_KEYS, DateKey, Dates, Override
from app.rules.assignments.precedence import Schedule
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import active_students
from app.rules.text import check_name
from app.rules.times import shift_wall_clock
from app.rules.vocabulary import Target

LONGEST = timedelta(days=3660)

# The override that some students come from, if any, and the dates that they end up with.
_Move = tuple[int | None, tuple[tuple[DateKey, datetime | None], ...]]


def extension_length(days: int | None, hours: int | None, report: Report) -> timedelta | None:
    total_hours = 24 * (days or 0) + (hours or 0)
    if days is None and hours is None:
        message = "Give the extension's length in days, hours or both."
        report.error(ErrorCode.REQUIRED, message, "days")
    elif not 0 < total_hours <= 24 * LONGEST.days:
        message = f"An extension is from 1 hour to {LONGEST.days} days. To take time away, edit the override."
        report.error(ErrorCode.INVALID, message, "hours" if days is None else "days")
    else:
        return timedelta(hours=total_hours)
    return None


def check_extension(command: GrantExtension, report: Report) -> timedelta | None:
    """Returns its length, if that is valid."""
    length = extension_length(command.days, command.hours, report)
    check_name(command.title, report, "title")
    if not command.assignment_ids:
        report.error(ErrorCode.REQUIRED, "Name at least one assignment.", "assignment_ids")
    return length


def extend(
    draft: AssignmentDraft,
    command: GrantExtension,
    length: timedelta | None,
    now: datetime,
    report: Report,
) -> None:
    """Creates, splits or updates the draft's ad-hoc overrides. With no length, it only checks."""
    setup = draft.setup
    student_ids = active_students(
        setup.students, setup.permissions, command.student_ids, report.at("student_ids")
    )
    if not length:
        return
    schedule = draft.schedule(now)
    if command.include_teammates:
        student_ids |= _teammates(draft, schedule, student_ids)
    try:
        moves = _plan_moves(draft, schedule, sorted(student_ids), command.student_ids, length)
    except ValueError as error:
        draft.report.error(ErrorCode.INVALID, f"The extension goes too far: {error}.")
        return
    for (old_id, dates), moved_ids in moves.items():
        _move(draft, draft.overrides.get(old_id or 0), moved_ids, dict(dates), command.title)


def _teammates(draft: AssignmentDraft, schedule: Schedule, student_ids: frozenset[int]) -> set[int]:
    """Those in the caller's sections who have the assignment."""
    if not (group_set_id := draft.settings.group_set_id):
        return set()
    return {
        student.id
        for team in teams_of(student_ids, group_set_id, draft.setup.students)
        for student in team
        if draft.setup.permissions.sees_student(student) and schedule.for_student(student).assigned
    }


def _plan_moves(
    draft: AssignmentDraft,
    schedule: Schedule,
    student_ids: list[int],
    named_ids: list[int],
    length: timedelta,
) -> Mapping[_Move, set[int]]:
    """Students who come from the same override and end up with the same dates stay together."""
    ad_hoc = {id: override for override in draft.overrides.values() for id in override.student_ids}
    moves = defaultdict[_Move, set[int]](set)
    for id in student_ids:
        effective, old = schedule.for_student(draft.setup.students[id]), ad_hoc.get(id)
        who = f"Student {named_ids.index(id)} of the list" if id in named_ids else "A teammate"
        skipped = f'{who} gets no extension on "{draft.settings.name}"'
        if not effective.assigned:
            draft.report.warn(f"{skipped}: it is not assigned to them.")
        elif not (effective.dates["due_at"] or effective.dates["lock_at"]):
            draft.report.warn(f"{skipped}: they have no due date or lock date to move.")
        elif old and old.unassign_item:
            draft.report.warn(f"{skipped}: an ad-hoc override excludes them. Delete it first.")
        else:
            own = old.dates if old else {}
            dates = extended_dates(schedule.base, own, effective.dates, length, draft.setup.zone)
            moves[old.id if old else None, tuple(sorted(dates.items()))].add(id)
    return moves


def _move(
    draft: AssignmentDraft, old: Override | None, student_ids: set[int], dates: Dates, title: str
) -> None:
    # An imported override is never edited in place: the next import would undo the extension.
    if old and old.student_ids == student_ids and old.source_id is None:
        extension = old._replace(dates=dates)
    else:
        if old:
            draft.take_out(old.id, student_ids)
        extension = draft.new_override(Target.STUDENTS)._replace(
            student_ids=frozenset(student_ids), title=title, dates=dates
        )
    draft.extended.add(draft.put(extension, draft.report).id)


def extended_dates(
    base: Dates, own: Dates, effective: Dates, by: timedelta, zone: ZoneInfo
) -> Dates:
    """`own` is what the student's ad-hoc override sets today, if they have one."""
    later = {
        key: shift_wall_clock(time, by, zone) for key in DEADLINE_KEYS if (time := effective[key])
    }
    return ad_hoc_dates(base, own, {**effective, **later})


def ad_hoc_dates(base: Dates, own: Dates, effective: Dates) -> Dates:
    """What a student's ad-hoc override must set, for them to have these deadlines."""
    dates = dict(own)
    for key in DEADLINE_KEYS:
        # If a section or group lifted a date, say so here too, or the base would show through.
        if effective[key] or base[key]:
            dates[key] = effective[key]
    filled_in = {**base, **dates}
    if any(is_reversed(filled_in, "unlock_at", later) for later in DEADLINE_KEYS):
        dates["unlock_at"] = effective["unlock_at"]
    return dates
