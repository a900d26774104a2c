"""Reading a user's file from disk."""

from pathlib import Path

from app.rules.problems import ErrorCode, Refusal


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        message = f"Cannot read {path}: {error.strerror}."
        raise Refusal.because(ErrorCode.NOT_FOUND, message) from None
