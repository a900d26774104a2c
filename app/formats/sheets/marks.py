"""Canvas's CSV of rubric marks: a row for each student, with columns for each criterion."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from app.formats.sheets.grids import Unreadable
from app.formats.sheets.table import Row, Table, heading, read_table, write_csv
from app.rules.problems import Report
from app.rules.rubrics.criteria import Criteria

_ID, _NAME = "Student Id", "Student Name"
RATING, POINTS, COMMENTS = PARTS = ("Rating", "Points", "Comments")
Cells = Mapping[tuple[str, str], str | float | None]  # by criterion id and part


@dataclass(frozen=True, slots=True)
class MarkSheet:
    table: Table
    id_column: int | None
    name_column: int | None
    columns: Mapping[tuple[str, str], int]  # by criterion id and part

    def student_id(self, row: Row) -> str:
        return re.sub("[.,]0+$", "", row[self.id_column])  # a spreadsheet takes it for a number

    def cell(self, row: Row, criterion_id: str, part: str) -> str:
        return row[self.columns.get((criterion_id, part))]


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
            for column in table.columns(f"{criterion.description} - {part}")[turn : turn + 1]:
                columns[criterion.id, part] = column
    for column, text in enumerate(table.header.cells):
        if column not in columns.values() and heading(text).endswith(tuple(map(heading, PARTS))):
            message = f'The column "{text[:100]}" is for no criterion of this rubric.'
            raise Unreadable(message, table.header.number)
    if not columns:
        raise Unreadable(f"The columns that are needed are {expected}.", table.header.number)
    if hides_points:
        columns = {key: column for key, column in columns.items() if key[1] != POINTS}
    id_column, name_column = table.column(_ID), table.column(_NAME)
    table.warn_of_unread({id_column, name_column, *columns.values()}, report)
    return MarkSheet(table, id_column, name_column, columns)


def write_marks(
    criteria: Criteria, parts: list[str], students: Iterable[tuple[int, str, Cells]]
) -> str:
    keys = [(criterion.id, part) for criterion in criteria for part in parts]
    header = [f"{criterion.description} - {part}" for criterion in criteria for part in parts]
    rows = ([str(id), name, *map(cells.get, keys)] for id, name, cells in students)
    return write_csv([[_ID, _NAME, *header], *rows])
