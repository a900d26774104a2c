"""Saving rubric assessments, one record for each assessor and submission."""

from collections.abc import Mapping
from typing import Any

from app.db.reads import Reader
from app.db.tables import RubricAssessment, RubricAssociation
from app.db.writes import Transaction
from app.engine.sets import among
from app.rules.vocabulary import AssessmentType

_PER_ATTEMPT = ("artifact_attempt", "assessor_id", "score", "marks")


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
    return {
        row.submission_id: row
        for row in rows
        if kind is AssessmentType.GRADING or row.assessor_id == assessors[row.submission_id]
    }


async def store_assessments(
    db: Transaction,
    association: RubricAssociation,
    kind: AssessmentType,
    wanted: Mapping[int, Mapping[str, Any]],
) -> dict[int, int]:
    """`wanted` holds the attempt, assessor, score and marks by submission. Returns the ids likewise."""
    assessors = {id: values["assessor_id"] for id, values in wanted.items()}
    stored = await stored_assessments(db, association.id, kind, assessors)
    updates = {}
    for id, row in stored.items():
        earlier = row.earlier_attempts
        if row.artifact_attempt != wanted[id]["artifact_attempt"]:
            earlier = [*earlier, {key: getattr(row, key) for key in _PER_ATTEMPT}]
        updates[row.id] = {
            **wanted[id],
            "earlier_attempts": earlier,
            "version": row.version + 1,
            "source_id": None,
        }
    await db.update(RubricAssessment, updates)
    new = [id for id in wanted if id not in stored]
    place = {
        "course_id": association.course_id,
        "association_id": association.id,
        "assessment_type": kind,
    }
    ids = await db.insert(
        RubricAssessment, [{**wanted[id], **place, "submission_id": id} for id in new]
    )
    return {id: row.id for id, row in stored.items()} | dict(zip(new, ids, strict=True))
