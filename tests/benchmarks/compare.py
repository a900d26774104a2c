"""Requests a second, against three peers that serve the same course and give the same answers.

Needs Linux, two cores, wrk, and Node.js with npm.
"""

import argparse
import json
import shutil
import subprocess
import sys
from contextlib import ExitStack
from datetime import datetime
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory, gettempdir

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


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--seconds", type=int, default=4)
    options, bundle = parser.parse_args(), make_course()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        database.load(bundle, folder / "peers.db")
        servers = start_peers(stack, str(folder / "peers.db"))
        ours = stack.enter_context(gradegraph(*stack.enter_context(loaded(bundle))))
        servers["gradegraph"] = ours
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
        print(f"Ready in {ours.ready_seconds:.2f} s; at most {ours.peak_megabytes():.0f} MB")


if __name__ == "__main__":
    main()
