"""Storing uploads, and clearing away those that are never handed in.

A row is written before its bytes and deleted after them, so that no crash can leave bytes that
nothing names. None of this is course work yet, so none of it is in the event log.
"""

import secrets
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from datetime import timedelta
from typing import IO, TypeVar

from sqlmodel import and_, col

from app.db.columns import Condition
from app.db.database import Database
from app.db.file_store import FileStore, new_key
from app.db.reads import Reader
from app.db.rows import edit, new
from app.db.tables import File, User
from app.engine.sets import among
from app.rules.grading.file_names import read_file_name
from app.rules.grading.files import DeleteUpload, FileState, Usage, require_may_upload, require_room
from app.rules.limits import Limits
from app.rules.problems import ErrorCode, Report
from app.services.change import Change, not_found
from app.services.grading.files import NOT_HANDED_IN, files_by_id
from app.services.unit_of_work import require_writable, run_change
from app.services.viewer import Scope

T = TypeVar("T")
_IS_DISCARDED = col(File.state) == FileState.DISCARDED


async def usage_of(db: Reader, user_id: int) -> Usage:
    rows = await db.where(File, File.user_id == user_id, ~_IS_DISCARDED)
    sizes = {row.key: row.size for row in rows}  # a file that was handed in twice is stored once
    return Usage(sum(sizes.values()), waiting=sum(row.submission_id is None for row in rows))


@dataclass(frozen=True)
class Uploads:
    """A store cannot take part in a transaction, so these use several short ones."""

    database: Database
    store: FileStore
    limits: Limits

    def uploader(self, scope: Scope) -> int:
        """The caller's id, if they may upload at all."""
        viewer, report = scope.viewer, Report()
        require_writable(viewer, report)
        return require_may_upload(viewer.user_id, viewer.permissions_by_course.values(), report)

    async def add(self, scope: Scope, sent_name: str, size: int, content: IO[bytes]) -> File:
        user_id, name = self.uploader(scope), read_file_name(sent_name, Report())
        if not size:
            Report().refuse(ErrorCode.INVALID, "The file is empty.")
        await self._delete_discarded(scope, File.user_id == user_id)  # they no longer count
        row = new(File)(
            user_id=user_id,
            key=new_key(),
            secret=secrets.token_hex(32),
            name=name,
            size=size,
        )

        async def reserve(change: Change) -> None:
            await change.db.lock_rows(User, User.id == user_id)
            require_room(size, await usage_of(change.db, user_id), self.limits, change.report)
            await change.unlogged.insert_rows([row])

        await self._write(scope, reserve)
        state = FileState.DISCARDED
        try:
            await self.store.put(row.key, content)
            state = FileState.STORED
        finally:
            await self._write(scope, lambda change: _set_state(change, state, File.id == row.id))
        return row

    async def sweep(self, scope: Scope) -> None:
        """For an admin. Several workers may do it at once."""
        oldest = scope.now - timedelta(hours=self.limits.upload_expiry_hours)
        abandoned = and_(NOT_HANDED_IN, col(File.created_at) <= oldest, ~_IS_DISCARDED)
        if await scope.db.values(File.id, abandoned):
            await self._write(
                scope, lambda change: _set_state(change, FileState.DISCARDED, abandoned)
            )
        await self._delete_discarded(scope)

    async def _delete_discarded(self, scope: Scope, *conditions: Condition) -> None:
        if rows := await scope.db.where(File, NOT_HANDED_IN, _IS_DISCARDED, *conditions):
            keys = {row.key for row in rows}
            in_use = await scope.db.values(File.key, among(File.key, keys), ~_IS_DISCARDED)
            for key in keys.difference(in_use):
                await self.store.delete(key)
            await self._write(scope, lambda change: change.unlogged.delete_rows(rows))

    async def _write(self, scope: Scope, work: Callable[[Change], Awaitable[T]]) -> T:
        return await run_change(self.database, scope.viewer, scope.now, Report(), self.limits, work)


async def _set_state(change: Change, state: FileState, *conditions: Condition) -> None:
    await change.db.lock_rows(File, *conditions)  # one of them may be being handed in
    edits = [*map(edit, await change.db.where(File, *conditions))]
    for row in edits:
        row.state = state
    await change.unlogged.update_rows(edits)


async def delete_upload(change: Change, command: DeleteUpload) -> int:
    await change.db.lock_rows(File, File.id == command.id, File.user_id == change.viewer.user_id)
    if (file := (await files_by_id(change, [command.id])).get(command.id)) is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(File), "id")
    if file.row.submission_id is not None:
        change.report.refuse(ErrorCode.FORBIDDEN, "A file that has been handed in stays.", "id")
    await _set_state(change, FileState.DISCARDED, File.id == file.id)
    return file.id
