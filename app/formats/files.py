"""A user's files on disk."""

from pathlib import Path
from tempfile import NamedTemporaryFile

from app.rules.problems import ErrorCode, Refusal


def read_file(path: Path, limit: int | None = None) -> bytes:
    """Past `limit` it reads one byte more, which is enough to tell that the file is too large."""
    try:
        with path.open("rb") as file:
            return file.read(-1 if limit is None else limit + 1)
    except OSError as error:
        message = f"Cannot read {path}: {error.strerror}."
        raise Refusal.because(ErrorCode.NOT_FOUND, message) from None


def write_file(path: Path, content: bytes) -> None:
    """Whole or not at all, and readable only by its owner: it may hold grades."""
    try:
        if path.exists() and not path.is_file():  # such as /dev/stdout, which must not be replaced
            path.write_bytes(content)
            return
        with NamedTemporaryFile(dir=path.resolve().parent, delete=False) as file:
            try:
                file.write(content)
                file.close()
                Path(file.name).replace(path.resolve())
            finally:
                Path(file.name).unlink(missing_ok=True)
    except OSError as error:
        message = f"Cannot write {path}: {error.strerror}."
        raise Refusal.because(ErrorCode.INVALID, message) from None
