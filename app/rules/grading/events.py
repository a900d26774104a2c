"""What happens to students' grades."""

from collections.abc import Mapping
from dataclasses import dataclass

from app.rules.events import Event, HistoryEvent
from app.rules.grading.rows import SubmissionRow
from app.rules.values import UNSET, Omittable
from app.rules.vocabulary import Cause, HistoryKind, LateStatus


@dataclass(frozen=True, kw_only=True)
class GradeTerms:
    score: float | None = None
    grade: str | None = None
    excused: bool = False
    late_policy_status: LateStatus | None = None
    seconds_late_override: int | None = None
    extra_attempts: int = 0
    points_deducted: Omittable[float] = UNSET
    custom_grade_status: Omittable[str] = UNSET  # its name, which outlasts it


@dataclass(frozen=True, kw_only=True)
class GradeChanged(HistoryEvent):
    kind = HistoryKind.GRADE
    assignment_id: int
    student_id: int
    before: GradeTerms
    after: GradeTerms
    cause: Cause | None = None


@dataclass(frozen=True, kw_only=True)
class CustomGradeStatusDeleted(Event):
    """It is recorded before the row goes, so that handlers can still read the status."""

    kind = "custom_grade_status_deleted"
    status_id: int


def grade_event(
    before: SubmissionRow | None,
    after: SubmissionRow | None,
    status_names: Mapping[int, str],
    cause: Cause | None = None,
) -> GradeChanged:
    """A submission that does not exist yet, or any longer, counts as ungraded."""
    row = after or before
    assert row
    return GradeChanged(
        course_id=row.course_id,
        assignment_id=row.assignment_id,
        student_id=row.user_id,
        before=_terms(before, status_names) if before else GradeTerms(),
        after=_terms(after, status_names) if after else GradeTerms(),
        cause=cause,
    )


def _terms(row: SubmissionRow, status_names: Mapping[int, str]) -> GradeTerms:
    return GradeTerms(
        score=row.score,
        grade=row.grade,
        excused=row.excused,
        late_policy_status=row.late_policy_status,
        seconds_late_override=row.seconds_late_override,
        extra_attempts=row.extra_attempts,
        points_deducted=row.points_deducted or UNSET,
        custom_grade_status=status_names.get(row.custom_grade_status_id or 0, UNSET),
    )
