"""The installed `gradegraph` command, run as a user would run it."""

import os
import socket
import subprocess
import sysconfig
import time
from contextlib import contextmanager, nullcontext
from pathlib import Path

import httpx

COMMAND = os.environ.get("TEST_COMMAND") or str(Path(sysconfig.get_path("scripts")) / "gradegraph")


def gradegraph(*words, database=""):
    environment = os.environ | {"GRADEGRAPH_DATABASE": str(database)}
    return subprocess.run(
        [COMMAND, *map(str, words)], env=environment, capture_output=True, text=True, timeout=120
    )


@contextmanager
def serving(*words, log=None, **variables):
    """Yields the process, and an HTTP client for it once it answers. `log` is a file for its log."""
    with starting(*words, log=log, **variables) as (process, http):
        wait_until_up(process, http)
        yield process, http


@contextmanager
def starting(*words, log=None, **variables):
    """As `serving`, without the wait."""
    port = spare_port()
    command = [COMMAND, *words, "--port", str(port)]
    with (
        log.open("a") if log else nullcontext() as errors,
        subprocess.Popen(
            command, env=os.environ | variables, stdout=subprocess.PIPE, stderr=errors, text=True
        ) as process,
        httpx.Client(base_url=f"http://127.0.0.1:{port}", trust_env=False, timeout=30) as http,
    ):
        try:
            yield process, http
        finally:
            process.terminate()


def spare_port():
    """Closing a connection leaves its port waiting, and so not handed out again, for a minute.

    A server can still bind it. Merely freed, it could go to another test while ours is starting.
    """
    with (
        socket.create_server(("127.0.0.1", 0)) as spare,
        socket.create_connection(spare.getsockname()),
    ):
        spare.accept()[0].close()
        return spare.getsockname()[1]


def wait_until_up(process, http):
    for _ in range(1200):
        assert process.poll() is None, "the server exited"
        try:
            http.get("/healthz").raise_for_status()
            return
        except httpx.TransportError:
            time.sleep(0.1)
    raise TimeoutError("the server did not start")


def ask(http, token, query):
    return http.post(
        "/graphql", json={"query": query}, headers={"Authorization": f"Bearer {token}"}
    )
