"""Applying an edit to an assignment's settings, with all that follows from it."""

import re
from dataclasses import fields, replace
from types import NoneType

from app.rules.annotations import attribute_types, members_of
from app.rules.assignments.integrations import with_turnitin_defaults
from app.rules.assignments.settings import AssignmentSettings, SettingsEdit
from app.rules.problems import Report
from app.rules.text import sanitize_html, warn_of_removed_html
from app.rules.values import UNSET, sent_or
from app.rules.vocabulary import LETTERED_TYPES, GradingType, SubmissionType

_NULLABLE = {
    name
    for name, kind in attribute_types(AssignmentSettings).items()
    if NoneType in members_of(kind)
}
_NO_PEER_REVIEW = {
    SubmissionType.EXTERNAL_TOOL,
    SubmissionType.DISCUSSION_TOPIC,
    SubmissionType.ONLINE_QUIZ,
    SubmissionType.ON_PAPER,
}


def revise(before: AssignmentSettings, edit: SettingsEdit, report: Report) -> AssignmentSettings:
    """What the edit leaves alone stays as it is, even if an import made it odd."""
    edit = _follow_grading_standard(before, edit, report)
    warn_of_removed_html(edit.description or None, report, "description")
    after = _apply(before, edit)

    _follow_submission_types(before, after, edit)
    _follow_moderation(after, edit)
    if (
        after.anonymous_grading > before.anonymous_grading
        or after.moderated_grading > before.moderated_grading
    ):
        after.post_manually = True
    if before.freeze_on_copy and not after.freeze_on_copy:
        after.frozen_attributes = []
    involved = _any_sent(edit.peer_reviews, edit.submission_types)
    if involved and after.peer_reviews and not _NO_PEER_REVIEW.isdisjoint(after.submission_types):
        after.peer_reviews = False
        message = f"Peer reviews are off: they do not apply to {after.submission_types[0]} work."
        report.warn(message, "peer_reviews")
    return after


def tidy(settings: AssignmentSettings) -> None:
    """Put each value in the form in which it is stored."""
    if settings.description:
        settings.description = sanitize_html(settings.description)
    words = (word for entry in settings.allowed_extensions for word in re.split(r"[,\s]+", entry))
    settings.allowed_extensions = [
        *filter(None, (word.removeprefix("*").removeprefix(".").lower() for word in words))
    ]
    settings.submission_types = [*dict.fromkeys(settings.submission_types)] or [SubmissionType.NONE]
    if settings.allowed_attempts == -1:
        settings.allowed_attempts = None
    settings.sis_id = settings.sis_id or None
    if settings.turnitin_settings is not None:
        settings.turnitin_settings = with_turnitin_defaults(settings.turnitin_settings)


def _apply(before: AssignmentSettings, edit: SettingsEdit) -> AssignmentSettings:
    """The new values are tidied apart from the old ones, which must not change."""
    values = {each.name: getattr(edit, each.name) for each in fields(SettingsEdit)}
    sent = {name: value for name, value in values.items() if value is not UNSET}
    tidied = AssignmentSettings().model_copy(
        update={
            name: value for name, value in sent.items() if value is not None or name in _NULLABLE
        }
    )
    tidy(tidied)
    return before.model_copy(update={name: value for name, value in tidied if name in sent})


def _any_sent(*values: object) -> bool:
    return any(value is not UNSET for value in values)


def _follow_grading_standard(
    before: AssignmentSettings, edit: SettingsEdit, report: Report
) -> SettingsEdit:
    """Naming a standard makes the grade a letter, unless the same edit names a grading type."""
    if edit.grading_standard_id in (None, UNSET):
        return edit
    if edit.grading_type is UNSET and before.grading_type is not GradingType.GPA_SCALE:
        edit = replace(edit, grading_type=GradingType.LETTER_GRADE)
    kind = sent_or(edit.grading_type, before.grading_type)
    if kind not in LETTERED_TYPES and edit.grading_standard_id != before.grading_standard_id:
        report.warn(f"It has no effect while the grading type is {kind}.", "grading_standard_id")
    return edit


def _follow_submission_types(
    before: AssignmentSettings, after: AssignmentSettings, edit: SettingsEdit
) -> None:
    ungraded = [SubmissionType.NOT_GRADED]
    if edit.is_quiz_assignment and not before.is_quiz_assignment:
        after.submission_types = [SubmissionType.EXTERNAL_TOOL]
    elif edit.grading_type is not UNSET and edit.submission_types is UNSET:
        if after.grading_type is GradingType.NOT_GRADED:
            after.submission_types = ungraded
        elif before.grading_type is GradingType.NOT_GRADED and before.submission_types == ungraded:
            after.submission_types = [SubmissionType.NONE]

    types = after.submission_types
    switched = types != before.submission_types
    if switched or edit.points_possible is not UNSET:
        after.points_possible = None if types == ungraded else after.points_possible or 0.0
    offline = types in ([SubmissionType.NONE], [SubmissionType.ON_PAPER])
    # A count that is plainly wrong stays, so that it is reported.
    if switched and offline and (after.allowed_attempts or 0) > 0:
        after.allowed_attempts = None
    if SubmissionType.STUDENT_ANNOTATION not in types and (
        switched or edit.annotatable_attachment_id is not UNSET
    ):
        after.annotatable_attachment_id = None


def _follow_moderation(after: AssignmentSettings, edit: SettingsEdit) -> None:
    if not _any_sent(
        edit.moderated_grading,
        edit.grader_count,
        edit.final_grader_id,
        edit.grader_comments_visible_to_graders,
        edit.graders_anonymous_to_graders,
        edit.grader_names_visible_to_final_grader,
    ):
        return
    if not after.moderated_grading:
        after.grader_count, after.final_grader_id = 0, None
        after.grader_comments_visible_to_graders = True
        after.grader_names_visible_to_final_grader = True
    if not after.moderated_grading or not after.grader_comments_visible_to_graders:
        after.graders_anonymous_to_graders = False
