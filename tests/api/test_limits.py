"""Just within each limit a request works. Past it, the refusal names the cause."""

import asyncio
import json

import pytest
from graphql import get_introspection_query

from app.db.rows import table_of
from app.db.writes import Transaction
from app.server.rate import RateLimit
from app.server.responses import HttpRefusal
from tests.support.client import Caller
from tests.support.oversized import (
    SMALL,
    aliased,
    deep,
    doubling,
    fanning_out,
    nested,
    padded,
    refusal,
)

JSON = {"Content-Type": "application/json"}
ANSWER = {"__typename": "Query"}


def limited(**limits):
    return pytest.mark.parametrize("settings", [limits], ids=[""])


def on_both_executors(**limits):
    both = [limits | {"level_executor": choice} for choice in (True, False)]
    return pytest.mark.parametrize("settings", both, ids=["levels", "stock"])


async def in_chunks(body):
    for start in range(0, len(body), 100):
        yield body[start : start + 100]


@limited(max_body_bytes=1_000)
@pytest.mark.parametrize("sent", [bytes, in_chunks])
async def test_body_size(server, sent):
    within = await server.http.post("/graphql", content=sent(padded(1_000)), headers=JSON)
    assert within.json() == {"data": ANSWER}
    past = await server.http.post("/graphql", content=sent(padded(1_001)), headers=JSON)
    assert past.status_code == 413
    assert "larger than 1,000 bytes" in refusal(past.json())


@limited(max_body_bytes=1_000)
@pytest.mark.parametrize(("declared", "read"), [({}, 11), ({"Content-Length": "50000"}, 0)])
async def test_the_rest_of_a_large_body_is_not_read(server, declared, read):
    taken = []

    async def body():
        async for chunk in in_chunks(padded(50_000)):
            taken.append(chunk)
            yield chunk

    response = await server.http.post("/graphql", content=body(), headers=JSON | declared)
    assert (response.status_code, len(taken)) == (413, read)


@pytest.mark.parametrize(
    ("settings", "within", "past", "cause"),
    [
        ({"max_query_length": 99}, SMALL.ljust(99), SMALL.ljust(100), "more than 99 characters"),
        ({}, deep(15), deep(16), "more than 15 levels"),
        ({"max_tokens": 32}, aliased(10), aliased(10)[:-1] + "__typename }", "32 tokens"),
        ({}, aliased(500), aliased(501), "more than 500 aliases"),
        ({}, doubling(5), doubling(40), "repeats its fields or fragments"),
        (
            {},
            "{" + " __typename" * 400 + "}",
            "{" + " __typename" * 500 + "}",
            "repeats its fields",
        ),
    ],
    ids=["length", "depth", "tokens", "aliases", "fragments", "repeats"],
)
async def test_the_size_of_a_query(server, within, past, cause):
    assert await server.admin.ask(within)
    assert cause in refusal(await server.admin.send(past))
    strict = {"Accept": "application/graphql-response+json"}
    response = await server.http.post("/graphql", json={"query": past}, headers=strict)
    assert response.status_code == 400


@limited(max_depth=3, max_aliases=4)
async def test_fragments_count_wherever_they_are_spread(server):
    query = "{ allCourses { ...f } } fragment f on Course { account { ... { %s } } }"
    assert await server.admin.ask(query % "id")
    assert "3 levels" in refusal(
        await server.admin.send(query % "coursesConnection { nodes { id } }")
    )
    query = "{ allCourses { ...f } course(id: 1) { ...f } } fragment f on Course "
    assert await server.admin.ask(query + aliased(2))
    assert "4 aliases" in refusal(await server.admin.send(query + aliased(3)))


@limited(max_depth=2)
async def test_introspection_is_exempt_from_depth_but_lends_no_name(server):
    assert await server.admin.ask(get_introspection_query())
    disguised = deep(3).replace("allCourses", "__schema: allCourses")
    assert "2 levels" in refusal(await server.admin.send(disguised))


@pytest.mark.parametrize(
    "query",
    [
        "{ a " * 3_000 + "}" * 3_000,
        "{ ... " * 3_000 + SMALL + "}" * 3_000,
        f"{{ courses(ids: {nested(3_000)}) {{ id }} }}",
        f"query ($a: {'[' * 3_000} ID {']' * 3_000}) {SMALL}",
    ],
    ids=["fields", "fragments", "value", "type"],
)
async def test_nesting_too_deep_for_the_parser(server, query):
    assert "nest" in refusal(await server.admin.send(query)).lower()


@on_both_executors(max_objects=100)
async def test_objects_in_one_answer(school):
    async def ask(objects):
        return await school.admin.send(aliased(objects, f'course(id: "{school.id}") {{ id }}'))

    assert len((await ask(100))["data"]) == 100
    assert "more than 100 objects" in refusal(await ask(101))
    assert await school.admin.ask(fanning_out(1))
    assert "more than 100 objects" in refusal(await school.admin.send(fanning_out(2)))


@on_both_executors(max_answer_bytes=10_000)
async def test_bytes_in_one_answer(school):
    id = await school.assign(description="x" * 3_000, integrationData={"a": "x" * 3_000})
    for field in ("description", "integrationData"):
        query = f'{{ assignment(id: "{id}") %s }}'
        assert await school.admin.ask(query % aliased(3, field))
        assert "10,000 bytes" in refusal(await school.admin.send(query % aliased(4, field)))


@on_both_executors(max_objects=100)
async def test_an_answer_that_is_too_large_says_what_was_saved(school):
    selection = fanning_out(2).replace("allCourses", "course")
    query = f'mutation {{ updateCourse(input: {{id: "{school.id}", name: "New"}}) {selection} }}'
    assert "Already saved: 1 mutation." in refusal(await school.admin.send(query))
    assert await school.admin.value("Course", school.id, "name") == "New"


@limited(max_batch=3)
async def test_batch_size(school):
    id, four = await school.assign(), school.many("amy", "bo", "cy", "di")

    def batch(*groups):
        return [{"assignmentId": id, "title": "Late", "studentIds": each} for each in groups]

    errors = school.prof.errors
    assert await errors("createOverrides", overrides=batch(*zip(four))) == {
        "overrides": "TOO_LARGE"
    }
    assert await errors("createOverrides", overrides=batch(four)) == {
        "overrides.0.studentIds": "TOO_LARGE"
    }
    assert await school.titles(id) == []
    await school.prof.do("createOverrides", overrides=batch(*zip(four[:3])))
    assert len(await school.titles(id)) == 3
    too_many = await school.prof.send(
        "mutation ($in: CreateOverridesInput!) { createOverrides(input: $in) { __typename } }",
        **{"in": {"overrides": batch(*[four] * 10)}},
    )
    assert "variables hold too much" in refusal(too_many)


@limited(max_batch=3)
async def test_a_list_in_the_variables_of_a_query(school):
    query = "query ($ids: [ID!]) { courses(ids: $ids) { id } }"
    assert (await school.admin.ask(query, ids=[school.id] * 3))["courses"]
    assert "lists of 3 or fewer" in refusal(await school.admin.send(query, ids=[school.id] * 4))


@limited(max_json_depth=20)
async def test_nesting_of_a_json_value(school):
    def data(levels):
        return {"a": json.loads(nested(levels - 1))}

    id = await school.assign(integrationData=data(20))
    refused = await school.admin.attempt("updateAssignment", id=id, integrationData=data(21))
    [error] = refused["errors"]
    assert error["code"] == "TOO_LARGE"
    assert error["attribute"].startswith("integrationData")
    assert "more than 20 levels" in error["message"]
    assert await school.admin.read("Assignment", id, "integrationData") == {
        "integrationData": data(20)
    }


@pytest.mark.parametrize(("levels", "status"), [(300, 200), (100_000, 413)])
async def test_nesting_of_the_body(server, levels, status):
    query = "mutation ($a: JSON!) { importCourse(input: {bundle: $a}) { __typename } }"
    body = f'{{"query": "{query}", "variables": {{"a": {nested(levels)}}}}}'
    response = await server.http.post("/graphql", content=body, headers=JSON)
    assert response.status_code == status
    assert "nested too deeply" in refusal(response.json())


@limited(max_seconds=2)
async def test_a_mutation_that_runs_out_of_time_is_rolled_back(school, monkeypatch):
    insert, written = Transaction.insert_rows, []

    async def stalling(self, rows):
        ids = await insert(self, rows)
        written.extend(table_of(row).__name__ for row in rows)
        if "Submission" in written:
            await asyncio.Event().wait()
        return ids

    query = """mutation ($id: ID!) {
        updateCourse(input: {id: $id, name: "New"}) { __typename }
        createAssignment(input: {courseId: $id, name: "Half"}) { __typename } }"""
    with monkeypatch.context() as patch:
        patch.setattr(Transaction, "insert_rows", stalling)
        message = refusal(await school.admin.send(query, id=school.id))
    assert "more than 2 seconds" in message
    assert "Already saved: 1 mutation." in message
    assert "Assignment" in written
    await school.assign(name="Whole")  # so no lock was left behind
    assert await school.listed(school.admin) == ["Whole"]
    assert await school.admin.value("Course", school.id, "name") == "New"


@limited(max_seconds=0.2)
async def test_a_body_that_never_ends_runs_out_of_time(server):
    async def body():
        yield b"{"
        await asyncio.Event().wait()

    response = await server.http.post("/graphql", content=body(), headers=JSON)
    assert "more than 0.2 seconds" in refusal(response.json())


@pytest.fixture
def stopped_time(monkeypatch):
    monkeypatch.setattr("app.server.operations.RateLimit", lambda rate: RateLimit(rate, lambda: 0))


@limited(rate_limit=3)
async def test_rate_is_counted_for_each_caller(stopped_time, school):
    async def statuses(caller, count):
        post = {"json": {"query": SMALL}, "headers": caller.headers}
        return [(await caller.http.post("/graphql", **post)).status_code for _ in range(count)]

    http = school.server.http
    token = await school.admin.do("createAccessToken", "token", userId=school["amy"])
    assert await statuses(school.amy, 4) == [200, 200, 200, 429]
    assert await statuses(Caller(http, token), 1) == [429]
    assert await statuses(school.bo, 1) == [200]
    # A bad token counts against its address, as does no token.
    assert await statuses(Caller(http, "gg_wrong"), 2) == [401, 401]
    assert await statuses(Caller(http, None), 2) == [200, 429]
    response = await http.post("/graphql", json={"query": SMALL})
    assert response.headers["Retry-After"] == "1"
    assert "3 requests a second" in refusal(response.json())
    assert (await http.get("/healthz")).status_code == 200


def test_the_allowance_refills_but_does_not_pile_up():
    def admitted():
        for count in range(100):
            try:
                rate.admit("amy")
            except HttpRefusal:
                return count
        return None

    now, counts = 0, []
    rate = RateLimit(4, lambda: now)
    for now in (0, 0.5, 0.625, 0.75, 60):  # noqa: B007  # the clock reads it
        counts.append(admitted())
    assert counts == [4, 2, 0, 1, 4]
