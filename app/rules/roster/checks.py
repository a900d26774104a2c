"""What accounts, users, courses and sections must meet, whether a mutation or an import writes them."""

from typing import Protocol

from app.rules.problems import ErrorCode, Report
from app.rules.roster.commands import CreateAccount, CreateCourse, UpdateAccount, UpdateCourse
from app.rules.roster.permissions import Permission, forbidden
from app.rules.text import MAX_NAME_LENGTH, check_length, check_name
from app.rules.times import check_time_zone
from app.rules.values import UNSET, Omittable, sent_or
from app.rules.vocabulary import CourseState

Text = Omittable[str | None]


class Named(Protocol):
    @property
    def name(self) -> Text: ...

    @property
    def sis_id(self) -> Text: ...


class Person(Named, Protocol):
    @property
    def short_name(self) -> Text: ...

    @property
    def sortable_name(self) -> Text: ...

    @property
    def login_id(self) -> Text: ...

    @property
    def email(self) -> Text: ...


def check_account(command: CreateAccount | UpdateAccount, report: Report) -> None:
    _check_named(command, report)
    if isinstance(limit := command.sis_max_name_length, int) and not 1 <= limit <= MAX_NAME_LENGTH:
        message = f"Give a length from 1 to {MAX_NAME_LENGTH}, or null for no lower limit."
        report.error(ErrorCode.INVALID, message, "sis_max_name_length")


def check_user(user: Person, report: Report) -> None:
    check_name(user.name, report, "name")
    check_length(user.short_name, report, "short_name")
    check_length(user.sortable_name, report, "sortable_name")
    check_length(user.login_id, report, "login_id")
    check_length(user.sis_id, report, "sis_id")
    check_length(user.email, report, "email")


def check_course(command: CreateCourse | UpdateCourse, report: Report) -> None:
    _check_named(command, report)
    check_length(command.course_code, report, "course_code")
    if command.time_zone is not UNSET:
        check_time_zone(command.time_zone, report.errors_as_errors())


def check_admin_only_changes(
    command: UpdateCourse, sis_id: str | None, account_id: int, report: Report
) -> None:
    """For a teacher's edit. `sis_id` and `account_id` are the course's own."""
    changes = {
        "sis_id": (sent_or(command.sis_id, sis_id) or None) != sis_id,
        "account_id": sent_or(command.account_id, account_id) != account_id,
        "state": command.state is CourseState.DELETED,
    }
    for key, is_changed in changes.items():
        if is_changed:
            report.error(ErrorCode.FORBIDDEN, forbidden(Permission.ADMIN), key)


def check_section(section: Named, report: Report) -> None:
    _check_named(section, report)


def _check_named(named: Named, report: Report) -> None:
    check_name(named.name, report, "name")
    check_length(named.sis_id, report, "sis_id")
