"""`gradegraph demo`."""

import os
import signal
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from app.cli.running import as_admin
from app.cli.serving import DEFAULT_PORT, LOOPBACK, Port, check_address, run_server
from app.rules.problems import Report
from app.services.demo import DemoToken, set_up_demo


def demo(port: Port = DEFAULT_PORT) -> None:
    """Serve a sample course from a throwaway database, with dates around today."""
    check_address(LOOPBACK, port)
    # uvicorn passes the signal on once it has stopped. Exiting normally removes the folder.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with TemporaryDirectory(prefix="gradegraph-demo-") as folder:
        location = os.environ["GRADEGRAPH_DATABASE"] = str(Path(folder) / "demo.db")
        _print_welcome(port, as_admin(set_up_demo, Report(), location))
        run_server(LOOPBACK, port, 1, "warning")


def _print_welcome(port: int, tokens: list[DemoToken]) -> None:
    print(f"GraphiQL: http://{LOOPBACK}:{port}/graphql")
    print("Paste one of these into its Headers tab. Ctrl-C stops the demo and discards it.")
    for token in tokens:
        print(f'\n{token.label}\n  {{"Authorization": "Bearer {token.token}"}}')
    sys.stdout.flush()
