"""A new column must reach the bundle, a duplicate and the history, or be named here with the reason.

No test needs to mention a column for these to notice it: each gets a value that is not its default.
"""

from dataclasses import fields
from datetime import datetime
from enum import Enum

import pytest

from app.db import tables
from app.db.database import open_database
from app.db.rows import edit, sql_table, values_of
from app.rules.annotations import attribute_types, is_subclass, members_of
from app.rules.assignments.events import BaseDates, OverrideTerms
from app.rules.assignments.integrations import with_turnitin_defaults
from app.rules.assignments.settings import AssignmentSettings
from app.rules.events import Anonymity
from app.rules.grading.events import GradeTerms
from app.rules.roster.events import EnrollmentTerms
from tests.support.busy_course import BusyCourse
from tests.support.client import NOW
from tests.support.contents import (
    NEW_IN_EACH_DATABASE,
    NOT_THE_COURSES,
    contents,
    differences,
    exported,
    restore,
)

BOOKKEEPING = {*NEW_IN_EACH_DATABASE, "created_at", "source", "source_id", "course_id"}
TABLES = [
    table
    for table in map(vars(tables).get, tables.__all__)
    if table.__tablename__ not in (*NOT_THE_COURSES, "events")
]
# For the columns where just any value of the type would not do. None leaves the column alone.
EXAMPLES = {
    "assignments.turnitin_settings": with_turnitin_defaults({"journal_check": False}),
    "assignments.integration_data": {"any": ["JSON"]},
    "assignments.external_tool_tag_attributes": {
        "url": "https://example.org/",
        "new_tab": True,
        "resource_link_id": "a",
    },
    "assignments.discussion_topic": {
        "id": "7",
        "title": "Talk",
        "html_url": "https://example.org/",
    },
    "assignments.checkpoints": [
        {"tag": "reply_to_topic", "due_at": "2030-06-01T12:00:00Z", "due_at_by_override": {}}
    ],
    "assignments.quiz_id": "7",
    "assignments.frozen_attributes": ["title"],
    "assignments.submission_types": ["on_paper"],
    "assignment_groups.never_drop": None,  # it holds ids
    "overrides.external_ids": {"quiz_id": "7"},
    "submissions.graded_automatically": None,  # a bundle holds it in the place of the grader
    "submissions.graded_by_policy": None,  # only missing work has it, which test_export covers
    "rubrics.state": "archived",
    "rubric_associations.state": None,  # a detached rubric is not exported
}


def unusual_value(table, name):
    """One that is not the column's default. None for a reference, which cannot be made up."""
    if (key := f"{table.__tablename__}.{name}") in EXAMPLES:
        return EXAMPLES[key]
    if name.endswith("url"):
        return "https://example.org/"
    default = table.model_fields[name].get_default(call_default_factory=True)
    [kind, *_] = members_of(attribute_types(table)[name])
    if sql_table(table).c[name].foreign_keys:
        return None
    if is_subclass(kind, Enum):
        return next(member for member in kind if member != default)
    values = {
        bool: not default,
        int: 3,
        float: 2.5,
        str: "unusual",
        datetime: NOW,
        list[str]: ["unusual"],
    }
    assert kind in values, f"Add a value for {key} to EXAMPLES."
    return values[kind]


async def fill_unused_columns(server, table, row_id=None):
    """In one row, every column that is at its default in all rows, or in the row that is named."""
    async with server.changing() as change:
        rows = await change.db.where(table, *([table.id == row_id] if row_id else []))
        row = edit(rows[0])
        for name, field in table.model_fields.items():
            default = field.get_default(call_default_factory=True)
            is_unused = all(values_of(each)[name] == default for each in rows)
            if (
                is_unused
                and name not in BOOKKEEPING
                and (value := unusual_value(table, name)) is not None
            ):
                setattr(row, name, value)
        await change.update([row])
    return row


async def test_every_column_survives_an_export_and_an_import(server, unmigrated):
    await BusyCourse.open(server, 0)
    for table in TABLES:
        await fill_unused_columns(server, table)
    before = await contents(server.database)
    async with open_database(unmigrated) as empty:
        await restore(empty, await exported(server), server.now)
        lost = differences(before, await contents(empty))
    assert lost is None, f"Give each of these a bundle key, an export and an import: {lost}"


async def test_a_duplicate_keeps_every_setting_but_these(server, school):
    id = await school.assign()
    number = int(await school.admin.value("Assignment", id, "_id"))
    original = await fill_unused_columns(server, tables.Assignment, number)
    copy_id = await school.admin.do("duplicateAssignment", "assignment { _id }", id=id)
    copy = await server.database.reader.first(
        tables.Assignment, tables.Assignment.id == int(copy_id)
    )
    changed = {
        name
        for name in AssignmentSettings.model_fields
        if getattr(copy, name) != getattr(original, name)
    }
    assert changed == {
        *("name", "position", "state", "post_to_sis", "peer_review_count"),
        # These name the original in other systems.
        *("sis_id", "integration_id", "integration_data", "quiz_id", "html_url"),
        *("submissions_download_url", "discussion_topic", "external_tool_tag_attributes"),
        "checkpoints",
        *(name for name in AssignmentSettings.model_fields if name.startswith("original_")),
    }


def names_in(*terms):
    return {field.name for each in terms for field in fields(each)}


def test_every_date_and_every_setting_about_names_is_in_an_assignments_history():
    types = attribute_types(AssignmentSettings)
    dates = {name for name, kind in types.items() if datetime in members_of(kind)}
    hiding = {name for name in types if "anonym" in name or "visible" in name}
    assert (dates | hiding) - names_in(BaseDates, Anonymity) == set()


@pytest.mark.parametrize(
    ("table", "terms", "left_out"),
    [
        (
            tables.Enrollment,
            EnrollmentTerms,
            "user_id section_id associated_user_id never_admitted",
        ),
        (
            tables.Override,
            OverrideTerms,
            "assignment_id section_id group_id external_ids"
            " unlock_at_overridden due_at_overridden lock_at_overridden",
        ),
        (
            tables.Submission,
            GradeTerms,
            # Whose it is; the work itself; and who graded and when, which the entry has itself.
            "assignment_id user_id anonymous_id"
            " state is_blank attempt submission_type body url submitted_at"
            " grader_id graded_at graded_anonymously graded_automatically posted_at"
            # These follow from the score, the deduction and the entry's cause.
            " entered_score entered_grade graded_by_policy"
            # The history has the status's name.
            " custom_grade_status_id",
        ),
    ],
)
def test_every_column_is_in_the_history_but_these(table, terms, left_out):
    assert table.model_fields.keys() - BOOKKEEPING - names_in(terms) == set(left_out.split())
