"""JSON from a file."""

from typing import Any

import orjson

from app.formats.decoding import decode_text
from app.rules.problems import ErrorCode, Report


def read_json(content: bytes, report: Report) -> Any:
    text, guessed = decode_text(content)
    if guessed:
        report.warn(f"The file is not UTF-8, and was read as {guessed}. Check its accented names.")
    if not text.strip():
        report.refuse(ErrorCode.INVALID, "The file is empty.")
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        report.refuse(ErrorCode.INVALID, f"The JSON is broken at {place}: {error.msg}.")
