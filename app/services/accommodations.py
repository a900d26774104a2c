"""Setting and removing a student's standing accommodation, which bears on all their work."""

from dataclasses import dataclass
from zoneinfo import ZoneInfo

from app.db.tables import Assessment, Assignment, Course
from app.engine.pacing import paced
from app.rules.assignments.accommodation_review import check_closed_periods, warn_of_own_override
from app.rules.assignments.precedence import Schedule
from app.rules.problems import ErrorCode
from app.rules.roster.accommodations import (
    AccommodationTerms,
    RemoveAccommodation,
    SetAccommodation,
    covering,
    effective_time,
    ended,
    with_new_terms,
)
from app.rules.roster.permissions import Permission
from app.rules.roster.students import Student
from app.services.assessments.accommodations import AccommodatedStudents
from app.services.assignments.override_store import load_overrides
from app.services.assignments.views import IS_LIVE
from app.services.change import Change
from app.services.roster.accommodations import held_terms, store_accommodations
from app.services.roster.grading_periods import load_calendars
from app.services.roster.students import load_students


@dataclass(frozen=True, slots=True)
class AccommodationResult:
    course_id: int
    current_id: int | None


async def set_accommodation(change: Change, command: SetAccommodation) -> AccommodationResult:
    course, student = await _open(change, command)
    at = effective_time(command.effective_at, ZoneInfo(course.time_zone), change.now, change.report)
    held = (await held_terms(change.db, course.id))[student.id]
    result = await _save(change, course, student, with_new_terms(held, command, at, change.report))
    if accommodated := await AccommodatedStudents.load(change, course.id, student.id):
        await accommodated.warn(
            change, await change.db.where(Assessment, Assessment.course_id == course.id)
        )
    return result


async def remove_accommodation(change: Change, command: RemoveAccommodation) -> AccommodationResult:
    course, student = await _open(change, command)
    at = effective_time(command.effective_at, ZoneInfo(course.time_zone), change.now, change.report)
    held = (await held_terms(change.db, course.id))[student.id]
    if (left := ended(held, at)) == held:
        message = "This student has no accommodation to remove."
        change.report.error(ErrorCode.NOT_FOUND, message, "student_id")
    return await _save(change, course, student, left)


async def _open(
    change: Change, command: SetAccommodation | RemoveAccommodation
) -> tuple[Course, Student]:
    course = await change.open(Course, command.course_id, Permission.EDIT, "course_id")
    return course, await _student(change, course, command.student_id)


async def _student(change: Change, course: Course, id: int) -> Student:
    student = (await load_students(change.db, [course.id], [id]))[course.id].get(id)
    if not (student and change.viewer.permissions_in(course.id).sees_student(student)):
        message = "This is not a student of yours in this course. Check the id."
        change.report.refuse(ErrorCode.NOT_FOUND, message, "student_id")
    return student


async def _save(
    change: Change, course: Course, before: Student, terms: list[AccommodationTerms]
) -> AccommodationResult:
    await store_accommodations(change, course.id, {before.id: terms})
    after = await _student(change, course, before.id)
    current = covering(after.accommodations, None)

    rows = await change.db.where(Assignment, Assignment.course_id == course.id, IS_LIVE)
    overrides = await load_overrides(change.db, [row.id for row in rows], [after])
    calendar = (await load_calendars(change, [course.id]))[course.id]
    async for row in paced(rows):
        schedule = Schedule(row, overrides[row.id], change.now)
        if not (change.viewer.is_admin or change.report.errors):
            was, now = before.as_admitted(), after.as_admitted()
            check_closed_periods(schedule, was, now, calendar, change.report)
        if current:
            warn_of_own_override(row.name, schedule, after, change.report)
    return AccommodationResult(course.id, current.id if current else None)
