"""Giving named students more time, and leaving everyone else's dates exactly as they were."""

from collections import defaultdict
from datetime import datetime, timedelta

from app.engine.pacing import give_way
from app.rules.assignments.date_surprises import teams_of
from app.rules.assignments.extensions import extended_dates
from app.rules.assignments.precedence import Schedule
from app.rules.problems import ErrorCode, Report
from app.rules.roster.permissions import active_students
from app.rules.text import check_name
from app.rules.vocabulary import Target
from app.services.assignments.bulk_dates import BatchResult
from app.services.assignments.draft import AssignmentDraft
from app.services.assignments.editor import AssignmentEditor
from app.services.change import Change, Given

DEFAULT_TITLE = "Extension"
LONGEST = timedelta(days=3660)


async def grant_extension(change: Change, given: Given) -> BatchResult:
    report, ids = change.report, given["assignment_ids"]
    by = extension_length(given, report)
    title = DEFAULT_TITLE if given.get("title") is None else given["title"]
    check_name(title, report, "title")
    if not ids:
        report.error(ErrorCode.REQUIRED, "Name at least one assignment.", "assignment_ids")

    editor = AssignmentEditor(change)
    places = {id: report.at("assignment_ids", ids.index(id)) for id in ids}
    for id, draft in (await editor.open(list(places.items()))).items():
        await give_way(len(given["student_ids"]))
        draft.report = places[id]
        student_ids = active_students(
            draft.setup.students,
            draft.setup.permissions,
            given["student_ids"],
            report.at("student_ids"),
        )
        if given.get("include_teammates"):
            student_ids |= _teammates(draft, student_ids, change.now)
        try:
            if by:
                _extend(draft, sorted(student_ids), given["student_ids"], by, title, change.now)
        except ValueError as error:
            draft.report.error(ErrorCode.INVALID, f"The extension goes too far: {error}.")
    changed = await editor.save()
    return BatchResult(list(places), len(changed))


def extension_length(given: Given, report: Report) -> timedelta | None:
    hours = 24 * (given.get("days") or 0) + (given.get("hours") or 0)
    if given.get("days") is None and given.get("hours") is None:
        report.error(
            ErrorCode.REQUIRED, "Give the extension's length in days, hours or both.", "days"
        )
    elif not 0 < hours <= 24 * LONGEST.days:
        message = f"An extension is from 1 hour to {LONGEST.days} days. To take time away, edit the override."
        report.error(
            ErrorCode.INVALID, message, "days" if given.get("days") is not None else "hours"
        )
    else:
        return timedelta(hours=hours)
    return None


def _teammates(draft: AssignmentDraft, student_ids: frozenset[int], now: datetime) -> set[int]:
    """Those in the caller's sections who have the assignment."""
    if not (group_set_id := draft.settings.group_set_id):
        return set()
    schedule = Schedule(draft.settings, draft.overrides.values(), now)
    return {
        student.id
        for team in teams_of(student_ids, group_set_id, draft.setup.students)
        for student in team
        if draft.setup.permissions.sees_student(student) and schedule.for_student(student).assigned
    }


def _extend(
    draft: AssignmentDraft,
    student_ids: list[int],
    named: list[int],
    by: timedelta,
    title: str,
    now: datetime,
) -> None:
    schedule = Schedule(draft.settings, draft.overrides.values(), now)
    homes = {id: override for override in draft.overrides.values() for id in override.student_ids}
    # Students who come from the same override and end up with the same dates stay together.
    parties: dict[tuple[int | None, tuple[tuple[str, datetime | None], ...]], set[int]] = (
        defaultdict(set)
    )
    for id in student_ids:
        own, home = schedule.for_student(draft.setup.students[id]), homes.get(id)
        who = f"Student {named.index(id)} of the list" if id in named else "A teammate"
        skipped = f'{who} gets no extension on "{draft.settings.name}"'
        if not own.assigned:
            draft.report.warn(f"{skipped}: it is not assigned to them.")
        elif not (own.dates["due_at"] or own.dates["lock_at"]):
            draft.report.warn(f"{skipped}: they have no due date or lock date to move.")
        elif home and home.unassign_item:
            draft.report.warn(f"{skipped}: an ad-hoc override excludes them. Delete it first.")
        else:
            dates = extended_dates(
                schedule.base, home.dates if home else {}, own.dates, by, draft.setup.zone
            )
            parties[home.id if home else None, tuple(sorted(dates.items()))].add(id)

    for (home_id, new_dates), party in parties.items():
        home = draft.overrides.get(home_id or 0)
        # An imported override is never edited in place: the next import would undo the extension.
        if home and home.student_ids == party and home.source_id is None:
            extension = home._replace(dates=dict(new_dates))
        else:
            if home:
                draft.take_out(home.id, party)
            extension = draft.new_override(
                Target.STUDENTS, student_ids=frozenset(party), title=title, dates=dict(new_dates)
            )
        draft.extended.add(draft.put(extension, draft.report).id)
