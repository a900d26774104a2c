"""What happens to students' grades."""

from dataclasses import dataclass

from app.rules.events import HistoryEvent
from app.rules.grading.rows import SubmissionRow
from app.rules.vocabulary import HistoryKind, LateStatus


@dataclass(frozen=True, kw_only=True)
class GradeTerms:
    score: float | None = None
    grade: str | None = None
    excused: bool = False
    late_policy_status: LateStatus | None = None
    seconds_late_override: int | None = None
    extra_attempts: int = 0


@dataclass(frozen=True, kw_only=True)
class GradeChanged(HistoryEvent):
    kind = HistoryKind.GRADE
    assignment_id: int
    student_id: int
    before: GradeTerms
    after: GradeTerms


def grade_event(before: SubmissionRow | None, after: SubmissionRow | None) -> GradeChanged:
    """A submission that does not exist yet, or any longer, counts as ungraded."""
    row = after or before
    assert row
    return GradeChanged(
        course_id=row.course_id,
        assignment_id=row.assignment_id,
        student_id=row.user_id,
        before=_terms(before) if before else GradeTerms(),
        after=_terms(after) if after else GradeTerms(),
    )


def _terms(row: SubmissionRow) -> GradeTerms:
    return GradeTerms(
        score=row.score,
        grade=row.grade,
        excused=row.excused,
        late_policy_status=row.late_policy_status,
        seconds_late_override=row.seconds_late_override,
        extra_attempts=row.extra_attempts,
    )
