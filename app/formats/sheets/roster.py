"""A roster: a row for each person, or for each of their sections."""

import re
from dataclasses import dataclass, field
from itertools import chain

from app.formats.sheets.grids import Unreadable
from app.formats.sheets.roster_columns import (
    FOREIGN_ROLES,
    NO_ROLE,
    ROLE_NAMED,
    STATE_NAMED,
    Field,
    Layout,
    has_email,
    has_login,
    is_no_name,
    layout_of,
)
from app.formats.sheets.table import (
    MissingHeader,
    Row,
    RowProblem,
    RowWarnings,
    Table,
    heading,
    read_table,
)
from app.rules.problems import Report
from app.rules.roster.names import given_name_first
from app.rules.text import MAX_NAME_LENGTH, loosely
from app.rules.vocabulary import EnrollmentState, Role

_EXPECTED = "login or email, with any of name, role, section, group and labels"
_MAX_SECTIONS_LENGTH = 10 * MAX_NAME_LENGTH
_RANDOM_LOGIN = re.compile("[0-9a-f]{40}")
_ADDRESS = re.compile(r"[^@\s]+@[^@\s]+")
_ID_AS_NUMBER = re.compile(r"(\d+|\d{1,3}(?:[,\xa0\u202f]\d{3})+)(?:[.,]00?)?")
_ROUNDED_ID = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Line:
    """An empty text was not given."""

    number: int
    role: Role
    state: EnrollmentState
    login: str
    email: str
    sis_id: str
    name: str
    sortable_name: str
    sections: str
    group: str
    group_set: str
    labels: str
    observes: str

    @property
    def full_name(self) -> str:
        return self.name or given_name_first(self.sortable_name)


@dataclass(slots=True)
class Roster:
    lines: list[Line] = field(default_factory=list)
    problems: list[RowProblem] = field(default_factory=list)
    skipped: dict[int, str] = field(default_factory=dict)  # why, by row
    has_logins: bool = True
    is_canvas: bool = False


class _Skipped(Exception):
    """Why a row enrolls nobody, though nothing is wrong with it."""


def read_roster(content: bytes, limit: int, report: Report) -> Roster:
    try:
        table = _read_table(content, limit, report)
        layout = layout_of(table)
    except Unreadable as error:
        return Roster(problems=[RowProblem(error.row, error.message)])
    table.warn_of_unread({*chain(*layout.columns.values())}, report)
    roster = Roster(has_logins=bool(layout.columns[Field.LOGIN]), is_canvas=layout.is_canvas)
    warnings = RowWarnings()
    for row in table.rows:
        try:
            roster.lines.append(_line(table, layout, row, warnings))
        except _Skipped as reason:
            roster.skipped[row.number] = str(reason)
        except Unreadable as error:
            roster.problems.append(RowProblem(row.number, error.message))
    warnings.report_to(report)
    return roster


def _read_table(content: bytes, limit: int, report: Report) -> Table:
    """A table with logins is preferred, wherever in the file it is."""
    attempt = Report(path=report.path)
    try:
        table = read_table(content, has_login, _EXPECTED, limit, attempt)
    except MissingHeader:
        return read_table(content, has_email, _EXPECTED, limit, report)
    report.warnings.extend(attempt.warnings)
    return table


def _line(table: Table, layout: Layout, row: Row, warnings: RowWarnings) -> Line:
    cells = {each: layout.cell(row, each) for each in Field}
    # A system that insists on both names holds a dash or a dot for someone who has one.
    halves = [
        half for half in (cells[Field.LAST_NAME], cells[Field.FIRST_NAME]) if half.strip("._-")
    ]
    line = Line(
        number=row.number,
        role=ROLE_NAMED.get(heading(cells[Field.ROLE]), Role.STUDENT),
        state=_state(layout, row, warnings),
        login=cells[Field.LOGIN],
        email=cells[Field.EMAIL],
        sis_id=_sis_id(cells[Field.SIS_ID], row, warnings),
        name=cells[Field.NAME],
        sortable_name=cells[Field.SORTABLE_NAME] or ", ".join(halves),
        sections=cells[Field.SECTION],
        group=cells[Field.GROUP],
        group_set=cells[Field.GROUP_SET],
        labels=cells[Field.LABELS],
        observes=cells[Field.OBSERVES],
    )
    _require_person(line, row, layout)
    table.check_width(row)
    _require_role(line, cells[Field.ROLE])
    if not layout.columns[Field.LOGIN] and line.email and not _ADDRESS.fullmatch(line.email):
        raise Unreadable(f"{line.email[:40]!r} is not an email address.")
    if line.role is not Role.STUDENT and (line.group or line.labels):
        raise Unreadable("Only a student can have a group or labels.")
    if line.role is not Role.OBSERVER and line.observes:
        raise Unreadable("Only an observer observes a student.")
    for each, text in (cells | {Field.SORTABLE_NAME: line.sortable_name}).items():
        if len(text) > (most := _MAX_SECTIONS_LENGTH if each is Field.SECTION else MAX_NAME_LENGTH):
            raise Unreadable(f"The {heading(each)} is longer than {most} characters.")
    return line


def _require_person(line: Line, row: Row, layout: Layout) -> None:
    label = next(filter(None, row.cells))
    # A row of totals may have summed the ids too.
    said = {line.login, line.email, line.name, line.sortable_name} - {""} or {line.sis_id} - {""}
    names_nobody = all(is_no_name(text) for text in said)
    if names_nobody and not (line.login and line.full_name):
        raise _Skipped(f'"{label[:100]}" is not a person.')
    if _is_test_student(line, layout):
        raise _Skipped(f'"{(line.full_name or label)[:100]}" is a test student.')


def _is_test_student(line: Line, layout: Layout) -> bool:
    """Canvas makes up a login for its own, and may translate the name."""
    if line.login.endswith("_previewuser"):  # Blackboard's
        return True
    is_random = bool(_RANDOM_LOGIN.fullmatch(line.login))
    is_named_so = loosely(line.full_name) == "test student"
    if layout.is_canvas:
        return (is_named_so or is_random) and not line.sis_id
    return is_named_so and (is_random or not (line.login or line.email))


def _require_role(line: Line, written: str) -> None:
    who, word = (line.full_name or line.login or line.email)[:100], heading(written)
    if word in FOREIGN_ROLES:
        raise _Skipped(f'{who} has the role "{written}". To enroll them, write teacher or TA.')
    if word == NO_ROLE and line.state is EnrollmentState.ACTIVE:
        raise _Skipped(f"{who} has no role in the course.")
    if word not in ROLE_NAMED and word != NO_ROLE:
        raise Unreadable(f"{written[:40]!r} is not a role. Write student, teacher, TA or observer.")


def _state(layout: Layout, row: Row, warnings: RowWarnings) -> EnrollmentState:
    is_unavailable = heading(layout.cell(row, Field.AVAILABLE)) in ("no", "false", "unavailable")
    if is_unavailable or heading(layout.cell(row, Field.SUSPENDED)) in ("yes", "true", "1"):
        return EnrollmentState.INACTIVE
    written = layout.cell(row, Field.STATUS)
    if written and heading(written) not in STATE_NAMED:
        message = f'"{written[:40]}" was taken as active. For someone who has left, write inactive.'
        warnings.add(row.number, message)
    return STATE_NAMED.get(heading(written), EnrollmentState.ACTIVE)


def _sis_id(text: str, row: Row, warnings: RowWarnings) -> str:
    """A spreadsheet takes an id for a number."""
    if _ROUNDED_ID.fullmatch(text):
        warnings.add(row.number, "The SIS id was left out, because a spreadsheet has rounded it.")
        return ""
    if number := _ID_AS_NUMBER.fullmatch(text):
        return re.sub(r"\D", "", number[1])
    return text
