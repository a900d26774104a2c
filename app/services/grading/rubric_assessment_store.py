"""Saving rubric assessments, one record for each assessor and submission."""

from collections.abc import Mapping

from app.db.reads import Reader
from app.db.rows import edit, new
from app.db.tables import RubricAssessment, RubricAssociation
from app.engine.pacing import paced
from app.engine.sets import among
from app.rules.grading.marks import Marking
from app.rules.grading.rubric_assessments import is_by, revise, set_marking
from app.rules.vocabulary import AssessmentType
from app.services.change import Change


async def stored_assessments(
    db: Reader, association_id: int, kind: AssessmentType, assessors: Mapping[int, int | None]
) -> dict[int, RubricAssessment]:
    """By submission, given the assessor of each. Graders share one record; others have their own."""
    rows = await db.where(
        RubricAssessment,
        among(RubricAssessment.submission_id, assessors),
        RubricAssessment.association_id == association_id,
        RubricAssessment.assessment_type == kind,
    )
    return {row.submission_id: row for row in rows if is_by(row, assessors[row.submission_id])}


async def store_assessments(
    change: Change,
    association: RubricAssociation,
    kind: AssessmentType,
    markings: Mapping[int, Marking],
) -> dict[int, int]:
    """`markings` is by submission, and so are the ids that are returned."""
    assessors = {id: marking["assessor_id"] for id, marking in markings.items()}
    stored = await stored_assessments(change.db, association.id, kind, assessors)
    rows = {}
    async for id, marking in paced(markings.items()):
        if id in stored:
            rows[id] = edit(stored[id])
            revise(rows[id], marking)
        else:
            rows[id] = new(RubricAssessment)(
                course_id=association.course_id or 0,
                association_id=association.id,
                submission_id=id,
                assessment_type=kind,
            )
            set_marking(rows[id], marking)
    await change.store(list(rows.values()))
    return {id: row.id for id, row in rows.items()}
