"""Importing a bundle again says which edits made here it replaces."""

import pytest

from app.db.tables import ImportedValues
from tests.api.test_import import with_essay
from tests.support.client import at
from tests.support.marking import LINE
from tests.support.school import School

REPLACES = "This replaces an edit that was made here:"


def bundle(**changes):
    return with_essay(**changes) | {"rubrics": [{"id": 1, "title": "Lab", "data": [LINE]}]}


@pytest.fixture
async def school(server):
    return await School.open(server, bundle())


async def warnings_of(school, again):
    payload = await school.admin.attempt("importCourse", bundle=again)
    assert payload["errors"] is None
    return {warning["message"] for warning in payload["warnings"]}


async def test_each_replaced_edit_is_named_once(school):
    [rubric] = await school.prof.value("Course", school.id, "rubricsConnection { nodes { id } }")
    south, medical = await school.prof.value(
        "Assignment", school["Essay"], "assignmentOverrides { nodes { id } }"
    )
    await school.prof.do("updateCourse", id=school.id, name="Ours")
    await school.prof.do("updateSection", id=school["North"], name="Arctic")
    await school.prof.do("updateAssignment", id=school["Essay"], dueAt=at(0.5), pointsPossible=3)
    await school.prof.do("updateRubric", id=rubric, title="Lab, revised")
    await school.prof.do("updateOverride", id=medical, dueAt=at(4))
    await school.prof.do("deleteOverride", id=south)
    await school.prof.do("updateGroup", id=school["Owls"], memberIds=school.many("amy"))
    assert await warnings_of(school, bundle()) == {
        f'{REPLACES} name of the course "Ours".',
        f'{REPLACES} name of the section "Arctic".',
        f'{REPLACES} due at and points possible of the assignment "Essay".',
        f'{REPLACES} title of the rubric "Lab, revised".',
        f'{REPLACES} dates of an override of "Essay".',
        'This brings back an override of "Essay", which was deleted here.',
        "This brings back a member of a group, which was deleted here.",
    }
    assert await warnings_of(school, bundle()) == set()


async def test_a_change_in_the_source_or_the_same_edit_on_both_sides_draws_no_warning(school):
    await school.prof.do("updateAssignment", id=school["Essay"], name="Poem")
    assert await warnings_of(school, bundle(name="Poem", due_at=at(0.5), overrides=[])) == set()


async def test_with_no_record_of_the_last_import_any_updated_row_may_hold_an_edit(school):
    await school.prof.do("updateAssignment", id=school["Essay"], name="Poem")
    async with school.server.changing() as change:
        await change.unlogged.purge(ImportedValues)
    assert await warnings_of(school, bundle()) == {
        'This may replace an edit that was made here: name of the assignment "Poem".'
    }


async def test_a_scheme_that_the_source_turns_off_is_no_longer_the_default(server):
    scheme = {"id": 7, "title": "Pass", "grading_scheme": [{"name": "P", "value": 0}]}
    first = bundle() | {"grading_standards": [scheme]}
    school = await School.open(
        server, first | {"course": first["course"] | {"grading_standard_id": 7}}
    )
    asked = "gradingStandardsConnection { nodes { isCourseDefault } }"
    for says, is_default in (({}, True), ({"use_built_in_scheme": False}, False)):
        await school.admin.do("importCourse", bundle=first | {"course": first["course"] | says})
        assert await school.prof.value("Course", school.id, asked) == [is_default]
