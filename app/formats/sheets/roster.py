"""A roster: a row for each person in each of their sections."""

from dataclasses import dataclass

from app.formats.sheets.grids import Unreadable
from app.formats.sheets.table import Row, RowProblem, Table, heading, read_table
from app.rules.problems import Report
from app.rules.text import MAX_NAME_LENGTH
from app.rules.vocabulary import Role

_COLUMNS = {
    "login": ("login", "login id", "username", "uid", "sis login id"),
    "name": ("name", "full name", "student", "student name"),
    "role": ("role",),
    "section": ("section", "section name"),
    "group": ("group", "group name"),
    "group_set": ("group set",),
    "labels": ("labels", "label"),
    "email": ("email", "e-mail", "email address"),
    "observes": ("observes",),
}
_ROLES = {
    Role.STUDENT: ("student", ""),
    Role.TEACHER: ("teacher", "instructor"),
    Role.TA: ("ta", "teaching assistant"),
    Role.OBSERVER: ("observer",),
}
_ROLE_NAMED = {name: role for role, names in _ROLES.items() for name in (*names, role.casefold())}


@dataclass(frozen=True, slots=True)
class Line:
    """An empty text was not given."""

    number: int
    role: Role
    login: str
    name: str
    section: str
    group: str
    group_set: str
    labels: str
    email: str
    observes: str


def read_roster(content: bytes, limit: int, report: Report) -> tuple[list[Line], list[RowProblem]]:
    def is_header(headings: set[str]) -> bool:
        return not headings.isdisjoint(_COLUMNS["login"])

    try:
        expected = "login, with any of name, role, section, group and labels"
        table = read_table(content, is_header, expected, limit, report)
        columns = {key: table.column(*names) for key, names in _COLUMNS.items()}
    except Unreadable as error:
        return [], [RowProblem(error.row, error.message)]
    table.warn_of_unread(columns.values(), report)
    lines, problems = [], []
    for row in table.rows:
        try:
            lines.append(_line(table, row, columns))
        except Unreadable as error:
            problems.append(RowProblem(row.number, error.message))
    return lines, problems


def _line(table: Table, row: Row, columns: dict[str, int | None]) -> Line:
    table.check_width(row)
    cells = {key: row[column] for key, column in columns.items()}
    written = cells.pop("role")
    if not cells["login"]:
        raise Unreadable("The login is blank.")
    if (role := _ROLE_NAMED.get(heading(written))) is None:
        raise Unreadable(f"{written[:40]!r} is not a role. Write student, teacher, TA or observer.")
    if role is not Role.STUDENT and (cells["group"] or cells["labels"]):
        raise Unreadable("Only a student can have a group or labels.")
    if role is not Role.OBSERVER and cells["observes"]:
        raise Unreadable("Only an observer observes a student.")
    for key, text in cells.items():
        if len(text) > MAX_NAME_LENGTH:
            raise Unreadable(f"The {heading(key)} is longer than {MAX_NAME_LENGTH} characters.")
    return Line(row.number, role, **cells)
