"""Who may upload a file and how much, and which files may be handed in."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from typing import Protocol

from app.rules.grading.file_names import allowed_extension
from app.rules.limits import Limits, spell_size
from app.rules.problems import ErrorCode, Report, no_such
from app.rules.roster.permissions import CoursePermissions
from app.rules.text import listed

MAX_FILES = 100  # in one attempt, and of one user's that wait to be handed in


class FileState(StrEnum):
    UPLOADING = auto()
    STORED = auto()
    DISCARDED = auto()  # its bytes are yet to be deleted


class NamedFile(Protocol):
    name: str


@dataclass(frozen=True, kw_only=True)
class DeleteUpload:
    id: int


@dataclass(frozen=True, slots=True)
class Usage:
    """What one user has uploaded."""

    size: int
    waiting: int  # how many files are not handed in


def require_may_upload(
    user_id: int | None, permissions: Iterable[CoursePermissions], report: Report
) -> int:
    """Returns `user_id`, which is None for an admin token."""
    if user_id is None or not any(each.participates or each.may_edit for each in permissions):
        message = "Only an active student or a member of staff of an open course uploads files."
        report.refuse(ErrorCode.FORBIDDEN, message)
    return user_id


def require_room(size: int, usage: Usage, limits: Limits, report: Report) -> None:
    if size > limits.max_upload_bytes:
        message = f"The file is larger than {spell_size(limits.max_upload_bytes)}."
        report.refuse(ErrorCode.TOO_LARGE, message)
    if usage.waiting >= MAX_FILES:
        message = f"You have {MAX_FILES} uploads already. Hand in or delete those that are waiting."
        report.refuse(ErrorCode.TOO_LARGE, message)
    if usage.size + size > limits.max_user_upload_bytes:
        most = spell_size(limits.max_user_upload_bytes)
        advice = "Delete uploads that you do not need, or ask" if usage.waiting else "Ask"
        message = (
            f"With this file, your files would take more than {most} in all."
            f" {advice} an administrator to raise the limit."
        )
        report.refuse(ErrorCode.TOO_LARGE, message)


def check_files(
    ids: Sequence[int], own: Mapping[int, NamedFile], allowed: Sequence[str], report: Report
) -> None:
    """`own` are the files that the student may hand in. No `allowed` extensions means any."""
    if not ids:
        message = "online_upload needs fileIds. Upload each file with POST /files first."
        report.error(ErrorCode.REQUIRED, message, "file_ids")
    if len(ids) > MAX_FILES:
        report.refuse(ErrorCode.TOO_LARGE, f"Hand in at most {MAX_FILES} files.", "file_ids")
    for index, id in enumerate(ids):
        if id not in own:
            message = f"{no_such('file')} If it was uploaded long ago, upload it again."
            report.error(ErrorCode.NOT_FOUND, message, "file_ids", index)
        elif allowed and not allowed_extension(own[id].name, allowed):
            endings = listed([f".{each}" for each in allowed])
            message = f'"{own[id].name}" has the wrong extension. This assignment takes {endings}.'
            report.error(ErrorCode.INVALID, message, "file_ids", index)
