"""When an import fails on a file of another kind, saying which command reads it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from app.cli.running import settings
from app.formats.file_kinds import FileKind, kinds_of
from app.rules.problems import ErrorCode, Problem, Refusal

# What each kind is called, and what its command takes.
_WORDS = {
    FileKind.BUNDLE: ("a course bundle", "FILE"),
    FileKind.CARTRIDGE: ("a Canvas course export", "FILE.imscc"),
    FileKind.PRAIRIELEARN: ("a part of a PrairieLearn course", "DIR"),
    FileKind.ROSTER: ("a roster", "FILE"),
    FileKind.RUBRICS: ("a table of rubrics", "FILE"),
    FileKind.MARKS: ("a table of rubric marks", "FILE --assignment NAME"),
    FileKind.GRADES: ("a table of grades", "FILE"),
}
_ALIKE = {FileKind.ROSTER, FileKind.MARKS, FileKind.GRADES}  # each has a row for a person


def right_command(path: Path, expected: FileKind) -> list[Problem]:
    """One more problem for an import that has read nothing, or none if the command was right."""
    return _naming(path, expected, kinds_of(path, settings()))


@contextmanager
def naming_the_right_command(path: Path, expected: FileKind) -> Iterator[None]:
    """It looks at the file only after a refusal, so it never stops a file that can be read."""
    try:
        yield
    except Refusal as refusal:
        kinds = kinds_of(path, settings())
        if not (hint := _naming(path, expected, kinds)):
            raise
        # The first errors are noise, unless the two kinds could be mistaken for each other.
        kept = refusal.problems if {expected, kinds[0]} <= _ALIKE else ()
        raise Refusal(*kept, *hint) from None


def _naming(path: Path, expected: FileKind, kinds: list[FileKind]) -> list[Problem]:
    if not kinds or expected in kinds:
        return []
    name, arguments = _WORDS[kinds[0]]
    command = f"gradegraph import {kinds[0]} {arguments}"
    return [Problem((), f"{path} looks like {name}. Load it with `{command}`.", ErrorCode.INVALID)]
