"""The headings and the words that each system uses in its rosters."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto

from app.formats.sheets.table import Row, Table, heading
from app.rules.text import loosely
from app.rules.vocabulary import EnrollmentState, Role


class Field(StrEnum):
    LOGIN = auto()
    EMAIL = auto()
    SIS_ID = auto()
    NAME = auto()
    SORTABLE_NAME = auto()
    FIRST_NAME = auto()
    LAST_NAME = auto()
    ROLE = auto()
    STATUS = auto()
    AVAILABLE = auto()
    SUSPENDED = auto()
    SECTION = auto()
    GROUP = auto()
    GROUP_SET = auto()
    LABELS = auto()
    OBSERVES = auto()


# A table may have only one of these for each field.
_HEADINGS = {
    Field.LOGIN: ("login", "login id", "username", "uid", "sis login id"),
    Field.NAME: ("name", "full name", "student", "student name"),
    Field.ROLE: ("role",),
    Field.SECTION: ("section", "section name"),
    Field.GROUP: ("group", "group name"),
    Field.GROUP_SET: ("group set",),
    Field.LABELS: ("labels", "label"),
    Field.EMAIL: ("email", "e mail", "email address"),
    Field.OBSERVES: ("observes",),
}
# An export may have several of these. In each row, the first that is filled counts.
_OTHER_HEADINGS = {
    Field.SIS_ID: (
        *("sis id", "sis user id", "sid", "uin"),
        *("student id", "id number", "orgdefinedid", "org defined id"),
    ),
    Field.SORTABLE_NAME: ("sortable name",),
    Field.FIRST_NAME: ("first name", "firstname", "given name"),
    Field.LAST_NAME: ("last name", "lastname", "surname", "family name"),
    Field.STATUS: ("enrollment status", "enrollment state", "enrollment", "status"),
    Field.AVAILABLE: ("availability",),
    Field.SUSPENDED: ("suspended",),
    Field.SECTION: ("sections",),
    Field.GROUP: ("groupname",),
}

_ROLES = {
    Role.STUDENT: ("student", "learner", ""),
    Role.TEACHER: ("teacher", "instructor", "editingteacher"),
    Role.TA: ("ta", "teaching assistant", "non editing teacher"),
    Role.OBSERVER: ("observer",),
}
ROLE_NAMED = {name: role for role, names in _ROLES.items() for name in (*names, role.casefold())}
NO_ROLE = "none"  # PrairieLearn's, for someone who has work but is not enrolled
# To guess at one of ours for these could show someone the whole class's work.
FOREIGN_ROLES = {
    *("staff", "reader", "grader", "designer", "course builder", "manager", "guest"),
    *(Role.DESIGNER.casefold(), Role.TEST_STUDENT.casefold()),
}

_STATES = {
    EnrollmentState.ACTIVE: ("active", "joined", "enrolled", "registered", "current"),
    EnrollmentState.INVITED: (
        *("invited", "pending", "creation pending", "lti13 pending"),
        *("waitlist", "waitlisted", "wait list", "wait listed", "waiting"),
    ),
    EnrollmentState.COMPLETED: ("completed", "concluded"),
    EnrollmentState.INACTIVE: (
        *("inactive", "deleted", "suspended", "blocked", "left", "removed", "rejected"),
        *("dropped", "withdrawn", "withdrew", "unenrolled", "not enrolled", "not current"),
        *("cancelled", "canceled", "disabled", "deactivated"),
    ),
}
STATE_NAMED = {name: state for state, names in _STATES.items() for name in names}
_NOT_A_NAME = re.compile(
    r"(points possible|max(imum)? points|((grand|class|overall) )?(totals?|average|mean|median)"
    r"|(total )?(\d+ )?students|count|unidentified):?( \d+)?"
)


@dataclass(frozen=True, slots=True)
class Layout:
    columns: Mapping[Field, Sequence[int]]
    is_canvas: bool
    is_brightspace: bool

    def cell(self, row: Row, field: Field) -> str:
        text = next(filter(None, (row[column] for column in self.columns[field])), "")
        # Brightspace puts this before an id, so that a spreadsheet keeps it as text.
        is_marked = self.is_brightspace and field in (Field.LOGIN, Field.SIS_ID)
        return text.removeprefix("#") if is_marked else text


def is_no_name(text: str) -> bool:
    """Such as the label of a row of totals."""
    return bool(_NOT_A_NAME.fullmatch(loosely(text)))


def has_login(headings: set[str]) -> bool:
    return not headings.isdisjoint(_HEADINGS[Field.LOGIN])


def has_email(headings: set[str]) -> bool:
    # A title row may give the teacher's address, beside the word "Email".
    is_title = any(re.search(r"\w@[\w ]+\.\w", each) for each in headings)
    return not headings.isdisjoint(_HEADINGS[Field.EMAIL]) and not is_title


def has_sis_id(headings: set[str]) -> bool:
    return not headings.isdisjoint(_OTHER_HEADINGS[Field.SIS_ID])


def layout_of(table: Table) -> Layout:
    headings, columns = set(map(heading, table.header.cells)), dict[Field, list[int]]()
    for field in Field:
        names = _HEADINGS.get(field, ())
        if field is Field.LOGIN and {"uid", "uin"} <= headings:
            names = ("uid",)  # PrairieLearn's "Username" is the same without its domain
        own = table.column(*names)
        others = [n for name in _OTHER_HEADINGS.get(field, ()) for n in table.columns(name)]
        columns[field] = others if own is None else [own, *others]
    if "login id" in headings:  # as in Canvas's groups and SIS files
        columns[Field.SIS_ID] += table.columns("user id")
    is_canvas = not headings.isdisjoint(("sis login id", "canvas user id"))
    if is_canvas and "full name" not in headings:
        columns[Field.SORTABLE_NAME] += columns[Field.NAME]
        columns[Field.NAME] = []
    # Gradescope's "Status" is that of a piece of work.
    columns[Field.STATUS] = [
        column
        for column in columns[Field.STATUS]
        if any(heading(row[column]) in STATE_NAMED for row in table.rows)
    ]
    is_brightspace = not headings.isdisjoint(("orgdefinedid", "end of line indicator"))
    return Layout(columns, is_canvas, is_brightspace)
