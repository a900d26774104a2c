"""Requests a second, against three peers that serve the same course and give the same answers.

Needs Linux, two cores, wrk, and Node.js with npm.
"""

import argparse
import json
import shutil
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from datetime import datetime, timedelta
from functools import partial
from itertools import count
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory, gettempdir
from threading import Event

from tests.benchmarks.course import make_course
from tests.benchmarks.peers import database
from tests.benchmarks.serving import (
    CLIENT_CORE,
    HERE,
    STUDENTS,
    WORKLOADS,
    calls,
    gradegraph,
    loaded,
    serve,
)

NODE_HOME = Path(gettempdir()) / "gradegraph-peers"
LOAD_SCRIPT = """
local calls, n = {%s}, 0
function request()
  n = n %% #calls + 1
  local headers = {['Content-Type'] = 'application/json', Authorization = 'Bearer ' .. calls[n][1]}
  return wrk.format('POST', nil, headers, calls[n][2])
end
function response(status, headers, body)
  if body:find('"errors":%%s*%%[') then print('GraphQL errors: ' .. body:sub(1, 300)) end
end"""
LAST_ESSAY = """{ assignment(sisId: "essay-100") {
    id unlockAt submissionsConnection(first: 4) { nodes { id } } } }"""
MOVE = """mutation ($id: ID!, $at: DateTime) {
    updateAssignment(input: {id: $id, unlockAt: $at}) { errors { message } } }"""
GRADE = """mutation ($id: ID, $score: Float) {
    done: updateSubmissionGrade(input: {submissionId: $id, score: $score}) { errors { message } } }"""


def start_peers(stack, path):
    NODE_HOME.mkdir(exist_ok=True)
    for name in ("package.json", "server.mjs"):
        shutil.copyfile(HERE / "peers" / name, NODE_HOME / name)
    if not (NODE_HOME / "node_modules").exists():
        subprocess.run(["npm", "install", "--silent"], cwd=NODE_HOME, check=True)
    textbook = ["-m", "uvicorn", "--no-access-log", "tests.benchmarks.peers.textbook:app", "--port"]
    commands = {"textbook": [sys.executable, *textbook]} | {
        kind: ["node", str(NODE_HOME / "server.mjs"), kind, path]
        for kind in ("apollo", "mercurius")
    }
    environment = {"PEER_DATABASE": path, "NODE_ENV": "production"}
    tokens = {login: login for login in ("teacher", *STUDENTS)}
    return {
        name: stack.enter_context(serve(command, environment, tokens))
        for name, command in commands.items()
    }


def comparable(value, key=""):
    """Each server numbers its own rows and may spell UTC its own way."""
    if isinstance(value, dict):
        return {name: comparable(item, name) for name, item in value.items() if name != "_id"}
    if isinstance(value, list):
        return [comparable(item) for item in value]
    return datetime.fromisoformat(value) if value and key.endswith("At") else value


def answers(server, workload):
    return [
        comparable(server.ask(login, WORKLOADS[workload], **variables))
        for login, variables in calls(workload)[:10]
    ]


def requests_per_second(server, workload, seconds, script):
    rows = [
        (server.tokens[login], json.dumps({"query": WORKLOADS[workload], "variables": variables}))
        for login, variables in calls(workload)
    ]
    script.write_text(
        LOAD_SCRIPT % ",".join(f"{{'{token}', [==[{body}]==]}}" for token, body in rows)
    )
    load = ["wrk", "-t1", "-c8", f"-d{seconds}s", "--timeout=30s", f"-s{script}"]
    url = str(server.http.base_url.join("/graphql"))
    report = subprocess.check_output(["taskset", "-c", str(CLIENT_CORE), *load, url], text=True)
    if any(trouble in report for trouble in ("Non-2xx", "Socket errors", "GraphQL errors")):
        sys.exit(report)
    login, variables = calls(workload)[0]
    server.ask(login, WORKLOADS[workload], **variables)  # waits out what wrk left in flight
    return float(report.split("Requests/sec:")[1].split()[0])


def write_steadily(server, stop):
    """Each second, a new unlock date and four grades. A student must see each date at once."""
    essay = server.ask("teacher", LAST_ESSAY)["assignment"]
    unlock_at, started = datetime.fromisoformat(essay["unlockAt"]), time.monotonic()
    for second in count():
        if stop.wait(max(0, started + second - time.monotonic())):
            return
        unlock_at -= timedelta(minutes=1)
        server.ask("teacher", MOVE, id=essay["id"], at=unlock_at.isoformat())
        seen = server.ask("student1", '{ assignment(sisId: "essay-100") { unlockAt } }')
        assert datetime.fromisoformat(seen["assignment"]["unlockAt"]) == unlock_at
        for work in essay["submissionsConnection"]["nodes"]:
            graded = server.ask("teacher", GRADE, id=work["id"], score=unlock_at.minute % 20)
            assert not graded["done"]["errors"]


def share_beside_a_writer(server, measure):
    alone, stop = measure(), Event()
    with ThreadPoolExecutor(1) as pool:
        writer = pool.submit(write_steadily, server, stop)
        try:
            beside = measure()
        finally:
            stop.set()
        writer.result()
    return beside / alone


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--seconds", type=int, default=4)
    options, bundle = parser.parse_args(), make_course()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        database.load(bundle, folder / "peers.db")
        servers = start_peers(stack, str(folder / "peers.db"))
        course = stack.enter_context(loaded(bundle))
        servers["gradegraph"] = ours = stack.enter_context(gradegraph(*course))
        servers["cache off"] = stack.enter_context(
            gradegraph(*course, GRADEGRAPH_SETUP_CACHE_BYTES="0")
        )
        print(f"{'requests/s':16}" + "".join(f"{name:>12}" for name in servers))
        for workload in WORKLOADS:
            expected = answers(servers["apollo"], workload)
            if wrong := [
                name for name, each in servers.items() if answers(each, workload) != expected
            ]:
                sys.exit(f"{workload}: the answers of {wrong} differ from Apollo's")
            _warm_up, *rounds = [
                [
                    requests_per_second(server, workload, options.seconds, folder / "load.lua")
                    for server in servers.values()
                ]
                for _ in range(options.rounds + 1)
            ]
            rates = map(median, zip(*rounds, strict=True))
            print(f"{workload:16}" + "".join(f"{rate:12.1f}" for rate in rates), flush=True)
        for workload in WORKLOADS:
            measure = partial(
                requests_per_second, ours, workload, options.seconds, folder / "load.lua"
            )
            share = median(share_beside_a_writer(ours, measure) for _ in range(options.rounds))
            print(f"{workload:16}keeps {share:.0%} of its rate beside a writer", flush=True)
        print(f"Ready in {ours.ready_seconds:.2f} s; at most {ours.peak_megabytes():.0f} MB")


if __name__ == "__main__":
    main()
