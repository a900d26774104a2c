import pytest
from graphql import get_named_type, is_leaf_type, is_list_type, is_required_argument

from app.api.schema import schema
from app.db.tables import AccessToken
from app.services.roster import queries
from tests.support.client import Caller


async def test_routes_and_no_cors_by_default(server):
    asked = {"Origin": "https://app.test", "Access-Control-Request-Method": "POST"}
    assert (
        "access-control-allow-origin"
        not in (await server.http.options("/graphql", headers=asked)).headers
    )
    assert (await server.http.get("/healthz")).json() == {"status": "ok"}
    assert "graphiql" in (await server.http.get("/graphql", headers={"Accept": "text/html"})).text
    answer = await server.http.post("/api/graphql", json={"query": "{ __typename }"})
    assert answer.json() == {"data": {"__typename": "Query"}}


@pytest.mark.parametrize("body", [b"{", b"5", b"[]", b"\xff", b"null", b'{"query": 5}'])
async def test_a_malformed_request_is_a_400(server, body):
    answer = await server.http.post(
        "/graphql", content=body, headers={"Content-Type": "application/json"}
    )
    assert (answer.status_code, answer.json()["errors"][0]["extensions"]["code"]) == (
        400,
        "BAD_REQUEST",
    )


@pytest.mark.parametrize("header", ["Bearer wrong", "Bearer", "Basic abc"])
async def test_a_bad_token_is_a_401(server, header):
    answer = await server.http.post(
        "/graphql", json={"query": "{ __typename }"}, headers={"Authorization": header}
    )
    assert answer.status_code == 401


async def test_with_no_token_every_root_field_fails(server):
    nobody = Caller(server.http, None)
    for name, field in schema._schema.query_type.fields.items():
        required = {key: arg for key, arg in field.args.items() if is_required_argument(arg)}
        values = {
            key: "Course" if key == "type" else "[]" if is_list_type(arg.type.of_type) else '"x"'
            for key, arg in required.items()
        }
        arguments = (
            f"({' '.join(f'{key}: {value}' for key, value in values.items())})" if values else ""
        )
        selection = "" if is_leaf_type(get_named_type(field.type)) else "{ __typename }"
        answer = await nobody.send(f"{{ {name}{arguments} {selection} }}")
        assert answer["errors"][0]["extensions"] == {"code": "UNAUTHENTICATED"}, name
    answer = await nobody.send("mutation { createAccessToken(input: {}) { token } }")
    assert answer["errors"][0]["extensions"] == {"code": "UNAUTHENTICATED"}


async def test_tokens_are_stored_hashed_and_made_only_for_oneself(server, school):
    token = await school.amy.do("createAccessToken", "token")
    assert await Caller(server.http, token).ask("{ viewer { name } }") == {
        "viewer": {"name": "amy"}
    }
    assert token not in str(await server.database.reader.where(AccessToken))
    assert await school.prof.errors("createAccessToken", userId=school["amy"]) == {
        "userId": "FORBIDDEN"
    }
    assert await server.admin.errors("createAccessToken", userId="nonsense") == {
        "userId": "NOT_FOUND"
    }


async def test_either_form_of_id_works_and_a_wrong_one_finds_nothing(school):
    id = await school.assign()
    number = await school.amy.value("Assignment", id, "_id")
    query = "query ($id: ID!) { assignment(id: $id) { id } legacyNode(_id: $id, type: Assignment) { id } node(id: $id) { id } }"
    assert list((await school.amy.ask(query, id=number)).values()) == [{"id": id}, {"id": id}, None]
    for wrong in ("", "9" * 19, "²", "\0", "QXNzaWdubWVudC14"):
        assert set((await school.amy.ask(query, id=wrong)).values()) == {None}
    assert (await school.amy.ask(query, id=school.id))["assignment"] is None


async def test_a_surprise_is_logged_and_masked(server, monkeypatch, caplog):
    async def broken(*_):
        raise RuntimeError("a secret")

    monkeypatch.setattr(queries, "visible_rows", broken)
    answer = await server.admin.send("{ allCourses { id } }")
    assert answer["errors"][0]["extensions"] == {"code": "INTERNAL_SERVER_ERROR"}
    assert "a secret" not in str(answer)
    assert "a secret" in caplog.text
