"""Results of the rules of precedence that a teacher would not expect. They stand, with a warning."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime

from app.rules.assignments.overrides import DATE_KEYS, DEADLINE_KEYS, DateKey, Dates, Override
from app.rules.assignments.precedence import Schedule, leniency
from app.rules.roster.accommodations import covering
from app.rules.roster.students import Student
from app.rules.vocabulary import Target


@dataclass(frozen=True, slots=True)
class Overtaken:
    """These students keep a date that gave them at least as much time, and now gives them less."""

    key: DateKey
    kept: datetime
    student_ids: list[int]


def overtaken_dates(
    before: Schedule, after: Schedule, students: Mapping[int, Student]
) -> list[Overtaken]:
    found = defaultdict[tuple[DateKey, datetime], set[int]](set)
    for key in DEADLINE_KEYS:
        for student in _possibly_overtaken(before, after, key, students):
            then, now = before.for_student(student), after.for_student(student)
            kept = now.dates[key]
            is_as_it_was = key in then.sources and kept == then.dates[key]
            if not (kept and is_as_it_was and now.assigned and student.is_active):
                continue
            if _gain(after, student, key) < 0 <= _gain(before, student, key):
                found[key, kept].add(student.id)
    return [Overtaken(key, kept, sorted(ids)) for (key, kept), ids in found.items()]


def _possibly_overtaken(
    before: Schedule, after: Schedule, key: DateKey, students: Mapping[int, Student]
) -> Iterable[Student]:
    """Most edits overtake nobody, and a bulk edit should not go through the class for each."""
    old_base, base = leniency(key, before.base[key]), leniency(key, after.base[key])
    setting = [each for each in after.overrides if key in each.dates]
    shared = [leniency(key, o.dates[key]) for o in setting if o.target is not Target.STUDENTS]
    if any(old_base <= date < base for date in shared):
        return students.values()
    latest = max([base, *shared])
    return [
        student
        for each in setting
        for student in filter(None, map(students.get, each.student_ids))
        if student.accommodations or leniency(key, each.dates[key]) < latest
    ]


def is_below_accommodation(schedule: Schedule, student: Student) -> bool:
    """Whether their ad-hoc override sets a deadline that may give less than their extra days."""
    own = schedule.for_student(student)
    if not (student.accommodations and own.assigned and own.candidates):
        return False
    if (override := own.candidates[0]).target is not Target.STUDENTS:
        return False
    accommodation = covering(student.accommodations, own.dates["due_at"] or own.dates["lock_at"])
    if not (accommodation and accommodation.terms.extra_days):
        return False
    usual = schedule.dates_without(student, override)
    return any(
        usual is None or leniency(key, time) < leniency(key, usual[key])
        for key in DEADLINE_KEYS
        if (time := override.dates.get(key))
    )


def _gain(schedule: Schedule, student: Student, key: DateKey) -> int:
    """Whether the override behind this date gives the student more time (1), less (-1) or neither."""
    own = schedule.for_student(student)
    if key not in own.sources:
        return 0
    if (usual := schedule.dates_without(student, own.sources[key])) is None:
        return 1
    with_it, without = leniency(key, own.dates[key]), leniency(key, usual[key])
    return (with_it > without) - (with_it < without)


@dataclass(frozen=True, slots=True)
class UnevenTeam:
    """One hand-in counts for the whole group, but each member is late by their own date."""

    extended_ids: list[int]
    behind_ids: list[int]
    has_hidden_members: bool


def uneven_teams(
    schedule: Schedule,
    group_set_id: int,
    named_ids: Collection[int],
    whole_class: Mapping[int, Student],
    is_visible: Callable[[Student], bool],
) -> Iterator[UnevenTeam]:
    """The groups in which an ad-hoc override gives some of `named_ids` more time than the rest."""
    for team in teams_of(named_ids, group_set_id, whole_class):
        members = list(filter(is_visible, team))
        dates = {
            each.id: own.dates for each in members if (own := schedule.for_student(each)).assigned
        }
        extended = [
            (each.id, key)
            for each in members
            for key in DEADLINE_KEYS
            if each.id in named_ids and each.id in dates and _gain(schedule, each, key) > 0
        ]
        behind = [
            id
            for id, theirs in dates.items()
            if any(leniency(k, theirs[k]) < leniency(k, dates[own][k]) for own, k in extended)
        ]
        if extended and (behind or len(members) < len(team)):
            yield UnevenTeam(
                sorted({id for id, _ in extended} - {*behind}), behind, len(members) < len(team)
            )


def teams_of(
    student_ids: Iterable[int], group_set_id: int, whole_class: Mapping[int, Student]
) -> list[list[Student]]:
    """The active members of each group that holds one of these students."""
    wanted = {whole_class[id].groups.get(group_set_id) for id in student_ids if id in whole_class}
    teams = defaultdict[int, list[Student]](list)
    for student in whole_class.values() if wanted else ():
        if (
            (group_id := student.groups.get(group_set_id))
            and group_id in wanted
            and student.is_active
        ):
            teams[group_id].append(student)
    return list(teams.values())


def echoed_dates(old: Override, new: Override, *bases: Dates) -> list[DateKey]:
    """Inherited dates that were sent back as they read, and so are inherited no longer.

    `allDates` gives such a date as the base's, and an override gives it as null.
    """
    sent = (key for key in DATE_KEYS if key in new.dates and key not in old.dates)
    return [key for key in sent if new.dates[key] in (None, *(base[key] for base in bases))]
