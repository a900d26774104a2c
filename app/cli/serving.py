"""`gradegraph serve` and `gradegraph demo`."""

import os
import signal
import socket
import sys
from contextlib import ExitStack
from importlib import import_module
from math import ceil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer
import uvicorn
from starlette.applications import Starlette

from app.cli.mistakes import Mistake
from app.cli.running import as_admin, check_database, settings
from app.db.file_locations import open_file_store
from app.rules.problems import Report
from app.server.metrics import SHARED_FOLDER
from app.server.request_log import logging_config
from app.services.demo import DemoToken, set_up_demo

Port = Annotated[int, typer.Option(min=1, max=65535, help="The TCP port.")]
LOOPBACK = "127.0.0.1"
DEFAULT_PORT = 8000


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = LOOPBACK,
    port: Port = DEFAULT_PORT,
    workers: Annotated[int, typer.Option(min=1, help="How many processes answer requests.")] = 1,
) -> None:
    check_setup(host, port)
    open_file_store(settings().files, settings().database)
    check_database()
    print(f"GraphiQL: {_explorer_address(host, port)}", flush=True)
    with ExitStack() as stack:
        if settings().metrics and workers > 1:  # whichever is asked must answer for them all
            folder = TemporaryDirectory(prefix="gradegraph-metrics-")
            os.environ[SHARED_FOLDER] = stack.enter_context(folder)
        run_server("app.server.application:create_worker", host, port, workers, "INFO")


def _explorer_address(host: str, port: int) -> str:
    """A browser cannot open the address that stands for all of a machine's."""
    host = {"": LOOPBACK, "0.0.0.0": LOOPBACK, "::": "::1"}.get(host, host)
    return f"http://{f'[{host}]' if ':' in host else host}:{port}/graphql"


def check_setup(host: str, port: int) -> None:
    """uvicorn would report these too, but only after starting, and among other lines."""
    if settings().tracing:
        try:
            import_module("app.server.tracing")
        except ImportError:
            raise Mistake(
                "Tracing needs OpenTelemetry. Install gradegraph with its otel extra."
            ) from None
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, UnicodeError, TypeError) as error:
        number = getattr(error, "errno", None)
        cause = os.strerror(number) if number and number > 0 else "no such address"
        raise Mistake(
            f"Cannot listen on {host}:{port}: {cause}. Choose another host or --port."
        ) from None


def run_server(app: Starlette | str, host: str, port: int, workers: int, log_level: str) -> None:
    """`app` is the application, or the name of the function that makes one in each worker."""
    uvicorn.run(
        app,
        factory=isinstance(app, str),
        host=host,
        port=port,
        workers=workers,
        log_config=logging_config(log_level),
        access_log=False,  # a GET request's address can hold a whole query and its variables
        timeout_graceful_shutdown=ceil(settings().max_seconds) + 5,
        timeout_worker_healthcheck=30,  # on a busy machine, 5 would kill each worker as it starts
        http="app.server.protocols:HttpProtocol",
        ws="app.server.protocols:WebSocketProtocol",
        ws_max_size=settings().max_body_bytes,
        ws_per_message_deflate=False,  # it would keep a compressor for each idle socket
    )


def demo(port: Port = DEFAULT_PORT) -> None:
    check_setup(LOOPBACK, port)
    # uvicorn passes the signal on once it has stopped. Exiting normally removes the folder.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with TemporaryDirectory(prefix="gradegraph-demo-") as folder:
        from app.server.application import create_worker  # only a server pays for the schema

        database = str(Path(folder) / "demo.db")
        own = settings().model_copy(update={"database": database, "files": None})
        tokens = as_admin(set_up_demo, Report(), own.database)
        _print_welcome(port, tokens)
        run_server(create_worker(own, tokens), LOOPBACK, port, 1, "WARNING")


def _print_welcome(port: int, tokens: list[DemoToken]) -> None:
    print(f"GraphiQL: {_explorer_address(LOOPBACK, port)}")
    print("Ctrl-C stops the demo and discards it. For other clients, these are the headers:")
    for token in tokens:
        print(f'\n{token.label}\n  {{"Authorization": "Bearer {token.token}"}}')
    sys.stdout.flush()
