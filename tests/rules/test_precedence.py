from datetime import timedelta
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.rules.assignments.overrides import DATE_KEYS, Override
from app.rules.assignments.precedence import Schedule, most_lenient
from app.rules.roster.students import Student
from app.rules.vocabulary import EnrollmentState, Target
from tests.support.client import NOW

ME, GROUP_SET, MY_GROUP = 7, 1, 20
TARGETS = {
    "mine": (Target.STUDENTS, None, {ME, 8}),
    "theirs": (Target.STUDENTS, None, {9}),
    "group": (Target.GROUP, MY_GROUP, ()),
    "other_group": (Target.GROUP, 21, ()),
    "first": (Target.SECTION, 1, ()),
    "second": (Target.SECTION, 2, ()),
    "other_section": (Target.SECTION, 3, ()),
    "course": (Target.COURSE, None, ()),
}
EXCLUDED = "excluded"


def times(days):
    return {key: None if n is None else NOW + timedelta(days=n) for key, n in days.items()}


def resolve(
    overrides, *, base=None, second="active", first="active", only=False, group_set=GROUP_SET
):
    base = times({"unlock_at": -5, "due_at": 5, "lock_at": 10} if base is None else base)
    assignment = SimpleNamespace(**base, only_visible_to_overrides=only, group_set_id=group_set)
    built = []
    for id, (name, days) in enumerate(overrides.items(), 1):
        target, target_id, students = TARGETS[name]
        dates = {} if days == EXCLUDED else times(days)
        override = Override(id, 1, 1, target, target_id, name, unassign_item=days == EXCLUDED)
        built.append(override._replace(student_ids=frozenset(students), dates=dates))
    student = Student(
        ME, {1: EnrollmentState(first), 2: EnrollmentState(second)}, {GROUP_SET: MY_GROUP}
    )
    return Schedule(assignment, built, NOW).for_student(student)


def due(days):
    return {"due_at": days}


@pytest.mark.parametrize(
    ("overrides", "options", "key", "days", "source"),
    [
        ({}, {}, "due_at", 5, None),
        ({"theirs": due(9), "other_group": due(9), "other_section": due(9)}, {}, "due_at", 5, None),
        ({"first": due(2)}, {}, "due_at", 2, "first"),  # the base plays no part, even if kinder
        ({"first": due(6), "second": due(8), "group": due(7)}, {}, "due_at", 8, "second"),
        ({"first": due(6), "course": due(9)}, {}, "due_at", 9, "course"),
        ({"first": due(None), "group": due(9)}, {}, "due_at", None, "first"),
        ({"mine": due(1), "first": due(None), "group": due(9)}, {}, "due_at", 1, "mine"),
        ({"mine": due(None), "first": due(9)}, {}, "due_at", None, "mine"),
        ({"mine": {"lock_at": 20}, "first": due(9)}, {}, "due_at", 9, "first"),
        ({"first": {"unlock_at": -1}, "group": {"unlock_at": -3}}, {}, "unlock_at", -3, "group"),
        ({"first": {"lock_at": 11}, "group": {"lock_at": 12}}, {}, "lock_at", 12, "group"),
        ({"group": due(9)}, {"group_set": None}, "due_at", 5, None),
        # A shared window that has shut no longer opens the work.
        (
            {"first": {"unlock_at": -9, "lock_at": 0}, "second": {"unlock_at": 2}},
            {},
            "unlock_at",
            2,
            "second",
        ),
        ({"first": {"unlock_at": -9, "lock_at": -1}}, {}, "unlock_at", -5, None),
        ({"first": {"unlock_at": -9, "lock_at": -1}}, {}, "lock_at", -1, "first"),
        ({"mine": {"unlock_at": -9, "lock_at": -1}}, {}, "unlock_at", -9, "mine"),
        # A section that the student has left is a last resort, and only for override-only work.
        ({"second": due(9)}, {"second": "completed"}, "due_at", 5, None),
        ({"second": due(9)}, {"second": "completed", "only": True}, "due_at", 9, "second"),
        (
            {"second": due(9), "first": due(6)},
            {"second": "invited", "only": True},
            "due_at",
            6,
            "first",
        ),
        (
            {"second": due(9), "first": {}},
            {"second": "inactive", "only": True},
            "due_at",
            9,
            "second",
        ),
        ({"second": due(9), "first": {}}, {"second": "rejected", "only": True}, "due_at", 5, None),
        # An exclusion drops itself and all that come after it.
        ({"mine": EXCLUDED, "course": due(9)}, {}, "due_at", 5, None),
        ({"group": due(7), "first": EXCLUDED, "course": due(9)}, {}, "due_at", 7, "group"),
    ],
)
def test_a_date_and_its_source(overrides, options, key, days, source):
    answer = resolve(overrides, **options)
    assert answer.dates[key] == times({key: days})[key]
    assert getattr(answer.sources.get(key), "title", None) == source


@pytest.mark.parametrize(
    ("overrides", "options", "assigned"),
    [
        ({}, {}, True),
        ({}, {"only": True}, False),
        ({"theirs": {}, "other_section": {}}, {"only": True}, False),
        *[({name: {}}, {"only": True}, True) for name in ("mine", "group", "first", "course")],
        ({"second": {}}, {"only": True, "second": "completed"}, True),
        ({"second": {}}, {"only": True, "second": "inactive"}, False),
        ({"mine": {}}, {"first": "inactive", "second": "rejected"}, False),
        ({"first": EXCLUDED, "second": {}, "group": {}}, {}, False),
        ({"first": EXCLUDED, "mine": {}}, {}, True),
        ({"mine": EXCLUDED, "first": {}}, {}, False),
        ({"mine": EXCLUDED, "course": {}}, {}, True),
    ],
)
def test_who_is_assigned(overrides, options, assigned):
    assert resolve(overrides, **options).assigned is assigned


DAYS = st.none() | st.integers(-6, 6)
BASES = st.fixed_dictionaries(dict.fromkeys(DATE_KEYS, DAYS))
OVERRIDES = st.dictionaries(
    st.sampled_from(list(TARGETS)), st.dictionaries(st.sampled_from(DATE_KEYS), DAYS)
)


@given(BASES, OVERRIDES)
def test_precedence_matches_the_rule_as_documented(base, overrides):
    expected = {}
    for key in DATE_KEYS:
        shared = [overrides.get(name, {}) for name in ("group", "first", "second", "course")]
        if key == "unlock_at":
            shared = [days for days in shared if days.get("lock_at") is None or days["lock_at"] > 0]
        offers = [days[key] for days in shared if key in days]
        if key in overrides.get("mine", {}):
            expected[key] = overrides["mine"][key]
        elif not offers:
            expected[key] = base[key]
        else:
            expected[key] = (
                None if None in offers else sorted(offers)[0 if key == "unlock_at" else -1]
            )
    answer = resolve(overrides, base=base)
    assert answer.dates == times(expected)
    assert all(source.dates[key] == answer.dates[key] for key, source in answer.sources.items())


@given(BASES, OVERRIDES)
def test_order_and_other_peoples_overrides_do_not_matter(base, overrides):
    relevant = {
        name: overrides[name]
        for name in reversed(overrides)
        if not name.startswith(("other", "theirs"))
    }
    assert resolve(relevant, base=base).dates == resolve(overrides, base=base).dates


def test_the_most_lenient_of_several_students():
    one = times({"unlock_at": -1, "due_at": 3, "lock_at": None})
    other = times({"unlock_at": -2, "due_at": 2, "lock_at": 9})
    assert most_lenient([one, other]) == times({"unlock_at": -2, "due_at": 3, "lock_at": None})
