"""A progress bar on standard error, shown only on a terminal."""

from collections.abc import Iterator
from contextlib import contextmanager

from rich import progress as bars
from rich.console import Console

from app.formats.progress import Progress


class _Bar(Progress):
    def __init__(self, display: bars.Progress) -> None:
        self._display = display
        self._task = display.add_task("", total=None)

    def begin(self, label: str, total: int) -> None:
        self._display.remove_task(self._task)
        self._task = self._display.add_task(label, total=total or None)

    def advance(self, count: int) -> None:
        self._display.advance(self._task, count)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    console = Console(stderr=True)
    if not console.is_terminal:
        yield Progress()
        return
    with bars.Progress(console=console, transient=True) as display:
        yield _Bar(display)
