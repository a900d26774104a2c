"""What happens to a course's roster."""

from dataclasses import dataclass

from app.rules.events import CourseEvent, HistoryEvent
from app.rules.roster.accommodations import AccommodationTerms
from app.rules.vocabulary import EnrollmentState, HistoryKind, Role


@dataclass(frozen=True, kw_only=True)
class EnrollmentTerms:
    type: Role
    state: EnrollmentState
    limit_privileges_to_course_section: bool


@dataclass(frozen=True, kw_only=True)
class EnrollmentChanged(HistoryEvent):
    kind = HistoryKind.ENROLLMENT
    student_id: int  # the person, in any role
    section_id: int
    title: str  # their name, which outlasts their enrollment
    before: EnrollmentTerms | None
    after: EnrollmentTerms | None


@dataclass(frozen=True, kw_only=True)
class AccommodationChanged(HistoryEvent):
    kind = HistoryKind.ACCOMMODATION
    student_id: int
    before: AccommodationTerms | None
    after: AccommodationTerms | None


@dataclass(frozen=True, kw_only=True)
class StudentEnrolled(CourseEvent):
    kind = "student_enrolled"
    student_id: int


@dataclass(frozen=True, kw_only=True)
class StudentsLeft(CourseEvent):
    """They have no student enrollment left in the course."""

    kind = "students_left"
    student_ids: list[int]


@dataclass(frozen=True, kw_only=True)
class SectionDeleted(CourseEvent):
    """It is recorded before the row goes, so that handlers can still read the section."""

    kind = "section_deleted"
    section_id: int
