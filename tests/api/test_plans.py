"""A document is planned once, and what differs between its requests stays out of the plan."""

from unittest.mock import Mock

import pytest

from app.engine.execution import documents, plans

NAMES = """query ($id: ID, $first: Int, $term: String, $dated: Boolean = false) { course(id: $id) {
    assignmentsConnection(first: $first, filter: {searchTerm: $term}) {
        nodes { name dueAt @include(if: $dated) } } } }"""


@pytest.fixture
def planned(monkeypatch):
    monkeypatch.setattr(plans, "FieldPlan", spy := Mock(wraps=plans.FieldPlan))
    return spy


async def listed(school, **variables):
    answer = await school.prof.ask(NAMES, id=school.id, **variables)
    return answer["course"]["assignmentsConnection"]["nodes"]


async def test_each_request_has_its_own_variables_in_the_one_plan(school, planned):
    for name in ("Essay", "Lab"):
        await school.assign(name=name)
    assert await listed(school, first=1) == [{"name": "Essay"}]
    planned.reset_mock()
    assert await listed(school) == [{"name": "Essay"}, {"name": "Lab"}]
    assert await listed(school, term="lab") == [{"name": "Lab"}]
    assert planned.call_count == 0


async def test_a_directive_follows_its_variable(school):
    await school.assign(name="Essay")
    for dated in (True, False, True):
        [shown] = await listed(school, dated=dated)
        assert ("dueAt" in shown) == dated
    answer = await school.prof.send(NAMES, id=school.id, dated=None)
    assert answer["data"] == {"course": {"assignmentsConnection": None}}
    assert "'if'" in answer["errors"][0]["message"] or "(if:)" in answer["errors"][0]["message"]


async def test_each_operation_of_a_document_has_its_own_plan(school):
    query = "query A { a: viewer { __typename } } query B { b: viewer { __typename } }"
    for name in "ABA":
        body = {"query": query, "operationName": name}
        response = await school.amy.http.post("/graphql", json=body, headers=school.amy.headers)
        assert response.json() == {"data": {name.lower(): {"__typename": "User"}}}


async def test_a_plan_that_is_too_large_is_not_kept(school, planned, monkeypatch):
    monkeypatch.setattr(documents, "_CHARACTERS_PER_FIELD", 10_000)
    counts = []
    for _ in range(2):
        planned.reset_mock()
        assert await listed(school) == []
        counts.append(planned.call_count)
    assert counts[0] == counts[1] > 0
