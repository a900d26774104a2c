"""The list of assignments that courses and assignment groups share."""

from typing import Annotated, Any

from strawberry import ID, Maybe, Parent

from app.api import enums
from app.api.connections import Paged
from app.api.context import Info
from app.api.fields import argument, field
from app.api.inputs import input_field, input_type, to_command
from app.db.columns import Record
from app.engine.lookahead import item_columns
from app.rules.assignments import commands
from app.rules.vocabulary import AssignmentOrder
from app.services.assignment_lists import AssignmentQuery, ParentKey, list_assignments
from app.services.paging import PageRequest


@input_type(commands.AssignmentFilter, "Which assignments to list. Null is the same as absent.")
class AssignmentFilter:
    user_id: Maybe[ID | None] = input_field(
        "List what this user sees, with buckets and order on their dates. Empty if the viewer may not know.",
        node="User",
    )
    search_term: Maybe[str | None] = input_field(
        "Part of the name, in any letter case. It has no wildcards."
    )
    grading_period_id: Maybe[ID | None] = input_field(
        "Only work due in this period.", node="GradingPeriod"
    )
    bucket: Maybe[enums.Bucket | None] = input_field("Only work in this bucket.")
    ids: Maybe[list[ID] | None] = input_field(
        "Only these. One that is not in the list is an error.", node="Assignment"
    )
    submission_types: Maybe[list[enums.SubmissionType] | None] = input_field(
        "Only work that takes one of these."
    )
    post_to_sis: Maybe[bool | None] = input_field(
        "Only work that is, or is not, posted to the SIS."
    )
    new_quizzes: Maybe[bool | None] = input_field("If true, only New Quizzes.")


# These have resolvers, but need only the columns that every list reads.
_ALWAYS_READ = frozenset({"id", "_id", "dueAt", "unlockAt", "lockAt", "lockInfo", "course"})


def assignments_connection(parent_key: ParentKey) -> Any:
    def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Parent[Record],
        info: Info,
        page: PageRequest,
        filter: Annotated[
            AssignmentFilter | None, argument("Conditions that must all hold.")
        ] = None,
        order_by: Annotated[
            enums.AssignmentOrder | None, argument("By position unless given.")
        ] = None,
    ):
        query = AssignmentQuery(
            to_command(filter, commands.AssignmentFilter),
            order_by or AssignmentOrder.POSITION,
            shown=item_columns(info, "Assignment", _ALWAYS_READ),
        )
        return info.context.load(list_assignments, root.id, parent_key, query, page)

    return field("Its assignments. A student gets the published ones that are theirs.", Paged())(
        resolve
    )
