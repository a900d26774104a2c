"""The zip file. Only the entries that are asked for are unpacked, and only into memory."""

import io
import unicodedata
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import unquote
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from app.rules.limits import Limits, spell_size, too_large
from app.rules.problems import ErrorCode, FileName, Refusal, Report

MANIFEST = "imsmanifest.xml"
_DAMAGE = (BadZipFile, zlib.error, EOFError, OSError, ValueError, OverflowError, RuntimeError)
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800  # an entry's flags
_BYTES_TO_LIST_AN_ENTRY = 512  # several times what a real one takes
_LONGEST_TRAILER = 2**17  # zipfile reads this much at most to find the list of entries


class Archive:
    """Names are relative to the folder that holds the manifest."""

    def __init__(self, file: ZipFile, limits: Limits) -> None:
        self._file, self._limit = file, limits.max_cartridge_bytes
        self._unpacked = 0
        entries = {_name_of(entry): entry for entry in file.infolist()}
        top = _top_folder([name for name in entries if not name.startswith("__MACOSX/")])
        self._entries = {
            name.removeprefix(top): entry for name, entry in entries.items() if name.startswith(top)
        }

    def __contains__(self, name: str) -> bool:
        return self._entry(name) is not None

    def read(self, name: str) -> bytes:
        report = Report(path=(FileName(name),))
        if (entry := self._entry(name)) is None:
            message = "The manifest lists this file, but it is missing. Export the course again."
            report.refuse(ErrorCode.NOT_FOUND, message)
        if entry.flag_bits & _ENCRYPTED:
            message = "The zip file is encrypted. Use the export as Canvas made it."
            raise Refusal.because(ErrorCode.INVALID, message)
        # zipfile unpacks the other methods without a bound on the size.
        if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            message = "This is packed in an unusual way. Use the export as Canvas made it."
            report.refuse(ErrorCode.INVALID, message)
        try:
            with self._file.open(entry) as member:
                content = member.read(self._limit - self._unpacked + 1)
        except _DAMAGE:
            report.refuse(ErrorCode.INVALID, "This file is damaged. Download the export again.")
        self._unpacked += len(content)
        if self._unpacked > self._limit:
            message = (
                f"With this file, more than {spell_size(self._limit)} would be unpacked."
                " If you trust the export, raise GRADEGRAPH_MAX_CARTRIDGE_BYTES."
            )
            report.refuse(ErrorCode.TOO_LARGE, message)
        return content

    def _entry(self, name: str) -> ZipInfo | None:
        return self._entries.get(_tidied(name)) or self._entries.get(_tidied(unquote(name)))


class _BoundedFile(io.BufferedReader):
    """zipfile reads the whole list of entries at once, before they can be counted."""

    most_entries: int | None = None

    def read(self, size: int | None = -1, /) -> bytes:
        if (most := self.most_entries) and size:
            _check_count((size - _LONGEST_TRAILER) // _BYTES_TO_LIST_AN_ENTRY, most)
        return super().read(size)


@contextmanager
def open_archive(path: Path, limits: Limits) -> Iterator[Archive]:
    try:
        raw = io.FileIO(path)
    except OSError as error:
        message = f"Cannot read {path}: {error.strerror}. Name the .imscc file that Canvas made."
        raise Refusal.because(ErrorCode.NOT_FOUND, message) from None
    with _BoundedFile(raw) as file:
        file.most_entries = limits.max_cartridge_entries
        try:
            zipped = ZipFile(file)
        except _DAMAGE:
            message = f"{path} is not a zip file, or not a whole one. Download the export again."
            raise Refusal.because(ErrorCode.INVALID, message) from None
        file.most_entries = None
        _check_count(len(zipped.infolist()), limits.max_cartridge_entries)
        yield Archive(zipped, limits)


def _check_count(entries: int, most: int) -> None:
    if entries > most:
        raise too_large(
            f"The zip file has more than {most:,} entries."
            " If you trust the export, raise GRADEGRAPH_MAX_CARTRIDGE_ENTRIES."
        )


def _name_of(entry: ZipInfo) -> str:
    name = entry.filename
    if not entry.flag_bits & _UTF8_NAME:  # macOS writes UTF-8 and does not say so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return _tidied(name)


def _tidied(name: str) -> str:
    return unicodedata.normalize("NFC", name).replace("\\", "/").removeprefix("./").lstrip("/")


def _top_folder(names: list[str]) -> str:
    """An export that was unpacked and zipped again often lies in a folder."""
    folders = [name.removesuffix(MANIFEST) for name in names if name.split("/")[-1] == MANIFEST]
    if not folders:
        message = f"This zip file has no {MANIFEST}, so it is not a Canvas course export."
        raise Refusal.because(ErrorCode.INVALID, message)
    top = min(folders, key=len)
    if not all(folder.startswith(top) for folder in folders):
        message = "This zip file holds several exports. Import them one at a time."
        raise Refusal.because(ErrorCode.INVALID, message)
    return top
