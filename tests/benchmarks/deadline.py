"""The minute before a deadline: every student reads their dates, hands in, and checks it arrived.

python -m tests.benchmarks.deadline [--database URL] [--workers N] [--beside CHECKOUT]
"""

import argparse
import asyncio
import json
import os
import statistics
import sys
import time
from collections import Counter
from contextlib import nullcontext
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from tests.support import postgres
from tests.support.commands import ask, gradegraph, serving

STUDENTS, CONNECTIONS, SECTIONS, ASSIGNMENTS = 2000, 200, 20, 20
MOST_SECONDS = 600
THIS_CHECKOUT = Path(__file__).resolve().parents[2]
DATES = "query Dates { allCourses { assignmentsConnection { nodes { id name dueAt lockAt } } } }"
HAND_IN = """mutation HandIn($id: ID!, $body: String) {
  createSubmission(input: {assignmentId: $id, submissionType: online_text_entry, body: $body}) {
    submission { attempt } errors { code } } }"""
RECEIPT = "query Receipt($id: ID) { assignment(id: $id) { submission { submittedAt late } } }"
STORED = """{ assignment(id: "%s") { submissionsConnection(after: "%s") {
  nodes { body attempt user { name } } pageInfo { hasNextPage endCursor } } } }"""


def course():
    def due(hours):
        return (datetime.now(UTC) + timedelta(hours=hours)).isoformat(timespec="seconds")

    students = range(1, STUDENTS + 1)
    overrides = [
        {"course_section_id": 1, "due_at": due(2)},
        {"title": "Extra time", "student_ids": list(students[::50]), "due_at": due(24)},
    ]
    usual = {"published": True, "submission_types": ["online_text_entry"], "overrides": overrides}
    return {
        "format": "gradegraph.course/1",
        "course": {"id": 1, "name": "Deadline"},
        "users": [{"id": n, "name": f"s{n}", "login_id": f"s{n}"} for n in students],
        "sections": [{"id": n + 1, "name": f"Section {n}"} for n in range(SECTIONS)],
        "enrollments": [{"user_id": n, "course_section_id": n % SECTIONS + 1} for n in students],
        "assignments": [
            {"id": n + 1, "name": f"Essay {n}", "due_at": due(1), **usual}
            for n in range(ASSIGNMENTS)
        ],
    }


def essay(name):
    return f"<p>By {name}. {'Words and more words. ' * 90}</p>"


def pages(http, admin, query, path):
    after, more = "", True
    while more:
        page = path(ask(http, admin, query(after)).json()["data"])
        yield from page["nodes"]
        more, after = page["pageInfo"].values()


def sign_in_everyone(http, admin):
    """Each student's name and token."""
    query = '{ allCourses { usersConnection(after: "%s") { nodes { id name } pageInfo { hasNextPage endCursor } } } }'
    users = list(pages(http, admin, query.__mod__, lambda d: d["allCourses"][0]["usersConnection"]))
    tokens = {}
    for start in range(0, len(users), 200):
        fields = " ".join(
            f'{user["name"]}: createAccessToken(input: {{userId: "{user["id"]}"}}) {{ token }}'
            for user in users[start : start + 200]
        )
        tokens |= ask(http, admin, f"mutation {{ {fields} }}").json()["data"]
    return {name: payload["token"] for name, payload in tokens.items()}


class Crowd:
    """Speaks HTTP itself, as a client library would take more of the CPU than the server does."""

    def __init__(self, port, assignment, tokens):
        self.port, self.assignment, self.waiting = port, assignment, iter(tokens.items())
        self.seconds = {"dates": [], "hand in": [], "receipt": []}
        self.failures = Counter()

    async def run(self):
        async with asyncio.timeout(MOST_SECONDS):
            await asyncio.gather(*(self._connection() for _ in range(CONNECTIONS)))

    async def _connection(self):
        stream = await asyncio.open_connection("127.0.0.1", self.port)
        for name, token in self.waiting:
            for step, query, variables, is_right in [
                ("dates", DATES, {}, _has_every_date),
                ("hand in", HAND_IN, {"id": self.assignment, "body": essay(name)}, _is_accepted),
                ("receipt", RECEIPT, {"id": self.assignment}, _is_on_time),
            ]:
                started = time.perf_counter()
                try:
                    status, answer = await _post(*stream, token, query, variables)
                    if status != 200 or "errors" in answer or not is_right(answer["data"]):
                        self.failures[f"{step}: {status} {str(answer)[:200]}"] += 1
                except (OSError, EOFError) as error:
                    self.failures[f"{step}: {error!r}"] += 1
                    stream[1].close()
                    stream = await asyncio.open_connection("127.0.0.1", self.port)
                self.seconds[step].append(time.perf_counter() - started)
        stream[1].close()


def _has_every_date(data):
    [found] = data["allCourses"]
    return (
        sum(bool(each["dueAt"]) for each in found["assignmentsConnection"]["nodes"]) == ASSIGNMENTS
    )


def _is_accepted(data):
    return data["createSubmission"] == {"submission": {"attempt": 1}, "errors": None}


def _is_on_time(data):
    work = data["assignment"]["submission"]
    return work["submittedAt"] and not work["late"]


async def _post(reader, writer, token, query, variables):
    body = json.dumps({"query": query, "variables": variables})
    writer.write(
        f"POST /graphql HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {token}\r\n"
        f"Content-Type: application/json\r\nContent-Length: {len(body)}\r\n\r\n{body}".encode()
    )
    head = (await reader.readuntil(b"\r\n\r\n")).lower()
    length = int(head.partition(b"content-length:")[2].split()[0])
    return int(head.split()[1]), json.loads(await reader.readexactly(length))


def command(*words, database):
    result = gradegraph(*words, database=database)
    if result.returncode:
        sys.exit(result.stderr)
    return result.stdout.strip()


def measure(database, workers, folder):
    """Prints the figures. Returns the hand-ins a second, and whether all went well."""
    (folder / "course.json").write_text(json.dumps(course()))
    command("import", "bundle", folder / "course.json", database=database)
    admin = command("token", "create", "--admin", database=database)
    words = ("serve", "--workers", str(workers))
    with serving(*words, log=folder / "log", GRADEGRAPH_DATABASE=database) as (_, http):
        [found] = ask(http, admin, DATES).json()["data"]["allCourses"]
        id, tokens = found["assignmentsConnection"]["nodes"][0]["id"], sign_in_everyone(http, admin)
        crowd = Crowd(http.base_url.port, id, tokens)
        started, own_before = time.perf_counter(), time.process_time()
        asyncio.run(crowd.run())
        elapsed, own = time.perf_counter() - started, time.process_time() - own_before
        stored = pages(
            http,
            admin,
            lambda after: STORED % (id, after),
            lambda data: data["assignment"]["submissionsConnection"],
        )
        kept = sum((w["body"], w["attempt"]) == (essay(w["user"]["name"]), 1) for w in stored)
    requests, failures = sum(map(len, crowd.seconds.values())), crowd.failures.total()
    print(f"{STUDENTS} students, {CONNECTIONS} connections, {workers} worker(s)")
    print(f"{requests} requests, {failures} failed, {STUDENTS - kept} submissions lost")
    print(f"{elapsed:.1f} s, of which the load generator used {own / elapsed:.0%} of one core")
    print(f"{kept / elapsed:.0f} hand-ins a second, {requests / elapsed:.0f} requests a second")
    for step, seconds in crowd.seconds.items():
        cuts = statistics.quantiles(seconds, n=100)
        print(f"{step:8} p50 {cuts[49] * 1000:6.0f} ms   p99 {cuts[98] * 1000:6.0f} ms")
    for failure, count in crowd.failures.most_common(5):
        print(f"{count} times: {failure}", file=sys.stderr)
    return kept / elapsed, not failures and kept == STUDENTS


def measure_checkout(checkout, postgres_url, workers):
    """The installed command runs the checkout's code, on a database that this code has made."""
    print(f"\n{checkout}")
    with (
        patch.dict(os.environ, PYTHONPATH=str(checkout)),
        TemporaryDirectory() as folder,
        postgres.throwaway_database(postgres_url)
        if postgres_url
        else nullcontext(f"{folder}/deadline.db") as database,
    ):
        return measure(database, workers, Path(folder))


def checkout_at(path):
    if not Path(path, "app", "cli").is_dir():
        raise argparse.ArgumentTypeError(f"{path} is not a checkout of gradegraph")
    return Path(path).resolve()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument(
        "--database",
        metavar="URL",
        help="a PostgreSQL server on which to make a throwaway database",
    )
    parser.add_argument("--workers", type=int, default=1)
    parser.add_argument(
        "--beside",
        metavar="CHECKOUT",
        type=checkout_at,
        help="another version's folder, to measure in the same run",
    )
    given = parser.parse_args()
    rate, went_well = measure_checkout(THIS_CHECKOUT, given.database, given.workers)
    if given.beside:
        other_rate, _ = measure_checkout(given.beside, given.database, given.workers)
        print(f"\n{rate / other_rate:.1f} times the hand-ins a second of {given.beside}")
    sys.exit(0 if went_well else 1)


if __name__ == "__main__":
    main()
