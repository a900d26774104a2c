"""The Subscription type."""

from collections.abc import AsyncGenerator
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

import strawberry
from strawberry import ID

from app.api import refs
from app.api.context import StreamContext
from app.api.fields import argument, column, field
from app.api.ids import global_id, row_id
from app.api.sources import Source
from app.api.subscriptions.fingerprints import fingerprints_for
from app.api.subscriptions.watching import Watch
from app.engine.private_api import core_info
from app.services.assessments.views import AssessmentView
from app.services.assignments.views import AssignmentView
from app.services.subscriptions.topics import Assessments, Assignments, Submissions, Topic

V = TypeVar("V")
Info = strawberry.Info[StreamContext, None]
CourseId = Annotated[ID, argument("The course's `id` or `_id`.")]
_GONE = "As the subscriber now sees it. Null if it was deleted, or has gone out of their sight."


@dataclass(frozen=True, slots=True)
class _AssignmentChange:
    assignment_id: int
    assignment: AssignmentView | None


@dataclass(frozen=True, slots=True)
class _AssessmentChange:
    assessment_id: int
    assessment: AssessmentView | None


_ASSIGNMENT_CHANGE, _ASSESSMENT_CHANGE = Source(_AssignmentChange), Source(_AssessmentChange)


@_ASSIGNMENT_CHANGE.object_type("An assignment has changed, come into sight or gone out of it.")
class AssignmentEvent:
    assignment_id: ID = column("The assignment's `_id`.")
    assignment_node_id: ID = _ASSIGNMENT_CHANGE.derived(
        "The assignment's `id`, by which a cache can drop it.",
        lambda change: ID(global_id("Assignment", change.assignment_id)),
    )
    assignment: refs.Assignment | None = column(_GONE)


@_ASSESSMENT_CHANGE.object_type("An assessment has changed, come into sight or gone out of it.")
class AssessmentEvent:
    assessment_id: ID = column("The assessment's `_id`.")
    assessment_node_id: ID = _ASSESSMENT_CHANGE.derived(
        "The assessment's `id`, by which a cache can drop it.",
        lambda change: ID(global_id("Assessment", change.assessment_id)),
    )
    assessment: refs.Assessment | None = column(_GONE)


async def _changes(
    info: Info, type_name: str, topic: Topic[V]
) -> AsyncGenerator[tuple[int, V | None], None]:
    watch = Watch(info.context, topic, fingerprints_for(core_info(info).schema.get_type(type_name)))
    await watch.start()
    return watch.changes()


@strawberry.type(
    description="Live updates. A subscriber hears of a change only if it alters what they can see."
)
class Subscription:
    @field(
        "Each assignment whose settings, dates, overrides or rubric change for the subscriber.",
        is_subscription=True,
    )
    async def assignment_changed(
        self, info: Info, course_id: CourseId
    ) -> AsyncGenerator[AssignmentEvent, None]:
        changes = await _changes(info, "Assignment", Assignments(row_id(course_id, "Course")))
        events: Any = (_AssignmentChange(id, view) async for id, view in changes)
        return events  # type: ignore[no-any-return]

    @field(
        "Each submission whose work, grade, status or feedback changes for the subscriber.",
        is_subscription=True,
    )
    async def submission_changed(
        self,
        info: Info,
        course_id: CourseId,
        assignment_id: Annotated[ID | None, argument("Only those of this assignment.")] = None,
    ) -> AsyncGenerator[refs.Submission, None]:
        only = None if assignment_id is None else row_id(assignment_id, "Assignment")
        changes = await _changes(info, "Submission", Submissions(row_id(course_id, "Course"), only))
        return (view async for _, view in changes if view)

    @field(
        "Each assessment whose content, or whose access, changes for the subscriber.",
        is_subscription=True,
    )
    async def assessment_changed(
        self, info: Info, course_id: CourseId
    ) -> AsyncGenerator[AssessmentEvent, None]:
        changes = await _changes(info, "Assessment", Assessments(row_id(course_id, "Course")))
        events: Any = (_AssessmentChange(id, view) async for id, view in changes)
        return events  # type: ignore[no-any-return]
