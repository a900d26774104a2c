"""An assignment's settings, their defaults, and what follows when some of them change."""

import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from types import NoneType
from typing import Any, Self, get_args

from pydantic import BaseModel

from app.rules.problems import Report
from app.rules.text import sanitize_html, warn_of_removed_html
from app.rules.vocabulary import (
    LETTERED_TYPES,
    AssignmentState,
    FreezableAttribute,
    GradingType,
    ReportVisibility,
    SmallMatchUnit,
    SubmissionType,
)

TIME_KEYS = ("unlock_at", "due_at", "lock_at", "peer_reviews_assign_at")
_NO_PEER_REVIEW = {
    SubmissionType.EXTERNAL_TOOL,
    SubmissionType.DISCUSSION_TOPIC,
    SubmissionType.ONLINE_QUIZ,
    SubmissionType.ON_PAPER,
}


class TurnitinSettings(BaseModel):
    originality_report_visibility: ReportVisibility = ReportVisibility.IMMEDIATE
    s_paper_check: bool = True
    internet_check: bool = True
    journal_check: bool = True
    exclude_biblio: bool = True
    exclude_quoted: bool = True
    exclude_small_matches_type: SmallMatchUnit | None = None
    exclude_small_matches_value: int | None = None


class AssignmentSettings(BaseModel):
    """Everything that a teacher or an import decides. The table's columns come from here."""

    name: str = ""
    description: str | None = None
    state: AssignmentState = AssignmentState.UNPUBLISHED
    assignment_group_id: int = 0
    position: int = 0

    unlock_at: datetime | None = None
    due_at: datetime | None = None
    lock_at: datetime | None = None
    only_visible_to_overrides: bool = False
    important_dates: bool = False

    points_possible: float | None = 0.0
    grading_type: GradingType = GradingType.POINTS
    grading_standard_id: int | None = None
    omit_from_final_grade: bool = False
    hide_in_gradebook: bool = False
    post_manually: bool = False
    muted: bool = False

    submission_types: list[SubmissionType] = [SubmissionType.NONE]
    allowed_extensions: list[str] = []
    allowed_attempts: int | None = None
    require_lockdown_browser: bool = False

    group_set_id: int | None = None
    grade_group_students_individually: bool = False

    peer_reviews: bool = False
    automatic_peer_reviews: bool = False
    anonymous_peer_reviews: bool = False
    intra_group_peer_reviews: bool = False
    peer_review_count: int = 0
    peer_reviews_assign_at: datetime | None = None

    moderated_grading: bool = False
    grader_count: int = 0
    final_grader_id: int | None = None
    grader_comments_visible_to_graders: bool = True
    graders_anonymous_to_graders: bool = False
    grader_names_visible_to_final_grader: bool = True
    anonymous_grading: bool = False
    anonymous_instructor_annotations: bool = False
    anonymous_submissions: bool = False

    turnitin_enabled: bool = False
    vericite_enabled: bool = False
    turnitin_settings: dict[str, Any] | None = None

    freeze_on_copy: bool = False
    frozen_attributes: list[FreezableAttribute] = []

    post_to_sis: bool = False
    sis_id: str | None = None
    integration_id: str | None = None
    integration_data: dict[str, Any] | None = None

    # References to things that live in other systems.
    external_tool_tag_attributes: dict[str, Any] | None = None
    is_quiz_assignment: bool = False
    quiz_id: str | None = None
    discussion_topic: dict[str, Any] | None = None
    annotatable_attachment_id: str | None = None
    html_url: str | None = None
    submissions_download_url: str | None = None
    ab_guid: list[str] = []

    # What this was duplicated from.
    original_course_id: str | None = None
    original_assignment_id: str | None = None
    original_assignment_name: str | None = None
    original_lti_resource_link_id: str | None = None
    original_quiz_id: str | None = None

    @classmethod
    def of(cls, row: object) -> Self:
        return cls.model_validate(row, from_attributes=True)

    def but(self, **changes: Any) -> Self:
        return self.model_copy(update=changes)

    def differences(self, other: "AssignmentSettings") -> set[str]:
        return {key for key, value in self if getattr(other, key) != value}


_NULLABLE = {
    key
    for key, field in AssignmentSettings.model_fields.items()
    if NoneType in get_args(field.annotation)
}
_NULL_MEANS: dict[str, Any] = {"name": "", "allowed_extensions": [], "ab_guid": []}


def is_new_quiz(settings: AssignmentSettings) -> bool:
    return settings.is_quiz_assignment and SubmissionType.EXTERNAL_TOOL in settings.submission_types


def can_duplicate(settings: AssignmentSettings) -> bool:
    held_elsewhere = {SubmissionType.ONLINE_QUIZ, SubmissionType.EXTERNAL_TOOL}
    return is_new_quiz(settings) or held_elsewhere.isdisjoint(settings.submission_types)


def peer_reviews_due_at(settings: AssignmentSettings) -> datetime | None:
    return max(filter(None, (settings.peer_reviews_assign_at, settings.due_at)), default=None)


def tidy(given: Mapping[str, Any]) -> dict[str, Any]:
    """Each value in the form in which it is stored. Null, where it means nothing, is left out."""
    values: dict[str, Any] = {
        key: _NULL_MEANS.get(key) if value is None else value
        for key, value in given.items()
        if value is not None or key in _NULLABLE or key in _NULL_MEANS
    }
    if values.get("description"):
        values["description"] = sanitize_html(values["description"])
    if "allowed_extensions" in values:
        values["allowed_extensions"] = _extensions(values["allowed_extensions"])
    if "submission_types" in values:
        types = list(dict.fromkeys(values["submission_types"]))
        values["submission_types"] = types or [SubmissionType.NONE]
    if values.get("allowed_attempts") == -1:
        values["allowed_attempts"] = None
    if values.get("sis_id") == "":
        values["sis_id"] = None
    if values.get("turnitin_settings") is not None:
        values["turnitin_settings"] = _turnitin(values["turnitin_settings"])
    return values


def _extensions(entries: Iterable[str]) -> list[str]:
    words = (word for entry in entries for word in re.split(r"[,\s]+", entry))
    return [extension for word in words if (extension := word.removeprefix(".").lower())]


def _turnitin(given: Mapping[str, Any]) -> dict[str, Any]:
    settings = TurnitinSettings(**{key: value for key, value in given.items() if value is not None})
    if settings.exclude_small_matches_type is None:
        settings.exclude_small_matches_value = None
    return settings.model_dump(mode="json")


def revise(
    before: AssignmentSettings, given: Mapping[str, Any], report: Report
) -> AssignmentSettings:
    """Apply an edit with all that it implies. What it leaves alone stays, even if imported odd."""
    if given.get("turnitin_settings") is not None:
        merged = (before.turnitin_settings or {}) | given["turnitin_settings"]
        given = {**given, "turnitin_settings": merged}
    values = tidy(given)
    _follow_grading_standard(before, values, report)
    warn_of_removed_html(given.get("description"), report, "description")
    after = before.but(**values)
    _follow_submission_types(before, after, values)
    if any("grader" in key or key == "moderated_grading" for key in values):
        _follow_moderation(after)
    if (
        after.anonymous_grading > before.anonymous_grading
        or after.moderated_grading > before.moderated_grading
    ):
        after.post_manually = True
    if before.freeze_on_copy and not after.freeze_on_copy:
        after.frozen_attributes = []
    involved = values.keys() & {"peer_reviews", "submission_types"}
    if involved and after.peer_reviews and not _NO_PEER_REVIEW.isdisjoint(after.submission_types):
        after.peer_reviews = False
        message = f"Peer reviews are off: they do not apply to {after.submission_types[0]} work."
        report.warn(message, "peer_reviews")
    return after


def _follow_grading_standard(
    before: AssignmentSettings, values: dict[str, Any], report: Report
) -> None:
    """Naming a standard makes the grade a letter, unless the same edit names a grading type."""
    if values.get("grading_standard_id") is None:
        return
    if before.grading_type is not GradingType.GPA_SCALE:
        values.setdefault("grading_type", GradingType.LETTER_GRADE)
    kind = values.get("grading_type", before.grading_type)
    if kind not in LETTERED_TYPES and values["grading_standard_id"] != before.grading_standard_id:
        report.warn(f"It has no effect while the grading type is {kind}.", "grading_standard_id")


def _follow_submission_types(
    before: AssignmentSettings, after: AssignmentSettings, values: Mapping[str, Any]
) -> None:
    ungraded = [SubmissionType.NOT_GRADED]
    if values.get("is_quiz_assignment") and not before.is_quiz_assignment:
        after.submission_types = [SubmissionType.EXTERNAL_TOOL]
    elif "grading_type" in values and "submission_types" not in values:
        if after.grading_type is GradingType.NOT_GRADED:
            after.submission_types = ungraded
        elif before.grading_type is GradingType.NOT_GRADED and before.submission_types == ungraded:
            after.submission_types = [SubmissionType.NONE]

    types = after.submission_types
    switched = types != before.submission_types
    if switched or "points_possible" in values:
        after.points_possible = None if types == ungraded else after.points_possible or 0.0
    offline = types in ([SubmissionType.NONE], [SubmissionType.ON_PAPER])
    # A count that is plainly wrong stays, so that it is reported.
    if switched and offline and (after.allowed_attempts or 0) > 0:
        after.allowed_attempts = None
    if SubmissionType.STUDENT_ANNOTATION not in types and (
        switched or "annotatable_attachment_id" in values
    ):
        after.annotatable_attachment_id = None


def _follow_moderation(after: AssignmentSettings) -> None:
    if not after.moderated_grading:
        after.grader_count, after.final_grader_id = 0, None
        after.grader_comments_visible_to_graders = True
        after.grader_names_visible_to_final_grader = True
    if not after.moderated_grading or not after.grader_comments_visible_to_graders:
        after.graders_anonymous_to_graders = False
