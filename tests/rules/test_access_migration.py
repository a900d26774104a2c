"""Converting `allowAccess` to `accessControl`."""

from dataclasses import replace
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given

from app.rules.assessments.access.answers import instant
from app.rules.assessments.access.plans import plan_for
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.migration.planning import plan_migration
from app.rules.problems import Report
from tests.support.allow_access import RULES, UIDS, readings, requests
from tests.support.assessments import file, june, uuid

BERLIN = ZoneInfo("Europe/Berlin")


def migrated(*rules, minor=False, names=True, **keys):
    report = Report()
    config = file(allowAccess=[*rules], **keys)
    migration = plan_migration(
        config, BERLIN, report, allow_minor_changes=minor, can_name_students=names
    )
    assert (migration is None) == bool(report.errors)
    return migration, [each.message for each in report.errors + report.warnings]


def answers(config, request):
    plan = plan_for(AssessmentFile.model_validate(config), request, BERLIN)
    found = (plan.at(instant(at, BERLIN)) for at in readings())
    return [replace(each, credit=each.credit or 0, reason=None, decided_by=()) for each in found]


@given(RULES)
def test_what_is_converted_gives_everyone_the_same_answers(rules):
    rules = [*rules, {"active": False, "startDate": "2030-10-29T00:00:00"}]
    if migration := migrated(*rules)[0]:
        for uid in (*UIDS, None):
            own = frozenset(each.uuid for each in migration.overrides if uid in each.uids)
            for request in requests(uid):
                old = answers(file(allowAccess=rules), request)
                new = answers(migration.config, replace(request, overrides=own))
                assert [each for each in old if each.authorized] == [
                    each for each in new if each.authorized
                ]
                assert [each.authorized for each in old] == [each.authorized for each in new]


def window(credit, first, last=None, **keys):
    end = {"endDate": f"2030-06-{last:02}T23:59:59"} if last else {}
    return {"credit": credit, "startDate": june(first, "00:00"), **end, **keys}


def midnight(day, **keys):
    return {"date": june(day, "00:00"), **keys}


def test_falling_credit_is_converted_exactly_and_comments_are_kept():
    rules = [
        window(80, 1, 12),
        window(110, 1, 4, comment="Bonus"),
        window(100, 1, 8),
        window(0, 13),
    ]
    migration, said = migrated(*rules, {"role": "TA"}, comment="Hard")
    assert (said, migration.config["comment"]) == ([], ["Hard", "Bonus"])
    assert migration.config["accessControl"] == [
        {
            "dateControl": {
                "release": midnight(1),
                "earlyDeadlines": [midnight(5, credit=110)],
                "due": midnight(9),
                "lateDeadlines": [midnight(13, credit=80)],
                "afterLastDeadline": {"allowSubmissions": True, "credit": 0},
            },
            "afterComplete": {"questions": {"hidden": False}},
        }
    ]


@pytest.mark.parametrize(
    "rules",
    [
        [],
        [{"credit": 100, "timeLimitMin": 50, "password": "x"}],
        [{"credit": 100, "endDate": "9999-12-31T23:59:59"}],
        [window(100, 1, 8), {"active": False, "startDate": june(9, "00:00")}],
        [{"credit": 100, "examUuid": uuid(5), "showClosedAssessment": False}, window(50, 9)],
        [window(100, 1, 8, uids=["amy"]), window(100, 1)],
    ],
)
def test_these_are_converted_with_nothing_to_say(rules):
    migration, said = migrated(*rules, names=False)
    assert (said, "allowAccess" in migration.config) == ([], False)


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        (
            [window(100, 1, 4), window(80, 7)],
            "For every student, from 2030-06-05 00:00:00 until 2030-06-06 23:59:59:"
            " they have no access now, and would submit for 80%.",
        ),
        ([window(50, 1), window(100, 5)], "until 2030-06-04 23:59:59: they submit for 50% now"),
        ([window(100, 1, 4, password="a"), window(80, 5, password="b")], "the password that"),
        ([window(100, 1, 4, timeLimitMin=50), window(80, 5, timeLimitMin=50)], "their time limit"),
        ([window(100, 1, 4, examUuid=uuid(5))], f"checked in to {uuid(5)}, until 2030-05-31"),
        ([window(100, 1, 9, uids=["amy", "bo"]), window(100, 1, 4)], "For amy and bo, from"),
        (
            [window(100, 1, 4), window(0, 5, active=False, showClosedAssessment=False)],
            "they see score now, and would see questions and score",
        ),
        ([window(250, 1)], "accessControl cannot hold these rules"),
        ([window(100, 1)] * 121, "too many rules"),
        ([{"uids": [str(k) for k in range(99) if k != n]} for n in range(99)], "too many rules"),
    ],
)
def test_what_would_change_is_refused_with_who_and_when(rules, expected):
    migration, said = migrated(*rules, minor=True, names=False)
    assert migration is None
    assert expected in said[0]


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ([window(100, 1, 4)], "they have no access now, and would only view it"),
        (
            [window(100, 1, 4), window(80, 5) | {"startDate": "2030-06-05T00:00:01"}],
            "at 2030-06-05",
        ),
        ([{"active": False}, window(100, 5)], "would only see its title"),
        ([window(100, 1, 4, timeLimitMin=50)], "may differ by a minute"),
    ],
)
def test_a_minor_change_needs_consent(rules, expected):
    assert migrated(*rules)[1][-1] == "To convert it all the same, allow minor changes."
    migration, said = migrated(*rules, minor=True)
    assert migration
    assert expected in said[0]
