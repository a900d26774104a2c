"""The Assignment type, which gathers the fields that each subject gives it."""

from app.api.assignments.dates import AssignmentDates
from app.api.assignments.fields import AssignmentSettingsFields
from app.api.grading.assignment_fields import AssignmentGrading
from app.api.grading.sheets import AssignmentSheets
from app.api.node import Stored, node_type
from app.services.assignments.views import AssignmentView, assignments_by_id


@node_type(
    "A piece of course work.",
    AssignmentView,
    lambda context, id: context.load(assignments_by_id, id),
)
class Assignment(
    AssignmentSheets, AssignmentGrading, AssignmentDates, Stored, AssignmentSettingsFields
):
    pass
