"""The one reader and the one writer of tables."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from string import ascii_uppercase

from app.formats.sheets.grids import Grid, Unreadable, grids
from app.formats.sheets.workbook_cells import MergedText
from app.rules.points import MAX_POINTS, spell_points
from app.rules.problems import Report
from app.rules.text import listed, loosely
from app.rules.vocabulary import ImportState

_ROWS_ABOVE_HEADER = 200
_MOST_NAMED = 50
_PADDING = re.compile(r"^[\s\u200b\ufeff]+")
# A spreadsheet would run this as a formula. An apostrophe before it keeps it text.
_FORMULA = re.compile(r"['\s]*[=+\-@]")
_NUMBER = re.compile(
    r"(?P<sign>[+-]?)(?P<whole>\d{1,3}(?:(?P<group>[., '])\d{3})+(?=[.,]\d)|\d*)"
    r"(?:(?P<mark>[.,])(?P<part>\d*))?(?P<power>[eE][+-]?\d{1,2})?",
    re.ASCII,
)


class MissingHeader(Unreadable):
    """No row has the headings that were looked for."""


@dataclass(frozen=True, slots=True)
class RowProblem:
    row: int | None
    message: str
    column: str | None = None  # its letters, which the message has too

    def __str__(self) -> str:
        return f"Row {self.row}: {self.message}" if self.row else self.message


class RowWarnings:
    """Says a thing once, however many rows it holds for."""

    def __init__(self) -> None:
        self._rows: dict[str, set[int]] = {}

    def add(self, row: int, message: str) -> None:
        self._rows.setdefault(message, set()).add(row)

    def report_to(self, report: Report) -> None:
        for message, rows in sorted(self._rows.items(), key=lambda each: min(each[1])):
            numbers = listed([*map(str, sorted(rows))], _MOST_NAMED)
            report.warn(f"{'Rows' if len(rows) > 1 else 'Row'} {numbers}: {message}")


@dataclass(frozen=True, slots=True)
class Row:
    number: int  # as a spreadsheet numbers it
    cells: Sequence[str]  # trimmed, and without empty ones at the end
    merged: Sequence[int] = ()  # the columns whose cells began in a row above

    def __getitem__(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True, slots=True)
class Table:
    header: Row
    rows: list[Row]
    delimiter: str | None

    def columns(self, *names: str) -> list[int]:
        wanted = set(map(heading, names))
        return [n for n, cell in enumerate(self.header.cells) if heading(cell) in wanted]

    def column(self, *names: str) -> int | None:
        if len(found := self.columns(*names)) > 1:
            message = f"Two columns hold the {names[0]}. Delete or rename one."
            raise Unreadable(message, self.header.number)
        return found[0] if found else None

    def warn_of_unread(self, read: Collection[int | None], report: Report) -> None:
        filled = {column for row in self.rows for column, cell in enumerate(row.cells) if cell}
        names = [
            f'"{text[:100]}"' if text else f"{column + 1} (no heading)"
            for column, text in enumerate(self.header.cells)
            if column not in read and (text or column in filled)
        ]
        if len(names) > 1:
            report.warn(f"The columns {listed(names, _MOST_NAMED)} were ignored.")
        elif names:
            report.warn(f"The column {names[0]} was ignored.")

    def problem(self, row: int, column: int, message: str) -> RowProblem:
        letters, rest = "", column + 1
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = ascii_uppercase[letter] + letters
        return RowProblem(
            row, f'Column {letters} ("{self.header[column][:100]}"): {message}', letters
        )

    def check_width(self, row: Row) -> None:
        if len(row.cells) > len(self.header.cells):
            message = "It has more cells than the header. Put quotes around text with a separator."
            raise Unreadable(message, row.number)

    def number(self, row: Row, column: int | None) -> Decimal:
        text = unicodedata.normalize("NFKC", row[column]).replace("\N{MINUS SIGN}", "-")
        if text.endswith("%"):
            message = f"{text[:40]!r} is a percentage. Write the number of points instead."
            raise Unreadable(message, row.number)
        match = _NUMBER.fullmatch(text)
        if (
            not match
            or not (match["whole"] or match["part"])
            or match["group"] == (match["mark"] or "")
        ):
            raise Unreadable(f"{text[:40]!r} is not a number of points.", row.number)
        # Where the separator is a semicolon the decimal mark is a comma, and elsewhere a point.
        foreign = "." if self.delimiter == ";" else ","
        if re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}[{foreign}]\d{{3}}", text):
            message = f"{text!r} could be thousands or a fraction. Drop the mark, or add a 0."
            raise Unreadable(message, row.number)
        whole = re.sub("[^0-9]", "", match["whole"])
        number = Decimal(f"{match['sign']}0{whole}.{match['part'] or 0}{match['power'] or ''}")
        if abs(number) >= MAX_POINTS:
            raise Unreadable(f"Points must be below {MAX_POINTS:,}.", row.number)
        return number


def heading(text: str) -> str:
    return loosely(re.sub("[_\N{EN DASH}-]", " ", text))


def read_table(
    content: bytes,
    is_header: Callable[[set[str]], bool],
    expected: str,
    limit: int,
    report: Report,
) -> Table:
    """`is_header` gets a row's headings. Raises Unreadable, or a Refusal if it is too large."""
    readings, damage = grids(content, limit, report), None
    for grid in readings:
        try:
            header = _find_header(grid, is_header)
        except Unreadable as error:
            header, damage = None, damage or (error if grid.is_likely else None)
        if header:
            table = Table(header, _rows_below(header, grid), grid.delimiter)
            for other in readings if grid.sheet else ():
                if _find_header(other, is_header):
                    report.warn(f'Only the sheet "{grid.sheet}" was read, and not "{other.sheet}".')
            return table
    missing = f"No row has the columns that are needed: {expected}."
    if damage:
        raise MissingHeader(f"{missing} {damage.message}", damage.row)
    raise MissingHeader(missing, 1)


def _find_header(grid: Grid, is_header: Callable[[set[str]], bool]) -> Row | None:
    rows = (_row(*each) for each in enumerate(islice(grid.rows, _ROWS_ABOVE_HEADER), 1))
    return next((row for row in rows if is_header(set(map(heading, row.cells)))), None)


def _rows_below(header: Row, grid: Grid) -> list[Row]:
    rows = (
        _row(number, _without_headings(cells, header))
        for number, cells in enumerate(grid.rows, header.number + 1)
    )
    # Files that were joined end to end repeat their header.
    if found := [row for row in rows if row.cells and row.cells != header.cells]:
        return found
    raise Unreadable("There are no rows below this header.", header.number)


def _without_headings(cells: list[str], header: Row) -> list[str]:
    """A heading that is merged with the cell below it is no value of that row."""
    return [
        "" if isinstance(cell, MergedText) and _cleaned(cell) == header[column] else cell
        for column, cell in enumerate(cells)
    ]


def _row(number: int, cells: list[str]) -> Row:
    cleaned = [cell and _cleaned(cell) for cell in cells]
    while cleaned and not cleaned[-1]:
        cleaned.pop()
    return Row(number, cleaned, [n for n, cell in enumerate(cells) if isinstance(cell, MergedText)])


def _cleaned(cell: str) -> str:
    text = (
        _PADDING.sub("", cell).rstrip().rstrip("\u200b").replace("\r\n", "\n").replace("\r", "\n")
    )
    return text[1:].lstrip() if text.startswith("'") and _FORMULA.match(text) else text


def as_read(text: str | None) -> str:
    """What the text becomes on its way out to a table and back."""
    return _cleaned(_written(text))


def write_csv(rows: Iterable[Iterable[str | float | None]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(map(_written, row) for row in rows)
    return text.getvalue()


def _written(cell: str | float | None) -> str:
    if isinstance(cell, str):
        return f"'{cell}" if _FORMULA.match(cell) else cell
    return "" if cell is None else spell_points(cell)


def state_of(successes: int, problems: Sequence[RowProblem]) -> ImportState:
    """How an import went, where a table's good rows count even if others are bad."""
    if not problems:
        return ImportState.SUCCEEDED
    return ImportState.SUCCEEDED_WITH_ERRORS if successes else ImportState.FAILED
