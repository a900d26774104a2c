"""Canvas's CSV of rubric marks: a row for each student, with columns for each criterion."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from hashlib import blake2s
from typing import NamedTuple

from app.formats.sheets.grids import Unreadable
from app.formats.sheets.table import Row, Table, as_read, heading, read_table, write_csv
from app.rules.points import spell_points
from app.rules.problems import Report
from app.rules.rubrics.criteria import Criteria
from app.rules.text import loosely

_ID, _NAME = "Student Id", "Student Name"
STAMP = "Export Stamp"
RATING, POINTS, COMMENTS = PARTS = ("Rating", "Points", "Comments")


class Column(NamedTuple):
    criterion_id: str
    part: str


Cell = str | float
Cells = Mapping[Column, Cell]  # without the blank ones


def comparable(column: Column, cell: Cell | None) -> str:
    """Equal for a cell and for what a spreadsheet gives back if nobody edits it."""
    if isinstance(cell, int | float):
        return spell_points(cell)
    return loosely(as_read(cell)) if column.part == RATING else as_read(cell)


@dataclass(frozen=True, slots=True)
class Stamp:
    """A digest of each cell of a row as it was exported, to tell later which were edited."""

    digests: frozenset[str]

    def holds(self, column: Column, cell: Cell) -> bool:
        return _cell_digest(column, cell) in self.digests


def _digest(*texts: object) -> str:
    return blake2s("\n".join(map(str, texts)).encode(), digest_size=3).hexdigest()


def _cell_digest(column: Column, cell: Cell) -> str:
    return _digest(*column, comparable(column, cell))


def _row_digest(assignment_id: int, student_id: int) -> str:
    return f"s{_digest(assignment_id, student_id)}"  # a letter first, or it could pass for a number


@dataclass(frozen=True, slots=True)
class MarkSheet:
    table: Table
    id_column: int | None
    name_column: int | None
    stamp_column: int | None
    columns: Mapping[Column, int]

    def student_id(self, row: Row) -> str:
        return re.sub("[.,]0+$", "", row[self.id_column])  # a spreadsheet takes it for a number

    def cells(self, row: Row) -> Cells:
        return {
            column: float(self.table.number(row, index)) if column.part == POINTS else row[index]
            for column, index in self.columns.items()
            if row[index]
        }

    def stamp(self, row: Row, assignment_id: int, student_id: int) -> Stamp | None:
        """None also if the row was copied from another student's or another assignment's."""
        first, *digests = row[self.stamp_column].lower().split("-")
        is_own = first == _row_digest(assignment_id, student_id)
        return Stamp(frozenset(digests)) if is_own else None


def read_marks(
    content: bytes, criteria: Criteria, limit: int, report: Report, *, hides_points: bool
) -> MarkSheet:
    expected = f"{_ID}, and for a criterion its name with {' or '.join(f'- {p}' for p in PARTS)}"
    table = read_table(content, lambda found: heading(_ID) in found, expected, limit, report)
    columns, namesakes = {}, Counter[str]()
    for criterion in criteria:
        # Of criteria with one name, the second takes the second column.
        turn = namesakes[heading(criterion.description)]
        namesakes[heading(criterion.description)] += 1
        for part in PARTS:
            for index in table.columns(f"{criterion.description} - {part}")[turn : turn + 1]:
                columns[Column(criterion.id, part)] = index
    id_column, name_column, stamp_column = map(table.column, (_ID, _NAME, STAMP))
    for index, text in enumerate(table.header.cells):
        if index not in columns.values() and heading(text).endswith(tuple(map(heading, PARTS))):
            message = f'The column "{text[:100]}" is for no criterion of this rubric.'
            raise Unreadable(message, table.header.number)
    if not columns:
        raise Unreadable(f"The columns that are needed are {expected}.", table.header.number)
    if hides_points:
        columns = {column: index for column, index in columns.items() if column.part != POINTS}
    table.warn_of_unread({id_column, name_column, stamp_column, *columns.values()}, report)
    return MarkSheet(table, id_column, name_column, stamp_column, columns)


def marks_row(
    columns: Iterable[Column], assignment_id: int, student_id: int, name: str, cells: Cells
) -> list[Cell | None]:
    shown = {column: cells.get(column) for column in columns}
    digests = (_cell_digest(column, cell) for column, cell in shown.items() if cell is not None)
    stamp = "-".join([_row_digest(assignment_id, student_id), *digests])
    return [str(student_id), name, *shown.values(), stamp]


def write_marks(
    criteria: Criteria, columns: Iterable[Column], rows: Iterable[list[Cell | None]]
) -> str:
    """Each of `rows` is a `marks_row`."""
    names = {criterion.id: criterion.description for criterion in criteria}
    header = [f"{names[column.criterion_id]} - {column.part}" for column in columns]
    return write_csv([[_ID, _NAME, *header, STAMP], *rows])
