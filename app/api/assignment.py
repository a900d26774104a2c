"""The Assignment type, which gathers the fields that each subject gives it."""

from app.api.assignments.dates import AssignmentDates
from app.api.assignments.fields import AssignmentSettingsFields
from app.api.assignments.sources import ASSIGNMENT
from app.api.context import Context
from app.api.grading.assignment_fields import AssignmentGrading
from app.api.grading.sheets import AssignmentSheets
from app.api.node import Stored
from app.services.assignments.views import AssignmentView, assignments_by_id
from app.services.rubrics.views import association_of


async def _benchmarks(view: AssignmentView, context: Context) -> list[str]:
    association = await context.load(association_of, view)
    criteria = association.rubric.criteria if association else ()
    return [
        *dict.fromkeys([*view.row.ab_guid, *filter(None, (each.vendor_guid for each in criteria))])
    ]


@ASSIGNMENT.node_type(
    "A piece of course work.", lambda context, id: context.load(assignments_by_id, id)
)
class Assignment(
    AssignmentSheets, AssignmentGrading, AssignmentDates, Stored, AssignmentSettingsFields
):
    ab_guid: list[str] = ASSIGNMENT.loaded(
        "The academic benchmarks that it or its rubric's criteria are tied to.", _benchmarks
    )
