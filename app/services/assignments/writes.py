"""Creating, editing, deleting and duplicating one assignment."""

from app.db.tables import (
    Assignment,
    AssignmentGroup,
    Course,
    GradingStandard,
    GroupSet,
)
from app.engine.pacing import over_input
from app.rules.assignments.duplicates import copy_name
from app.rules.assignments.events import AssignmentDuplicated
from app.rules.assignments.protections import check_frozen
from app.rules.assignments.settings import TIME_KEYS, AssignmentSettings, can_duplicate, revise
from app.rules.problems import ErrorCode
from app.rules.roster.permissions import Permission, forbidden
from app.rules.times import read_times
from app.rules.vocabulary import AssignmentState
from app.services.assignments.draft import AssignmentDraft
from app.services.assignments.editor import AssignmentEditor
from app.services.assignments.override_edits import drop_group_overrides, replace_overrides
from app.services.change import Change, Given, check_given_version, not_found


async def create_assignment(change: Change, given: Given) -> int:
    course = await change.open(Course, given["course_id"], Permission.EDIT, "course_id")
    editor = AssignmentEditor(change)
    setup = (await editor.course_setups(course.id))[course.id]
    defaults = AssignmentSettings(
        assignment_group_id=setup.assignment_group_ids[0], post_manually=course.post_manually
    )
    if given.get("state") is AssignmentState.DELETED:
        change.report.error(
            ErrorCode.INVALID, "A new assignment is published or unpublished.", "state"
        )
    draft = editor.start(setup, defaults, change.report)
    await over_input(_edit, change, draft, given)
    await editor.save()
    return editor.stored_id(draft)


async def update_assignment(change: Change, given: Given) -> int:
    editor = AssignmentEditor(change)
    restores = given.get("state") in (AssignmentState.PUBLISHED, AssignmentState.UNPUBLISHED)
    draft = await _open(editor, given, deleted_too=restores)
    await over_input(_edit, change, draft, given)
    draft.touched = bool(given.get("force_updated_at"))
    await editor.save()
    return draft.id


async def delete_assignment(change: Change, given: Given) -> int:
    return await update_assignment(change, {**given, "state": AssignmentState.DELETED})


async def duplicate_assignment(change: Change, given: Given) -> int:
    editor = AssignmentEditor(change)
    original = await _open(editor, given)
    settings, setup = original.settings, original.setup
    if not can_duplicate(settings):
        message = "A quiz or an external tool's assignment can only be duplicated where it lives."
        change.report.refuse(ErrorCode.INVALID, message, "id")
    siblings = await change.db.where(
        Assignment,
        Assignment.course_id == setup.course.id,
        Assignment.state != AssignmentState.DELETED,
    )
    frozen = settings.frozen_attributes or setup.account.frozen_attributes
    copy = editor.start(setup, _copy_of(original, [row.name for row in siblings]), change.report)
    copy.settings.frozen_attributes = frozen if settings.freeze_on_copy else []
    copy.copied = True
    # Imported positions may have gaps, so count the rows rather than add one to the number.
    copy.move_to = 1 + sum(
        (row.position, row.id) <= (settings.position, original.id)
        for row in siblings
        if row.assignment_group_id == settings.assignment_group_id
    )
    for override in original.overrides.values():
        new_id = copy.new_override(override.target).id
        copy.overrides[new_id] = override._replace(id=new_id, source_id=None, external_ids={})
    await editor.save()
    duplicated = AssignmentDuplicated(
        course_id=setup.course.id, assignment_id=editor.stored_id(copy), original_id=original.id
    )
    await change.record([duplicated])
    return editor.stored_id(copy)


def _copy_of(original: AssignmentDraft, names_in_use: list[str]) -> AssignmentSettings:
    settings = original.settings
    tool = settings.external_tool_tag_attributes or {}
    return settings.but(
        name=copy_name(settings.name, names_in_use),
        state=AssignmentState.UNPUBLISHED,
        post_to_sis=False,
        peer_review_count=0,
        original_course_id=str(original.setup.course.id),
        original_assignment_id=str(original.id),
        original_assignment_name=settings.name,
        original_quiz_id=settings.quiz_id,
        original_lti_resource_link_id=tool.get("resource_link_id"),
        external_tool_tag_attributes={**tool, "resource_link_id": None} if tool else None,
        # These name the original in other systems.
        **dict.fromkeys(("sis_id", "integration_id", "integration_data", "quiz_id")),
        **dict.fromkeys(("discussion_topic", "html_url", "submissions_download_url")),
    )


async def _open(
    editor: AssignmentEditor, given: Given, *, deleted_too: bool = False
) -> AssignmentDraft:
    report = editor.change.report
    drafts = await editor.open([(given["id"], report.at("id"))], deleted_too=deleted_too)
    report.stop_on_errors()
    check_given_version(drafts[given["id"]].stored, given, report)
    return drafts[given["id"]]


def _edit(change: Change, draft: AssignmentDraft, given: Given) -> None:
    report, before = draft.report, draft.settings
    values = {
        key: value
        for key, value in given.items()
        if key in AssignmentSettings.model_fields and key not in (*TIME_KEYS, "position")
    }
    values |= read_times(given, TIME_KEYS, draft.setup.zone, report)
    if not isinstance(values.get("integration_data"), dict | None):
        report.error(ErrorCode.INVALID, "Give a JSON object.", "integration_data")
    draft.settings = revise(before, values, report)
    if given.get("position") not in (None, before.position if draft.stored else None) or (
        draft.settings.assignment_group_id != before.assignment_group_id
    ):
        draft.move_to = given.get("position")

    changed = draft.settings.differences(before)
    _check_references(draft, changed)
    if not change.viewer.is_admin:
        _check_admin_only(draft, changed, given)
    if given.get("notify_of_update"):
        report.warn("Nobody was notified: gradegraph sends no messages.", "notify_of_update")
    if "group_set_id" in changed:
        drop_group_overrides(draft)
    if "assignment_overrides" in given:
        replace_overrides(
            draft, given["assignment_overrides"] or [], report.at("assignment_overrides")
        )


def _check_references(draft: AssignmentDraft, changed: set[str]) -> None:
    setup = draft.setup
    for key, table, known in (
        ("assignment_group_id", AssignmentGroup, setup.assignment_group_ids),
        ("group_set_id", GroupSet, setup.group_set_ids),
        ("grading_standard_id", GradingStandard, setup.grading_standard_ids),
    ):
        if key in changed and getattr(draft.settings, key) not in (None, *known):
            draft.report.error(ErrorCode.NOT_FOUND, not_found(table), key)


def _check_admin_only(draft: AssignmentDraft, changed: set[str], given: Given) -> None:
    if "integration_data" in changed:
        draft.report.error(ErrorCode.FORBIDDEN, forbidden(Permission.ADMIN), "integration_data")
    if draft.before and draft.before.frozen_attributes and draft.setup.account.freezer_enabled:
        if given.get("notify_of_update"):
            check_frozen(draft.before.frozen_attributes, {"notify_of_update"}, draft.report)
        if "freeze_on_copy" in changed:
            draft.report.error(
                ErrorCode.FROZEN, "Only an admin may thaw this copy.", "freeze_on_copy"
            )
