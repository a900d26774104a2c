"""Copying the files that a database names from one store to another."""

from collections.abc import Iterable
from contextlib import aclosing
from dataclasses import dataclass, field
from tempfile import TemporaryFile

from sqlalchemy import func
from sqlalchemy.ext.asyncio import AsyncConnection
from sqlmodel import col

from app.db.file_store import FileStore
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

    async def run_for(self, snapshot: AsyncConnection, target: FileStore) -> None:
        if target != self.source:
            await self.run((await snapshot.execute(STORED_KEYS)).all(), target)

    async def run(self, keys: Iterable[ResultRow], target: FileStore) -> None:
        """`keys` answer `STORED_KEYS`."""
        for key, attempts in keys:
            if (chunks := await self.source.read(key)) is None:
                if attempts:  # an upload that only waited may have been cleared away since
                    self.missing.append(key)
                continue
            with TemporaryFile() as content:
                async with aclosing(chunks):
                    async for chunk in chunks:
                        content.write(chunk)
                content.seek(0)
                await target.put(key, content)
            self.copied += 1
