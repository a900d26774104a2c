"""GraphQL over server-sent events."""

import pytest

from app.services.tokens import revoke_token
from tests.api.test_subscriptions import DATES
from tests.support.client import Caller, at
from tests.support.streams import QUICK_POLLS, streaming

COMPLETE = ("complete", None)


@pytest.fixture
def settings():
    return QUICK_POLLS | {"keep_alive_seconds": 0.05, "max_subscriptions": 1}


def code_of(event):
    return event[1]["errors"][0]["extensions"]["code"]


async def test_a_stream_is_kept_alive_and_ends_with_its_token(school):
    accept = "application/json, text/event-stream"
    async with streaming(school.server, school.amy, DATES, accept, c=school.id) as amy:
        assert [(await amy.frame())["body"] for _ in range(2)] == [b":\n\n"] * 2
        await school.assign(dueAt=at(1))
        assert await amy.event() == (
            "next",
            {"data": {"assignmentChanged": {"assignment": {"dueAt": at(1)}}}},
        )
        async with school.server.changing() as change:
            await revoke_token(change, school.amy.headers["Authorization"][7:])
        assert code_of(await amy.event()) == "UNAUTHENTICATED"
        assert [await amy.event(), await amy.event()] == [COMPLETE, None]


async def test_a_query_or_a_mistake_is_one_event(school):
    async with streaming(school.server, school.amy, "{ viewer { name } }") as amy:
        assert await amy.event() == ("next", {"data": {"viewer": {"name": "amy"}}})
        assert await amy.event() == COMPLETE
    for query, code in (("subscription { no }", "GRAPHQL_VALIDATION_FAILED"), (DATES, "NOT_FOUND")):
        async with streaming(school.server, school.amy, query, c="999") as amy:
            assert (amy.status, code_of(await amy.event()), await amy.event()) == (
                200,
                code,
                COMPLETE,
            )


async def test_a_client_that_also_takes_json_gets_it_for_a_query(server):
    headers = {"accept": "text/event-stream, application/json"}
    answer = await server.http.post("/graphql", json={"query": "{ __typename }"}, headers=headers)
    assert answer.json() == {"data": {"__typename": "Query"}}


async def test_refusals_below_graphql_keep_their_status(school):
    server = school.server
    async with streaming(server, Caller(None, "wrong"), DATES, c=school.id) as stranger:
        assert stranger.status == 401
    for _ in range(2):  # a stream that has ended no longer counts
        async with (
            streaming(server, school.amy, DATES, c=school.id) as first,
            streaming(server, school.amy, DATES, c=school.id) as second,
        ):
            assert (first.status, second.status) == (200, 429)


async def test_a_subscription_over_plain_http_is_told_what_to_send(school):
    [error] = (await school.amy.send(DATES, c=school.id))["errors"]
    assert "Accept: text/event-stream" in error["message"]
