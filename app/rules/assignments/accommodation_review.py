"""What a change to one student's accommodations does to one assignment that is already there."""

from app.rules.assignments.date_surprises import is_below_accommodation
from app.rules.assignments.date_warnings import OVERRIDE_STANDS
from app.rules.assignments.precedence import Schedule
from app.rules.assignments.protections import check_closed_dates
from app.rules.problems import Report
from app.rules.roster.grading_periods import Calendar
from app.rules.roster.students import Student


def check_closed_periods(
    schedule: Schedule, before: Student, after: Student, calendar: Calendar, report: Report
) -> None:
    old, new = schedule.for_student(before).dates, schedule.for_student(after).dates
    if old != new:
        check_closed_dates([old["due_at"], new["due_at"]], calendar, report, "effective_at")


def warn_of_own_override(name: str, schedule: Schedule, student: Student, report: Report) -> None:
    if is_below_accommodation(schedule, student):
        report.warn(f'In "{name}", {OVERRIDE_STANDS.format("this student")}')
