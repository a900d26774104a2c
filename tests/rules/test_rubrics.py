"""Editing criteria, an association's options, copies, and what an import may replace."""

from dataclasses import dataclass, field, replace
from random import Random

import pytest

from app.rules.problems import Report
from app.rules.rubrics.associations import checked_options
from app.rules.rubrics.commands import AssociationOptions, CriterionFields, RatingFields
from app.rules.rubrics.criteria import (
    Criterion,
    Rating,
    StoredCriterion,
    StoredRating,
    build_criteria,
    dump_criteria,
    load_criteria,
)
from app.rules.rubrics.imports import GradedAssignments, dropped_associations, key_of
from app.rules.rubrics.owners import Owner
from app.rules.rubrics.rubrics import needs_copy, state_of_copy
from app.rules.vocabulary import AssociationPurpose, AssociationState, RubricState

STYLE = Criterion(
    "c", "Style", "Is it clear?", (Rating("r", "Good", "Very", 2.0),), True, True, "o", "g", 1.0
)


@dataclass
class Association:
    rubric_id: int = 1
    assignment_id: int | None = 1
    source_id: str | None = None
    purpose: AssociationPurpose = AssociationPurpose.GRADING
    state: AssociationState = AssociationState.ACTIVE
    title: str | None = None
    use_for_grading: bool = False
    hide_score_total: bool = False
    hide_points: bool = False


@dataclass
class Rubric:
    course_id: int | None = 1
    account_id: int | None = None
    title: str = "Essay"
    criteria: list = field(default_factory=list)
    free_form_criterion_comments: bool = False
    reusable: bool = False


def test_every_field_of_a_criterion_is_stored():
    assert StoredCriterion.__annotations__.keys() == set(Criterion._fields)
    assert StoredRating.__annotations__.keys() == set(Rating._fields)
    assert load_criteria(dump_criteria([STYLE])) == [STYLE]


def test_a_criterion_keeps_what_is_left_out_and_loses_what_is_null():
    sent = CriterionFields(id="c", ratings=[RatingFields(id="r", points=2)])
    assert build_criteria([sent], [STYLE], Random(0), Report()) == [STYLE]
    cleared = replace(sent, long_description=None, ignore_for_scoring=None, mastery_points=None)
    assert build_criteria([cleared], [STYLE], Random(0), Report()) == [
        STYLE._replace(long_description=None, ignore_for_scoring=False, mastery_points=None)
    ]


def test_hiding_points_turns_grading_off_except_in_an_import():
    stored, sent = Association(use_for_grading=True), AssociationOptions(hide_points=True)
    assert checked_options(stored, sent, report := Report()).use_for_grading is False
    assert [warning.path for warning in report.warnings] == [("use_for_grading",)]
    assert checked_options(stored, sent, Report().errors_as_warnings()).use_for_grading is True


@pytest.mark.parametrize(
    ("sent", "is_refused"),
    [(AssociationOptions(title="New"), False), (AssociationOptions(use_for_grading=True), True)],
)
def test_a_hidden_total_that_grades_is_refused_only_when_asked_for(sent, is_refused):
    imported = Association(use_for_grading=True, hide_score_total=True)
    checked_options(imported, sent, report := Report())
    assert bool(report.errors) == is_refused


@pytest.mark.parametrize(
    ("edited", "assignments", "course_id", "copies"),
    [
        (Rubric(title="Report"), 1, 1, False),
        (Rubric(title="Report"), 2, 1, True),
        (Rubric(title="Report"), 1, 2, True),
        (Rubric(reusable=True), 2, 2, False),
    ],
)
def test_only_an_edit_to_shared_content_makes_a_copy(edited, assignments, course_id, copies):
    assert needs_copy(Rubric(), edited, [Association()] * assignments, Owner(course_id)) == copies


def test_a_copy_is_active_unless_the_edit_changes_the_state():
    assert state_of_copy(RubricState.ARCHIVED, RubricState.ARCHIVED) is RubricState.ACTIVE
    assert state_of_copy(RubricState.ARCHIVED, RubricState.DRAFT) is RubricState.DRAFT


def test_a_rubric_attached_here_wins_over_an_imported_one():
    graded, report = GradedAssignments([Association()]), Report()
    assert (
        graded.admit(Association(rubric_id=2, source_id="a"), report) is AssociationState.REPLACED
    )
    assert (len(report.warnings), report.errors) == (1, [])
    graded.admit(Association(rubric_id=3, source_id="b"), report)
    assert [error.code for error in report.errors] == ["TAKEN"]


def test_an_import_drops_only_the_associations_that_it_speaks_for():
    relisted, displaced, other = rows = [Association(id, id, source_id="") for id in (1, 2, 3)]
    graded = GradedAssignments(rows)
    graded.admit(Association(rubric_id=4, assignment_id=displaced.assignment_id), Report())
    stored = {key_of(row): row for row in (relisted, displaced, other)}
    assert dropped_associations(stored, (), {relisted.rubric_id}, graded) == [relisted, displaced]
