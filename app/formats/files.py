"""A user's files on disk, as bytes or as JSON."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import orjson

from app.formats.decoding import decode_text
from app.rules.problems import ErrorCode, Refusal, Report


def read_file(path: Path, limit: int | None = None) -> bytes:
    """Past `limit` it reads one byte more, which is enough to tell that the file is too large."""
    with naming_read_failures(path), path.open("rb") as file:
        return file.read(-1 if limit is None else limit + 1)


@contextmanager
def naming_read_failures(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        message = f"Cannot read {path}: {error.strerror}."
        raise Refusal.because(ErrorCode.NOT_FOUND, message) from None


def read_json(content: bytes, report: Report) -> Any:
    text = decode_text(content, report)
    if not text.strip():
        report.refuse(ErrorCode.INVALID, "The file is empty.")
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        report.refuse(ErrorCode.INVALID, f"The JSON is broken at {place}: {error.msg}.")


@dataclass(frozen=True, slots=True)
class JsonFile:
    path: Path
    content: bytes
    value: Any


def read_json_source(path: Path, report: Report) -> JsonFile | None:
    """None, with an error, if it cannot be read. So several files can be reported on at once."""
    try:
        content = read_file(path)
        value = read_json(content, Report(warnings=report.warnings, path=report.path))
        return JsonFile(path, content, value)
    except Refusal as refusal:
        for problem in refusal.problems:
            report.error(problem.code, problem.message)
        return None
