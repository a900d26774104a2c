"""The SQLite file on disk, and backups of it. They hold every grade, so other users must not read them."""

import os
import sqlite3
import stat
from contextlib import closing, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from app.db.engines import LOCK_WAIT_SECONDS, locate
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


def back_up(location: str, target: Path) -> None:
    """The copy is one consistent state in one file, and appears only once it is whole."""
    if not isinstance(path := locate(location), Path):
        raise DatabaseUnusable("This copies only SQLite. For PostgreSQL, use pg_dump.")
    source = path.resolve()
    require_file(source)
    if target.exists():
        raise DatabaseUnusable(f"{target} already exists. Name a new file.")
    try:
        with TemporaryDirectory(dir=target.parent, prefix=".backup-") as folder:
            draft = Path(folder) / target.name
            with closing(sqlite3.connect(source, timeout=LOCK_WAIT_SECONDS)) as live:
                live.execute("VACUUM INTO ?", (str(draft),))  # one read transaction; writers go on
            draft.chmod(OWNER_ONLY)
            with draft.open("r+b") as file:
                os.fsync(file.fileno())
            draft.replace(target)
    except (OSError, sqlite3.Error) as error:
        cause = getattr(error, "strerror", None) or error
        raise DatabaseUnusable(f"Cannot copy {source} to {target}: {cause}.") from None
