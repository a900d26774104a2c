"""The decisions behind saving, extending and showing assessments, with no database."""

from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from app.rules.agenda import DeadlineKind, assessment_cutoffs, assignment_cutoffs
from app.rules.assessments.access.answers import AccessRequest
from app.rules.assessments.access.plans import plan_for
from app.rules.assessments.commands import SaveAssessment, StudentOverrideFields
from app.rules.assessments.events import StudentAccessChanged, access_events
from app.rules.assessments.extensions.importing import keeping_extensions
from app.rules.assessments.extensions.planning import plan_extension
from app.rules.assessments.extensions.terms import Extension
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.values import Part, Written, clearing
from app.rules.assessments.labels import with_label_renamed
from app.rules.assessments.review import CourseContext, FileContext, review_assessment
from app.rules.assessments.students import LabelledStudent, NamedStudents
from app.rules.assessments.visibility import naming_only, student_copy
from app.rules.problems import Report
from app.rules.roster.students import Student
from app.rules.vocabulary import EnrollmentState
from tests.support.assessments import controlled, dates, file, june, uuid, zone

ZONE, NOW = ZoneInfo("UTC"), datetime(2030, 6, 10, tzinfo=UTC)
AMY = LabelledStudent(Student(1, {1: EnrollmentState.ACTIVE}, {}), "amy", frozenset())
COURSE = CourseContext(FileContext(), {1: "amy"}, lambda ids: "Amy")


@dataclass
class Row:
    config: dict
    named_students: list = field(default_factory=list)
    id: int = 1
    course_id: int = 1


def named(*user_ids, uids=(), granted=False):
    return NamedStudents(uuid=uuid(101), user_ids=[*user_ids], uids=[*uids], granted=granted)


def extend(row, report, days=0, factor=None):
    content = plan_extension(row, {0: AMY}, Extension(timedelta(days), factor), ZONE, report)
    return content and Row(content.config, content.named_students)


def plan(config):
    return plan_for(AssessmentFile.model_validate(config), AccessRequest(), ZONE)


def shown(config):
    whole = AssessmentFile.model_validate(config)
    return student_copy(whole, [plan(config)], [AccessRequest()], NOW)


def test_a_second_extension_replaces_the_first_and_leaves_the_stored_row_alone():
    row, report = Row(controlled(dates(1, 12, durationMinutes=45))), Report()
    twice = extend(extend(row, report, days=2), report, factor=1.5)
    [_, rule] = twice.config["accessControl"]
    assert rule["dateControl"] == {"due": {"date": june(14)}, "durationMinutes": 68}
    assert [each["user_ids"] for each in twice.named_students] == [[1]]
    assert row == Row(controlled(dates(1, 12, durationMinutes=45)))
    assert report == Report()


def test_an_extension_with_nothing_to_extend_only_warns():
    report = Report()
    assert extend(Row(controlled(dates(1))), report, days=1, factor=2) is None
    assert [each.message for each in report.warnings] == [
        "Student 0 of the list has no deadline to move.",
        "Student 0 of the list has no time limit to lengthen.",
    ]


def test_an_import_keeps_an_extension_and_warns_once_it_is_overtaken():
    stored, report = Row(controlled(dates(1, 5), dates(due=7)), [named(1, granted=True)]), Report()
    command = SaveAssessment(course_id=1, config=controlled(dates(1, 9)), student_overrides=[])
    content = review_assessment(keeping_extensions(command, stored, report), stored, COURSE, report)
    assert content.config == controlled(dates(1, 9), dates(due=7))
    assert content.named_students == stored.named_students
    assert "less time than the defaults to Amy" in report.warnings[-1].message


def test_a_known_login_is_stored_as_its_student_and_an_unknown_one_is_kept():
    overrides, report = [StudentOverrideFields(uuid=uuid(101), uids=["amy", "zed"])], Report()
    config = controlled(dates(1, 5), dates(due=7))
    command = SaveAssessment(course_id=1, config=config, student_overrides=overrides)
    assert review_assessment(command, None, COURSE, report).named_students == [
        named(1, uids=["zed"])
    ]
    assert [each.path for each in report.warnings] == [("student_overrides", 0, "uids", 1)]


def test_renaming_a_label_to_one_that_the_rule_has_names_it_once():
    row = Row(controlled(dates(1), {"labels": ["A", "B"]}))
    assert with_label_renamed(row, "A", "B").config == controlled(dates(1), {"labels": ["B"]})


def test_a_students_copy_holds_only_what_they_may_know():
    keys = {"text": "Hello", "module": "One", "comment": "Hard", "zones": [zone({"id": "q"})]}
    opened = shown(controlled(dates(1), **keys)).file
    assert (opened.text, opened.module) == ("Hello", "One")
    assert (opened.zones, opened.access_control, opened.comment) == (None, None, None)
    assert shown(controlled(dates(1, password="x"), **keys)).file.text is None
    listed = shown(controlled(dates(20) | {"beforeRelease": {"listed": True}}, **keys))
    assert (listed.is_open_to_view, listed.file.title, listed.file.module) == (
        False,
        "Quiz 1",
        None,
    )
    assert shown(controlled(dates(20), **keys)) is None


def test_staff_of_a_section_see_only_their_own_students_named():
    rule = {"uids": ["amy", "bo"], "comment": "Bo is ill"}
    content = naming_only({1: AMY}, Row(file(allowAccess=[rule]), [named(1, 2, uids=["zed"])]))
    assert content.config["allowAccess"] == [{"uids": ["amy"]}]
    assert content.named_students == [named(1)]


def test_moving_an_override_to_another_student_is_history_for_both():
    config = controlled(dates(1, 5), dates(due=7))
    events = access_events(Row(config, [named(1)]), Row(config, [named(2)]))
    assert [
        (each.student_id, bool(each.before), bool(each.after))
        for each in events
        if isinstance(each, StudentAccessChanged)
    ] == [(1, True, False), (2, False, True)]


def test_deadlines_are_known_only_after_the_release():
    cutoffs = assessment_cutoffs(plan(controlled(dates(1, 12, late={14: 80}))), NOW)
    assert [(each.at.day, each.kind, each.credit, each.credit_after) for each in cutoffs] == [
        (12, DeadlineKind.CREDIT_DROP, 100, 80),
        (14, DeadlineKind.CLOSE, 80, None),
    ]
    assert not list(assessment_cutoffs(plan(controlled(dates(11, 12))), NOW))


def test_a_second_between_two_rules_is_no_closing():
    late = {"credit": 80, "startDate": "2030-06-13T00:00:01", "endDate": june(14)}
    rules = [{"credit": 100, "endDate": "2030-06-12T23:59:59"}, late]
    cutoffs = assessment_cutoffs(plan(file(allowAccess=rules)), NOW)
    assert [(each.kind, each.credit_after) for each in cutoffs] == [
        ("credit_drop", 80),
        ("close", None),
    ]


def test_an_assignment_that_locks_when_it_is_due_has_one_deadline():
    assert [each.kind for each in assignment_cutoffs(NOW, NOW, is_active=True)] == [
        DeadlineKind.DUE
    ]


def test_a_misspelt_key_of_the_file_fails_on_import():
    with pytest.raises(TypeError, match="no field `credt`"):

        class Due(Part):
            credit: int = 100
            has_credit = Written("credt")

    with pytest.raises(TypeError, match="no field `zone`"):
        clearing(AssessmentFile, "zone")
