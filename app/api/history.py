"""The history of a course."""

from typing import Annotated, Any

import strawberry
from strawberry import ID, Maybe, Parent

from app.api import refs
from app.api.connections import Paged, connection_type
from app.api.context import Info
from app.api.enums import publish
from app.api.fields import argument, column, field
from app.api.inputs import input_field, input_type, to_command
from app.api.scalars import JSON, DateTime
from app.api.sources import Source
from app.db import tables
from app.rules.vocabulary import Cause, HistoryKind
from app.services.assessments.views import assessments_by_id
from app.services.assignments.views import assignments_by_id
from app.services.history import HistoryEntryView, HistoryQuery, history
from app.services.paging import PageRequest

publish(
    HistoryKind,
    "HistoryKind",
    "What was changed, and so what `before` and `after` hold.",
    dates="An assignment's base dates, and `onlyVisibleToOverrides`.",
    override="The override of one student, section or group, or of the course. An absent date is inherited.",
    grade="A student's score, grade, excusal, late or custom status, extra attempts and any `pointsDeducted`.",
    late_policy="The course's late policy.",
    accommodation="A student's standing accommodation.",
    override_score="A student's `overrideScore` and `customGradeStatus`. `title` names any grading period.",
    access_rules="An assessment's `accessControl` or `allowAccess`.",
    student_access="The individual overrides that name one student in an assessment, as `rules`.",
    label="A student's `label`.",
    enrollment="One person's `type`, `state` and `limitPrivilegesToCourseSection` in a section.",
    anonymity="An assignment's settings that hide names or, when only that changed, `anonymizeStudents`.",
)


publish(
    Cause,
    "HistoryCause",
    "What made a change that no person made here.",
    canvas="It was made in Canvas, and a sync or an import of a linked course brought it here.",
    late_policy="The late policy deducted or refunded points, or scored missing work or took that back.",
)
ENTRY = Source(HistoryEntryView, "row")


@ENTRY.object_type(
    "One change to a date, an override, a grade, an access rule, anonymity, an enrollment or the late policy."
)
class HistoryEntry:
    legacy_id: ID = column("Its number, which rises with time.", attribute="id", name="_id")
    kind: HistoryKind = column("What was changed.")
    created_at: DateTime = column("When.")
    actor: refs.User | None = ENTRY.related(
        "Who. Null for an admin token, a command, a change with a `cause`, or someone whom the viewer may not see.",
        tables.User,
        lambda entry: entry.actor_id,
    )
    actor_id: ID | None = column(
        "Their `_id`, even if they have left. Null for an admin or a hidden grader."
    )
    cause: Cause | None = column("Null if a person or a command made the change.")
    before: JSON | None = column("As it was. Null if it was created.")
    after: JSON | None = column("As it became. Null if it was removed.")
    title: str | None = column(
        "The name that its assessment, label, grading period or enrolled person had."
    )
    assignment: refs.Assignment | None = ENTRY.loaded(
        "Its assignment, even if deleted.",
        lambda entry, context: (
            entry.row.assignment_id
            and context.load(assignments_by_id, entry.row.assignment_id, True)
        ),
    )
    assessment: refs.Assessment | None = ENTRY.loaded(
        "Its assessment, unless deleted.",
        lambda entry, context: (
            entry.row.assessment_id and context.load(assessments_by_id, entry.row.assessment_id)
        ),
    )
    student: refs.User | None = ENTRY.related(
        "Its student or enrolled person, unless they have left.",
        tables.User,
        lambda entry: entry.row.student_id,
    )
    section: refs.Section | None = ENTRY.related(
        "An override's or an enrollment's section.",
        tables.Section,
        lambda entry: entry.row.section_id,
    )


HistoryEntryConnection: Any = connection_type("HistoryEntry", HistoryEntry)


@input_type(HistoryQuery, "Which changes to list. All conditions must hold.")
class HistoryFilter:
    assignment_id: Maybe[ID | None] = input_field("Only this assignment's.", node="Assignment")
    assessment_id: Maybe[ID | None] = input_field("Only this assessment's.", node="Assessment")
    student_id: Maybe[ID | None] = input_field("Only those that name this student.", node="User")
    kinds: Maybe[list[HistoryKind] | None] = input_field("Only these kinds.")


@strawberry.type
class CourseHistory:
    @field(
        "Its changes, oldest first. Null except to staff. Grades are left out while they are anonymous.",
        Paged(),
    )
    @staticmethod
    async def history_connection(
        root: Parent[tables.Course],
        info: Info,
        page: PageRequest,
        filter: Annotated[HistoryFilter | None, argument("By default, all.")] = None,
    ) -> HistoryEntryConnection | None:
        return await info.context.load(history, root.id, to_command(filter, HistoryQuery), page)
