"""Recognizing what kind of file someone has given to an import."""

import re
from enum import StrEnum, auto
from itertools import chain
from pathlib import Path

from app.formats.cartridge.archive import MANIFEST, open_archive
from app.formats.files import read_file
from app.formats.sheets.grids import Unreadable
from app.formats.sheets.roster_columns import has_email, has_login, has_sis_id, layout_of
from app.formats.sheets.table import Table, heading, read_table
from app.rules.limits import Limits
from app.rules.problems import Refusal, Report

_PRAIRIELEARN_FILES = ("infoAssessment.json", "infoCourseInstance.json", "infoCourse.json")
_JSON_OBJECT = re.compile(rb"[\xef\xbb\xbf\xfe\xff\s]*\{")  # after any byte-order mark
_BUNDLE = re.compile(rb'"format"\s*:\s*"gradegraph\.course')
_KEY = re.compile(rb'"(course|uuid|set|zones|allowAccess|accessControl)"\s*:')
_GRADE = re.compile(r"-?[0-9]{1,4}([.,][0-9]+)? ?%?|[a-f][+-]?|ex|(in)?complete|pass|fail")


class FileKind(StrEnum):
    """Each is the name of the `import` command that reads it."""

    BUNDLE = auto()
    CARTRIDGE = auto()
    PRAIRIELEARN = auto()
    ROSTER = auto()
    RUBRICS = auto()
    MARKS = auto()
    GRADES = auto()


def kinds_of(path: Path, limits: Limits) -> list[FileKind]:
    """The likeliest first, since a gradebook is a roster too. Empty if nothing is plain."""
    try:
        if path.is_dir():
            return _folder_kinds(path)
        if not path.is_file():  # a pipe cannot be read twice
            return []
        if _is_cartridge(path, limits):
            return [FileKind.CARTRIDGE]
        content = read_file(path, limits.max_file_bytes)
        # Without its zeros, the ASCII of UTF-16 is ASCII. A large file's start is enough.
        if _JSON_OBJECT.match(bare := content.replace(b"\0", b"")):
            return _json_kinds(path, bare)
        return _table_kinds(read_table(content, _is_header, "", limits.max_file_bytes, Report()))
    except (OSError, Refusal, Unreadable):
        return []


def is_zip(path: Path) -> bool:
    try:
        return path.is_file() and read_file(path, 4).startswith(b"PK\x03\x04")
    except (OSError, Refusal):
        return False


def _folder_kinds(folder: Path) -> list[FileKind]:
    if (folder / MANIFEST).exists():
        return [FileKind.CARTRIDGE]
    places = ("", "*/", "assessments/*/")
    found = chain(*(folder.glob(at + name) for at in places for name in _PRAIRIELEARN_FILES))
    return [FileKind.PRAIRIELEARN] if any(found) else []


def _is_cartridge(path: Path, limits: Limits) -> bool:
    try:
        with open_archive(path, limits):
            return True
    except Refusal:
        return path.suffix.lower() == ".imscc" and is_zip(path)


def _json_kinds(path: Path, content: bytes) -> list[FileKind]:
    if _BUNDLE.search(content):
        return [FileKind.BUNDLE]
    keys = set(_KEY.findall(content))
    is_assessment = b"uuid" in keys and len(keys) > 1 and b"course" not in keys
    return [FileKind.PRAIRIELEARN] if is_assessment or path.name in _PRAIRIELEARN_FILES else []


def _is_header(headings: set[str]) -> bool:
    names_people = has_login(headings) or has_email(headings) or has_sis_id(headings)
    return names_people or _is_of_rubrics(headings) or {"student", "id"} <= headings


def _is_of_rubrics(headings: set[str]) -> bool:
    return {"rubric name", "criteria name"} <= headings


def _table_kinds(table: Table) -> list[FileKind]:
    headings = set(map(heading, table.header.cells))
    if _is_of_rubrics(headings):
        return [FileKind.RUBRICS]
    kinds = [FileKind.ROSTER] if has_login(headings) or has_email(headings) else []
    if "student id" in headings and any(map(_is_of_a_criterion, table.header.cells)):
        return [FileKind.MARKS, *kinds]
    return [FileKind.GRADES, *kinds] if _has_grades(table) else kinds


def _is_of_a_criterion(text: str) -> bool:
    return text.casefold().endswith((" - rating", " - points", " - comments"))


def _has_grades(table: Table) -> bool:
    """In a column that says nothing of the person. One that is still blank may be for grades."""
    personal = set(chain(*layout_of(table).columns.values()))
    for column, text in enumerate(map(heading, table.header.cells)):
        if text and column not in personal and text.split()[-1] != "id":
            cells = {row[column].casefold() for row in table.rows} - {""}
            if not cells or any(map(_GRADE.fullmatch, cells)):
                return True
    return False
