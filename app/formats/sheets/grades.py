"""Reading grades from Canvas's, Gradescope's or PrairieLearn's export, or from a plain sheet."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import chain
from typing import NamedTuple

from app.formats.sheets import gradebook
from app.formats.sheets.gradebook import read_stamp
from app.formats.sheets.grids import Unreadable
from app.formats.sheets.roster_columns import (
    ROLE_NAMED,
    Field,
    Layout,
    has_email,
    has_login,
    has_sis_id,
    is_no_name,
    layout_of,
)
from app.formats.sheets.table import Row, Table, heading, read_table
from app.rules.grades.cells import Cell
from app.rules.grades.commands import ImportGrades, ScoreUnit
from app.rules.problems import Report
from app.rules.roster.identity import Person
from app.rules.roster.names import given_name_first
from app.rules.text import loosely
from app.rules.vocabulary import Role

_EXPECTED = "login, email or SIS id, and a column for each assignment"
_IDENTIFIERS = (Field.LOGIN, Field.EMAIL, Field.SIS_ID)
_NAMES = (Field.NAME, Field.SORTABLE_NAME, Field.FIRST_NAME, Field.LAST_NAME)
_PERCENT_HEADINGS = ("score (%)", "score perc")
_SCORE_HEADINGS = (*_PERCENT_HEADINGS, "total score", "points", "score", "grade")
_MAX_POINTS = "max points"
# What the exports hold besides people and grades. Nobody expects these to be read.
_EXTRA = re.compile(
    r"(^| )(max points|submission (time|id|count)|view count|lateness \(h:m:s\))$"
    r"|^(id|status|username|integration id|root account|notes)$"
)
_NO_GRADE = {"", loosely(gradebook.NOT_ASSIGNED), "-", "--", "\N{EN DASH}", "\N{EM DASH}"}
_POINTS_ROW_WORDS = {loosely(gradebook.POINTS_POSSIBLE), gradebook.READ_ONLY}
_POSTING_POLICIES = {loosely(gradebook.MANUAL_POSTING), "automatic posting", "muted"}


class Entry(NamedTuple):
    """A grade in a row."""

    column: int
    label: str  # what the sheet calls its assignment
    cell: Cell
    points_possible: Decimal | None  # if the sheet says


class GradeRow(NamedTuple):
    number: int
    person: Person
    is_no_student: bool  # by the sheet's own word, so it is no fault if they are unknown
    entries: Sequence[Entry]


@dataclass(frozen=True, kw_only=True)
class GradeSheet:
    table: Table
    rows: Sequence[GradeRow]
    person_column: int
    grade_columns: Sequence[int]
    expected_columns: frozenset[int]  # those that need no warning if they are not read
    score_column: int | None  # headed like "Score", and so for whichever assignment is meant
    is_gradebook: bool  # so its scores are after any late deduction
    is_unit_unknown: bool
    revision: int | None  # if it is an export of this very course


def read_grades(command: ImportGrades, course_key: str, limit: int, report: Report) -> GradeSheet:
    """Raises Unreadable."""
    table = read_table(command.file, _is_header, _EXPECTED, limit, report)
    return _Reader(table, layout_of(table), command.unit).sheet(course_key, report)


def _is_header(headings: set[str]) -> bool:
    is_canvas = {"student", "id"} <= headings
    return has_login(headings) or has_email(headings) or has_sis_id(headings) or is_canvas


class _Reader:
    def __init__(self, table: Table, layout: Layout, unit: ScoreUnit | None) -> None:
        self._table, self._layout, self._unit = table, layout, unit
        self._headings = [*map(heading, table.header.cells)]
        self._columns = {text: n for n, text in reversed([*enumerate(self._headings)])}
        self._id_column = self._first("id")
        self._score_column = self._first(*_SCORE_HEADINGS)
        self._label_column = (
            None if self._score_column is None else self._first("assignment", "assessment")
        )
        self._points_row = next(filter(self._is_points_row, table.rows), None)
        self._cells: dict[tuple[str, bool], Cell] = {}  # a class has few distinct grades

    def sheet(self, course_key: str, report: Report) -> GradeSheet:
        is_prairielearn = {"uid", "uin"} <= self._columns.keys() and self._score_column is None
        # PrairieLearn's gradebook has percentages. Its downloads of one assessment have either.
        if is_prairielearn and self._unit is None and "role" in self._headings:
            report.warn("This is PrairieLearn's gradebook, so its scores were read as percentages.")
            self._unit = ScoreUnit.PERCENT
        columns = {column: self._max_points_column(column) for column in self._grade_columns()}
        identifiers = [n for field in _IDENTIFIERS for n in self._layout.columns[field]]
        stamps = map(read_stamp, self._points_row.cells if self._points_row else ())
        stamp = next(filter(None, stamps), None)
        if stamp and self._unit is ScoreUnit.PERCENT:
            raise Unreadable(
                "This is an exported gradebook, so its numbers are points, not percent."
            )
        return GradeSheet(
            table=self._table,
            rows=[self._row(row, columns) for row in self._table.rows if self._has_grades(row)],
            person_column=next(iter(identifiers), self._id_column or 0),
            grade_columns=[*columns],
            expected_columns=frozenset(self._expected_columns()),
            score_column=self._score_column,
            is_gradebook=self._layout.is_canvas or stamp is not None,
            is_unit_unknown=is_prairielearn and self._unit is None,
            revision=stamp.revision if stamp and stamp.course == course_key else None,
        )

    def _first(self, *names: str) -> int | None:
        return next((self._columns[name] for name in names if name in self._columns), None)

    def _grade_columns(self) -> list[int]:
        if self._label_column is not None and self._score_column is not None:
            return [self._score_column]
        people = {n for field in (*_IDENTIFIERS, *_NAMES) for n in self._layout.columns[field]}
        points = self._points_row or Row(0, ())
        return [
            column
            for column, text in enumerate(self._headings)
            if text and column not in (*people, self._id_column)
            if points[column] != gradebook.READ_ONLY
        ]

    def _expected_columns(self) -> Iterator[int]:
        yield from chain(*self._layout.columns.values())
        for column, text in enumerate(self._headings):
            if _EXTRA.search(text) or gradebook.TOTAL_HEADING.search(text):
                yield column
        if self._label_column is not None:
            yield self._label_column

    def _max_points_column(self, column: int) -> int | None:
        """Gradescope has one beside each assignment's."""
        own = f"{self._headings[column]} {_MAX_POINTS}"
        return self._first(_MAX_POINTS if column == self._score_column else own)

    def _is_points_row(self, row: Row) -> bool:
        return not _POINTS_ROW_WORDS.isdisjoint(map(str.casefold, row.cells))

    def _has_grades(self, row: Row) -> bool:
        """Of the rows that name nobody, Canvas has two kinds."""
        is_posting_row = not _POSTING_POLICIES.isdisjoint(map(str.casefold, row.cells))
        is_nobodys = not any(self._layout.cell(row, field) for field in _IDENTIFIERS)
        return not (row is self._points_row or (is_posting_row and is_nobodys))

    def _row(self, row: Row, columns: Mapping[int, int | None]) -> GradeRow:
        login, email, sis_id, *names = (self._layout.cell(row, f) for f in (*_IDENTIFIERS, *_NAMES))
        name = names[0] or given_name_first(names[1]) or " ".join(filter(None, names[2:]))
        person = Person(login, email, _whole(sis_id), name, _whole(row[self._id_column]))
        is_student = ROLE_NAMED.get(heading(self._layout.cell(row, Field.ROLE))) is Role.STUDENT
        is_made_up = loosely(name) == "test student" or is_no_name(next(filter(None, row.cells)))
        entries = [
            self._entry(row, column, max_column)
            for column, max_column in columns.items()
            if row[column].casefold() not in _NO_GRADE
        ]
        return GradeRow(row.number, person, not is_student or is_made_up, entries)

    def _entry(self, row: Row, column: int, max_column: int | None) -> Entry:
        is_percent = self._headings[column] in _PERCENT_HEADINGS
        cell = self._cell(row[column], self._unit is ScoreUnit.PERCENT or is_percent)
        label = (
            self._table.header[column] if self._label_column is None else row[self._label_column]
        )
        most = row[max_column] or (self._points_row[column] if self._points_row else "")
        return Entry(column, label, cell, self._cell(most, False).number)

    def _cell(self, text: str, is_percent: bool) -> Cell:
        if (key := (text, is_percent)) not in self._cells:
            digits = text.removesuffix("%").rstrip()
            cell = Cell(text, is_percent=is_percent or digits != text)
            try:
                cell = replace(cell, number=self._table.number(Row(0, [digits]), 0))
            except Unreadable as error:
                is_numeric = re.fullmatch(r"[-+0-9., ]+", digits)
                cell = replace(cell, fault=error.message if is_numeric else None)
            self._cells[key] = cell
        return self._cells[key]


def _whole(id: str) -> str:
    """A spreadsheet takes an id for a number."""
    return re.sub(r"(?<=[0-9])[.,]0+$", "", id)
