"""Copying a SQLite database while it is in use."""

import os
import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from app.db.engines import LOCK_WAIT_SECONDS, locate
from app.db.failures import DatabaseUnusable
from app.db.sqlite_file import OWNER_ONLY, require_file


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
