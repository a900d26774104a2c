"""Which dates a student gets. Locks, buckets, order and grading periods all start from here."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime
from math import inf
from types import MappingProxyType
from typing import NamedTuple

from app.rules.assignments.extra_days import with_extra_days
from app.rules.assignments.overrides import (
    DATE_KEYS,
    DateKey,
    Dates,
    Override,
    Scheduled,
    base_dates,
)
from app.rules.roster.accommodations import Accommodation
from app.rules.roster.students import Student
from app.rules.vocabulary import ADMITTED_STATES, EnrollmentState, Target

# Named here because looking up an enum's member is slow, and this runs for every date that is read.
_STUDENTS, _GROUP, _SECTION, _COURSE = Target.STUDENTS, Target.GROUP, Target.SECTION, Target.COURSE
_ACTIVE_STATES = (EnrollmentState.ACTIVE,)
_LAPSED_STATES = (EnrollmentState.INVITED, EnrollmentState.COMPLETED, EnrollmentState.INACTIVE)
_EARLIEST, _LATEST = datetime.min.replace(tzinfo=UTC), datetime.max.replace(tzinfo=UTC)
_SPARE_ANSWERS = 10  # for the students whom no override covers


class EffectiveDates(NamedTuple):
    assigned: bool
    dates: Dates
    sources: Mapping[DateKey, Override]  # a date that is absent here is the base date
    candidates: Sequence[Override]
    is_active: bool
    # For each date that a standing accommodation has moved on from what `sources` gave.
    accommodations: Mapping[DateKey, Accommodation] = MappingProxyType({})

    def source_target(self, key: DateKey) -> Target | None:
        """None for a base date. An accommodation's is the student's own, as an ad-hoc one is."""
        if key in self.accommodations:
            return _STUDENTS
        return source.target if (source := self.sources.get(key)) else None


def leniency(key: DateKey, value: datetime | None) -> float:
    """Higher is kinder: no date at all, then the earliest unlock or the latest due and lock."""
    if value is None:
        return inf
    return -value.timestamp() if key == "unlock_at" else value.timestamp()


def most_lenient(choices: Sequence[Dates]) -> Dates:
    def best(key: DateKey) -> datetime | None:
        return max((dates[key] for dates in choices), key=lambda value: leniency(key, value))

    return choices[0] if len(choices) == 1 else {key: best(key) for key in DATE_KEYS}


def dates_of_viewer(user_id: int | None, by_student: Mapping[int, EffectiveDates]) -> Dates:
    """A student's own. An observer gets the kindest of their students'."""
    own = by_student.get(user_id or 0)
    return own.dates if own else most_lenient([each.dates for each in by_student.values()])


def _precedence(override: Override, key: DateKey, lapsed: Sequence[Override]) -> tuple[int, float]:
    """One's own override, then the kindest of the others. Lapsed sections come last."""
    rank = 2 if override.target is _STUDENTS else 0 if override in lapsed else 1
    return rank, leniency(key, override.dates[key])


class Schedule:
    """One assignment's dates at one moment, ready to be asked about any number of students."""

    def __init__(self, assignment: Scheduled, overrides: Iterable[Override], now: datetime) -> None:
        self.base = base_dates(assignment)
        self._only_for_overrides = assignment.only_visible_to_overrides
        self._group_set_id = assignment.group_set_id or 0
        self.overrides, self.now = list(overrides), now
        self._by_assignee = {who: each for each in self.overrides for who in each.assignees()}
        self._answers: dict[object, EffectiveDates] = {}
        self.answer_count = 0

    def for_student(self, student: Student) -> EffectiveDates:
        usual = self.before_accommodations(student)
        if not (student.accommodations and usual.assigned):
            return usual
        own = self._by_assignee.get((_STUDENTS, student.id))
        if own and own.unassign_item:
            return usual  # a course override can assign the work all the same
        dates, moved = with_extra_days(
            usual.dates, own.dates if own else (), student.accommodations
        )
        return usual._replace(dates=dates, accommodations=moved)

    def before_accommodations(self, student: Student) -> EffectiveDates:
        if not self._by_assignee:
            assigned = student.is_admitted and not self._only_for_overrides
            return EffectiveDates(assigned, self.base, {}, (), student.is_active)
        own = self._by_assignee.get((_STUDENTS, student.id))
        group = self._group_override(student) if student.groups else None
        # A class has few distinct situations, however many students it has.
        situation = (own and own.id, group and group.id, *student.sections.items())
        if (answer := self._answers.get(situation)) is None:
            answer = self._answers[situation] = self._resolve(student, own, group)
            self.answer_count += 1
        return answer

    def dates_without(self, student: Student, override: Override) -> Dates | None:
        """The dates that an override is an exception to. None if it is why the work is theirs."""
        if override.target is not _STUDENTS:
            dates = None if self._only_for_overrides else self.base
        else:
            usual = self._resolve(student, None, self._group_override(student))
            dates = usual.dates if usual.assigned else None
        return dates and with_extra_days(dates, (), student.accommodations)[0]

    def _group_override(self, student: Student) -> Override | None:
        return self._by_assignee.get((_GROUP, student.groups.get(self._group_set_id)))

    def _resolve(
        self, student: Student, own: Override | None, group: Override | None
    ) -> EffectiveDates:
        course = self._by_assignee.get((_COURSE, None))
        sections = self._section_overrides(student, _ACTIVE_STATES)
        lapsed = (
            self._section_overrides(student, _LAPSED_STATES) if self._only_for_overrides else []
        )
        dates = dict(self.base)
        sources: dict[DateKey, Override] = {}
        candidates = []
        for override in (own, group, *sections, *lapsed, course):
            if override is None:
                continue
            if override.unassign_item:
                break
            candidates.append(override)
            for key, date in override.dates.items():
                if self._has_a_say(override, key) and (
                    key not in sources
                    or _precedence(override, key, lapsed) > _precedence(sources[key], key, lapsed)
                ):
                    dates[key], sources[key] = date, override
        assigned = self._assigned(student, own, group, course)
        return EffectiveDates(assigned, dates, sources, candidates, student.is_active)

    def _section_overrides(
        self, student: Student, states: tuple[EnrollmentState, ...]
    ) -> list[Override]:
        found = [
            override
            for section_id, state in student.sections.items()
            if state in states and (override := self._by_assignee.get((_SECTION, section_id)))
        ]
        return sorted(found, key=lambda override: override.id) if len(found) > 1 else found

    def _has_a_say(self, override: Override, key: DateKey) -> bool:
        if key == "unlock_at" and override.target is not _STUDENTS:
            # A window that has already shut must not open another section's window early.
            lock_at = override.dates.get("lock_at")
            return lock_at is None or lock_at > self.now
        return True

    def _assigned(
        self,
        student: Student,
        own: Override | None,
        group: Override | None,
        course: Override | None,
    ) -> bool:
        if not student.is_admitted:
            return False
        if course and not course.unassign_item:
            return True
        if own:
            return not own.unassign_item
        sections = self._section_overrides(student, ADMITTED_STATES)
        if any(override.unassign_item for override in sections):
            return False
        return not self._only_for_overrides or bool(sections or (group and not group.unassign_item))


class LastingSchedule:
    """One assignment's dates at any moment. It keeps the answers that time has not changed."""

    def __init__(self, assignment: Scheduled, overrides: Sequence[Override]) -> None:
        self._assignment, self.overrides = assignment, overrides
        self._schedule: Schedule | None = None
        self._start, self._end = _EARLIEST, _LATEST
        self._most_answers = len(overrides) + _SPARE_ANSWERS

    def at(self, now: datetime) -> Schedule:
        known = self._schedule
        if known and self._start <= now < self._end and known.answer_count <= self._most_answers:
            return known
        # A schedule looks at the time only in `_has_a_say`, to compare it with these.
        locks = [time for each in self.overrides if (time := each.dates.get("lock_at"))]
        self._start = max((time for time in locks if time <= now), default=_EARLIEST)
        self._end = min((time for time in locks if time > now), default=_LATEST)
        self._schedule = Schedule(self._assignment, self.overrides, now)
        return self._schedule
