"""On any `allowAccess` rules, an accommodation is the same here as in the file that is exported."""

from dataclasses import replace
from types import SimpleNamespace
from zoneinfo import ZoneInfo

from hypothesis import given

from app.rules.assessments.access.answers import instant
from app.rules.assessments.access.plans import plan_for
from app.rules.assessments.accommodations.plans import accommodated_plan
from app.rules.assessments.accommodations.written import without_written, written_out
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.known_files import UNKNOWN, value_digest, with_derived
from app.rules.assessments.students import LabelledStudent
from app.rules.roster.accommodations import Accommodation, AccommodationTerms
from app.rules.roster.students import Student
from tests.rules.test_allow_access_extensions import answers, worth
from tests.support.allow_access import RULES, readings, requests
from tests.support.assessments import file

BERLIN = ZoneInfo("Europe/Berlin")
HELD = (Accommodation(1, AccommodationTerms(extra_days=1, time_limit_multiplier=1.5), BERLIN),)


@given(RULES)
def test_the_student_loses_nothing_and_nobody_else_changes(rules):
    row = SimpleNamespace(config=file(allowAccess=rules), named_students=[])
    amy = LabelledStudent(Student(1, {}, {}, HELD), "amy", frozenset())
    written = written_out(row, [amy], BERLIN)
    exported = written.content.config["allowAccess"]
    for request in (*requests("cy"), *requests(None)):
        assert answers(exported, request) == answers(rules, request)

    parsed = AssessmentFile.model_validate(row.config)
    for request in requests("amy"):
        plan = accommodated_plan(parsed, row.config, request, HELD, BERLIN, None)
        plan = plan or plan_for(parsed, request, BERLIN)
        before, there = answers(rules, request), answers(exported, request)
        for at in readings():
            here = replace(plan.at(instant(at, BERLIN)), decided_by=(), accommodation_id=None)
            assert here == there[at]
            assert worth(here) >= worth(before[at])

    known = with_derived(UNKNOWN, map(value_digest, written.added))
    assert without_written(written.content.config, row, known) == row.config
