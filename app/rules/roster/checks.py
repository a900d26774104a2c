"""What accounts, users, courses and sections must meet, whether a mutation or an import writes them."""

from datetime import datetime
from typing import Protocol

from app.rules.problems import ErrorCode, Report
from app.rules.roster.commands import CreateAccount, CreateCourse, UpdateAccount, UpdateCourse
from app.rules.roster.permissions import Permission, forbidden
from app.rules.text import MAX_NAME_LENGTH, check_length, check_name, counted, is_web_address
from app.rules.times import check_time_zone
from app.rules.values import UNSET, Omittable, sent_or
from app.rules.vocabulary import CourseState

Text = Omittable[str | None]
_LONGEST_ADDRESS = 2_000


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

    @property
    def avatar_url(self) -> Text: ...


class TermRow(Named, Protocol):
    start_at: datetime | None
    end_at: datetime | None


class CourseRow(Protocol):
    sis_id: str | None
    account_id: int
    term_id: int | None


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
    if user.avatar_url and not is_avatar_address(user.avatar_url):
        message = f"Give an http:// or https:// address of up to {_LONGEST_ADDRESS:,} characters."
        report.error(ErrorCode.INVALID, message, "avatar_url")


def is_avatar_address(text: str) -> bool:
    return len(text) <= _LONGEST_ADDRESS and is_web_address(text)


def check_term(term: TermRow, report: Report) -> None:
    _check_named(term, report)
    if term.start_at and term.end_at and term.end_at < term.start_at:
        report.error(ErrorCode.DATE_ORDER, "The term would end before it starts.", "end_at")


def require_unused_term(course_count: int, report: Report) -> None:
    if course_count:
        message = f"It has {counted(course_count, 'course')}. Change their term first."
        report.refuse(ErrorCode.CONFLICT, message, "id")


def check_course(command: CreateCourse | UpdateCourse, report: Report) -> None:
    _check_named(command, report)
    check_length(command.course_code, report, "course_code")
    if command.time_zone is not UNSET:
        check_time_zone(command.time_zone, report.errors_as_errors())


def check_admin_only_changes(command: UpdateCourse, course: CourseRow, report: Report) -> None:
    """For a teacher's edit."""
    changes = {
        "sis_id": (sent_or(command.sis_id, course.sis_id) or None) != course.sis_id,
        "account_id": sent_or(command.account_id, course.account_id) != course.account_id,
        "term_id": sent_or(command.term_id, course.term_id) != course.term_id,
        "state": command.state is CourseState.DELETED,
    }
    for key, is_changed in changes.items():
        if is_changed:
            report.error(ErrorCode.FORBIDDEN, forbidden(Permission.ADMIN), key)


def check_section(section: Named, report: Report) -> None:
    _check_named(section, report)


def check_group(group: Named, report: Report) -> None:
    _check_named(group, report)


def _check_named(named: Named, report: Report) -> None:
    check_name(named.name, report, "name")
    check_length(named.sis_id, report, "sis_id")
