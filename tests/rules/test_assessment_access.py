from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.rules.assessments.access.answers import AccessRequest
from app.rules.assessments.access.plans import plan_for
from app.rules.assessments.access.timeline import timeline
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.allow_access import Mode
from tests.support.assessments import controlled, dates, file, june, uuid

LABELLED = {"labels": ["A"]}


def plan(document, zone="UTC", **request):
    who = AccessRequest("amy", frozenset("A"), frozenset([uuid(102)]), **request)
    return plan_for(AssessmentFile.model_validate(document), who, ZoneInfo(zone))


def noon(day, seconds=0):
    return datetime(2030, 6, day, 12, tzinfo=UTC) + timedelta(seconds=seconds)


def credits(document):
    """Each period as the day on which it ends and its credit, "closed" or "denied"."""
    return [
        (
            period.ends_at and period.ends_at.day,
            period.credit if period.can_submit else "closed" if period.authorized else "denied",
        )
        for period in timeline(plan(document))
    ]


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ([dates(1)], [(1, "denied"), (None, 100)]),
        ([dates(1, 5, {3: 110}, {7: 80})], [(1, "denied"), (3, 110), (5, 100), (7, 80), (None, "closed")]),
        ([dates(1, 5, after=30)], [(1, "denied"), (5, 100), (None, 30)]),
        ([dates(1, early={3: 110})], [(1, "denied"), (3, 110), (None, "closed")]),
        ([dates(1, 5, {5: 110})], [(1, "denied"), (5, 110), (None, "closed")]),
        ([dates(1, 5, late={7: 80}), LABELLED | dates(due=9)], [(1, "denied"), (9, 100), (None, "closed")]),
        ([dates(1, 5, late={7: 80}), LABELLED | dates(due={"date": None})], [(1, "denied"), (None, 80)]),
        ([dates(1, 5), LABELLED | dates(due=9), dates(due=3)], [(1, "denied"), (3, 100), (None, "closed")]),
        ([dates(1, 5), {"labels": ["a"]} | dates(due=9)], [(1, "denied"), (5, 100), (None, "closed")]),
        ([dates(1, 5), LABELLED | dates(5)], [(None, "denied")]),
        ([{}], [(None, "denied")]),
    ],
)  # fmt: skip
def test_credit_over_time(rules, expected):
    assert credits(controlled(*rules)) == expected


def test_a_deadline_has_passed_at_its_own_second_but_an_end_date_has_not():
    assert not plan(controlled(dates(1, 5))).at(noon(5)).can_submit
    older = plan(file(allowAccess=[{"endDate": june(5), "credit": 100}]))
    assert (older.at(noon(5)).can_submit, older.at(noon(5, 1)).authorized) == (True, False)


@pytest.mark.parametrize(
    ("reading", "opens"),
    [("2025-03-09T02:30", "2025-03-09T08:30Z"), ("2025-11-02T01:30", "2025-11-02T07:30Z")],
)
def test_a_skipped_or_repeated_reading_is_the_later_instant(reading, opens):
    document = controlled({"dateControl": {"release": {"date": reading}}})
    assert timeline(plan(document, "America/Chicago"))[0].ends_at == datetime.fromisoformat(opens)


@pytest.mark.parametrize("zone", ["America/Chicago", "Asia/Tokyo"])
def test_the_first_and_last_years_can_be_used(zone):
    rule = {"startDate": "0001-01-01T00:00:00", "endDate": "9999-12-31T23:59:59"}
    periods = timeline(plan(file(allowAccess=[rule]), zone))
    assert [period.authorized for period in periods] == [False, True, False]


@pytest.mark.parametrize(
    ("seconds_left", "newer", "older"), [(9000, 50, 50), (181, 3, 2), (241, 4, 4), (1, 0, 0)]
)
def test_the_time_limit_shrinks_and_each_system_rounds_its_own_way(seconds_left, newer, older):
    documents = (
        controlled(dates(1, 5, durationMinutes=50)),
        file(allowAccess=[{"endDate": june(5), "timeLimitMin": 50}]),
    )
    limits = [plan(each).at(noon(5, -seconds_left)).time_limit_min for each in documents]
    assert limits == [newer, older]


def test_the_most_credit_wins_and_decides_alone():
    rules = [
        {"password": "none"},
        {"credit": 0, "password": "zero"},
        {"credit": 0, "password": "tie"},
        {"credit": 90, "role": "TA"},
        {"credit": 90, "uids": ["AMY"]},
        {"credit": 90, "examUuid": uuid(9)},
    ]
    access = plan(file(allowAccess=rules)).at(noon(1))
    assert (access.password, access.decided_by[0].path) == ("zero", "allowAccess.1")
    sitting = plan(file(allowAccess=rules), mode=Mode.EXAM, reservations=frozenset([uuid(9)]))
    assert sitting.at(noon(1)).credit == 90


def test_exam_mode_goes_by_the_reservation_and_review_opens_afterwards():
    exams = [{"examUuid": uuid(9)}, {"examUuid": uuid(8), "readOnly": True}]
    shown = {"questions": {"hidden": True, "visibleFromDate": june(5)}}
    document = controlled(
        {"integrations": {"prairieTest": {"exams": exams}}, "afterComplete": shown}
    )

    def sitting(*numbers):
        reservations = frozenset(map(uuid, numbers))
        access = plan(document, mode=Mode.EXAM, reservations=reservations).at(noon(1))
        return access.authorized, access.can_submit

    assert [sitting(), sitting(9), sitting(9, 8)] == [(False, False), (True, True), (True, False)]
    at_home = plan(document, completed=True)
    assert [at_home.at(noon(day)).authorized for day in (4, 5)] == [False, True]


def test_each_key_is_credited_to_the_last_rule_that_sets_it():
    document = controlled(dates(1, 5), LABELLED | dates(due=7, password="x"), dates(due=9))
    assert [(rule.kind, rule.keys) for rule in plan(document).at(noon(2)).decided_by] == [
        ("defaults", ["dateControl.release"]),
        ("label_override", ["dateControl.password"]),
        ("individual_override", ["dateControl.due"]),
    ]


DAYS = st.integers(1, 6).map(june)
OLDER_RULES = st.fixed_dictionaries(
    {}, optional={"startDate": DAYS, "endDate": DAYS, "credit": st.sampled_from([0, 50, 100])}
)


@given(st.lists(OLDER_RULES, max_size=4), st.integers(1, 6), st.integers(-1, 1))
def test_the_timeline_agrees_with_the_answer_at_every_moment(rules, day, seconds):
    own, now = plan(file(allowAccess=rules)), noon(day, seconds)
    period = next(
        each
        for each in timeline(own)
        if not each.ends_at or now < each.ends_at or (each.includes_end and now == each.ends_at)
    )
    assert (period.authorized, period.credit) == (own.at(now).authorized, own.at(now).credit)
