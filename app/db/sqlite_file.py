"""The SQLite file on disk. It holds every grade, so other users must not read it."""

import stat
from contextlib import suppress
from pathlib import Path

from app.db.failures import DatabaseUnusable

OWNER_ONLY = 0o600


def require_file(path: Path) -> None:
    """For a database that is to be copied, which a mistyped path must not create."""
    if not path.is_file():
        raise DatabaseUnusable(f"There is no database at {path.resolve()}.")


def create_privately(path: Path) -> None:
    """SQLite gives its -wal and -shm files the permissions of this one."""
    # Closing any descriptor of an open database would drop this process's locks on it.
    with suppress(OSError):  # SQLite will say why it cannot open the file
        if not path.exists():
            path.touch(OWNER_ONLY)


def make_private(path: Path) -> None:
    """For a file that anyone can read. A group that may write to it was chosen, and stays."""
    real = path.resolve()
    for file in (real, Path(f"{real}-wal"), Path(f"{real}-shm")):
        with suppress(OSError):  # it is absent, or someone else's
            mode = stat.S_IMODE(file.stat().st_mode)
            if mode & stat.S_IRWXO:
                file.chmod(mode & (0o770 if mode & stat.S_IWGRP else 0o700))
