"""A request is judged by when it arrived, and a write that waits too long can be sent again."""

import asyncio
import json
import signal
import sys
from datetime import UTC, datetime, timedelta

import pytest

from app.db.writes import Transaction
from tests.support.client import at
from tests.support.locks import another_writer, started
from tests.support.school import School
from tests.support.service import service

HAND_IN = """createSubmission(input: {assignmentId: $id, submissionType: online_text_entry, body: "Done"})
    { submission { attempt late submittedAt } errors { message } }"""
ONCE = f"mutation ($id: ID!) {{ {HAND_IN} }}"
TWICE = f"mutation ($id: ID!) {{ first: {HAND_IN} second: {HAND_IN} }}"
impatient = pytest.mark.parametrize("settings", [{"max_seconds": 2}])


async def test_waits_after_the_arrival_do_not_make_work_late(server, school, monkeypatch):
    essay, driver = await school.assign(dueAt=at(1), lockAt=at(1)), server.database.reader.driver
    run = driver.run

    async def slowly(*statement, **options):
        server.wait(days=2)
        return await run(*statement, **options)

    monkeypatch.setattr(driver, "run", slowly)
    answer = await school.amy.ask(TWICE, id=essay)
    assert answer["second"]["submission"] == {"attempt": 2, "late": False, "submittedAt": at(0)}


async def test_a_request_begun_in_time_and_finished_late_is_late(server, school):
    text = json.dumps({"query": ONCE, "variables": {"id": await school.assign(lockAt=at(1))}})

    async def body():
        yield text[:-1].encode()
        server.wait(days=2)
        yield b"}"

    headers = school.amy.headers | {"Content-Type": "application/json"}
    response = await server.http.post("/graphql", content=body(), headers=headers)
    assert "This assignment has closed." in response.text


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells when the bytes came")
async def test_a_request_that_a_worker_is_slow_to_read_keeps_its_time(location, tmp_path):
    async with service(location, tmp_path / "log") as live:
        school = await School.open(live)
        body = json.dumps({"query": ONCE, "variables": {"id": await school.assign()}})
        live.process.send_signal(signal.SIGSTOP)
        try:
            before = datetime.now(UTC)
            reader, writer = await asyncio.open_connection("127.0.0.1", live.http.base_url.port)
            writer.write(
                f"POST /graphql HTTP/1.0\r\nAuthorization: {school.amy.headers['Authorization']}\r\n"
                f"Content-Type: application/json\r\nContent-Length: {len(body)}\r\n\r\n{body}".encode()
            )
            await asyncio.sleep(1)
            resumed = datetime.now(UTC)
        finally:
            live.process.send_signal(signal.SIGCONT)
        answer = json.loads((await reader.read()).partition(b"\r\n\r\n")[2])
        writer.close()
    stamp = answer["data"]["createSubmission"]["submission"]["submittedAt"]
    assert before - timedelta(seconds=0.1) < datetime.fromisoformat(stamp) < resumed


@impatient
async def test_a_write_that_times_out_in_the_queue_is_safe_to_retry(server, school, location):
    essay = await school.assign()
    post = {"json": {"query": ONCE, "variables": {"id": essay}}, "headers": school.amy.headers}
    async with another_writer(location, school):
        responses = await asyncio.gather(*(server.http.post("/graphql", **post) for _ in range(6)))
    for response in responses:
        [error] = response.json()["errors"]
        assert (response.status_code, response.headers["retry-after"]) == (503, "1")
        assert error["extensions"]["code"] == "SERVICE_UNAVAILABLE"
        assert "Nothing was saved, and it is safe to retry." in error["message"]
    await school.hand_in(essay, "amy")
    assert await school.work(school.amy, essay, "amy", "attempt") == 1


@impatient
async def test_a_timeout_in_the_queue_says_what_was_saved_before_it(
    server, school, location, monkeypatch
):
    essay, driver = await school.assign(), server.database.reader.driver
    run, saved, is_held = driver.run, asyncio.Event(), asyncio.Event()

    async def pausing_at_the_payload(sql, arguments, snapshot=None):
        if "FROM submissions" in sql:
            saved.set()
            await is_held.wait()
        return await run(sql, arguments, snapshot)

    monkeypatch.setattr(driver, "run", pausing_at_the_payload)
    body = {"query": TWICE, "variables": {"id": essay}}
    sending = asyncio.create_task(
        server.http.post("/graphql", json=body, headers=school.amy.headers)
    )
    await saved.wait()
    async with another_writer(location, school):
        is_held.set()
        response = await sending
    [error] = response.json()["errors"]
    assert (response.status_code, error["extensions"]["code"]) == (200, "SERVICE_UNAVAILABLE")
    assert "Already saved: 1 mutation." in error["message"]


@impatient
async def test_a_write_that_spent_its_time_in_the_queue_is_not_too_large(
    school, location, monkeypatch
):
    essay = await school.assign()
    monkeypatch.setattr(Transaction, "update_rows", lambda *_, **__: asyncio.Event().wait())
    async with another_writer(location, school):
        [sending] = await started(school.amy.send(ONCE, id=essay))
        await asyncio.sleep(1.1)
    assert (await sending)["errors"][0]["extensions"]["code"] == "SERVICE_UNAVAILABLE"
