"""Standing accommodations."""

from typing import Annotated, Any

import strawberry
from strawberry import ID, Parent

from app.api import refs
from app.api.connections import Paged, connection_type
from app.api.context import Info
from app.api.fields import argument, column, field
from app.api.ids import row_id
from app.api.node import Stored
from app.api.scalars import DateTime
from app.api.sources import Source
from app.db import tables
from app.services.paging import PageRequest
from app.services.roster.pages import accommodation_pages

ACCOMMODATION = Source(tables.Accommodation)


@ACCOMMODATION.node_type(
    "A student's standing extra days or extra time. Only they and their staff can see it."
)
class Accommodation(Stored):
    student: refs.User | None = ACCOMMODATION.related(
        "Whose it is.", tables.User, lambda row: row.user_id
    )
    course: refs.Course = ACCOMMODATION.related(
        "Its course.", tables.Course, lambda row: row.course_id
    )
    extra_days: int = column("The days that are added to the student's deadlines.")
    extra_days_on_exams: bool = column("Whether assessments of the type Exam get those days too.")
    time_limit_multiplier: float | None = column("What assessments' time limits are multiplied by.")
    starts_at: DateTime | None = column(
        "It covers work whose usual deadline is at or after this. Null if it always has."
    )
    ends_at: DateTime | None = column(
        "It covers work whose usual deadline is before this. Null until it is changed or removed."
    )


AccommodationConnection: Any = connection_type("Accommodation", Accommodation)


@strawberry.type
class CourseAccommodations:
    @field(
        "The standing accommodations of the viewer's students, or a student's own. An observer gets none.",
        Paged(),
    )
    @staticmethod
    async def accommodations_connection(
        root: Parent[tables.Course],
        info: Info,
        page: PageRequest,
        student_id: Annotated[ID | None, argument("Only this student's.")] = None,
        include_ended: Annotated[
            bool | None, argument("Also those that were changed or removed, and cover past work.")
        ] = None,
    ) -> AccommodationConnection | None:
        wanted = None if student_id is None else row_id(student_id, "User")
        return await info.context.load(
            accommodation_pages, root.id, wanted, bool(include_ended), page
        )
