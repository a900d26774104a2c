"""Telling the teacher which students an edit leaves with dates that they may not expect."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from app.engine.pacing import give_way
from app.rules.assignments.date_surprises import echoed_dates, overtaken_dates, uneven_teams
from app.rules.assignments.overrides import DATE_NAMES, base_dates
from app.rules.assignments.precedence import Schedule
from app.rules.problems import Report
from app.rules.times import spell_time
from app.rules.vocabulary import AssignmentState, Target
from app.services.assignments.draft import AssignmentDraft
from app.services.change import Change
from app.services.roster.students import StudentNames


@dataclass(frozen=True, slots=True)
class _Warning:
    """Its text has `{}` for each list of students, whose names are loaded for all warnings at once."""

    place: Report
    about: str
    text: str
    students: Sequence[Sequence[int]] = ()


async def warn_of_dates(
    change: Change, drafts: Sequence[AssignmentDraft], *, importing: bool
) -> None:
    """An import's overrides are the source's choice, but it too can overtake an extension."""
    finders: list[Callable[[AssignmentDraft, Schedule], Iterator[_Warning]]] = [_overtaken]
    finders += [] if importing else [_uneven_teams, _echoed]
    found: list[_Warning] = []
    for draft in drafts:
        await give_way(len(draft.setup.students))
        if not draft.copied and draft.settings.state is not AssignmentState.DELETED:
            schedule = Schedule(draft.settings, draft.overrides.values(), change.now)
            found += [warning for find in finders for warning in find(draft, schedule)]
    ids = {id for warning in found for listed in warning.students for id in listed}
    names = await StudentNames.load(change.db, ids)
    for each in found:
        each.place.warn(f"In {each.about}, {each.text.format(*map(names.listed, each.students))}")


def _overtaken(draft: AssignmentDraft, schedule: Schedule) -> Iterator[_Warning]:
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
            yield _Warning(
                draft.report.at(each.key) if base_moved else edited,
                f'"{draft.settings.name}"',
                f"an override keeps the {DATE_NAMES[each.key]} of {{}} at"
                f" {spell_time(each.kept, draft.setup.zone)}, which is now earlier than they would"
                " have without it. Move that date too, or take it out of the override.",
                [ids],
            )


def _uneven_teams(draft: AssignmentDraft, schedule: Schedule) -> Iterator[_Warning]:
    if not (group_set_id := draft.settings.group_set_id):
        return
    is_new_work = "group_set_id" in draft.changed_settings()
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
        yield _Warning(
            next(places[id] for id in team.extended_ids + team.behind_ids if id in places),
            f'"{draft.settings.name}"',
            f"the later date of {{}} does not cover {' or '.join(others)}, who would be late with the"
            " group's work. Extend them too. `includeTeammates` extends a whole group at once.",
            [team.extended_ids or team.behind_ids, team.behind_ids],
        )


def _echoed(draft: AssignmentDraft, schedule: Schedule) -> Iterator[_Warning]:
    for id, place in draft.override_reports.items():
        old, new = draft.stored_overrides.get(id), draft.overrides.get(id)
        if not (draft.before and old and new) or id in draft.extended:
            continue
        is_ad_hoc = new.target is Target.STUDENTS
        own_ids = sorted(new.student_ids - draft.setup.reach.hidden_students(new))
        for key in echoed_dates(old, new, base_dates(draft.before), schedule.base):
            date = new.dates[key]
            result = f"fixed at {spell_time(date, draft.setup.zone)}" if date else "set to none"
            yield _Warning(
                place.at(key),
                f'the override "{new.title}" of "{draft.settings.name}"',
                f"the inherited {DATE_NAMES[key]}{' of {}' if is_ad_hoc else ''} is now {result}, and"
                " will not follow the assignment's. To keep it inherited, leave it out.",
                [own_ids],
            )
