"""Saving and deleting assessments."""

from app.db.tables import Assessment, Course
from app.engine.pacing import over_input
from app.rules.assessments.commands import DeleteAssessment, SaveAssessment
from app.rules.assessments.review import review_assessment, uuid_in
from app.rules.problems import ErrorCode, check_version
from app.rules.roster.permissions import Permission
from app.services.assessments.context import CourseContexts
from app.services.assessments.instances import origin_of
from app.services.assessments.store import (
    delete_assessments,
    new_assessment,
    next_version,
    store_assessments,
)
from app.services.assessments.views import AssessmentView, assessments_by_id
from app.services.change import Change, not_found


async def save_assessment(change: Change, command: SaveAssessment) -> int | None:
    """None after a dry run."""
    course = await change.open(Course, command.course_id, Permission.EDIT_FOR_ALL, "course_id")
    uuid = uuid_in(command.config)
    stored = await change.db.first(
        Assessment, Assessment.course_id == course.id, Assessment.uuid == uuid
    )
    check_version(stored.version if stored else 0, command.expected_version, change.report)
    context = (await CourseContexts.load(change, course)).at(origin_of(stored) if stored else "")
    content = await over_input(review_assessment, command, stored, context, change.report)
    change.report.stop_on_errors()
    if content is None or command.dry_run:
        return None
    row = next_version(stored, content) if stored else new_assessment(course.id, content)
    await store_assessments(change, [row])
    return row.id


async def delete_assessment(change: Change, command: DeleteAssessment) -> int:
    view = await open_assessment(change, command.id, command.expected_version)
    await delete_assessments(change, [view.row])
    return view.id


async def open_assessment(change: Change, id: int, expected_version: int | None) -> AssessmentView:
    """For a change to the whole of it."""
    await change.db.lock_courses_of(Assessment, [id])
    if (view := (await assessments_by_id(change, [id])).get(id)) is None:
        change.report.refuse(ErrorCode.NOT_FOUND, not_found(Assessment), "id")
    # Whoever has this permission sees the whole row, which is what history must keep.
    change.require(Permission.EDIT_FOR_ALL, view.row.course_id, "id")
    check_version(view.row.version, expected_version, change.report)
    return view
