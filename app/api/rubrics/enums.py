"""The enums of rubrics and their associations."""

from app.api.enums import publish
from app.rules.vocabulary import AssociationPurpose as AssociationPurpose
from app.rules.vocabulary import AssociationType as AssociationType
from app.rules.vocabulary import RatingOrder as RatingOrder
from app.rules.vocabulary import RubricState as RubricState

publish(
    RubricState,
    "RubricState",
    "Whether a rubric is on offer.",
    active="Listed by default.",
    draft="Not yet ready.",
    archived="Put away. Assignments that use it keep it.",
    deleted="Gone. Only `deleteRubric` sets this.",
)
publish(
    RatingOrder,
    "RatingOrder",
    "How a frontend should lay ratings out. They are always returned best first.",
    ascending="Lowest first.",
    descending="Best first.",
)
publish(
    AssociationType,
    "RubricAssociationType",
    "What a rubric is attached to.",
    Assignment="An assignment.",
    Course="A course.",
    Account="An account.",
)
publish(
    AssociationPurpose,
    "RubricAssociationPurpose",
    "Why a rubric is attached.",
    grading="To assess an assignment's work. An assignment has at most one.",
    bookmark="To keep it on offer.",
)
