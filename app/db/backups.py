"""Backups of a SQLite database and its uploaded files."""

import asyncio
import os
import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from app.db.engines import LOCK_WAIT_SECONDS, locate
from app.db.failures import DatabaseUnusable
from app.db.file_copies import STORED_KEYS, FileCopy
from app.db.file_locations import folder_beside
from app.db.file_store import FolderStore
from app.db.sqlite_file import OWNER_ONLY, require_file


def back_up(location: str, target: Path, files: FileCopy | None = None) -> None:
    """The copy is one consistent state, and appears only once it is whole."""
    if not isinstance(path := locate(location), Path):
        raise DatabaseUnusable(
            "This copies only SQLite. For PostgreSQL, use pg_dump, and then copy the uploaded files."
        )
    source = path.resolve()
    require_file(source)
    for each in (target, folder_beside(target)):
        if each.exists():
            raise DatabaseUnusable(f"{each} already exists. Name a new file.")
    try:
        with TemporaryDirectory(dir=target.parent, prefix=".backup-") as folder:
            draft = Path(folder) / target.name
            with closing(sqlite3.connect(source, timeout=LOCK_WAIT_SECONDS)) as live:
                live.execute("VACUUM INTO ?", (str(draft),))  # one read transaction; writers go on
            draft.chmod(OWNER_ONLY)
            with draft.open("r+b") as file:
                os.fsync(file.fileno())
            if files:
                asyncio.run(files.run(_stored_keys(draft), FolderStore(folder_beside(draft))))
                if files.copied:
                    folder_beside(draft).replace(folder_beside(target))
            draft.replace(target)
    except (OSError, sqlite3.Error) as error:
        cause = getattr(error, "strerror", None) or error
        raise DatabaseUnusable(f"Cannot copy {source} to {target}: {cause}.") from None


def _stored_keys(database: Path) -> list[tuple[str, int]]:
    """A backup does not migrate, so the database may be from before there were files."""
    with closing(sqlite3.connect(database)) as connection:
        if not connection.execute("SELECT 1 FROM sqlite_master WHERE name = 'files'").fetchone():
            return []
        statement = STORED_KEYS.compile(compile_kwargs={"literal_binds": True})
        return connection.execute(str(statement)).fetchall()
