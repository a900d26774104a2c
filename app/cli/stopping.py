"""Ending a command that runs until it is stopped."""

import signal
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event

from rich.console import Console

_SECONDS_BETWEEN_LOOKS = 0.1
_NOTICE = "Stopping when the run under way has ended. Press Ctrl-C again to stop at once."


def run_until_stopped(work: Callable[[], None], stopped: Event) -> None:
    """Ctrl-C or SIGTERM sets `stopped` for `work` to see, and a second signal ends the process.

    The work has a thread of its own. In the main thread, a KeyboardInterrupt could land inside
    asyncpg and crash it, and an event loop that is going to sleep can miss a signal.
    """
    received: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda number, _: received.append(number))

    with ThreadPoolExecutor(1) as pool:
        running, has_told = pool.submit(work), False
        while not wait([running], _SECONDS_BETWEEN_LOOKS).done:
            if len(received) > 1:
                _die_of(received[-1])
            if stopped.is_set() and not has_told:
                print(_NOTICE, file=sys.stderr, flush=True)
                has_told = True
            if received:
                stopped.set()
    running.result()


def _die_of(number: int) -> None:
    Console(stderr=True).show_cursor()  # which a progress bar hides
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
