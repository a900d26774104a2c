"""The course or account that a rubric or an association belongs to."""

from dataclasses import dataclass
from typing import Protocol, Self

from app.rules.problems import ErrorCode, Report


class Owned(Protocol):
    course_id: int | None
    account_id: int | None


class CourseInAccount(Protocol):
    id: int
    account_id: int


@dataclass(frozen=True, slots=True)
class Owner:
    """Exactly one of the two is set."""

    course_id: int | None = None
    account_id: int | None = None

    @classmethod
    def of(cls, row: Owned) -> Self:
        return cls(row.course_id, row.account_id)

    def includes(self, course: CourseInAccount) -> bool:
        """A course uses its own rubrics and its account's. Any other it must copy."""
        return self in (Owner(course_id=course.id), Owner(account_id=course.account_id))


def named_owner(course_id: int | None, account_id: int | None, report: Report) -> Owner | None:
    if course_id is not None and account_id is not None:
        report.refuse(ErrorCode.INVALID, "Name a course or an account, not both.", "account_id")
    return None if course_id is None and account_id is None else Owner(course_id, account_id)


def required_owner(course_id: int | None, account_id: int | None, report: Report) -> Owner:
    if (owner := named_owner(course_id, account_id, report)) is None:
        message = "Name the course or the account that it is for."
        report.refuse(ErrorCode.REQUIRED, message, "course_id")
    return owner


def acting_owner(rubric: Owned, course_id: int | None) -> Owner:
    """Where an edit or a deletion applies: in the named course, or else at the rubric's owner."""
    return Owner.of(rubric) if course_id is None else Owner(course_id=course_id)
