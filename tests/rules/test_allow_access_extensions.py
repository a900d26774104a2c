"""Extensions on files that use `allowAccess`."""

from dataclasses import replace
from datetime import datetime, timedelta
from math import ceil
from types import SimpleNamespace
from zoneinfo import ZoneInfo

from hypothesis import example, given
from hypothesis import strategies as st

from app.rules.assessments.access.answers import instant
from app.rules.assessments.access.plans import plan_for
from app.rules.assessments.extensions.planning import plan_extension
from app.rules.assessments.extensions.terms import Extension
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.allow_access import EXTENSION_COMMENT
from app.rules.assessments.students import LabelledStudent
from app.rules.problems import Report
from app.rules.roster.students import Student
from tests.support.allow_access import RULES, STEP, UIDS, readings, requests
from tests.support.assessments import file, june

BERLIN = ZoneInfo("Europe/Berlin")


def extended(rules, uids, by=None, factor=None, report=None):
    row = SimpleNamespace(id=1, course_id=1, config=file(allowAccess=rules), named_students=[])
    students = {
        n: LabelledStudent(Student(n, {}, {}), uid, frozenset()) for n, uid in enumerate(uids)
    }
    content = plan_extension(row, students, Extension(by, factor), BERLIN, report or Report())
    return content.config["allowAccess"] if content else rules


def answers(rules, request):
    """By the reading of the clock."""
    plan = plan_for(AssessmentFile.model_validate(file(allowAccess=rules)), request, BERLIN)
    return {at: replace(plan.at(instant(at, BERLIN)), decided_by=()) for at in readings()}


def worth(access):
    return access.credit or 0 if access.can_submit else -1


@given(
    RULES,
    st.lists(
        st.tuples(st.sets(st.sampled_from(UIDS[:2]), min_size=1), st.integers(1, 3)),
        min_size=1,
        max_size=2,
    ),
)
@example(  # a rule that closes it for one instant only
    [
        {"startDate": "2030-10-25T12:00:00", "endDate": "2030-10-25T12:00:00", "active": False},
        {"endDate": "2030-10-25T12:00:00"},
    ],
    [({"amy"}, 1)],
)
def test_the_named_keep_each_credit_that_much_longer_and_nobody_else_changes(rules, grants):
    after, total = rules, dict.fromkeys([*UIDS, None], timedelta())
    for uids, steps in grants:
        after = extended(after, sorted(uids), steps * STEP)
        total |= {uid: total[uid] + steps * STEP for uid in uids}
    # What the author wrote is all that anyone else matches, so their answers hold at every instant.
    added = [rule for rule in after if rule.get("comment") == EXTENSION_COMMENT]
    assert [rule for rule in after if rule not in added] == rules
    assert all(total[uid] for rule in added for uid in rule["uids"])
    for uid, by in total.items():
        for request in requests(uid):
            old, new = answers(rules, request), answers(after, request)
            for at, access in new.items():
                lately = [each for then, each in old.items() if at - by <= then <= at]
                assert worth(access) == max(map(worth, lately)), (uid, at)
                if not (by and access.can_submit):
                    assert access == old[at]


@given(RULES, st.sampled_from([1.25, 1.5, 2]))
def test_extra_time_lengthens_the_limit_and_nothing_else(rules, factor):
    after = extended(rules, ["amy"], factor=factor)
    longer = [
        rule | {"timeLimitMin": ceil(rule["timeLimitMin"] * factor)}
        if "timeLimitMin" in rule and rule.get("active", True)
        else rule
        for rule in rules
    ]
    for uid in (*UIDS, None):
        for request in requests(uid):
            assert answers(after, request) == answers(longer if uid == "amy" else rules, request)


EXAM = {"startDate": june(10, "09:00"), "endDate": june(10, "10:00") + "Z", "credit": 100}


def test_a_copy_keeps_the_terms_and_is_replaced_by_the_next_extension():
    rule = EXAM | {"timeLimitMin": 45, "password": "x", "comment": "Room 4"}
    once = extended([rule], ["amy", "bo"], timedelta(hours=1))
    copy = rule | {"comment": EXTENSION_COMMENT, "endDate": june(10, "11:00")}
    assert once == [copy | {"uids": ["amy", "bo"]}, rule]
    assert extended(once, ["amy"], factor=1.5) == [
        copy | {"uids": ["amy"], "timeLimitMin": 68},
        copy | {"uids": ["bo"]},
        rule,
    ]
    later = datetime(2030, 6, 10, 9, 50, tzinfo=BERLIN)
    plan = plan_for(
        AssessmentFile.model_validate(file(allowAccess=once)), requests("bo")[0], BERLIN
    )
    assert plan.at(later).time_limit_min == 45  # the old end cuts nothing


def test_an_extension_says_what_it_cannot_give():
    def said(rule, uid="amy", **terms):
        extended([rule], [uid], report=(report := Report()), **terms)
        return [
            each.message.removeprefix("Student 0 of the list ")
            for each in report.errors + report.warnings
        ]

    day = timedelta(days=1)
    assert said({"credit": 100}, by=day) == ["has no deadline to move."]
    assert said({"endDate": "9999-12-31T23:59:59"}, by=day) == ["has no deadline to move."]
    assert said(EXAM, factor=2) == ["has no time limit to lengthen."]
    assert "cannot use all 100 minutes" in said(EXAM | {"timeLimitMin": 50}, factor=2)[0]
    assert "has no login" in said(EXAM, uid=None, by=day)[0]
