"""Subscriptions on a real server, and on PostgreSQL as people set it up."""

import asyncio
import json
import socket
from contextlib import asynccontextmanager

import pytest
from websockets.asyncio.client import connect
from websockets.exceptions import ConnectionClosed

from tests.api.test_subscriptions import DATES
from tests.conftest import POSTGRES_URL
from tests.support import pgbouncer, postgres
from tests.support.client import at, running_app
from tests.support.commands import gradegraph
from tests.support.relay import Relay
from tests.support.school import School, course_bundle
from tests.support.service import service, until
from tests.support.streams import connected

on_postgres = pytest.mark.skipif(not POSTGRES_URL, reason="about PostgreSQL")
LISTENERS = "FROM pg_stat_activity WHERE query LIKE 'LISTEN%' AND datname = current_database()"


@asynccontextmanager
async def subscribed(live, caller, payload, path="/graphql", **options):
    address = f"ws://127.0.0.1:{live.http.base_url.port}{path}"
    async with connect(
        address, subprotocols=["graphql-transport-ws"], proxy=None, close_timeout=0, **options
    ) as ws:
        await ws.send(json.dumps({"type": "connection_init", "payload": caller.headers}))
        await ws.send(json.dumps({"type": "subscribe", "id": "1", "payload": payload}))
        await ws.send('{"type": "ping"}')
        assert [json.loads(await ws.recv())["type"] for _ in range(2)] == ["connection_ack", "pong"]
        yield ws


def small_window(port):
    """So that the server soon has more to send than the client has taken."""
    own = socket.socket()
    own.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
    own.connect(("127.0.0.1", port))
    return own


async def test_a_command_s_write_is_heard_and_a_stop_ends_the_streams(location, tmp_path):
    file = tmp_path / "course.json"
    file.write_text(
        json.dumps(course_bundle(assignments=[{"id": 1, "name": "Essay", "published": True}]))
    )
    async with service(location, tmp_path / "log") as live:
        assert live.process.stdout.readline() == f"GraphiQL: {live.http.base_url.join('graphql')}\n"
        school = await School.open(live)
        body = {"query": DATES, "variables": {"c": school.id}}
        headers = school.amy.headers | {"accept": "text/event-stream"}
        async with (
            subscribed(live, school.amy, body, "/graphql?token=hunter2") as ws,
            live.http.stream("POST", "/graphql", json=body, headers=headers) as events,
        ):
            lines = (line async for line in events.aiter_lines() if line.strip(":"))
            await asyncio.to_thread(gradegraph, "import", "bundle", file, database=location)
            expected = {"data": {"assignmentChanged": {"assignment": {"dueAt": None}}}}
            assert json.loads(await ws.recv())["payload"] == expected
            assert await anext(lines) == "event: next"
            assert json.loads((await anext(lines)).removeprefix("data:")) == expected
            await live.stop()
            assert [line async for line in lines] == []  # not `complete`, so the client comes back
            with pytest.raises(ConnectionClosed):
                await ws.recv()
            assert ws.close_code == 1012
    assert {line["level"] for line in live.lines()} == {"info"}
    assert 101 in [line.get("status") for line in live.lines()]
    assert "hunter2" not in live.log.read_text()


async def test_clients_that_do_not_read_do_not_hold_up_a_stop(location, tmp_path):
    async with service(location, tmp_path / "log") as live:
        school, port = await School.open(live), live.http.base_url.port
        wide = " ".join(f"d{n}: description" for n in range(400))
        body = {"query": DATES.replace("dueAt", wide), "variables": {"c": school.id}}
        text, token = json.dumps(body), school.amy.headers["Authorization"]
        async with subscribed(live, school.amy, body, sock=small_window(port)) as ws:
            ws.transport.pause_reading()
            with small_window(port) as events:
                events.sendall(
                    f"POST /graphql HTTP/1.1\r\nHost: test\r\nAuthorization: {token}\r\nAccept: text/event-stream\r\n"
                    f"Content-Type: application/json\r\nContent-Length: {len(text)}\r\n\r\n{text}".encode()
                )
                assert b"200 OK" in events.recv(20)
                await school.assign(description="x" * 30_000)
                while b"xxx" not in events.recv(500):
                    pass
                await live.stop()
    assert {line["level"] for line in live.lines()} == {"info"}  # and no "timeout exceeded"


async def listeners(database):
    connection = await database.location.connect()
    try:
        return await connection.fetchval(f"SELECT count(*) {LISTENERS}")
    finally:
        await connection.close()


@on_postgres
@pytest.mark.parametrize("settings", [{"subscription_poll_seconds": 600}])
async def test_a_notification_is_heard_even_after_its_connection_was_lost(school, location):
    async def count_reaches(count):
        async with asyncio.timeout(30):
            while await listeners(school.server.database) != count:  # noqa: ASYNC110
                await asyncio.sleep(0.02)

    async with connected(school.server, school.amy) as amy:
        await amy.subscribe(DATES, c=school.id)
        for days in (1, 2):
            await count_reaches(1)
            await school.assign(dueAt=at(days))
            assert await amy.heard() == [at(days)]
            postgres.execute(location, f"SELECT pg_terminate_backend(pid, 5000) {LISTENERS}")
            await school.assign(dueAt=at(9))
            assert await amy.heard() == [at(9)]
    await count_reaches(0)


@on_postgres
async def test_what_is_written_during_an_outage_is_heard_after_it(school, location, caplog):
    relay = Relay(location)
    async with (
        relay.listening() as relayed,
        running_app(relayed) as other,
        connected(other, school.amy) as amy,
    ):
        await amy.subscribe(DATES, c=school.id)
        relay.cut()
        await school.assign(dueAt=at(1))
        await until(lambda: "The database failed" in caplog.text)
        relay.mend()
        assert (await amy.receive())["payload"]["data"]["assignmentChanged"]["assignment"] == {
            "dueAt": at(1)
        }


@on_postgres
@pytest.mark.skipif(not pgbouncer.PROGRAM, reason="needs PgBouncer")
async def test_behind_a_pooler_the_log_is_polled(school, location):
    with pgbouncer.pooled(location) as pooled:
        async with running_app(pooled) as other, connected(other, school.amy) as amy:
            await amy.subscribe(DATES, c=school.id)
            await school.assign(dueAt=at(1))
            assert await amy.heard() == [at(1)]
            assert await listeners(school.server.database) == 0
