from copy import deepcopy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.rules.assessments.validation import validate
from app.rules.problems import Report
from app.services.demo import demo_bundle
from tests.support.assessments import controlled, dates, file, june, pool, uuid, zone
from tests.support.client import NOW

Q = {"id": "q", "points": 1}
FIRST = "zones.0.questions.0"
OWN = "accessControl.0.dateControl"
OVERRIDE = "accessControl.1.dateControl"
LEAD = {"name": "Lead", "minMembers": 1}
LED = {"roles": [LEAD], "rolePermissions": {"canAssignRoles": ["Lead"]}}


def checked(document, **options):
    report = Report()
    assert (validate(document, report, **options) is None) == bool(report.errors)
    return [
        {".".join(map(str, notice.path)): notice.message for notice in notices}
        for notices in (report.errors, report.warnings)
    ]


def one(question, **keys):
    return file(zones=[zone({"id": "q"} | question)], **keys)


def exams(*listed):
    return controlled({"integrations": {"prairieTest": {"exams": list(listed)}}})


def hiding(**keys):
    return controlled(dates(1, 5) | {"afterComplete": keys})


INVALID = [
    (file(maxPoints=True), "maxPoints"),
    (file(maxPoints="5"), "maxPoints"),
    (file(text=None), "text"),
    (file(max_points=5), "max_points"),
    (file(title="\0"), "title"),
    (file(allowAccess=[], accessControl=[]), "allowAccess"),
    (file(groups={}, groupWork=False), "groupWork"),
    (file(type="Homework", honorCode=""), "honorCode"),
    (one({}), FIRST),
    (one({"id": "", "points": 1}), FIRST),
    (one({"id": "__drafts__/x", "points": 1}), f"{FIRST}.id"),
    (one({"points": 1, "manualPoints": 1}), f"{FIRST}.points"),
    (one({"points": [1, 2]}), f"{FIRST}.points"),
    (one({"points": [2, 1]}, allowRealTimeGrading=False), f"{FIRST}.points"),
    (one({"points": 1, "maxPoints": 2}), f"{FIRST}.maxPoints"),
    (one({"points": [1]}, type="Homework"), f"{FIRST}.points"),
    (one({"points": 0, "maxPoints": 2}, type="Homework"), f"{FIRST}.points"),
    (file(zones=[zone(Q, Q)]), "zones.0.questions.1.id"),
    (file(zones=[zone(Q, lockpoint=True)]), "zones.0.lockpoint"),
    (file(zones=[zone(pool(1, a=1) | {"preferences": {}})]), f"{FIRST}.preferences"),
    (file(groups={"roles": [LEAD]}), "groups.roles"),
    (file(groups=LED | {"maxMembers": 0.5}), "groups.roles.0.minMembers"),
    (file(groups=LED, zones=[zone(Q, canView=["Led"])]), "zones.0.canView.0"),
    (file(allowAccess=[{"startDate": "2030-06-01T24:00:00"}]), "allowAccess.0.startDate"),
    (file(allowAccess=[{"startDate": ""}]), "allowAccess.0.startDate"),
    (file(allowAccess=[{"startDate": june(1) + "-05:00", "endDate": june(1)}]), "allowAccess.0.endDate"),
    (file(allowAccess=[{"active": False, "credit": 1}]), "allowAccess.0.credit"),
    (controlled(dates(1, {"date": "2030-02-30T10:00"})), f"{OWN}.due.date"),
    (controlled({"labels": []}), "accessControl.0.labels"),
    (controlled({}, {}, {"labels": []}), "accessControl.2.labels"),
    (controlled({}, {"uuid": uuid(7)}, {"uuid": uuid(7)}), "accessControl.2.uuid"),
    (controlled({}, *[{}] * 101), "accessControl"),
    (controlled({}, {"beforeRelease": {"listed": True}}), "accessControl.1.beforeRelease"),
    (controlled(dates(due=5)), f"{OWN}.release"),
    (controlled(dates(5, 5)), f"{OWN}.due.date"),
    (controlled(dates(1, 5, early={6: 110})), f"{OWN}.earlyDeadlines.0.date"),
    (controlled(dates(1, 5, late={7: 80, 6: 70})), f"{OWN}.lateDeadlines.1.date"),
    (controlled(dates(1, after=10)), f"{OWN}.afterLastDeadline"),
    (controlled(dates(2, 5), dates(due=1)), f"{OVERRIDE}.due.date"),
    (controlled(dates(1, 5), dates(late={4: 50})), f"{OVERRIDE}.lateDeadlines.0.date"),
    (controlled(dates(1, 5, late={6: 80}), dates(due={"date": june(5), "credit": 80})), f"{OVERRIDE}.due.credit"),
    (controlled(dates(1, {"date": june(5), "credit": 120}, late={6: 100})), f"{OWN}.lateDeadlines.0.credit"),
    (exams(*[{"examUuid": uuid(5)}] * 2), "accessControl.0.integrations.prairieTest.exams.1.examUuid"),
    (hiding(questions={"hidden": False}, score={"hidden": True}), "accessControl.0.afterComplete.score"),
    (hiding(questions={"hidden": True, "visibleFromDate": june(5)}), "accessControl.0.afterComplete.questions.visibleFromDate"),
]  # fmt: skip


@pytest.mark.parametrize(("document", "place"), INVALID, ids=[place for _, place in INVALID])
def test_one_mistake_gives_one_error_at_its_place(document, place):
    assert list(checked(document)[0]) == [place]


SURPRISING = [
    (one({"points": 1, "maxpoints": 2}), f"{FIRST}.maxpoints", "Did you mean maxPoints?"),
    (one({"points": 3, "maxPoints": 2}, type="Homework"), f"{FIRST}.points", "more than maxPoints"),
    (file(zones=[zone(pool(2, a=1))]), f"{FIRST}.numberChoose", "only 1 alternative"),
    (file(allowAccess=[{"endDate": june(1) + "Z"}]), "allowAccess.0.endDate", "ignored"),
    (file(allowAccess=[{"mode": "Exam"}]), "allowAccess.0.mode", "never matches"),
    (controlled(dates(1, 5), dates(6)), OVERRIDE, "for good"),
    (controlled(dates(1, 9), dates(6), dates(due=5)), "accessControl.2.dateControl", "rule 1"),
    (controlled(dates(1, afterLastDeadline=None)), f"{OWN}.afterLastDeadline", "read as closed"),
    (controlled(dates(1, 5, afterLastDeadline={"allowSubmissions": True})), f"{OWN}.afterLastDeadline", "as 0"),
]  # fmt: skip


@pytest.mark.parametrize(("document", "place", "words"), SURPRISING)
def test_a_surprise_gives_a_warning(document, place, words):
    errors, warnings = checked(document)
    assert (errors, list(warnings)) == ({}, [place])
    assert words in warnings[place]


@pytest.mark.parametrize(
    "document",
    [
        file(zones=[zone(Q, numberChoose=1.0)]),
        file(zones=[zone(*[{"id": "@shared/q", "points": 1}] * 2)]),
        file(groupRoles=[{"name": "Unused"}], canView=["Nobody"]),
        controlled(dates(1, 5, early={5: 110}, late={5: 90})),
        controlled(dates(1, 5), dates(due={"date": None}), dates(early={9: 120})),
    ],
)
def test_odd_but_valid(document):
    assert checked(document) == [{}, {}]


def test_some_checks_are_waived_once_the_course_has_ended():
    assert checked(one({"points": 0, "maxPoints": 2}, type="Homework"), ended=True) == [{}, {}]


def test_every_problem_comes_at_once_and_none_is_invented():
    document = controlled(
        dates(1, 5, late={4: 80}, password=""),
        dates(due={"dat": june(9)}),
        type="exam",
        zones=[zone({"id": "a", "points": "ten"}, "b", Q, Q), 7],
    )
    del document["title"]
    assert set(checked(document)[0]) == {
        "type",
        "title",
        f"{FIRST}.points",
        "zones.0.questions.1",
        "zones.0.questions.3.id",
        "zones.1",
        f"{OWN}.password",
        f"{OWN}.lateDeadlines.0.date",
        f"{OVERRIDE}.due.dat",
        f"{OVERRIDE}.due.date",
    }


def test_an_unreadable_limit_does_not_hide_a_missing_release():
    errors, _ = checked(controlled(dates(due=9, durationMinutes=0)))
    assert set(errors) == {f"{OWN}.durationMinutes", f"{OWN}.release"}


def places(value):
    keys = value if isinstance(value, dict) else range(len(value) if isinstance(value, list) else 0)
    for key in keys:
        yield value, key
        yield from places(value[key])


SAMPLES = [each["config"] for each in demo_bundle(NOW)["assessments"]] + [
    file(groups=LED, allowAccess=[{"uids": ["a"], "startDate": june(1)}], zones=[zone(Q)])
]
JUNK = st.sampled_from([None, True, -1, 0.5, 1e308, "", "x", [], [None], [[]], {}, {"id": 1}, ...])


@given(st.sampled_from(SAMPLES), st.data())
def test_a_damaged_file_is_reported_and_never_crashes(sample, data):
    document = deepcopy(sample)
    for _ in range(data.draw(st.integers(1, 4))):
        holder, key = data.draw(st.sampled_from(list(places(document))))
        holder[key] = deepcopy(data.draw(JUNK))
        if holder[key] is ...:
            del holder[key]
    before = deepcopy(document)
    assert all(message.endswith((".", "?")) for message in checked(document)[0].values())
    assert document == before
