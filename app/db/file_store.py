"""Where the bytes of uploaded files are kept. They are students' work, so other users must not read them."""

import asyncio
import os
import secrets
import shutil
from collections.abc import AsyncGenerator, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO, Protocol

_CHUNK_BYTES = 256 * 1024
_OWNER_ONLY = 0o700


class FileStoreUnusable(Exception):
    """The message names the cause, and holds no password."""


class FileStore(Protocol):
    """Each method raises FileStoreUnusable if the store fails. Equal stores hold the same files."""

    async def put(self, key: str, content: IO[bytes]) -> None:
        """The file appears only once it is whole."""

    async def read(self, key: str) -> AsyncGenerator[bytes] | None:
        """None if there is no such file."""

    async def delete(self, key: str) -> None:
        """It is no error if the file is gone already."""


@dataclass(frozen=True)
class FolderStore:
    folder: Path

    def __str__(self) -> str:
        return str(self.folder)

    async def put(self, key: str, content: IO[bytes]) -> None:
        with self._explaining_failures():
            await asyncio.to_thread(self._write, self._path(key), content)

    async def read(self, key: str) -> AsyncGenerator[bytes] | None:
        with self._explaining_failures():
            is_there = await asyncio.to_thread(self._path(key).is_file)
        return self._chunks(key) if is_there else None

    async def delete(self, key: str) -> None:
        with self._explaining_failures():
            await asyncio.to_thread(self._remove, self._path(key))

    def _path(self, key: str) -> Path:
        return self.folder / path_of(key)

    def _write(self, path: Path, content: IO[bytes]) -> None:
        for folder in (self.folder, path.parent):
            folder.mkdir(_OWNER_ONLY, parents=True, exist_ok=True)
        with NamedTemporaryFile(dir=path.parent, prefix=f"{path.name}.", delete=False) as draft:
            try:
                shutil.copyfileobj(content, draft)
                draft.flush()
                os.fsync(draft.fileno())
                draft.close()
                Path(draft.name).replace(path)
            finally:
                Path(draft.name).unlink(missing_ok=True)
        _sync_folder(path.parent)

    def _remove(self, path: Path) -> None:
        # With the draft of a process that was killed.
        for each in path.parent.glob(f"{path.name}*"):
            each.unlink(missing_ok=True)

    async def _chunks(self, key: str) -> AsyncGenerator[bytes]:
        with (
            self._explaining_failures(),
            await asyncio.to_thread(self._path(key).open, "rb") as file,
        ):
            while chunk := await asyncio.to_thread(file.read, _CHUNK_BYTES):
                yield chunk

    @contextmanager
    def _explaining_failures(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise store_unusable(self, error.strerror or str(error)) from error


def new_key() -> str:
    return secrets.token_hex(16)


def path_of(key: str) -> str:
    """No folder grows too long to list. It is the same in every store, so any tool can copy one."""
    return f"{key[:2]}/{key}"


def store_unusable(store: object, cause: str) -> FileStoreUnusable:
    return FileStoreUnusable(f"Cannot use the files in {store}: {cause.rstrip('.')}.")


def _sync_folder(folder: Path) -> None:
    """A new name outlasts a power cut only once its folder is on the disk too."""
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
