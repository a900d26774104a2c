"""Telling the teacher which students an edit leaves with dates that they may not expect."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

from app.rules.assignments.date_surprises import (
    echoed_dates,
    is_below_accommodation,
    overtaken_dates,
    uneven_teams,
)
from app.rules.assignments.draft import AssignmentDraft
from app.rules.assignments.overrides import DATE_NAMES, base_dates
from app.rules.assignments.precedence import Schedule
from app.rules.problems import Report
from app.rules.times import spell_time
from app.rules.vocabulary import AssignmentState, Target

OVERRIDE_STANDS = (
    "an ad-hoc override sets a deadline for {}, and the extra days of an accommodation are not"
    " added to it. Move that date, or take it out of the override."
)


@dataclass(frozen=True, slots=True)
class DateWarning:
    """Its text has `{}` for each list of students, whose names are loaded for all warnings at once."""

    place: Report
    subject: str
    text: str
    students: Sequence[Sequence[int]] = ()

    def report(self, list_names: Callable[[Sequence[int]], str]) -> None:
        self.place.warn(f"In {self.subject}, {self.text.format(*map(list_names, self.students))}")


def date_warnings(
    draft: AssignmentDraft, now: datetime, *, importing: bool
) -> Iterator[DateWarning]:
    """An import's overrides are the source's choice, but it too can overtake an extension."""
    if draft.copied or draft.settings.state is AssignmentState.DELETED:
        return
    schedule = draft.schedule(now)
    yield from _overtaken(draft, schedule)
    if not importing:
        yield from _uneven_teams(draft, schedule)
        yield from _echoed(draft, schedule)
        yield from _below_accommodations(draft, schedule)


def _overtaken(draft: AssignmentDraft, schedule: Schedule) -> Iterator[DateWarning]:
    if draft.before is None or not draft.stored_overrides:
        return
    before = Schedule(draft.before, draft.stored_overrides.values(), schedule.now)
    for each in overtaken_dates(before, schedule, draft.setup.students):
        ids = [
            id
            for id in each.student_ids
            if draft.setup.permissions.sees_student(draft.setup.students[id])
        ]
        if ids:
            base_moved = before.base[each.key] != schedule.base[each.key]
            edited = next(iter(draft.override_reports.values()), draft.report)
            yield DateWarning(
                draft.report.at(each.key) if base_moved else edited,
                f'"{draft.settings.name}"',
                f"an override keeps the {DATE_NAMES[each.key]} of {{}} at"
                f" {spell_time(each.kept, draft.setup.zone)}, which is now earlier than they would"
                " have without it. Move that date too, or take it out of the override.",
                [ids],
            )


def _uneven_teams(draft: AssignmentDraft, schedule: Schedule) -> Iterator[DateWarning]:
    if not (group_set_id := draft.settings.group_set_id):
        return
    is_new_work = draft.before is None or draft.before.group_set_id != group_set_id
    places = {
        id: draft.report_for(override)
        for override in draft.overrides.values()
        if is_new_work or override.id in draft.override_reports
        for id in override.student_ids
    }
    setup = draft.setup
    for team in uneven_teams(
        schedule, group_set_id, places, setup.students, setup.permissions.sees_student
    ):
        others = ["{}"] * bool(team.behind_ids)
        others += ["any members outside your sections"] * team.has_hidden_members
        yield DateWarning(
            next(places[id] for id in team.extended_ids + team.behind_ids if id in places),
            f'"{draft.settings.name}"',
            f"the later date of {{}} does not cover {' or '.join(others)}, who would be late with the"
            " group's work. Extend them too. `includeTeammates` extends a whole group at once.",
            [team.extended_ids or team.behind_ids, team.behind_ids],
        )


def _below_accommodations(draft: AssignmentDraft, schedule: Schedule) -> Iterator[DateWarning]:
    setup = draft.setup
    for id, place in draft.override_reports.items():
        override = draft.overrides.get(id)
        if not override or id in draft.extended or override == draft.stored_overrides.get(id):
            continue
        named = filter(None, map(setup.students.get, sorted(override.student_ids)))
        if ids := [
            each.id
            for each in named
            if each.accommodations
            and setup.permissions.sees_student(each)
            and is_below_accommodation(schedule, each)
        ]:
            yield DateWarning(place, f'"{draft.settings.name}"', OVERRIDE_STANDS, [ids])


def _echoed(draft: AssignmentDraft, schedule: Schedule) -> Iterator[DateWarning]:
    for id, place in draft.override_reports.items():
        old, new = draft.stored_overrides.get(id), draft.overrides.get(id)
        if not (draft.before and old and new) or id in draft.extended:
            continue
        is_ad_hoc = new.target is Target.STUDENTS
        own_ids = sorted(new.student_ids - draft.setup.override_permissions.hidden_students(new))
        for key in echoed_dates(old, new, base_dates(draft.before), schedule.base):
            date = new.dates[key]
            result = f"fixed at {spell_time(date, draft.setup.zone)}" if date else "set to none"
            yield DateWarning(
                place.at(key),
                f'the override "{new.title}" of "{draft.settings.name}"',
                f"the inherited {DATE_NAMES[key]}{' of {}' if is_ad_hoc else ''} is now {result}, and"
                " will not follow the assignment's. To keep it inherited, leave it out.",
                [own_ids],
            )
