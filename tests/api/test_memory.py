"""What a request made is freed when it ends. Left to the collector, it slows every later one."""

import gc

import pytest

from app.api.context import Context
from app.services.demo import demo_bundle
from app.services.rubrics.views import RubricView
from tests.support.school import School

MARKED_WORK = """assignmentsConnection { nodes { dueAt rubric { criteria { id ratings { id } } }
    submissionsConnection { nodes { rubricAssessmentsConnection { nodes { assessmentRatings { points } } } } } } }"""


def alive():
    return sum(type(each) in (Context, RubricView) for each in gc.get_objects())


@pytest.mark.parametrize("settings", [{"setup_cache_bytes": 0}])  # or rubrics would be kept
async def test_a_query_leaves_no_cycles(server):
    school = await School.open(server, demo_bundle(server.now))
    gc.collect()
    gc.disable()
    try:
        before = alive()
        work = await school.admin.value("Course", school.id, MARKED_WORK)
        assert alive() == before
    finally:
        gc.enable()
    assert any(each["rubric"] for each in work)
