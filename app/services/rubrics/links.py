"""Which associations are in force."""

from collections.abc import Iterable

from sqlmodel import and_, col, exists

from app.db.columns import Condition, constant
from app.db.reads import Reader
from app.db.tables import Assignment, RubricAssociation
from app.engine.sets import among
from app.rules.vocabulary import AssignmentState, AssociationPurpose, AssociationState

# A deleted assignment's association only lies dormant, so that restoring the one restores the other.
IN_FORCE = and_(
    RubricAssociation.state == constant(AssociationState.ACTIVE),
    ~exists().where(
        col(Assignment.id) == RubricAssociation.assignment_id,
        col(Assignment.state) == AssignmentState.DELETED,
    ),
)
REVIVABLE: Condition = RubricAssociation.state != AssociationState.REPLACED
IS_GRADING: Condition = RubricAssociation.purpose == constant(AssociationPurpose.GRADING)


async def grading_associations(
    db: Reader, assignment_ids: Iterable[int]
) -> dict[int | None, RubricAssociation]:
    """By assignment."""
    chosen = among(RubricAssociation.assignment_id, assignment_ids)
    return {
        row.assignment_id: row
        for row in await db.where(RubricAssociation, chosen, IN_FORCE, IS_GRADING)
    }


async def associations_of(
    db: Reader, rubric_ids: Iterable[int], *conditions: Condition
) -> list[RubricAssociation]:
    return await db.where(
        RubricAssociation, among(RubricAssociation.rubric_id, rubric_ids), IN_FORCE, *conditions
    )
