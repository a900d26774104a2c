"""Servers for the benchmarks: one process on one core, on loopback, with the rate limit off."""

import json
import os
import re
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

import httpx

from tests.support import postgres
from tests.support.commands import COMMAND

HERE = Path(__file__).parent
SERVER_CORE, *_, CLIENT_CORE = sorted(os.sched_getaffinity(0))
STUDENTS = [f"student{n}" for n in range(1, 51)]
WORKLOADS = {
    match[1]: match[0]
    for match in re.finditer(r"(?ms)^query (\w+).*?^}", (HERE / "workloads.graphql").read_text())
}


@dataclass
class Served:
    http: httpx.Client
    pid: int
    ready_seconds: float
    tokens: dict[str, str]

    def post(self, login, query, **variables):
        headers = {"Authorization": f"Bearer {self.tokens[login]}"}
        body = {"query": query, "variables": variables}
        return self.http.post("/graphql", json=body, headers=headers).json()

    def ask(self, login, query, **variables):
        answer = self.post(login, query, **variables)
        if answer.get("errors"):
            sys.exit(f"{self.http.base_url}: {answer['errors'][0]}")
        return answer["data"]

    def peak_megabytes(self):
        return (
            int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{self.pid}/status").read_text())[1])
            / 1024
        )


def calls(workload, assignments=50):
    """Who asks, and with which variables."""
    if workload == "Dashboard":
        return [(login, {}) for login in STUDENTS]
    return [("teacher", {"assignment": f"essay-{n + 1}"}) for n in range(assignments)]


@contextmanager
def serve(command, environment, tokens):
    """The port is the command's last word."""
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    pinned = ["taskset", "-c", str(SERVER_CORE), *command, str(port)]
    with (
        httpx.Client(base_url=f"http://127.0.0.1:{port}", trust_env=False, timeout=120) as http,
        TemporaryFile("w+") as log,
        subprocess.Popen(pinned, env=os.environ | environment, stdout=log, stderr=log) as process,
    ):
        started = time.perf_counter()
        try:
            while not _answers(http):
                if process.poll() is not None or time.perf_counter() > started + 60:
                    log.seek(0)
                    sys.exit(f"{log.read()}\n{command[0]} did not start")
                time.sleep(0.02)
            yield Served(http, process.pid, time.perf_counter() - started, tokens)
        finally:
            process.kill()


def _answers(http):
    try:
        return bool(http.get("/healthz"))
    except httpx.TransportError:
        return False


@contextmanager
def loaded(bundle, postgres_url=None):
    """A throwaway database that holds the course. Yields its location and an admin's token."""
    with (
        TemporaryDirectory() as folder,
        postgres.throwaway_database(postgres_url)
        if postgres_url
        else nullcontext(f"{folder}/gradegraph.db") as location,
    ):

        def run(*words):
            environment = os.environ | {"GRADEGRAPH_DATABASE": location}
            return subprocess.check_output([COMMAND, *words], env=environment, text=True).strip()

        Path(folder, "course.json").write_text(json.dumps(bundle))
        run("import", "bundle", f"{folder}/course.json")
        yield location, run("token", "create", "--admin")


@contextmanager
def gradegraph(location, admin, **settings):
    environment = {"GRADEGRAPH_DATABASE": location, "GRADEGRAPH_RATE_LIMIT": "0"} | settings
    with serve([COMMAND, "serve", "--port"], environment, {"admin": admin}) as server:
        query = """{ course(sisId: "bench") { students: usersConnection(first: 50) { nodes { id loginId } }
            teachers: usersConnection(last: 1) { nodes { id loginId } } } }"""
        create = "mutation ($id: ID) { made: createAccessToken(input: {userId: $id}) { token } }"
        for page in server.ask("admin", query)["course"].values():
            for user in page["nodes"]:
                made = server.ask("admin", create, id=user["id"])["made"]
                server.tokens[user["loginId"]] = made["token"]
        yield server
