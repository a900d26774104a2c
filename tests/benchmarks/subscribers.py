"""A whole class subscribed to one worker: the delay from a commit to its delivery, and memory.

python -m tests.benchmarks.subscribers [--database URL] [--students N]
"""

import argparse
import asyncio
import json
import os
import re
import statistics
import time
from datetime import UTC, datetime
from pathlib import Path

import httpx
from websockets.asyncio.client import connect

from app.db.database import open_database
from app.rules.roster.commands import CreateAccessToken
from app.services.tokens import create_token
from tests.benchmarks.course import make_course
from tests.benchmarks.serving import CLIENT_CORE, gradegraph, loaded
from tests.support.client import changing

ASSIGNMENTS, ROUNDS, CONNECTING_AT_ONCE = 20, 30, 8
DATES = (
    "subscription ($c: ID!) { assignmentChanged(courseId: $c) { assignment { id name dueAt } } }"
)
WORK = "subscription ($c: ID!) { submissionChanged(courseId: $c) { id score } }"
COURSE = """{ course(sisId: "bench") { id assignmentsConnection(first: 1) { nodes { id } }
  usersConnection(first: %d) { nodes { _id } } } }"""
GRADE = "mutation ($a: ID, $u: ID) { it: updateSubmissionGrade(input: {assignmentId: $a, userId: $u, score: 1.5}) { errors { message } } }"
EXTEND = "mutation ($a: ID!, $u: ID!) { it: grantExtension(input: {assignmentIds: [$a], studentIds: [$u], days: 1}) { errors { message } } }"
RENAME = "mutation ($a: ID!, $name: String) { it: updateAssignment(input: {id: $a, name: $name}) { errors { message } } }"


class Audience:
    def __init__(self, server, course_id):
        self.server, self.course_id, self.arrivals = server, course_id, asyncio.Queue()
        self.readers, self.connecting = [], asyncio.Semaphore(CONNECTING_AT_ONCE)

    async def join(self, token, query):
        address = f"ws://127.0.0.1:{self.server.http.base_url.port}/graphql"
        payload = {"query": query, "variables": {"c": self.course_id}}
        async with self.connecting:
            ws = await connect(address, subprotocols=["graphql-transport-ws"], proxy=None)
            await ws.send(json.dumps({"type": "connection_init", "payload": {"token": token}}))
            await ws.send(json.dumps({"type": "subscribe", "id": "1", "payload": payload}))
            await ws.send('{"type": "ping"}')
            assert [json.loads(await ws.recv())["type"] for _ in "ab"] == ["connection_ack", "pong"]
        self.readers.append(asyncio.create_task(self._read(ws)))

    async def _read(self, ws):
        async with ws:
            async for text in ws:
                self.arrivals.put_nowait((time.perf_counter(), json.loads(text)))

    async def delays(self, http, count, mutation, **variables):
        """The answer to a mutation follows its commit at once, so they are counted from that."""
        answer = (
            await http.post("/graphql", json={"query": mutation, "variables": variables})
        ).json()
        committed = time.perf_counter()
        assert answer == {"data": {"it": {"errors": None}}}, answer
        async with asyncio.timeout(120):
            arrived = [await self.arrivals.get() for _ in range(count)]
        assert all(
            each["type"] == "next" and "errors" not in each["payload"] for _, each in arrived
        )
        await asyncio.sleep(0.137)  # out of step with the polls
        assert self.arrivals.empty(), "somebody heard what was not for them"
        return [max(0, moment - committed) for moment, _ in arrived]

    async def leave(self):
        for reader in self.readers:
            reader.cancel()
        await asyncio.gather(*self.readers, return_exceptions=True)


def megabytes(server):
    return (
        int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{server.pid}/status").read_text())[1]) / 1024
    )


def report(label, seconds):
    print(
        f"  {label}: median {statistics.median(seconds) * 1000:.0f} ms, slowest {max(seconds) * 1000:.0f} ms"
    )


async def keep_asking(http, seconds):
    while True:
        started = time.perf_counter()
        await http.post("/graphql", json={"query": "{ allCourses { id } }"})
        seconds.append(time.perf_counter() - started)
        await asyncio.sleep(0.1)


async def measure(server, location, students, query):
    course = server.ask("admin", COURSE % students)["course"]
    [essay] = [each["id"] for each in course["assignmentsConnection"]["nodes"]]
    ids = [int(each["_id"]) for each in course["usersConnection"]["nodes"]]
    async with open_database(location) as database, changing(database, datetime.now(UTC)) as change:
        tokens = [await create_token(change, CreateAccessToken(user_id=id)) for id in ids]
    audience, before, started = (
        Audience(server, course["id"]),
        megabytes(server),
        time.perf_counter(),
    )
    await asyncio.gather(*(audience.join(token, query) for token in tokens))
    print(f"  {len(tokens)} subscribed in {time.perf_counter() - started:.1f} s")
    print(f"  memory: {before:.0f} MB before, {megabytes(server):.0f} MB after")

    headers = {"Authorization": f"Bearer {server.tokens['admin']}"}
    async with httpx.AsyncClient(
        base_url=server.http.base_url, headers=headers, trust_env=False
    ) as http:
        write = EXTEND if query is DATES else GRADE
        found = [await audience.delays(http, 1, write, a=essay, u=id) for id in ids[:ROUNDS]]
        report("a write for one student", [delay for [delay] in found])
        if query is DATES:
            asking = asyncio.create_task(keep_asking(http, others := []))
            found = [
                await audience.delays(http, len(ids), RENAME, a=essay, name=name) for name in "ABC"
            ]
            asking.cancel()
            report("a write for the whole class", [delay for each in found for delay in each])
            report("small queries meanwhile", others)
        else:
            started = time.perf_counter()
            await audience.join(server.tokens["teacher"], query)
            print(
                f"  a teacher subscribed to all the work in {time.perf_counter() - started:.1f} s"
            )
    print(f"  memory at its peak: {server.peak_megabytes():.0f} MB")
    await audience.leave()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--database", help="a PostgreSQL server on which to make a database")
    parser.add_argument(
        "--students", type=int, default=1000, choices=range(ROUNDS, 1001), metavar="N"
    )
    given = parser.parse_args()
    os.sched_setaffinity(0, {CLIENT_CORE})
    with loaded(make_course(given.students, ASSIGNMENTS), given.database) as (location, admin):
        for name, query in (("assignmentChanged", DATES), ("submissionChanged", WORK)):
            print(name)
            with gradegraph(location, admin) as server:
                asyncio.run(measure(server, location, given.students, query))


if __name__ == "__main__":
    main()
