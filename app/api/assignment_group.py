"""The AssignmentGroup type, which also has students' totals."""

from strawberry import Parent

from app.api import connections, refs
from app.api.assignments.lists import assignments_connection
from app.api.canvas_only import AssignmentGroupState
from app.api.connections import Paged
from app.api.context import Context, Info
from app.api.fields import column, field
from app.api.grades.totals import AssignmentGroupTotals
from app.api.node import Stored
from app.api.sources import Source
from app.db import tables
from app.services.assignments.views import AssignmentView, assignments_by_id

GROUP = Source(tables.AssignmentGroup)


async def _never_dropped(group: tables.AssignmentGroup, context: Context) -> list[AssignmentView]:
    found = await context.load_each(assignments_by_id, sorted(group.never_drop))
    return [view for view in found if view.row.assignment_group_id == group.id]


@GROUP.object_type("Which of a student's scores are left out of their total.")
class AssignmentGroupRules:
    drop_lowest: int | None = column("How many of a student's lowest scores to drop.")
    drop_highest: int | None = column("How many of a student's highest scores to drop.")
    never_drop_assignments: list[refs.Assignment] | None = GROUP.loaded(
        "`neverDrop` as a plain list, which is how Canvas gives it.", _never_dropped
    )

    @field("Assignments whose scores always count.", Paged())
    @staticmethod
    async def never_drop(
        root: Parent[tables.AssignmentGroup], info: Info
    ) -> connections.AssignmentConnection | None:
        return await _never_dropped(root, info.context)


@GROUP.node_type("A heading under which assignments are listed and weighted.")
class AssignmentGroup(AssignmentGroupTotals, Stored):
    name: str = column("Its name.")
    position: int = column("Its place in the course, from 1.")
    group_weight: float = column(
        "Its share of the total, in percent, if the course has `applyGroupWeights`."
    )
    sis_id: str | None = column("Its id in the student information system.")
    state: AssignmentGroupState = GROUP.derived(
        "A deleted one is gone.", lambda _: AssignmentGroupState.AVAILABLE
    )
    rules: AssignmentGroupRules = GROUP.nested("Which scores to drop.", lambda row: row)
    course: refs.Course = GROUP.related("Its course.", tables.Course, lambda row: row.course_id)
    assignments_connection: connections.AssignmentConnection | None = assignments_connection(
        "assignment_group_id"
    )
