"""How far the work on an assignment has come, for the whole class."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sqlmodel import col, exists, or_

from app.db.reads import Reader, among, select_columns
from app.db.tables import Assignment, Enrollment, ProvisionalGrade, Submission
from app.rules.assignments.checks import WorkSoFar
from app.rules.vocabulary import EnrollmentState, Role


def by_student_enrollment(*conditions: Any) -> Any:
    """A condition on a submission: its student has an enrollment that meets `conditions`."""
    return exists().where(
        col(Enrollment.user_id) == Submission.user_id,
        col(Enrollment.course_id) == Submission.course_id,
        col(Enrollment.type) == Role.STUDENT,
        *conditions,
    )


async def _with_a_submission(db: Reader, ids: Iterable[int], *conditions: Any) -> set[int]:
    found = exists().where(col(Submission.assignment_id) == Assignment.id, *conditions)
    return set(await db.values(Assignment.id, among(Assignment.id, ids), found))


async def slot_holders(db: Reader, assignments: Sequence[Any]) -> Mapping[int, list[int]]:
    """By assignment, the provisional graders in the order they began. The final grader needs no slot."""
    final_graders = {row.id: row.final_grader_id for row in assignments}
    grades = select_columns(ProvisionalGrade.assignment_id, ProvisionalGrade.scorer_id).where(
        among(ProvisionalGrade.assignment_id, final_graders)
    )
    holders: dict[int, list[int]] = defaultdict(list)
    for id, scorer_id in await db.fetch(grades.order_by(col(ProvisionalGrade.id))):
        if scorer_id not in (None, final_graders[id], *holders[id]):
            holders[id].append(scorer_id)
    return holders


async def work_so_far(db: Reader, assignments: Sequence[Any]) -> dict[int, WorkSoFar]:
    ids = [row.id for row in assignments]
    handed_in = await _with_a_submission(db, ids, col(Submission.submitted_at).is_not(None))
    graded = await _with_a_submission(
        db, ids, or_(col(Submission.score).is_not(None), Submission.excused)
    )
    provisional = set(
        await db.values(ProvisionalGrade.assignment_id, among(ProvisionalGrade.assignment_id, ids))
    )
    holders = await slot_holders(db, assignments)
    return {
        id: WorkSoFar(id in handed_in, id in graded, id in provisional, len(holders[id]))
        for id in ids
    }


async def anonymized(db: Reader, assignments: Iterable[Any]) -> set[int]:
    """The ids of those whose students are hidden from staff at present."""
    anonymous = [row for row in assignments if row.anonymous_grading]
    hidden = {row.id for row in anonymous if row.moderated_grading and not row.grades_published_at}
    if until_posted := [row.id for row in anonymous if not row.moderated_grading]:
        is_active = by_student_enrollment(Enrollment.state == EnrollmentState.ACTIVE)
        hidden |= await _with_a_submission(
            db, until_posted, col(Submission.posted_at).is_(None), is_active
        )
    return hidden
