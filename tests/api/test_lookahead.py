"""A list of assignments reads only the columns that it shows, and answers as if it had read all."""

from unittest.mock import Mock

import pytest
from graphql import get_named_type, is_leaf_type, is_required_argument

from app.api.schema import executable_schema
from app.engine import lookahead
from tests.support.client import at

WHOLE_ROW = "canDuplicate"  # its resolver may read any column


@pytest.fixture(autouse=True)
async def essay(school):
    id = await school.assign(description="Secret", unlockAt=at(1), dueAt=at(2), pointsPossible=5)
    await school.override(id, "amy", dueAt=at(3))


def every_selection():
    for name, field in executable_schema.type_map["Assignment"].fields.items():
        if not any(map(is_required_argument, field.args.values())):
            yield name if is_leaf_type(get_named_type(field.type)) else f"{name} {{ __typename }}"
    yield "lockInfo { isLocked canView unlockAt lockAt assetString } course { name }"


@pytest.mark.parametrize("who", ["prof", "amy"])
async def test_each_field_alone(school, who):
    for selection in every_selection():
        lists = await getattr(school, who).read(
            "Course",
            school.id,
            f"""alone: assignmentsConnection {{ nodes {{ {selection} }} }}
            whole: assignmentsConnection {{ nodes {{ {selection} extra: {WHOLE_ROW} }} }}""",
        )
        [alone], [whole] = lists["alone"]["nodes"], lists["whole"]["nodes"]
        del whole["extra"]
        assert alone == whole, selection


async def test_through_edges_aliases_and_fragments(server, school):
    query = """query ($id: ID) { course(id: $id) { assignmentsConnection { ...Page } } }
        fragment Page on AssignmentConnection {
            first: edges { item: node { ... on Node { ... on Assignment { worth: pointsPossible } } } }
            nodes { ...Dates } }
        fragment Dates on Assignment { dueAt description }"""
    with server.statements() as sent:
        answer = await school.amy.ask(query, id=school.id)
    assert answer["course"]["assignmentsConnection"] == {
        "first": [{"item": {"worth": 5}}],
        "nodes": [{"dueAt": at(3), "description": None}],
    }
    [reading] = [sql for sql in sent if "assignments.points_possible" in sql]
    assert "turnitin" not in reading


async def test_a_selection_is_walked_once_however_many_parents_it_has(school, monkeypatch):
    async def walks(alias):
        with monkeypatch.context() as patch:
            patch.setattr(lookahead, "_at", spy := Mock(wraps=lookahead._at))
            nested = "assignmentsConnection { nodes { course { assignmentsConnection { nodes { name } } } } }"
            await school.prof.read("Course", school.id, f"{alias}: {nested}")
        return spy.call_count

    few = await walks("few")
    await school.assign()
    assert await walks("more") == few > 0
    assert await walks("more") == 0
