"""`gradegraph demo`."""

import signal
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from app.cli.running import as_admin, settings
from app.cli.serving import DEFAULT_PORT, LOOPBACK, Port, check_setup, run_server
from app.rules.problems import Report
from app.services.demo import DemoToken, set_up_demo


def demo(port: Port = DEFAULT_PORT) -> None:
    """Serve a sample course from a throwaway database, with dates around today."""
    check_setup(LOOPBACK, port)
    # uvicorn passes the signal on once it has stopped. Exiting normally removes the folder.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with TemporaryDirectory(prefix="gradegraph-demo-") as folder:
        from app.server.application import create_worker  # only a server pays for the schema

        own = settings().model_copy(update={"database": str(Path(folder) / "demo.db")})
        tokens = as_admin(set_up_demo, Report(), own.database)
        _print_welcome(port, tokens)
        run_server(create_worker(own, tokens), LOOPBACK, port, 1, "WARNING")


def _print_welcome(port: int, tokens: list[DemoToken]) -> None:
    print(f"GraphiQL: http://{LOOPBACK}:{port}/graphql")
    print("Ctrl-C stops the demo and discards it. For other clients, these are the headers:")
    for token in tokens:
        print(f'\n{token.label}\n  {{"Authorization": "Bearer {token.token}"}}')
    sys.stdout.flush()
