"""The list of rubrics that courses and accounts share."""

from typing import Annotated, Any

from strawberry import ID, Parent

from app.api.connections import Paged
from app.api.context import Info
from app.api.fields import argument, field
from app.api.ids import row_id
from app.api.rubrics.enums import RubricState
from app.db.columns import Record
from app.services.rubrics.lists import listed_rubrics
from app.services.rubrics.owners import OwnerTable


def rubrics_connection(owners: OwnerTable) -> Any:
    async def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Parent[Record],
        info: Info,
        id: Annotated[ID | None, argument("Only this one.")] = None,
        states: Annotated[
            list[RubricState] | None, argument("By default only the active ones.")
        ] = None,
    ):
        found = await info.context.load(
            listed_rubrics, root.id, owners, tuple(states or [RubricState.ACTIVE])
        )
        return [view for view in found if id is None or view.id == row_id(id, "Rubric")]

    return field("The rubrics that it owns or has bookmarked. Empty for all but staff.", Paged())(
        resolve
    )
