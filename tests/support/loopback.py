"""Small HTTP servers that stand in for other systems."""

from contextlib import contextmanager
from threading import Thread


@contextmanager
def running(server):
    with server:
        Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
