"""Media types, persisted queries, compression and CORS."""

from hashlib import sha256
from pathlib import Path

import pytest

from app.engine.lru_cache import LruCache

NEWER = "application/graphql-response+json"
TYPENAME = "{ __typename }"


@pytest.fixture
def settings():
    return {"cors_origins": "https://app.test:443/, https://other.test"}


@pytest.mark.parametrize(
    ("accept", "status"), [(NEWER, 400), (f"{NEWER};q=0.5, application/json", 200), ("*/*", 200)]
)
async def test_a_request_error_is_a_400_only_under_the_newer_type(server, accept, status):
    answer = await server.http.post(
        "/graphql", json={"query": "{ nope }"}, headers={"Accept": accept}
    )
    assert (answer.status_code, list(answer.json())) == (status, ["errors"])
    assert answer.headers["content-type"].startswith(NEWER) == (status == 400)


async def test_get_runs_queries_and_no_mutations(server):
    assert (await server.http.get("/graphql", params={"query": TYPENAME})).json()["data"]
    assert (
        await server.http.get("/graphql", params={"query": f"mutation {TYPENAME}"})
    ).status_code == 405


async def test_a_persisted_query_is_learnt_on_the_second_try(server):
    named = {
        "extensions": {
            "persistedQuery": {"version": 1, "sha256Hash": sha256(TYPENAME.encode()).hexdigest()}
        }
    }
    tries = [named, named | {"query": "{ other: __typename }"}, named | {"query": TYPENAME}, named]
    unknown, forged, *known = [await server.http.post("/graphql", json=body) for body in tries]
    assert unknown.json()["errors"][0]["message"] == "PersistedQueryNotFound"
    assert forged.status_code == 400
    assert [answer.json() for answer in known] == [{"data": {"__typename": "Query"}}] * 2


def test_the_store_of_queries_forgets_the_least_used():
    store = LruCache(8000)
    for key in range(20):
        store.put(key, "text", 1000)
        store.get(0)
    assert [key for key in range(20) if store.get(key)] == [0, *range(13, 20)]


async def test_only_large_answers_are_compressed(server):
    async def encoding(query, accepted):
        answer = await server.http.post(
            "/graphql", json={"query": query}, headers={"Accept-Encoding": accepted}
        )
        assert answer.json()["data"]
        return answer.headers.get("content-encoding")

    large = "{ __schema { types { name } } }"
    assert [
        await encoding(*each) for each in ((large, "gzip"), (large, "gzip;q=0"), (TYPENAME, "gzip"))
    ] == ["gzip", None, None]


async def test_only_listed_origins_are_allowed(server):
    for origin, allowed in (("https://app.test", "https://app.test"), ("https://evil.test", None)):
        asked = {
            "Origin": origin,
            "Access-Control-Request-Method": "POST",
            "Access-Control-Request-Headers": "authorization",
        }
        assert (await server.http.options("/graphql", headers=asked)).headers.get(
            "access-control-allow-origin"
        ) == allowed


async def test_the_schema_is_served_as_it_is_committed(server):
    committed = (Path(__file__).parent.parent.parent / "schema.graphql").read_text(encoding="utf-8")
    answer = await server.http.get("/schema.graphql")
    assert (answer.text, answer.headers["content-encoding"]) == (committed, "gzip")


async def test_errors_come_in_the_order_of_the_query(school):
    query = """{ allCourses { late: assignmentsConnection(after: "x") { nodes { name } }
        early: sectionsConnection(first: -1) { nodes { name } } } }"""
    errors = (await school.prof.send(query))["errors"]
    assert [error["path"][-1] for error in errors] == ["late", "early"]
