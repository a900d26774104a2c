"""Which dates a student gets. Locks, buckets, order and grading periods all start from here."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import takewhile
from math import inf

from app.rules.overrides import DATE_KEYS, Dates, Override, Scheduled, Student, base_dates
from app.rules.vocabulary import ADMITTED_STATES, EnrollmentState, Target

_LAPSED_STATES = (EnrollmentState.INVITED, EnrollmentState.COMPLETED, EnrollmentState.INACTIVE)


@dataclass(frozen=True, slots=True)
class EffectiveDates:
    assigned: bool
    dates: Dates
    sources: Mapping[str, Override]  # a date that is absent here is the base date
    candidates: Sequence[Override]
    is_active: bool


def leniency(key: str, value: datetime | None) -> float:
    """Higher is kinder: no date at all, then the earliest unlock or the latest due and lock."""
    if value is None:
        return inf
    return -value.timestamp() if key == "unlock_at" else value.timestamp()


def most_lenient(choices: Sequence[Dates]) -> Dates:
    def best(key: str) -> datetime | None:
        return max((dates[key] for dates in choices), key=lambda value: leniency(key, value))

    return choices[0] if len(choices) == 1 else {key: best(key) for key in DATE_KEYS}


class Schedule:
    """One assignment's dates at one moment, ready to be asked about any number of students."""

    def __init__(self, assignment: Scheduled, overrides: Iterable[Override], now: datetime) -> None:
        self.base = base_dates(assignment)
        self._only_for_overrides = assignment.only_visible_to_overrides
        self._group_set_id = assignment.group_set_id or 0
        self._now = now
        self._claimed = {claim: override for override in overrides for claim in override.claims()}
        self._answers: dict[object, EffectiveDates] = {}

    def for_student(self, student: Student) -> EffectiveDates:
        own = self._claimed.get((Target.STUDENTS, student.id))
        group = self._claimed.get((Target.GROUP, student.groups.get(self._group_set_id)))
        # A class has few distinct situations, however many students it has.
        situation = (own and own.id, group and group.id, *student.sections.items())
        if situation not in self._answers:
            self._answers[situation] = self._resolve(student, own, group)
        return self._answers[situation]

    def _resolve(
        self, student: Student, own: Override | None, group: Override | None
    ) -> EffectiveDates:
        if not self._claimed:
            assigned = student.is_admitted and not self._only_for_overrides
            return EffectiveDates(assigned, self.base, {}, (), student.is_active)
        course = self._claimed.get((Target.COURSE, None))
        sections = self._section_overrides(student, (EnrollmentState.ACTIVE,))
        lapsed = (
            self._section_overrides(student, _LAPSED_STATES) if self._only_for_overrides else []
        )
        in_order = filter(None, [own, group, *sections, *lapsed, course])
        candidates = list(takewhile(lambda override: not override.unassign_item, in_order))
        ranks = (
            [override for override in candidates if override is own],
            [override for override in candidates if override is not own and override not in lapsed],
            [override for override in candidates if override in lapsed],
        )
        sources = {key: source for key in DATE_KEYS if (source := self._source(key, ranks))}
        dates = self.base | {key: source.dates[key] for key, source in sources.items()}
        return EffectiveDates(
            self._assigned(student, own, group, course),
            dates,
            sources,
            candidates,
            student.is_active,
        )

    def _section_overrides(
        self, student: Student, states: tuple[EnrollmentState, ...]
    ) -> list[Override]:
        found = (
            self._claimed.get((Target.SECTION, section_id))
            for section_id, state in student.sections.items()
            if state in states
        )
        return sorted(filter(None, found), key=lambda override: override.id)

    def _source(self, key: str, ranks: Iterable[list[Override]]) -> Override | None:
        """The kindest override in the first rank that has a say on this date."""
        for rank in ranks:
            if voices := [override for override in rank if self._has_a_say(override, key)]:
                return max(voices, key=lambda override: leniency(key, override.dates[key]))
        return None

    def _has_a_say(self, override: Override, key: str) -> bool:
        if key == "unlock_at" and override.target is not Target.STUDENTS:
            # A window that has already shut must not open another section's window early.
            lock_at = override.dates.get("lock_at")
            if lock_at is not None and lock_at <= self._now:
                return False
        return key in override.dates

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
