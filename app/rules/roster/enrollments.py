"""Who may be enrolled, where and as what."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from typing import Protocol, TypeVar

from app.rules.problems import ErrorCode, Report
from app.rules.roster.commands import CreateEnrollment, DeleteSection, UpdateEnrollment
from app.rules.roster.events import EnrollmentChanged, EnrollmentTerms
from app.rules.text import counted
from app.rules.values import sent_or
from app.rules.vocabulary import ADMITTED_STATES, INERT_ROLES, EnrollmentState, Role

EnrollmentKey = tuple[int, Role, int | None]


class Enrolled(Protocol):
    course_id: int
    section_id: int
    user_id: int
    type: Role
    state: EnrollmentState
    limit_privileges_to_course_section: bool
    associated_user_id: int | None


Row = TypeVar("Row", bound=Enrolled)


def enrollment_key(enrollment: Enrolled) -> EnrollmentKey:
    """A section holds each of these once."""
    return enrollment.user_id, enrollment.type, enrollment.associated_user_id


def only_section(section_ids: Sequence[int], report: Report) -> int:
    """For an enrollment that names none. With several, a guess could give a student wrong dates."""
    if len(section_ids) != 1:
        message = (
            f"The course has {counted(len(section_ids), 'section')}. Name the one to enroll in."
        )
        report.refuse(ErrorCode.REQUIRED, message, "section_id")
    return section_ids[0]


def starts_unadmitted(state: EnrollmentState, *, by_admin: bool) -> bool:
    """A teacher must not come to read a stranger's email address by enrolling them unseen."""
    return not by_admin and state not in ADMITTED_STATES


def check_enrollment(
    command: CreateEnrollment | UpdateEnrollment,
    role: Role,
    student_ids: Container[int],
    report: Report,
) -> None:
    """`student_ids` tells whether the student to observe is in the course."""
    if isinstance(command, CreateEnrollment) and role in INERT_ROLES:
        message = "This role comes only from imports. Choose teacher, TA, student or observer."
        report.error(ErrorCode.INVALID, message, "type")
    if command.state is EnrollmentState.DELETED:
        report.error(ErrorCode.INVALID, "To end an enrollment for good, delete it.", "state")
    if (observed := sent_or(command.associated_user_id, None)) is None:
        return
    if role is not Role.OBSERVER:
        report.error(ErrorCode.INVALID, "Only an observer has a student.", "associated_user_id")
    elif observed not in student_ids:
        message = "No such student is in this course. Enroll the student first."
        report.error(ErrorCode.NOT_FOUND, message, "associated_user_id")


def check_not_repeated(
    enrollment: Enrolled, in_section: Iterable[Enrolled], report: Report
) -> None:
    if enrollment_key(enrollment) in map(enrollment_key, in_section):
        message = "This person already has that role in that section. Update that enrollment."
        report.error(ErrorCode.TAKEN, message, "section_id")


def destination_of(command: DeleteSection, enrollment_count: int, report: Report) -> int:
    """A section's people must be moved, so that nobody leaves the course by accident."""
    if command.move_to_section_id is None:
        message = (
            f"The section still has {counted(enrollment_count, 'enrollment')}."
            " Name a section to move them to, or delete them first."
        )
        report.refuse(ErrorCode.REQUIRED, message, "move_to_section_id")
    return command.move_to_section_id


def spare_after_merging(moved: Sequence[Row], there: Sequence[Row]) -> list[Row]:
    """Someone who is in both sections keeps one enrollment: the active one, if either is."""
    everyone = sorted([*moved, *there], key=lambda row: row.state is EnrollmentState.ACTIVE)
    kept = {enrollment_key(row): row for row in everyone}
    return [row for row in everyone if kept[enrollment_key(row)] is not row]


def enrollment_events(
    before: Enrolled | None, after: Enrolled | None, names: Mapping[int, str]
) -> Iterator[EnrollmentChanged]:
    """A move is an event in each of its two sections."""
    if before and after and before.section_id != after.section_id:
        yield from enrollment_events(before, None, names)
        yield from enrollment_events(None, after, names)
    elif row := after or before:
        yield EnrollmentChanged(
            course_id=row.course_id,
            student_id=row.user_id,
            section_id=row.section_id,
            title=names[row.user_id],
            before=_terms(before) if before else None,
            after=_terms(after) if after else None,
        )


def _terms(row: Enrolled) -> EnrollmentTerms:
    return EnrollmentTerms(
        type=row.type,
        state=row.state,
        limit_privileges_to_course_section=row.limit_privileges_to_course_section,
    )
