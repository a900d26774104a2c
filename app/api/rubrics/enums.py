"""The enums of rubrics and their associations."""

# LEGACY: their `publish` calls are still in the grading subject, and belong here.
from app.api.grading.enums import AssociationPurpose as AssociationPurpose
from app.api.grading.enums import AssociationType as AssociationType
from app.api.grading.enums import RatingOrder as RatingOrder
from app.api.grading.enums import RubricState as RubricState
