"""From a file's bytes to rows of text. A file can have several readings; its header chooses one."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from app.formats.decoding import decode_text
from app.formats.sheets.workbook_cells import MergedCells, cell_text
from app.rules.limits import spell_size, too_large
from app.rules.problems import Refusal, Report
from app.rules.text import is_storable

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(\r\n|\r|\n)', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_SAMPLE_LENGTH = 20_000
_OLE = b"\xd0\xcf\x11\xe0"
_ZIP = b"PK\x03\x04"


class Unreadable(Exception):
    """What is wrong inside a file, with its row as a spreadsheet numbers it."""

    def __init__(self, message: str, row: int | None = None) -> None:
        super().__init__(message)
        self.message, self.row = message, row


@dataclass(frozen=True, slots=True)
class Grid:
    rows: Iterator[list[str]]
    delimiter: str | None = None
    sheet: str | None = None
    is_likely: bool = True  # or its faults may only come from splitting at the wrong character


def grids(content: bytes, limit: int, report: Report) -> Iterator[Grid]:
    if len(content) > limit:
        raise _too_large("The file is", limit)
    if content.startswith(_OLE):
        raise Unreadable("This is an old or locked Excel file. Save it as .xlsx or CSV, unlocked.")
    return _sheets(content, limit) if content.startswith(_ZIP) else _readings(content, report)


def _too_large(what: str, limit: int) -> Refusal:
    message = (
        f"{what} larger than {spell_size(limit)}. Split it, or raise GRADEGRAPH_MAX_FILE_BYTES."
    )
    return too_large(message)


def _readings(content: bytes, report: Report) -> Iterator[Grid]:
    try:
        text = decode_text(content, report).rstrip("\0\x1a")  # padding, and DOS's end of file
    except Refusal as refusal:
        raise Unreadable(str(refusal)) from None
    if not is_storable(text):
        raise Unreadable("This is not a text file. Save it as CSV or .xlsx.")
    delimiters = _DELIMITERS
    if (declared := _DECLARED.match(text)) and declared[1] in _DELIMITERS:
        text, delimiters = text[declared.end() :], declared[1]
    likeliest = _likeliest_delimiter(text, delimiters)
    for delimiter in delimiters:
        yield Grid(_records(text, delimiter), delimiter, is_likely=delimiter == likeliest)


def _likeliest_delimiter(text: str, delimiters: str) -> str:
    """The one that most often stands beside a quoted cell, or else the commonest."""
    bare = _QUOTED.sub('"', text[:_SAMPLE_LENGTH])
    return max(delimiters, key=lambda d: (bare.count(f'"{d}') + bare.count(f'{d}"'), bare.count(d)))


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    # Strict, or a quote that is never closed would swallow the rows after it.
    number, padded = 0, re.compile(rf'(?<![^{delimiter}\r\n]) *+("(?:[^"]+|"")*+") *')
    for attempt in range(2):  # the second forgives spaces after a closing quote
        version = padded.sub(r"\1", text) if attempt else text
        lines = io.StringIO(version, newline="")
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            for index, cells in enumerate(reader):
                if index >= number:
                    number += 1
                    yield cells
            return
        except csv.Error as error:
            too_long = "field limit" in str(error)
    cause = "is far too long, or its quote is never closed" if too_long else "has a stray quote"
    raise Unreadable(f'A cell {cause}. Inside quotes, write a quote as "".', number + 1)


def _sheets(content: bytes, limit: int) -> Iterator[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            # zipfile never unpacks more than these sizes, even if they are false.
            unpacked = sum(member.file_size for member in archive.infolist())
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it skips
            sheets = None if unpacked > limit else _open_workbook(content)
    except Exception:  # openpyxl passes on whatever its parsers raise
        raise Unreadable(
            "This is not a readable .xlsx file. Save it again as .xlsx or CSV."
        ) from None
    if sheets is None:
        raise _too_large("Unpacked, the file is", limit)
    # A cell far to the right or far down stands for all the empty ones before it.
    budget = [limit // 4]
    for sheet, merged in sheets:
        yield Grid(_sheet_rows(sheet, merged, budget), sheet=sheet.title)


def _open_workbook(content: bytes) -> list[tuple[Any, MergedCells]]:
    """Its sheets, the visible ones first."""
    from openpyxl.reader.excel import ExcelReader  # slow to load, and seldom needed

    reader = ExcelReader(io.BytesIO(content), read_only=True, data_only=True)
    reader.read()
    paths = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
    sheets = sorted(reader.wb.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
    files = {paths[sheet.title] for sheet in sheets}
    merged = {path: MergedCells(reader.archive.read(path)) for path in files}
    return [(sheet, merged[paths[sheet.title]]) for sheet in sheets]


def _sheet_rows(sheet: Any, merged: MergedCells, budget: list[int]) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some programs write the wrong ones
    number, rows = 0, sheet.iter_rows()
    while budget[0] > 0:
        number += 1
        try:
            cells = next(rows, None)
        except Exception:  # as above
            raise Unreadable("The sheet is damaged here. Save the file again.", number) from None
        if cells is None:
            return
        texts = merged.filled(number, [cell_text(c.value, _number_format(c)) for c in cells])
        budget[0] -= len(texts) + 2
        yield texts
    message = "The sheet spans too many cells. Delete its unused rows and columns."
    raise too_large(message)


def _number_format(cell: Any) -> str | None:
    try:
        return cell.number_format if isinstance(cell.value, int | float) else None
    except IndexError:  # some programs name a style that they do not write
        return None
