"""Edits to an assignment's draft, with no database."""

from datetime import UTC, datetime, timedelta
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import pytest

from app.rules.assignments import commands
from app.rules.assignments.checks import CoursePolicy
from app.rules.assignments.draft import AssignmentDraft, CourseSetup
from app.rules.assignments.duplicates import duplicate
from app.rules.assignments.edits import edit_assignment
from app.rules.assignments.extensions import extend
from app.rules.assignments.integrations import ExternalToolFields, TurnitinFields
from app.rules.assignments.override_permissions import OverridePermissions
from app.rules.assignments.overrides import Override
from app.rules.assignments.review import review_draft
from app.rules.assignments.settings import AssignmentSettings, setting_names
from app.rules.problems import ErrorCode, Report
from app.rules.roster.grading_periods import Calendar
from app.rules.roster.permissions import ADMIN
from app.rules.roster.students import Student
from app.rules.vocabulary import EnrollmentState, GradingType, Target

NOW = datetime(2030, 1, 1, tzinfo=UTC)
DUE = NOW + timedelta(days=10)
SETUP = CourseSetup(
    course=SimpleNamespace(id=1, account_id=1, post_manually=False),
    account=SimpleNamespace(freezer_enabled=False, frozen_attributes=[]),
    zone=ZoneInfo("UTC"),
    policy=CoursePolicy(),
    calendar=Calendar([], NOW),
    students={id: Student(id, {1: EnrollmentState.ACTIVE}, {}) for id in (7, 8)},
    section_ids={1},
    target_names={},
    group_set_ids=set(),
    grading_standard_ids={3},
    group_sets_by_group={},
    assignment_group_ids=[1],
    is_admin=False,
    permissions=ADMIN,
    override_permissions=OverridePermissions(ADMIN, []),
)


def opened(*overrides, **settings):
    return AssignmentDraft(
        SETUP,
        Report(),
        AssignmentSettings(name="Essay", assignment_group_id=1, due_at=DUE, **settings),
        SimpleNamespace(id=1, version=1),
        {override.id: override for override in overrides},
    )


def edited(draft, **fields):
    edit_assignment(draft, commands.UpdateAssignment(id=1, **fields))
    return draft.settings


def test_an_edit_tidies_only_what_it_sends():
    settings = edited(opened(allowed_extensions=[".ODD"]), allowed_attempts=-1, sis_id="")
    assert (settings.allowed_attempts, settings.sis_id) == (None, None)
    assert settings.allowed_extensions == [".ODD"]


def test_null_restores_the_default_of_a_setting_that_cannot_hold_it():
    assert edited(opened(ab_guid=["a"]), ab_guid=None).ab_guid == []


def test_a_grading_standard_makes_the_grade_a_letter():
    assert edited(opened(), grading_standard_id=3).grading_type is GradingType.LETTER_GRADE


def test_turnitin_options_are_merged_and_a_tool_is_replaced():
    draft = opened(external_tool_tag_attributes={"url": "https://a.example", "new_tab": True})
    edited(draft, turnitin_settings=TurnitinFields(journal_check=False, internet_check=False))
    settings = edited(
        draft,
        turnitin_settings=TurnitinFields(internet_check=None),
        external_tool_tag_attributes=ExternalToolFields(url="https://b.example"),
    )
    assert settings.turnitin_settings["journal_check"] is False
    assert settings.turnitin_settings["internet_check"] is True
    assert settings.external_tool_tag_attributes == {"url": "https://b.example"}


def test_the_review_refuses_a_lock_date_before_the_due_date():
    draft = opened()
    edited(draft, lock_at="2030-01-05")
    review_draft(draft, NOW)
    assert [(each.code, each.path) for each in draft.report.errors] == [
        (ErrorCode.DATE_ORDER, ("due_at",))
    ]


def test_an_extension_splits_an_override_that_others_share():
    shared = Override(
        5, 1, 1, Target.STUDENTS, student_ids=frozenset({7, 8}), dates={"due_at": DUE}
    )
    draft = opened(shared)
    command = commands.GrantExtension(assignment_ids=[1], student_ids=[7], days=2)
    extend(draft, command, timedelta(days=2), NOW, draft.report)
    assert {each.student_ids: each.dates["due_at"] for each in draft.overrides.values()} == {
        frozenset({8}): DUE,
        frozenset({7}): DUE + timedelta(days=2),
    }


def test_a_duplicate_keeps_settings_but_not_the_ids_of_other_systems():
    original = opened(important_dates=True, sis_id="E1")
    copy = duplicate(original, [], Report()).settings
    assert (copy.name, copy.important_dates, copy.sis_id) == ("Essay Copy", True, None)
    assert original.settings == original.before


def test_a_misspelt_setting_is_refused():
    with pytest.raises(TypeError, match="post_manualy"):
        setting_names("post_manualy")
