"""The list of rubrics that courses and accounts share."""

from typing import Annotated, Any

from strawberry import ID

from app.api.connections import Paged
from app.api.context import Info
from app.api.fields import argument, field
from app.api.grading.enums import RubricState
from app.api.ids import row_id
from app.services.rubrics.views import listed_rubrics


def rubrics_connection(owner_key: str) -> Any:
    async def resolve(  # type: ignore[no-untyped-def]  # typed by its attribute
        root: Any,
        info: Info,
        id: Annotated[ID | None, argument("Only this one.")] = None,
        states: Annotated[
            list[RubricState] | None, argument("By default only the active ones.")
        ] = None,
    ):
        found = await info.context.load(
            listed_rubrics, root.id, owner_key, tuple(states or [RubricState.ACTIVE])
        )
        return [seen for seen in found if id is None or seen.id == row_id(id, "Rubric")]

    return field("The rubrics that it owns or has bookmarked. Empty for all but staff.", Paged())(
        resolve
    )
