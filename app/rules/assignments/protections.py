"""What only an admin may change: frozen attributes, and work in a closed grading period."""

from collections.abc import Iterable, Iterator, Set
from datetime import datetime

from app.rules.assignments.precedence import Schedule
from app.rules.assignments.settings import setting_names
from app.rules.problems import ErrorCode, Report
from app.rules.roster.grading_periods import Calendar, Period
from app.rules.roster.students import Student
from app.rules.vocabulary import FreezableAttribute

_FROZEN_KEYS = {attribute: str(attribute) for attribute in FreezableAttribute} | {
    FreezableAttribute.TITLE: "name",
    FreezableAttribute.GROUP_CATEGORY_ID: "group_set_id",
}
setting_names(*{*_FROZEN_KEYS.values()} - {FreezableAttribute.NOTIFY_OF_UPDATE})  # checks them

_EDITABLE_WHEN_CLOSED = setting_names(
    "description",
    "submission_types",
    "allowed_extensions",
    "annotatable_attachment_id",  # follows the submission types
    "peer_reviews",
    "automatic_peer_reviews",
    "anonymous_peer_reviews",
    "peer_review_count",
    "peer_reviews_assign_at",
    "post_to_sis",
    "grader_comments_visible_to_graders",
    "graders_anonymous_to_graders",
    "grader_names_visible_to_final_grader",
)


def check_frozen(frozen: Iterable[FreezableAttribute], changed: Set[str], report: Report) -> None:
    for attribute in frozen:
        if (key := _FROZEN_KEYS[attribute]) in changed:
            message = f"This copy's {attribute} is frozen. Ask an admin to change it."
            report.error(ErrorCode.FROZEN, message, key)


def closed_period_of_assignment(
    schedule: Schedule, students: Iterable[Student], calendar: Calendar
) -> Period | None:
    answers = (schedule.for_student(student) for student in students if student.is_active)
    return calendar.closed_period_of(*{own.dates["due_at"] for own in answers if own.assigned})


def check_closed_settings(title: str | None, changed: Set[str], report: Report) -> None:
    """`title` is the period's, unless that could tell of a date which the caller may not read."""
    period = f'the closed grading period "{title}"' if title else "a closed grading period"
    for key in sorted(changed - _EDITABLE_WHEN_CLOSED):
        message = f"This assignment is due in {period}. Ask an admin to make this change."
        report.error(ErrorCode.FROZEN, message, key)


def check_closed_dates(
    due_dates: Iterable[datetime | None], calendar: Calendar, report: Report, key: str = "due_at"
) -> None:
    """`due_dates` are the old and new values of dates that move."""
    if period := calendar.closed_period_of(*due_dates):
        message = (
            f'This changes the dates of work that is, or would be, due in the closed grading period "{period.title}".'
            " Ask an admin to make this change."
        )
        report.error(ErrorCode.FROZEN, message, key)


def moved_student_dates(
    before: Schedule | None, after: Schedule, students: Iterable[Student]
) -> Iterator[datetime | None]:
    """An override with an open date can still pull a student out of a closed period."""

    def due_date(schedule: Schedule | None, student: Student) -> list[datetime | None]:
        own = schedule.for_student(student) if schedule else None
        return [own.dates["due_at"]] if own and own.assigned else []

    for student in students:
        if student.is_active and (old := due_date(before, student)) != (
            new := due_date(after, student)
        ):
            yield from old + new
