"""A mutation with an Idempotency-Key is applied once."""

import asyncio

import pytest

from app.db.rows import table_of
from app.db.tables import AccessToken, IdempotencyKey
from app.db.writes import Transaction
from app.services.idempotency import IdempotentRequest
from tests.api.test_deadlines import HAND_IN, ONCE, TWICE
from tests.support import attempts
from tests.support.client import at, running_app
from tests.support.secret_course import SecretCourse
from tests.support.selections import everything, schema


def keyed(server, caller, key="k-1"):
    return server.as_(caller, **{"Idempotency-Key": key})


async def attempts_used(school, essay, name="amy"):
    return await school.work(school.prof, essay, name, "attempt")


@pytest.fixture
def answers_are_lost(monkeypatch):
    """As when the server is killed just after a commit."""

    async def die(*_):
        raise ConnectionError

    monkeypatch.setattr(IdempotentRequest, "keep_answer", die)


async def test_a_retry_gets_the_first_answer_from_any_worker(server, school, location):
    essay = await school.assign(dueAt=at(-1))
    first = await keyed(server, school.amy).send(ONCE, id=essay)
    assert first["data"]["createSubmission"]["submission"]["late"]
    await school.override(essay, "amy", dueAt=at(1))
    async with running_app(location) as other:
        other.wait(hours=25)
        await keyed(other, school.bo).ask(ONCE, id=essay)  # the same key, but his own
        assert await keyed(other, school.amy).send(ONCE, id=essay) == first
    assert [await attempts_used(school, essay, name) for name in ("amy", "bo")] == [1, 1]


@pytest.mark.parametrize("allowed", [1, None])
async def test_tries_that_overlap_agree(server, school, location, allowed):
    essay = await school.assign(allowedAttempts=allowed)
    async with running_app(location) as other:
        tries = (keyed(each, school.amy).ask(ONCE, id=essay) for each in (server, other) * 4)
        answers = await asyncio.gather(*tries)
    receipt = {"submission": {"attempt": 1, "late": False, "submittedAt": at(0)}, "errors": None}
    assert answers == [{"createSubmission": receipt}] * 8
    assert await attempts_used(school, essay) == 1


async def test_a_key_serves_one_body(server, school):
    essays, amy = [await school.assign() for _ in range(2)], keyed(server, school.amy)
    bodies = [{"query": ONCE, "variables": {"id": id}} for id in essays]
    sent = (server.http.post("/graphql", json=body, headers=amy.headers) for body in bodies)
    accepted, refused = sorted(await asyncio.gather(*sent), key=lambda each: each.status_code)
    assert (accepted.status_code, refused.status_code) == (200, 422)
    assert refused.json()["errors"][0]["extensions"]["code"] == "IDEMPOTENCY_KEY_REUSED"
    assert sorted([await attempts_used(school, id) for id in essays]) == [0, 1]
    assert await amy.value("Course", school.id, "name") == "ART-1"


async def test_a_refusal_is_an_answer(server, school):
    essay, amy = await school.assign(unlockAt=at(1)), keyed(server, school.amy)
    query = f"mutation ($id: ID!) {{ {HAND_IN} createAccessToken(input: {{}}) {{ errors {{ code }} }} }}"
    first = await amy.ask(query, id=essay)
    server.wait(days=1.5)
    assert await amy.ask(query, id=essay) == first
    assert await attempts_used(school, essay) == 0


async def test_a_retry_finishes_a_document_that_an_outage_cut_short(server, school, monkeypatch):
    essay, amy = await school.assign(), keyed(server, school.amy)
    insert = Transaction.insert_rows

    async def failing_at_the_second(self, rows):
        if rows and table_of(rows[0]).__name__ == "EarlierAttempt":
            raise ConnectionError
        return await insert(self, rows)

    with monkeypatch.context() as patch:
        patch.setattr(Transaction, "insert_rows", failing_at_the_second)
        [error] = (await amy.send(TWICE, id=essay))["errors"]
    assert (error["extensions"]["code"], error["path"]) == ("SERVICE_UNAVAILABLE", ["second"])
    assert (await amy.ask(TWICE, id=essay))["second"]["errors"] is None
    assert await attempts_used(school, essay) == 2


async def test_every_payload_can_be_rebuilt_from_its_stored_outcome(server, answers_are_lost):
    course, accepted = await SecretCourse.open(server), 0
    inputs = attempts.within_reach(course)
    del inputs["createAccessToken"]
    for name in sorted(
        inputs, key=lambda name: (name.startswith("delete"), name != "deleteOverride")
    ):
        field = schema.mutation_type.fields[name]
        selection = everything(field.type.of_type, 1)
        query = (
            f"mutation ($in: {field.args['input'].type}) {{ it: {name}(input: $in) {selection} }}"
        )
        caller = keyed(server, course.amy if name == "createSubmission" else course.admin, name)
        first = await caller.send(query, **{"in": inputs[name]})
        with server.statements() as sent:
            assert await caller.send(query, **{"in": inputs[name]}) == first, name
        if first["data"]["it"]["errors"] is None:
            accepted += 1
            assert [sql for sql in sent if sql.startswith(("INSERT", "UPDATE", "DELETE"))] == []
    assert accepted > 0.85 * len(inputs)


@pytest.mark.parametrize("is_lost", [False, True])
async def test_a_token_is_made_once_and_never_stored(server, school, request, is_lost):
    if is_lost:
        request.getfixturevalue("answers_are_lost")
    amy, read = keyed(server, school.amy), server.database.reader.where
    query = (
        "mutation { it: createAccessToken(input: {}) { token again: token warnings { message } } }"
    )
    first, retry = [await amy.send(query) for _ in range(2)]
    assert (retry["data"]["it"]["token"], retry["data"]["it"]["again"]) == (None, None)
    [warning] = (retry["data"]["it"] if is_lost else retry["extensions"])["warnings"]
    assert "shown only once" in warning["message"]
    assert first["data"]["it"]["token"] not in repr(await read(IdempotencyKey))
    amy_id = int(await amy.value("User", school["amy"], "_id"))
    assert len(await read(AccessToken, AccessToken.user_id == amy_id)) == 2


async def test_old_keys_are_forgotten(server, school):
    essay = await school.assign()
    for key in ("old", "new"):
        server.wait(days=3)
        await keyed(server, school.amy, key).ask(ONCE, id=essay)
    assert await server.database.reader.values(IdempotencyKey.created_at) == [server.now]


@pytest.mark.parametrize("key", ["", "k" * 256])
async def test_a_key_that_cannot_be_one_is_refused(server, school, key):
    [error] = (await keyed(server, school.amy, key).send(ONCE, id="1"))["errors"]
    assert error["extensions"]["code"] == "BAD_REQUEST"
    assert "Idempotency-Key" in error["message"]


@pytest.mark.parametrize("settings", [{"cors_origins": "https://app.example.edu"}])
async def test_a_browser_may_send_the_header(server):
    asking = {
        "Access-Control-Request-Method": "POST",
        "Access-Control-Request-Headers": "idempotency-key",
    }
    response = await server.http.options(
        "/graphql", headers=asking | {"Origin": "https://app.example.edu"}
    )
    assert response.headers["access-control-allow-headers"] == "idempotency-key"
