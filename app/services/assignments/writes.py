"""Creating, editing, deleting and duplicating one assignment."""

from app.db.tables import Assignment, Course
from app.engine.pacing import over_input
from app.rules.assignments.commands import (
    CreateAssignment,
    DeleteAssignment,
    DuplicateAssignment,
    UpdateAssignment,
)
from app.rules.assignments.draft import AssignmentDraft
from app.rules.assignments.duplicates import duplicate, require_duplicable
from app.rules.assignments.edits import default_settings, edit_assignment
from app.rules.assignments.events import AssignmentDuplicated
from app.rules.roster.permissions import Permission
from app.rules.vocabulary import AssignmentState
from app.services.assignments.editor import AssignmentEditor
from app.services.assignments.views import IS_LIVE
from app.services.change import Change


async def create_assignment(change: Change, command: CreateAssignment) -> int:
    course = await change.open(Course, command.course_id, Permission.EDIT, "course_id")
    editor = AssignmentEditor(change)
    setup = (await editor.course_setups(course.id))[course.id]
    draft = editor.add(AssignmentDraft(setup, change.report, default_settings(setup)))
    await over_input(edit_assignment, draft, command)
    await editor.save()
    return editor.stored_id(draft)


async def update_assignment(change: Change, command: UpdateAssignment) -> int:
    editor = AssignmentEditor(change)
    draft = await _open(editor, command.id, deleted_too=command.may_restore)
    draft.check_version(command.expected_version, change.report)
    await over_input(edit_assignment, draft, command)
    draft.touched = command.force_updated_at
    await editor.save()
    return draft.id


async def delete_assignment(change: Change, command: DeleteAssignment) -> int:
    update = UpdateAssignment(
        id=command.id, expected_version=command.expected_version, state=AssignmentState.DELETED
    )
    return await update_assignment(change, update)


async def duplicate_assignment(change: Change, command: DuplicateAssignment) -> int:
    editor = AssignmentEditor(change)
    original = await _open(editor, command.id)
    require_duplicable(original.settings, change.report)
    course_id = original.setup.course.id
    siblings = await change.db.where(Assignment, Assignment.course_id == course_id, IS_LIVE)
    copy = editor.add(duplicate(original, siblings, change.report))
    await editor.save()
    id = editor.stored_id(copy)
    await change.record(
        [AssignmentDuplicated(course_id=course_id, assignment_id=id, original_id=original.id)]
    )
    return id


async def _open(editor: AssignmentEditor, id: int, *, deleted_too: bool = False) -> AssignmentDraft:
    report = editor.change.report
    drafts = await editor.open([(id, report.at("id"))], deleted_too=deleted_too)
    report.stop_on_errors()
    return drafts[id]
