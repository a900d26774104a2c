"""graphql-transport-ws, and the limits on it."""

import asyncio

import pytest

from app.services.subscriptions import topics
from app.services.tokens import revoke_token
from tests.api.test_subscriptions import DATES, WORK
from tests.support.client import Caller, at
from tests.support.streams import QUICK_POLLS, connected, opened

INIT = {"type": "connection_init"}
ME = "{ viewer { name } }"


def limited(**settings):
    return pytest.mark.parametrize("settings", [QUICK_POLLS | settings])


@pytest.fixture
def settings():
    return QUICK_POLLS


async def answer_to(socket, query, **variables):
    socket.start(query, "q", **variables)
    message, end = await socket.receive(), await socket.receive()
    assert (message["type"], end) == ("next", {"id": "q", "type": "complete"})
    return message["payload"]


async def test_the_token_is_found_in_the_usual_places(school):
    header = school.amy.headers["Authorization"]
    payloads = [
        {"authorization": header},
        {"headers": school.amy.headers},
        {"authToken": header[7:]},
        {"token": header},
    ]
    for headers, payload in [
        (school.amy.headers, None),
        *((school.bo.headers, each) for each in payloads),
    ]:
        async with opened(school.server, headers=headers) as socket:
            socket.send(INIT | {"payload": payload})
            assert await socket.receive() == {"type": "connection_ack"}
            assert await answer_to(socket, ME) == {"data": {"viewer": {"name": "amy"}}}


@pytest.mark.parametrize(
    ("messages", "code"),
    [
        (["not json"], 4400),
        (["[]"], 4400),
        ([{"type": "next"}], 4400),
        ([{"type": []}], 4400),
        ([INIT | {"payload": 1}], 4400),
        ([INIT, {"type": "subscribe", "id": 1, "payload": {}}], 4400),
        ([INIT, {"type": "subscribe", "id": "1"}], 4400),
        ([{"type": "subscribe", "id": "1", "payload": {"query": ME}}], 4401),
        ([INIT | {"payload": {"token": "wrong"}}], 4403),
        ([INIT | {"payload": {"token": {"a": 1}}}], 4403),
        ([INIT, INIT], 4429),
        (["[" * 5000], 1009),
    ],
)
async def test_a_breach_of_the_protocol_closes_the_socket(server, messages, code):
    async with opened(server) as socket:
        for message in messages:
            socket.send(message)
        while (received := await socket.receive()) == {"type": "connection_ack"}:
            pass
        assert received == code


@limited(connection_init_seconds=0.01)
async def test_a_client_must_speak_the_protocol_and_start_in_time(server):
    async with opened(server) as silent, opened(server, protocol="graphql-ws") as older:
        assert (await silent.receive(), await older.receive()) == (4408, 4406)


async def test_an_id_is_free_again_once_its_operation_is_complete(school):
    async with connected(school.server, school.amy) as amy:
        await amy.subscribe(DATES, c=school.id)
        amy.send({"type": "complete", "id": "1"})
        await amy.subscribe(WORK, c=school.id)
        await school.assign()
        assert await amy.heard() == []
        amy.start(ME)
        assert await amy.receive() == 4409


async def test_a_subscription_hears_a_mutation_that_is_sent_straight_after_it(school):
    essay = await school.assign()
    async with connected(school.server, school.prof, "/api/graphql") as prof:
        prof.start(WORK.replace("score", "... on SubmissionInterface { score }"), c=school.id)
        grade = "mutation ($a: ID, $u: ID) { updateSubmissionGrade(input: {assignmentId: $a, userId: $u, score: 7}) { errors { code } } }"
        prof.start(grade, "2", a=essay, u=school["amy"])
        messages = [await prof.receive() for _ in range(3)]
    assert [each["payload"] for each in messages if each["id"] == "1"] == [
        {"data": {"submissionChanged": {"score": 7}}}
    ]


@limited(max_depth=6, max_objects=200)
async def test_a_refusal_ends_only_its_own_operation(school):
    hidden = await school.assign(state="unpublished")
    deep = "course { assignmentsConnection { nodes { course { name } } } }"
    wide = " ".join(f"u{n}: usersConnection {{ nodes {{ id }} }}" for n in range(40))
    async with (
        connected(school.server, school.amy) as amy,
        connected(school.server, Caller(None, None)) as nobody,
    ):
        assert await nobody.refusal(DATES, c=school.id) == "UNAUTHENTICATED"
        assert await amy.refusal("subscription {") == "GRAPHQL_PARSE_FAILED"
        assert await amy.refusal("subscription { no }") == "GRAPHQL_VALIDATION_FAILED"
        assert await amy.refusal(DATES) == "BAD_USER_INPUT"
        assert await amy.refusal(DATES, c="999") == "NOT_FOUND"
        assert await amy.refusal(WORK, c=school.id, a=hidden) == "NOT_FOUND"
        assert await amy.refusal(DATES.replace("dueAt", deep), c=school.id) == "TOO_LARGE"
        await amy.subscribe(DATES.replace("dueAt", f"course {{ {wide} }}"), c=school.id)
        await school.assign()
        message = await amy.receive()
        assert (message["type"], message["payload"][0]["extensions"]["code"]) == (
            "error",
            "TOO_LARGE",
        )
        assert "errors" not in await answer_to(amy, ME)


@limited(max_subscriptions=2)
async def test_a_caller_has_only_so_many_subscriptions_and_sockets(school):
    server = school.server
    async with connected(server, school.amy) as one, connected(server, school.amy) as two:
        await one.subscribe(DATES, c=school.id)
        await two.subscribe(DATES, c=school.id)
        assert await two.refusal(WORK, "2", c=school.id) == "TOO_LARGE"
        async with (
            opened(server, headers=school.amy.headers) as three,
            connected(server, school.bo) as bo,
        ):
            three.send(INIT)
            assert await three.receive() == 1013
            await bo.subscribe(DATES, c=school.id)
        two.send({"type": "complete", "id": "1"})
        await two.subscribe(WORK, "2", c=school.id)


@limited(rate_limit=3)
async def test_each_operation_counts_against_the_rate(server):
    async with connected(server, server.admin) as socket:
        for n in range(30):
            socket.start("{ __typename }", str(n))
        while (message := await socket.receive())["type"] != "error":
            pass
    assert "3 requests a second" in message["payload"][0]["message"]


async def test_a_read_only_token_listens_but_cannot_write(school):
    reader = Caller(None, await school.prof.do("createAccessToken", "token", readOnly=True))
    async with connected(school.server, reader) as socket:
        answer = await answer_to(
            socket, "mutation { it: createAccessToken(input: {}) { errors { code } } }"
        )
        assert answer["data"]["it"]["errors"] == [{"code": "FORBIDDEN"}]
        await socket.subscribe(DATES, c=school.id)
        await school.assign(dueAt=at(1))
        assert await socket.heard() == [at(1)]


async def test_a_token_that_ends_closes_an_idle_socket(school):
    brief = Caller(None, await school.bo.do("createAccessToken", "token", expiresAt=at(1)))
    async with connected(school.server, school.amy) as amy, connected(school.server, brief) as bo:
        await amy.subscribe(DATES, c=school.id)
        async with school.server.changing() as change:
            await revoke_token(change, school.amy.headers["Authorization"][7:])
        school.server.wait(days=2)
        assert (await amy.receive(), await bo.receive()) == (4403, 4403)


async def test_no_event_follows_a_revocation(school):
    async with connected(school.server, school.amy) as amy:
        await amy.subscribe(DATES, c=school.id)
        async with school.server.changing() as change:
            await revoke_token(change, school.amy.headers["Authorization"][7:])
        await school.assign()
        assert await amy.receive() == 4403


@pytest.mark.parametrize("failure", [RuntimeError("a secret"), ConnectionError()])
async def test_a_bug_is_masked_and_an_outage_is_waited_out(school, monkeypatch, failure):
    async def fail_once(*_):
        monkeypatch.undo()
        raise failure

    async with connected(school.server, school.amy) as amy:
        await amy.subscribe(DATES, c=school.id)
        monkeypatch.setattr(topics, "assignments_by_id", fail_once)
        await school.assign()
        message = await amy.receive()
    assert message["type"] == ("error" if isinstance(failure, RuntimeError) else "next")
    assert "secret" not in str(message)


async def test_a_client_that_stops_reading_is_dropped(school):
    async with connected(school.server, school.amy) as amy:
        school.server.app.state.streams._settings.max_seconds = 0.2
        amy.is_reading.clear()
        amy.send({"type": "ping"})
        assert await amy.receive() == 1013


async def test_nothing_is_read_while_nobody_subscribes(school):
    async with connected(school.server, school.amy) as amy:
        await amy.subscribe(DATES, c=school.id)
    driver, sent = school.server.database.reader.driver, []
    await asyncio.sleep(0.05)  # for a read that was under way
    run = driver.run
    driver.run = lambda sql, *rest, **named: sent.append(sql) or run(sql, *rest, **named)
    await asyncio.sleep(0.6)
    assert not [sql for sql in sent if "events" in sql or "access_tokens" in sql]
