"""The Rubric type, which has fields from both rubrics and grading."""

from typing import Annotated, Any

from strawberry import ID, Parent

from app.api import connections, refs
from app.api.connections import Paged
from app.api.context import Info
from app.api.fields import argument, column, field
from app.api.grading.enums import AssessmentType
from app.api.ids import global_id, row_id, rubric_number
from app.api.node import Stored
from app.api.rubrics import enums
from app.api.sources import Source
from app.db import tables
from app.db.columns import Record
from app.services.grading.rubric_assessment_pages import assessment_pages
from app.services.paging import PageRequest
from app.services.rubrics import views as rubrics
from app.services.rubrics.lists import UsedLocation, listed_rubrics, used_locations
from app.services.rubrics.owners import OwnerTable
from app.services.rubrics.views import RubricView


@Source(UsedLocation).object_type("The assignments of one course that use a rubric.")
class RubricUsedLocation:
    course: refs.Course = column("The course. Its `state` tells whether it is concluded.")
    assignments: list[refs.Assignment] = column("The assignments, by name.")


RUBRIC = Source(RubricView, "row")


@RUBRIC.node_type(
    "A grid of criteria to assess work with.",
    lambda context, id: context.load(rubrics.rubrics_by_id, id),
)
class Rubric(Stored):
    id: ID = RUBRIC.derived(
        "Unique across the graph. Where a student is not shown its points, it has another.",
        lambda view: ID(
            global_id("Rubric", rubric_number(view.id, shows_points=view.shows_points))
        ),
    )
    title: str = column("Its name, unique in its course or account unless imported so.")
    workflow_state: str = column("`state`, as Canvas's string.", attribute="state")
    state: enums.RubricState = column("Whether it is on offer.")
    version: int = column("Rises with each edit. Send it as `expectedVersion`.")
    course: refs.Course | None = RUBRIC.related(
        "Its course, unless it is an account's.", tables.Course, lambda view: view.row.course_id
    )
    account: refs.Account | None = RUBRIC.related(
        "Its account, unless it is a course's.", tables.Account, lambda view: view.row.account_id
    )
    points_possible: float = column(
        "The sum of the criteria that count. 0 for a student while points are hidden."
    )
    criteria: list[refs.Criterion] = RUBRIC.nested(
        "Its rows, in order.", lambda view: [*view.parts.values()]
    )
    criteria_count: int = RUBRIC.derived("How many rows it has.", lambda view: len(view.criteria))
    free_form_criterion_comments: bool = column(
        "Whether graders write comments instead of picking ratings."
    )
    rating_order: enums.RatingOrder = column("How to lay its ratings out.")
    reusable: bool = column("Canvas's flag. Stored only.")
    hide_points: bool = column(
        "Whether the assignment through which it was reached hides its points."
        " With a normalizing cache, read `RubricAssociation.hidePoints` instead."
    )
    hide_score_total: bool = column(
        "Whether the assignment through which it was reached hides its total."
        " With a normalizing cache, read `RubricAssociation.hideScoreTotal` instead."
    )
    read_only: bool = RUBRIC.loaded(
        "Whether it grades two or more assignments, so that an edit makes a copy.",
        lambda view, context: context.load(rubrics.are_shared, view.id),
    )
    copied_from: refs.Rubric | None = RUBRIC.loaded(
        "The rubric that this is a copy of. Staff only.",
        lambda view, context: (
            view.row.copied_from_id
            and context.load(rubrics.staff_rubrics_by_id, view.row.copied_from_id)
        ),
    )
    used_locations: list[RubricUsedLocation] = RUBRIC.loaded(
        "Where it is used in the courses that the viewer teaches, by course name.",
        lambda view, context: context.load(used_locations, view.id),
    )

    @field("Whether an assignment that the viewer teaches uses it.")
    @staticmethod
    async def has_rubric_associations(root: Parent[RubricView], info: Info) -> bool:
        return bool(await info.context.load(used_locations, root.id))

    @field("Whether it has no assessment that the viewer, as staff, may see.")
    @staticmethod
    async def unassessed(root: Parent[RubricView], info: Info) -> bool:
        first = PageRequest(first=1, counted=False)
        return not (await info.context.load(assessment_pages, root.id, (), first)).items

    @field(
        "Its associations in the courses that the viewer teaches and in their accounts.", Paged()
    )
    @staticmethod
    async def associations_connection(
        root: Parent[RubricView],
        info: Info,
        types: Annotated[list[enums.AssociationType] | None, argument("Only these kinds.")] = None,
    ) -> connections.RubricAssociationConnection | None:
        found = await info.context.load(rubrics.associations_for_staff, root.id)
        return [each for each in found if not types or each.row.association_type in types]

    @field("The assessments made with it of the work of students whom the viewer teaches.", Paged())
    @staticmethod
    async def assessments_connection(
        root: Parent[RubricView],
        info: Info,
        page: PageRequest,
        types: Annotated[list[AssessmentType] | None, argument("Only these kinds.")] = None,
    ) -> connections.RubricAssessmentConnection | None:
        return await info.context.load(assessment_pages, root.id, tuple(types or ()), page)


def rubrics_connection(owners: OwnerTable) -> Any:
    async def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Parent[Record],
        info: Info,
        id: Annotated[ID | None, argument("Only this one.")] = None,
        states: Annotated[
            list[enums.RubricState] | None, argument("By default only the active ones.")
        ] = None,
    ):
        found = await info.context.load(
            listed_rubrics, root.id, owners, tuple(states or [enums.RubricState.ACTIVE])
        )
        return [view for view in found if id is None or view.id == row_id(id, "Rubric")]

    return field("The rubrics that it owns or has bookmarked. Empty for all but staff.", Paged())(
        resolve
    )
