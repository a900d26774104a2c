"""Changes to files that belong to a user's repository: shown as a diff, or written all together."""

import os
import secrets
import shutil
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from difflib import unified_diff
from pathlib import Path

from app.formats.decoding import decode_text
from app.rules.problems import ErrorCode, Refusal, Report


@dataclass(frozen=True, slots=True)
class Rewrite:
    path: Path
    name: str  # for the user
    before: bytes | None  # None for a new file
    after: bytes

    def diff(self) -> list[str]:
        """In unified form, without line endings."""

        def lines(content: bytes) -> list[str]:
            text = decode_text(content, Report()).replace("\r\n", "\n")
            return text.removesuffix("\n").split("\n") if text else []

        old = os.devnull if self.before is None else self.name
        return [
            *unified_diff(lines(self.before or b""), lines(self.after), old, self.name, lineterm="")
        ]


def lies_within(path: Path, folder: Path) -> bool:
    """Wherever its links lead."""
    try:
        return path.resolve().is_relative_to(folder.resolve())
    except RuntimeError:  # they lead round in a circle
        return False


def write_all(rewrites: Sequence[Rewrite]) -> None:
    """Each is written beside its file first, so that a full disk or a locked folder changes none."""
    with ExitStack() as cleanup:
        drafts = []
        try:
            for each in rewrites:
                drafts.append(_draft(each, cleanup))
            for each in rewrites:
                if (each.path.read_bytes() if each.path.exists() else None) != each.before:
                    message = f"{each.name} has just changed, so nothing is written. Try again."
                    raise Refusal.because(ErrorCode.CONFLICT, message)
            for each, draft in zip(rewrites, drafts, strict=True):
                draft.replace(each.path.resolve())
        except OSError as error:
            message = f"Cannot write {each.name}: {error.strerror}."
            raise Refusal.because(ErrorCode.INVALID, message) from None


def _draft(rewrite: Rewrite, cleanup: ExitStack) -> Path:
    target = rewrite.path.resolve()
    for folder in reversed([each for each in target.parents if not each.exists()]):
        folder.mkdir()
        cleanup.callback(_remove_if_empty, folder)
    draft = target.with_name(f".{secrets.token_hex(8)}.tmp")
    with draft.open("xb") as file:
        cleanup.callback(draft.unlink, missing_ok=True)
        if rewrite.before is not None:
            shutil.copymode(target, draft)
        file.write(rewrite.after)
    return draft


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()
