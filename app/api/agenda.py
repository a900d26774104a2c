"""The agenda."""

from typing import Annotated, Any

import strawberry

from app.api import refs
from app.api.connections import Paged, connection_type
from app.api.context import Info
from app.api.enums import publish
from app.api.fields import argument, column, field
from app.api.ids import row_id
from app.api.scalars import DateTime, DateTimeArgument
from app.api.sources import Source
from app.db import tables
from app.rules.agenda import DeadlineKind
from app.services import agenda
from app.services.assessments.views import assessments_by_id
from app.services.assignments.views import assignments_by_id
from app.services.paging import PageRequest

publish(
    DeadlineKind,
    "DeadlineKind",
    "What happens at a deadline.",
    due="An assignment is due. It may lock at the same time.",
    lock="An assignment locks.",
    credit_drop="An assessment's credit falls.",
    close="An assessment stops taking answers.",
)


DEADLINE = Source(agenda.Deadline, "cutoff")


@DEADLINE.object_type("One coming deadline of one student.")
class Deadline:
    at: DateTime = column("When it is, for this student.")
    kind: DeadlineKind = column("What happens then.")
    title: str = column("The assignment's name or the assessment's title.")
    course: refs.Course = DEADLINE.related("The course.", tables.Course, lambda row: row.course_id)
    student: refs.User | None = DEADLINE.related(
        "Whose it is.", tables.User, lambda row: row.student_id
    )
    assignment: refs.Assignment | None = DEADLINE.loaded(
        "The assignment, if it is one's.",
        lambda each, context: (
            each.assignment_id and context.load(assignments_by_id, each.assignment_id)
        ),
    )
    assessment: refs.Assessment | None = DEADLINE.loaded(
        "The assessment, if it is one's.",
        lambda each, context: (
            each.assessment_id and context.load(assessments_by_id, each.assessment_id)
        ),
    )
    checkpoint: str | None = column(
        "For a discussion's step before the last, Canvas's tag for it, such as `reply_to_topic`."
    )
    credit: int | None = column("For an assessment, the credit until then, in percent.")
    credit_after: int | None = column("The credit afterwards. Null unless it is a `credit_drop`.")


DeadlineConnection: Any = connection_type("Deadline", Deadline)


@strawberry.type
class AgendaQuery:
    @field(
        "A student's coming deadlines in all their courses, soonest first. An observer gets each of"
        " their students'. Work that is handed in stays listed, unless `toDoOnly` is set.",
        Paged(),
    )
    async def agenda(
        self,
        info: Info,
        page: PageRequest,
        user_id: Annotated[
            strawberry.ID | None,
            argument("A student, in the courses where the viewer teaches or observes them."),
        ] = None,
        until: Annotated[DateTimeArgument | None, argument("The last moment to include.")] = None,
        since: Annotated[
            DateTimeArgument | None,
            argument("The first moment to include; now by default. A date alone is its start."),
        ] = None,
        to_do_only: Annotated[
            bool | None,
            argument(
                "Leaves out work that is handed in or can no longer be, and work with a grade or an"
                " excusal that the student can see."
            ),
        ] = None,
    ) -> DeadlineConnection | None:
        wanted = agenda.AgendaFilter(
            user_id=None if user_id is None else row_id(user_id, "User"),
            since=since,
            until=until,
            to_do_only=bool(to_do_only),
        )
        return await agenda.agenda(info.context.scope, wanted, page)
