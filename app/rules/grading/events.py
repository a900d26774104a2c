"""What happens to students' grades."""

from dataclasses import dataclass

from app.rules.events import HistoryEvent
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


@dataclass(frozen=True, kw_only=True)
class GradeChanged(HistoryEvent):
    kind = HistoryKind.GRADE
    assignment_id: int
    student_id: int
    before: GradeTerms
    after: GradeTerms
    cause: Cause | None = None


def grade_event(
    before: SubmissionRow | None, after: SubmissionRow | None, cause: Cause | None = None
) -> GradeChanged:
    """A submission that does not exist yet, or any longer, counts as ungraded."""
    row = after or before
    assert row
    return GradeChanged(
        course_id=row.course_id,
        assignment_id=row.assignment_id,
        student_id=row.user_id,
        before=_terms(before) if before else GradeTerms(),
        after=_terms(after) if after else GradeTerms(),
        cause=cause,
    )


def _terms(row: SubmissionRow) -> GradeTerms:
    return GradeTerms(
        score=row.score,
        grade=row.grade,
        excused=row.excused,
        late_policy_status=row.late_policy_status,
        seconds_late_override=row.seconds_late_override,
        extra_attempts=row.extra_attempts,
        points_deducted=row.points_deducted or UNSET,
    )
