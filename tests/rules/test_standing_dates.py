"""Whatever the overrides, an accommodation only moves its own student's deadlines, and only later."""

from datetime import timedelta
from random import Random
from zoneinfo import ZoneInfo

from app.rules.assignments.overrides import DATE_KEYS, DEADLINE_KEYS, Override
from app.rules.assignments.precedence import Schedule
from app.rules.assignments.settings import AssignmentSettings
from app.rules.roster.accommodations import Accommodation, AccommodationTerms
from app.rules.roster.students import Student
from app.rules.sync.accommodations import value_for_canvas
from app.rules.vocabulary import EnrollmentState, Target
from tests.support.client import NOW

DAYS = timedelta(days=3)
HELD = (Accommodation(1, AccommodationTerms(extra_days=DAYS.days, starts_at=NOW), ZoneInfo("UTC")),)
TARGETS = [
    (Target.STUDENTS, None, {1, 2}),
    (Target.STUDENTS, None, {3}),
    *((target, id, ()) for target in (Target.SECTION, Target.GROUP) for id in (1, 2)),
    (Target.COURSE, None, ()),
]


def any_case(random):
    def dates(share):
        days = sorted(random.randint(-4, 9) for _ in DATE_KEYS)
        return {
            key: NOW + timedelta(days=day) if random.random() < 0.85 else None
            for key, day in zip(DATE_KEYS, days, strict=True)
            if random.random() < share
        }

    settings = AssignmentSettings(
        group_set_id=1, only_visible_to_overrides=random.random() < 0.3, **dates(1)
    )
    overrides = [
        Override(
            n,
            1,
            1,
            target,
            id,
            student_ids=frozenset(ids),
            dates=dates(0.5),
            unassign_item=target in (Target.STUDENTS, Target.SECTION) and random.random() < 0.1,
        )
        for n, (target, id, ids) in enumerate(TARGETS, 1)
        if random.random() < 0.35
    ]
    places = [
        ({random.randint(1, 2): EnrollmentState.ACTIVE}, {1: random.randint(1, 2)})
        for _ in range(4)
    ]
    return settings, overrides, [Student(id, *place) for id, place in enumerate(places, 1)]


def test_nobody_else_is_affected_and_nothing_is_applied_twice():
    random, moved = Random(1), 0
    for _ in range(2000):
        settings, overrides, [first, *others] = any_case(random)
        student = Student(first.id, first.sections, first.groups, HELD)
        plain, schedule = (Schedule(settings, overrides, NOW) for _ in range(2))
        usual, own = plain.for_student(first), schedule.for_student(student)
        assert [*map(schedule.for_student, others)] == [*map(plain.for_student, others)]
        assert (own.assigned, own.dates["unlock_at"]) == (usual.assigned, usual.dates["unlock_at"])
        for key in DEADLINE_KEYS:
            old, new = usual.dates[key], own.dates[key]
            assert old < new <= old + DAYS if key in own.accommodations else old == new

        # What Canvas is sent gives the same deadlines, with the accommodation or without it.
        ad_hoc = next((each for each in overrides if student.id in each.student_ids), None)
        if value := value_for_canvas(schedule, student, ad_hoc, None):
            moved += 1
            sent = Override(9, 1, 1, Target.STUDENTS, student_ids=frozenset([1]), dates=value.dates)
            there = Schedule(settings, [*overrides, sent], NOW)
            assert there.for_student(first).dates == there.for_student(student).dates == own.dates
    assert moved > 500
