"""Attaching files to attempts."""

import secrets
from collections.abc import Iterable, Sequence

from sqlmodel import and_, col, exists, or_

from app.db.rows import edit, new, sql_table
from app.db.tables import File, Submission
from app.engine.sets import among
from app.rules.grading.files import FileState
from app.services.change import Change
from app.services.grading.files import IS_STORED


async def lock_own_files(change: Change, ids: Sequence[int]) -> dict[int, File]:
    """Of these, the caller's uploads, and the files of their earlier attempts or their group's."""
    if not ids:
        return {}
    user_id = change.viewer.user_id
    of_own_work = exists().where(
        col(Submission.id) == File.submission_id, col(Submission.user_id) == user_id
    )
    is_upload = and_(col(File.submission_id).is_(None), File.user_id == user_id)
    own = (among(File.id, ids), IS_STORED)
    await change.db.lock_rows(File, *own, is_upload)  # or a sweep could take one meanwhile
    rows = await change.db.where(
        File, *own, or_(is_upload, of_own_work.correlate_except(sql_table(Submission)))
    )
    return {row.id: row for row in rows}


async def attach(change: Change, files: Sequence[File], submissions: Sequence[Submission]) -> None:
    """To the current attempt of each. An upload keeps its id on the first; the others get copies."""
    rows = []
    for submission in submissions:
        for position, file in enumerate(files, 1):
            is_first_use = file.submission_id is None and submission is submissions[0]
            row = edit(file) if is_first_use else _copy(file)
            row.course_id, row.submission_id = submission.course_id, submission.id
            row.attempt, row.position = submission.attempt, position
            rows.append(row)
    await change.store(rows)


def _copy(file: File) -> File:
    """It shares the bytes, but no id or address that would tie anonymous work to named work."""
    return new(File)(
        user_id=file.user_id,
        state=FileState.STORED,
        key=file.key,
        secret=secrets.token_hex(32),
        name=file.name,
        size=file.size,
    )


async def discard_files_of(change: Change, submission_ids: Iterable[int]) -> None:
    edits = [*map(edit, await change.db.where(File, among(File.submission_id, submission_ids)))]
    for row in edits:
        row.submission_id, row.state = None, FileState.DISCARDED
    await change.update(edits)
