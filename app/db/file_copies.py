"""Copying the files that a database names from one store to another."""

from collections.abc import Iterable
from contextlib import aclosing
from dataclasses import dataclass, field
from tempfile import TemporaryFile

from sqlalchemy import func, update
from sqlalchemy.ext.asyncio import AsyncConnection
from sqlmodel import col

from app.db.file_store import FileStore, new_key
from app.db.reads import ResultRow, select_columns
from app.db.tables import File
from app.rules.grading.files import FileState

# Each key, and how many attempts hold its file.
STORED_KEYS = (
    select_columns(File.key, func.count(col(File.submission_id)))
    .where(col(File.state) == FileState.STORED)
    .group_by(File.key)
)


@dataclass
class FileCopy:
    source: FileStore
    copied: int = 0
    missing: list[str] = field(default_factory=list)  # the keys of files that were handed in

    async def run_for(
        self, snapshot: AsyncConnection, copy: AsyncConnection, target: FileStore
    ) -> None:
        if target == self.source:
            await self._separate_uploads(copy)
        else:
            await self.run((await snapshot.execute(STORED_KEYS)).all(), target)

    async def run(self, keys: Iterable[ResultRow], target: FileStore) -> None:
        """`keys` answer `STORED_KEYS`."""
        for key, attempts in keys:
            if await self._transfer(key, target, key):
                self.copied += 1
            elif attempts:  # an upload that only waited may have been cleared away since
                self.missing.append(key)

    async def _separate_uploads(self, copy: AsyncConnection) -> None:
        """Or one database would clear away an upload that has since been handed in on the other."""
        waiting = select_columns(File.id, File.key).where(col(File.submission_id).is_(None))
        rows: Iterable[ResultRow] = (await copy.execute(waiting)).all()
        for id, key in rows:
            await self._transfer(key, self.source, own_key := new_key())
            await copy.execute(update(File).where(col(File.id) == id).values(key=own_key))

    async def _transfer(self, key: str, target: FileStore, target_key: str) -> bool:
        """False if the source has no such file."""
        if (chunks := await self.source.read(key)) is None:
            return False
        with TemporaryFile() as content:
            async with aclosing(chunks):
                async for chunk in chunks:
                    content.write(chunk)
            content.seek(0)
            await target.put(target_key, content)
        return True
