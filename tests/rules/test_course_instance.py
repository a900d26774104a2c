"""A course instance's dates, its identity and the order of its assessments, with no database."""

from datetime import UTC, datetime, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest

from app.rules.assessments.access.answers import AccessRequest, Reason
from app.rules.assessments.access.instance import has_ended
from app.rules.assessments.access.plans import plan_for
from app.rules.assessments.checks.instance import validate_instance
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.instances import InstanceNames, KnownInstance, origin_as_course
from app.rules.assessments.order import list_position
from app.rules.problems import Report
from tests.support.assessments import file, june

BERLIN, SECOND = ZoneInfo("Europe/Berlin"), timedelta(seconds=1)
TERM = {"startDate": june(5), "endDate": june(20)}
START, END = (datetime(2030, 6, day, 10, tzinfo=UTC) for day in (5, 20))
ALWAYS = AssessmentFile.model_validate(file(allowAccess=[{"credit": 100}]))


def opens(info, uid=None):
    """Just before its start, at its start, just before its end, at its end, and just after."""
    plan = plan_for(ALWAYS, AccessRequest(uid=uid), BERLIN, validate_instance(info, Report()))
    answers = [plan.at(t) for t in (START - SECOND, START, END - SECOND, END, END + SECOND)]
    assert all(each.can_submit != (each.reason is Reason.INSTANCE_CLOSED) for each in answers)
    return "".join("x" if each.authorized else "." for each in answers)


@pytest.mark.parametrize(
    ("info", "expected"),
    [
        ({"publishing": TERM}, ".xx.."),
        ({"publishing": {}}, "....."),
        ({}, "....."),
        ({"allowAccess": []}, "....."),
        ({"allowAccess": [TERM | {"institution": "Any"}]}, ".xxx."),
        ({"allowAccess": [{"endDate": june(5)}, {"startDate": june(20)}]}, "xx.xx"),
        ({"allowAccess": [{"role": "TA"}, TERM | {"role": "Student"}]}, ".xxx."),
        ({"allowAccess": [{"uids": ["bo"]}, {"uids": []}]}, "....."),
        ({"allowAccess": [TERM, {"uids": ["amy"], "startDate": june(6)}]}, ".xxxx"),
    ],
)
def test_when_an_instance_is_open(info, expected):
    assert opens(info, "amy") == expected


@pytest.mark.parametrize(
    ("info", "ended"),
    [
        ({}, True),
        ({"publishing": {}}, True),
        ({"allowAccess": []}, True),
        ({"publishing": TERM}, True),
        ({"publishing": TERM | {"endDate": june(20, "12:01")}}, False),
        ({"allowAccess": [TERM, {"role": "TA", "startDate": june(1)}]}, False),
        ({"allowAccess": [TERM]}, True),
    ],
)
def test_when_an_instance_has_ended(info, ended):
    assert has_ended(validate_instance(info, Report()), END + SECOND, BERLIN) is ended


@pytest.mark.parametrize(
    ("info", "place"),
    [
        ({"publishing": TERM, "allowAccess": []}, "allowAccess"),
        ({"publishing": {"startDate": june(1)}}, "publishing.endDate"),
        ({"publishing": {"endDate": june(1)}}, "publishing.startDate"),
        ({"publishing": TERM | {"startDate": june(21)}}, "publishing.endDate"),
        ({"allowAccess": [{"endDate": "next May"}]}, "allowAccess.0.endDate"),
        ({"studentLabels": [{"name": "A"}, {"name": "A"}]}, "studentLabels.1.name"),
        ({"studentLabels": [{"name": n, "uuid": "u"} for n in "AB"]}, "studentLabels.1.uuid"),
        ([], ""),
    ],
)
def test_a_wrong_instance_file_is_refused(info, place):
    report = Report()
    assert validate_instance(info, report) is None
    assert [".".join(map(str, error.path)) for error in report.errors] == [place]


def test_assessments_go_by_set_and_then_by_number():
    in_order = ["Lab:", "Lab:2", "Lab:2A", "Lab:002B", "Lab:10", "Lab:A9", "Lab:A10", "Exam:1"]
    in_order += ["Homework:1.2", "Homework:1.10", "Quiz:1", "Essay:1", "Studio:1"]

    def key(name):
        set, number = name.split(":")
        each = AssessmentFile.model_validate(file() | {"set": set, "number": number})
        return list_position(each, ["Lab", "Exam"])

    assert all(key(earlier) < key(later) for earlier, later in pairwise(in_order))


AUTUMN = KnownInstance(1, "u", InstanceNames("u", "Fa", "Autumn"))
SPRING = KnownInstance(2, "u:Sp", InstanceNames("u", "Sp", "Spring"))
RELEASED = KnownInstance(1, "u", InstanceNames("u", None, "Autumn"))


@pytest.mark.parametrize(
    ("names", "twins", "known", "origin", "warns"),
    [
        (("u", "Fa", "Autumn"), ["Sp"], [AUTUMN, SPRING], "u", False),
        (("u", "Fa", "Section B"), [], [AUTUMN], "u", True),  # perhaps in a copy of the repository
        (("u", "Fall", "Autumn"), [], [AUTUMN], "u", True),  # renamed
        (("u", "Sp", "Autumn"), ["Fa"], [AUTUMN], "u:Sp", True),
        (("u", "Sp", "Spring"), [], [AUTUMN], "u:Sp", True),  # copied to another place
        (("u", "Sp", "Spring"), ["Fa"], [AUTUMN, SPRING], "u:Sp", False),
        (("v", "Sp", "Spring 31"), [], [AUTUMN, SPRING], "u:Sp", False),  # it took the advice
        (("v", "Fa", "Autumn"), [], [AUTUMN], "v", False),
        (("u", "Sp", "Spring"), ["Fa"], [RELEASED], "u:Sp", True),
        (("u", "Fa", "Autumn"), ["Sp"], [SPRING, RELEASED], "u", False),
    ],
)
def test_a_copy_is_told_from_its_original(names, twins, known, origin, warns):
    report = Report()
    assert origin_as_course(InstanceNames(*names), twins, known, report) == origin
    assert bool(report.warnings) is warns
