"""What a person's enrollments in one course add up to."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from app.rules.roster.students import Student
from app.rules.vocabulary import ADMITTED_STATES, STAFF_ROLES, CourseState, EnrollmentState, Role


@dataclass(frozen=True, slots=True)
class Seat:
    """One enrollment. An observer's also carries one of their student's, if there is one."""

    user_id: int
    role: Role
    state: EnrollmentState
    section_id: int
    limited: bool
    observed: "Seat | None" = None


@dataclass(frozen=True, slots=True)
class Standing:
    is_staff: bool = False
    may_edit: bool = False  # course work and groups
    may_manage: bool = False  # the course itself, its sections and its enrollments
    takes_part: bool = False  # hands in and reviews: an active student of an open course
    section_ids: frozenset[int] | None = None  # None: not limited
    student_ids: frozenset[int] = frozenset()  # whose work a student or an observer sees

    @property
    def sees_everyone(self) -> bool:
        return self.is_staff and self.section_ids is None

    def covers_section(self, section_id: int | None) -> bool:
        return self.section_ids is None or section_id in self.section_ids

    def follows(self, student: Student) -> bool:
        """May this person know the student's own dates and work?"""
        if self.is_staff:
            return any(map(self.covers_section, student.sections))
        return student.id in self.student_ids


ADMIN = Standing(is_staff=True, may_edit=True, may_manage=True)


def standing_in(course_state: CourseState, seats: Iterable[Seat]) -> Standing | None:
    """None if the person may not see the course at all."""
    standing = _standing_from(seats)
    if standing is None or course_state is CourseState.AVAILABLE:
        return standing
    if course_state is CourseState.COMPLETED:
        return replace(standing, may_edit=False, takes_part=False)
    return standing if standing.is_staff and course_state is not CourseState.DELETED else None


def _standing_from(seats: Iterable[Seat]) -> Standing | None:
    admitted = [seat for seat in seats if seat.state in ADMITTED_STATES]
    staff = [seat for seat in admitted if seat.role in STAFF_ROLES]
    if serving := [seat for seat in staff if seat.state is EnrollmentState.ACTIVE]:
        manages = any(seat.role is Role.TEACHER and not seat.limited for seat in serving)
        return Standing(True, may_edit=True, may_manage=manages, section_ids=_limit(serving))

    # A former TA who now takes the course is a student, and no more.
    students = [seat for seat in admitted if seat.role is Role.STUDENT]
    takes_part = any(seat.state is EnrollmentState.ACTIVE for seat in students)
    students += [
        seat.observed
        for seat in admitted
        if seat.observed and seat.observed.state in ADMITTED_STATES
    ]
    if students:
        student_ids = frozenset(seat.user_id for seat in students)
        return Standing(
            takes_part=takes_part, section_ids=_limit(students), student_ids=student_ids
        )
    if former := [seat for seat in staff if seat.state is EnrollmentState.COMPLETED]:
        return Standing(True, section_ids=_limit(former))
    if any(seat.role in (*STAFF_ROLES, Role.OBSERVER) for seat in admitted):
        # Invited staff, and observers with no student to follow: the course, and no work in it.
        return Standing(section_ids=frozenset())
    return None


def _limit(seats: Sequence[Seat]) -> frozenset[int] | None:
    if all(seat.limited for seat in seats):
        return frozenset(seat.section_id for seat in seats)
    return None
