"""The installed `gradegraph` command, run as a user would run it."""

import os
import socket
import subprocess
import sysconfig
import time
from contextlib import contextmanager
from pathlib import Path

import httpx

COMMAND = os.environ.get("TEST_COMMAND") or str(Path(sysconfig.get_path("scripts")) / "gradegraph")


def gradegraph(*words, database=""):
    environment = os.environ | {"GRADEGRAPH_DATABASE": str(database)}
    return subprocess.run(
        [COMMAND, *map(str, words)], env=environment, capture_output=True, text=True, timeout=120
    )


@contextmanager
def serving(*words, **variables):
    """Yields the process, and an HTTP client for it once it answers."""
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    command = [COMMAND, *words, "--port", str(port)]
    with (
        subprocess.Popen(
            command, env=os.environ | variables, stdout=subprocess.PIPE, text=True
        ) as process,
        httpx.Client(base_url=f"http://127.0.0.1:{port}", trust_env=False, timeout=30) as http,
    ):
        try:
            _wait_for(process, http)
            yield process, http
        finally:
            process.terminate()


def _wait_for(process, http):
    for _ in range(600):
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
