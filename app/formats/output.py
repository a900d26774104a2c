"""Writing a command's output whole, or not at all."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from shutil import copyfileobj
from tempfile import NamedTemporaryFile, TemporaryFile, gettempdir
from typing import IO

from app.rules.problems import ErrorCode, Refusal


@contextmanager
def writing_whole(path: Path | None) -> Iterator[Callable[[bytes], None]]:
    """What is written reaches the file, or else standard output, only if the block succeeds.

    Until then it is in a file with no name, so even a killed process leaves nothing behind.
    """
    with _naming_failures(path):
        # One such as /dev/stdout must not be replaced.
        file = path.resolve() if path and (path.is_file() or not path.exists()) else None
    place = path if file else gettempdir()

    def write(piece: bytes) -> None:
        with _naming_failures(place):
            draft.write(piece)
            draft.flush()

    with _naming_failures(place):
        draft = TemporaryFile(dir=file and file.parent)  # noqa: SIM115
    try:
        yield write
        draft.seek(0)
        if path is None:
            copyfileobj(draft, sys.stdout.buffer)
            return
        with _naming_failures(path):
            if file:
                _replace(file, draft)
            else:
                with path.open("wb") as device:
                    copyfileobj(draft, device)
    finally:
        with suppress(OSError):  # closing tries once more to write what a full disk has refused
            draft.close()


def _replace(path: Path, content: IO[bytes]) -> None:
    """The new file is readable only by its owner: it may hold grades."""
    with NamedTemporaryFile(dir=path.parent, delete=False) as file:
        try:
            copyfileobj(content, file)
            file.close()
            Path(file.name).replace(path)
        finally:
            Path(file.name).unlink(missing_ok=True)


@contextmanager
def _naming_failures(place: object) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        message = f"Cannot write {place}: {error.strerror}."
        raise Refusal.because(ErrorCode.INVALID, message) from None
