"""Applying a caller's command to the draft of an assignment. `review` then checks the result."""

from app.rules.assignments.commands import (
    AssignmentFields,
    DateFields,
    OverrideFields,
    UpdateAssignmentDates,
)
from app.rules.assignments.draft import AssignmentDraft, CourseSetup
from app.rules.assignments.override_edits import (
    drop_group_overrides,
    edit_override,
    is_first_mention,
    replace_overrides,
)
from app.rules.assignments.overrides import read_dates
from app.rules.assignments.protections import check_frozen
from app.rules.assignments.revisions import revise
from app.rules.assignments.settings import AssignmentSettings
from app.rules.problems import ErrorCode, Report, no_such
from app.rules.roster.permissions import Permission, forbidden
from app.rules.times import read_time
from app.rules.values import UNSET, sent_or
from app.rules.vocabulary import AssignmentState, FreezableAttribute


def default_settings(setup: CourseSetup) -> AssignmentSettings:
    return AssignmentSettings(
        assignment_group_id=setup.assignment_group_ids[0], post_manually=setup.course.post_manually
    )


def edit_assignment(draft: AssignmentDraft, command: AssignmentFields) -> None:
    report, before = draft.report, draft.settings
    if draft.stored is None and command.state is AssignmentState.DELETED:
        report.error(ErrorCode.INVALID, "A new assignment is published or unpublished.", "state")
    after = draft.settings = revise(before, command, report)
    _set_base_dates(draft, command, report)
    assign_at = read_time(
        command.peer_reviews_assign_at, draft.setup.zone, report, "peer_reviews_assign_at"
    )
    after.peer_reviews_assign_at = sent_or(assign_at, before.peer_reviews_assign_at)
    _set_integrations(after, command, report)

    is_in_place = draft.stored is not None and command.position == before.position
    if not is_in_place or after.assignment_group_id != before.assignment_group_id:
        draft.move_to = command.position
    _check_references(draft.setup, before, after, report)
    if not draft.setup.is_admin:
        _check_admin_only(draft, before, command)
    if command.notify_of_update:
        report.warn("Nobody was notified: gradegraph sends no messages.", "notify_of_update")
    if after.group_set_id != before.group_set_id:
        drop_group_overrides(draft)
    if command.assignment_overrides is not UNSET:
        replace_overrides(
            draft, command.assignment_overrides or [], report.at("assignment_overrides")
        )


def edit_dates(draft: AssignmentDraft, command: UpdateAssignmentDates, item_report: Report) -> None:
    """One assignment of a bulk edit."""
    draft.check_version(command.expected_version, item_report)
    draft.report, has_base = item_report, False
    for index, entry in enumerate(command.all_dates):
        report, id = item_report.at("all_dates", index), entry.id
        if entry.base == (id is not None):
            code = ErrorCode.REQUIRED if id is None else ErrorCode.INVALID
            report.error(code, "Give either `base: true` or an override's id.", "id")
        elif id is None:
            if has_base:
                report.error(ErrorCode.INVALID, "The base dates are given twice. Keep one.", "base")
            draft.report, has_base = report, True
            _set_base_dates(draft, entry, report)
        elif id not in draft.stored_overrides or not draft.setup.override_permissions.view(
            draft.overrides[id]
        ):
            message = "This assignment has no such override. Check the id."
            report.error(ErrorCode.NOT_FOUND, message, "id")
        elif is_first_mention(draft, id, report):
            dates = OverrideFields(
                unlock_at=entry.unlock_at, due_at=entry.due_at, lock_at=entry.lock_at
            )
            edit_override(draft, id, dates, report)


def _set_base_dates(draft: AssignmentDraft, command: DateFields, report: Report) -> None:
    settings, dates = draft.settings, read_dates(command.sent_dates(), draft.setup.zone, report)
    settings.unlock_at = dates.get("unlock_at", settings.unlock_at)
    settings.due_at = dates.get("due_at", settings.due_at)
    settings.lock_at = dates.get("lock_at", settings.lock_at)


def _set_integrations(
    settings: AssignmentSettings, command: AssignmentFields, report: Report
) -> None:
    if (turnitin := command.turnitin_settings) is not UNSET:
        settings.turnitin_settings = (
            turnitin.applied_to(settings.turnitin_settings) if turnitin else None
        )
    if (tool := command.external_tool_tag_attributes) is not UNSET:
        settings.external_tool_tag_attributes = tool.as_stored() if tool else None
    if (topic := command.discussion_topic) is not UNSET:
        settings.discussion_topic = topic.as_stored() if topic else None
    if command.integration_data is not UNSET:
        settings.integration_data = command.integration_data
        if not isinstance(command.integration_data, dict | None):
            report.error(ErrorCode.INVALID, "Give a JSON object.", "integration_data")


def _check_references(
    setup: CourseSetup, before: AssignmentSettings, after: AssignmentSettings, report: Report
) -> None:
    if after.assignment_group_id not in (before.assignment_group_id, *setup.assignment_group_ids):
        report.error(ErrorCode.NOT_FOUND, no_such("assignment group"), "assignment_group_id")
    if after.group_set_id not in (None, before.group_set_id, *setup.group_set_ids):
        report.error(ErrorCode.NOT_FOUND, no_such("group set"), "group_set_id")
    if after.grading_standard_id not in (
        None,
        before.grading_standard_id,
        *setup.grading_standard_ids,
    ):
        report.error(ErrorCode.NOT_FOUND, no_such("grading standard"), "grading_standard_id")


def _check_admin_only(
    draft: AssignmentDraft, before: AssignmentSettings, command: AssignmentFields
) -> None:
    report, after = draft.report, draft.settings
    if after.integration_data != before.integration_data:
        report.error(ErrorCode.FORBIDDEN, forbidden(Permission.ADMIN), "integration_data")
    if before.frozen_attributes and draft.setup.account.freezer_enabled:
        if command.notify_of_update:
            check_frozen(before.frozen_attributes, {FreezableAttribute.NOTIFY_OF_UPDATE}, report)
        if after.freeze_on_copy != before.freeze_on_copy:
            report.error(ErrorCode.FROZEN, "Only an admin may thaw this copy.", "freeze_on_copy")
