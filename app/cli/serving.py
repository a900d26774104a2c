"""`gradegraph serve`."""

import os
import socket
from typing import Annotated

import typer
import uvicorn

from app.cli.running import Mistake, check_database

Port = Annotated[int, typer.Option(min=1, max=65535, help="The TCP port.")]
LOOPBACK = "127.0.0.1"
DEFAULT_PORT = 8000


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = LOOPBACK,
    port: Port = DEFAULT_PORT,
    workers: Annotated[int, typer.Option(min=1, help="How many processes answer requests.")] = 1,
) -> None:
    """Migrate the database, then serve /graphql and /healthz."""
    check_address(host, port)
    check_database()
    run_server(host, port, workers, "info")


def check_address(host: str, port: int) -> None:
    """uvicorn would report this too, but only after starting, and among other lines."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, UnicodeError, TypeError) as error:
        number = getattr(error, "errno", None)
        cause = os.strerror(number) if number and number > 0 else "no such address"
        raise Mistake(
            f"Cannot listen on {host}:{port}: {cause}. Choose another host or --port."
        ) from None


def run_server(host: str, port: int, workers: int, log_level: str) -> None:
    uvicorn.run(
        "app.server.application:create_app",
        factory=True,
        host=host,
        port=port,
        workers=workers,
        log_level=log_level,
        access_log=False,  # a GET request's address can hold a whole query and its variables
        ws="none",
    )
