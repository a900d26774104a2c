"""Each warning fires where a file will surprise its author, and not where it does what was meant."""

import pytest

from app.rules.assessments.file.instance import InstanceFile
from app.rules.assessments.review import FileContext, review_file
from app.rules.problems import Report
from tests.support.assessments import controlled, dates, file, june, uuid
from tests.support.client import NOW

TERM = InstanceFile.model_validate({"publishing": {"startDate": june(5), "endDate": june(25)}})
COURSE = FileContext(instance=TERM, logins=frozenset(["amy", "bo", "prof"]))
EXAM = {"startDate": june(10, "09:00"), "endDate": june(10), "credit": 100, "timeLimitMin": 40}
AMY = EXAM | {"uids": ["amy"], "timeLimitMin": 60}
OPEN = {"credit": 100, "startDate": june(6), "endDate": june(20)}
HIDING = EXAM | {"showClosedAssessment": False}
LAST_YEAR = {"credit": 100, "startDate": "2029-06-06T12:00:00", "endDate": "2029-06-20T12:00:00"}
EXTRA, TIMED = {"labels": ["Extra"]}, dates(10, 11, durationMinutes=50)


def allowing(*rules, **keys):
    return file(allowAccess=[*rules], **keys)


def without(rule, key):
    return {name: value for name, value in rule.items() if name != key}


def warnings(config, context=COURSE):
    report = Report()
    assert review_file(config, context, report), report.errors
    return [str(each) for each in report.warnings]


SURPRISING = [
    (allowing(LAST_YEAR), "allowAccess.0.endDate: This is before the course instance opens"),
    (allowing(LAST_YEAR | {"credit": 110}, OPEN), "allowAccess.0.endDate: "),
    (allowing(OPEN, LAST_YEAR | {"credit": 80}), "allowAccess.1.endDate: "),
    (
        allowing(HIDING, {"active": False, "startDate": LAST_YEAR["endDate"]}),
        "allowAccess.1.startDate: This is before the course instance opens on 2030-06-05, so finished",
    ),
    (allowing({"credit": 100, "startDate": june(26)}), "allowAccess.0.startDate: This is after"),
    (controlled(dates(1, 4, late={20: 50})), "accessControl.0.dateControl.due: This is before"),
    (controlled(dates(1, 20), EXTRA | dates(due=3)), "accessControl.1.dateControl.due: "),
    (controlled(dates(26)), "accessControl.0.dateControl.release: This is after"),
    (allowing(EXAM, AMY), "allowAccess.1: These 60 minutes never apply"),
    (allowing(AMY | {"credit": 90}, EXAM), "allowAccess.0: These 60 minutes never apply"),
    (allowing(EXAM, AMY | {"endDate": june(11)}), "allowAccess.1: While both rules match"),
    (allowing(EXAM, without(AMY, "timeLimitMin")), "allowAccess.1: This rule has no time limit"),
    (allowing(AMY | {"timeLimitMin": 240}, EXAM), "allowAccess.0.timeLimitMin: The rule ends"),
    (allowing(AMY | {"examUuid": uuid(5)}), "allowAccess.0.timeLimitMin: In Exam mode"),
    (allowing(OPEN, OPEN | {"password": "x"}), "allowAccess.1: This password is never asked"),
    (
        allowing(OPEN | {"uids": ["bo"], "active": False, "credit": 0}, OPEN),
        "allowAccess.0: This rule never applies",
    ),
    (
        controlled(TIMED, EXTRA | dates(durationMinutes=75), EXTRA | dates(durationMinutes=60)),
        "accessControl.1.dateControl.durationMinutes: These 75 minutes never apply",
    ),
    (
        controlled(TIMED, EXTRA | dates(durationMinutes=1500)),
        "accessControl.1.dateControl.durationMinutes: The assessment closes",
    ),
    (allowing(AMY | {"uids": ["bo", "Amy"]}, EXAM), "allowAccess.0.uids.1: A uid must match"),
    (allowing(AMY | {"uids": ["ami"]}, EXAM), "allowAccess.0.uids.0: Nobody in the course"),
    (allowing(OPEN, {"startDate": june(20)}), "allowAccess.1: With no credit"),
    (allowing(EXAM, type="Homework"), "allowAccess.0.timeLimitMin: PrairieLearn starts no timer"),
    (controlled(TIMED, type="Homework"), "accessControl.0.dateControl.durationMinutes: Prairie"),
    (controlled(dates(6, early={8: 110})), "accessControl.0.dateControl.earlyDeadlines: With no"),
    (
        controlled(dates(6, 10, late={12: 80}), EXTRA | dates(due={"date": None})),
        "accessControl.1.dateControl.due: With no due date, the inherited late deadlines",
    ),
]
AS_MEANT = [
    allowing(LAST_YEAR, OPEN),
    allowing(HIDING, {"active": False, "startDate": june(1)}),
    allowing(OPEN, {"active": False, "startDate": LAST_YEAR["endDate"]}),
    allowing({"credit": 100, "startDate": "2001-01-01T00:00:00", "endDate": "2300-01-01T00:00:00"}),
    allowing({"credit": 100, "startDate": "2300-01-01T00:00:00"}),
    allowing(OPEN, {"active": False, "startDate": june(26)}),
    controlled(dates(1, 30)),
    allowing(AMY, EXAM),
    allowing(EXAM, AMY | {"startDate": june(10), "endDate": june(11)}),  # a later sitting
    allowing(EXAM, AMY | {"credit": 80, "endDate": june(12)}),
    allowing(AMY | {"timeLimitMin": 20}, EXAM),
    allowing(EXAM, {"uids": ["prof"], "credit": 100}),
    allowing(EXAM | {"timeLimitMin": 240}),
    allowing(AMY | {"uids": ["amy", "Amy"]}, EXAM),
    allowing(OPEN | {"uids": ["amy"]}, OPEN | {"password": "x"}),
    allowing(OPEN, {"credit": 0}),
    allowing(OPEN, {"active": False}),
    allowing(OPEN, without(OPEN, "credit")),
    controlled(TIMED, EXTRA | dates(durationMinutes=60), EXTRA | dates(durationMinutes=75)),
    controlled(dates(6, durationMinutes=None), type="Homework"),
    controlled(dates(6, {"date": None}, early={8: 110})),
    controlled(dates(6, 10, late={12: 80}), EXTRA | dates(due={"date": None}, late={})),
]


@pytest.mark.parametrize(("config", "expected"), SURPRISING)
def test_a_surprise_draws_one_warning_until_the_course_has_ended(config, expected):
    [warning] = warnings(config)
    assert warning.startswith(expected)
    assert warnings(config, FileContext(instance=TERM, ended=True)) == []


@pytest.mark.parametrize("config", AS_MEANT)
def test_a_file_that_does_what_was_meant_draws_none(config):
    assert warnings(config) == []


def test_an_instance_that_is_not_yet_published_is_warned_of_surprises_alone():
    draft = FileContext().within(InstanceFile(), NOW)
    [warning] = warnings(allowing({"role": "TA"}, EXAM, type="Homework"), draft)
    assert "starts no timer" in warning


def test_what_is_not_known_draws_no_warning():
    assert warnings(allowing(LAST_YEAR | {"uids": ["anyone"]}), FileContext()) == []


def test_a_student_whom_the_instance_admits_for_longer_may_have_later_dates():
    rules = [{"startDate": june(5), "endDate": june(25)}, {"uids": ["amy"]}]
    context = FileContext(instance=InstanceFile.model_validate({"allowAccess": rules}))
    later = {"credit": 100, "startDate": june(27)}
    assert warnings(allowing(later | {"uids": ["amy"]}), context) == []
    assert len(warnings(allowing(later | {"uids": ["bo"]}), context)) == 1
