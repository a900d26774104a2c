"""The life of a worker process."""

import multiprocessing
import signal
from threading import Thread


def stop_with_parent() -> None:
    """A worker that outlived a killed main process would keep the port from the next server."""
    if (parent := multiprocessing.parent_process()) is None:
        return

    def watch() -> None:
        parent.join()
        signal.raise_signal(signal.SIGTERM)  # so that requests in flight still finish

    Thread(target=watch, name="parent-watch", daemon=True).start()
