"""How far the work on an assignment has come, for the whole class."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from sqlmodel import col, not_, or_

from app.db.reads import Reader, select_columns
from app.db.tables import Assignment, ProvisionalGrade, Submission
from app.engine.sets import among
from app.rules.assignments.checks import WorkSoFar
from app.services.anonymity import with_a_submission


async def slot_holders(db: Reader, assignments: Sequence[Assignment]) -> Mapping[int, list[int]]:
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


async def work_so_far(db: Reader, assignments: Sequence[Assignment]) -> dict[int, WorkSoFar]:
    ids = [row.id for row in assignments]
    handed_in = await with_a_submission(db, ids, col(Submission.submitted_at).is_not(None))
    is_graded = or_(col(Submission.score).is_not(None), Submission.excused)
    graded = await with_a_submission(db, ids, is_graded, not_(Submission.graded_by_policy))
    provisional = set(
        await db.values(ProvisionalGrade.assignment_id, among(ProvisionalGrade.assignment_id, ids))
    )
    holders = await slot_holders(db, assignments)
    return {
        id: WorkSoFar(id in handed_in, id in graded, id in provisional, len(holders[id]))
        for id in ids
    }
