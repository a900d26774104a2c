"""JSON from a file."""

from pathlib import Path
from typing import Any

import orjson

from app.formats.decoding import decode_text
from app.formats.files import read_file
from app.rules.problems import ErrorCode, Refusal, Report


def read_json(content: bytes, report: Report) -> Any:
    text = decode_text(content, report)
    if not text.strip():
        report.refuse(ErrorCode.INVALID, "The file is empty.")
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        report.refuse(ErrorCode.INVALID, f"The JSON is broken at {place}: {error.msg}.")


def read_json_file(path: Path, report: Report) -> Any:
    """None, with an error, if it cannot be read. So several files can be reported on at once."""
    try:
        return read_json(read_file(path), Report(warnings=report.warnings, path=report.path))
    except Refusal as refusal:
        for problem in refusal.problems:
            report.error(problem.code, problem.message)
        return None
