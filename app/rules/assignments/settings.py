"""An assignment's settings with their defaults, and the command that edits them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from types import NoneType
from typing import Protocol, Self

from pydantic import BaseModel

from app.rules.annotations import attribute_types, members_of
from app.rules.assignments.integrations import (
    Checkpoint,
    DiscussionTopic,
    ExternalTool,
    TurnitinSettings,
)
from app.rules.values import UNSET, JsonObject, Omittable, Unset
from app.rules.vocabulary import (
    AssignmentState,
    FreezableAttribute,
    GradingType,
    SubmissionType,
)


class AssignmentSettings(BaseModel):
    """Everything that a teacher or an import decides.

    The table's columns, the bundle's keys and what a duplicate copies all come from here.
    """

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
    turnitin_settings: TurnitinSettings | None = None

    freeze_on_copy: bool = False
    frozen_attributes: list[FreezableAttribute] = []

    post_to_sis: bool = False
    sis_id: str | None = None
    integration_id: str | None = None
    integration_data: JsonObject | None = None

    # References to things that live in other systems.
    external_tool_tag_attributes: ExternalTool | None = None
    is_quiz_assignment: bool = False
    quiz_id: str | None = None
    discussion_topic: DiscussionTopic | None = None
    checkpoints: list[Checkpoint] | None = None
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

    def differences(self, other: "AssignmentSettings") -> set[str]:
        return {key for key, value in self if getattr(other, key) != value}


@dataclass(frozen=True, kw_only=True)
class SettingsEdit:
    """The settings that a caller sends in the form in which they are stored.

    What is left out stays. Null restores the default of a setting that cannot hold null.
    """

    name: Omittable[str | None] = UNSET
    description: Omittable[str | None] = UNSET
    state: Omittable[AssignmentState] = UNSET
    assignment_group_id: Omittable[int] = UNSET
    only_visible_to_overrides: Omittable[bool] = UNSET
    important_dates: Omittable[bool] = UNSET
    points_possible: Omittable[float | None] = UNSET
    grading_type: Omittable[GradingType] = UNSET
    grading_standard_id: Omittable[int | None] = UNSET
    omit_from_final_grade: Omittable[bool] = UNSET
    hide_in_gradebook: Omittable[bool] = UNSET
    post_manually: Omittable[bool] = UNSET
    submission_types: Omittable[list[SubmissionType]] = UNSET
    allowed_extensions: Omittable[list[str] | None] = UNSET
    allowed_attempts: Omittable[int | None] = UNSET
    require_lockdown_browser: Omittable[bool] = UNSET
    group_set_id: Omittable[int | None] = UNSET
    grade_group_students_individually: Omittable[bool] = UNSET
    peer_reviews: Omittable[bool] = UNSET
    automatic_peer_reviews: Omittable[bool] = UNSET
    anonymous_peer_reviews: Omittable[bool] = UNSET
    intra_group_peer_reviews: Omittable[bool] = UNSET
    peer_review_count: Omittable[int] = UNSET
    moderated_grading: Omittable[bool] = UNSET
    grader_count: Omittable[int] = UNSET
    final_grader_id: Omittable[int | None] = UNSET
    grader_comments_visible_to_graders: Omittable[bool] = UNSET
    graders_anonymous_to_graders: Omittable[bool] = UNSET
    grader_names_visible_to_final_grader: Omittable[bool] = UNSET
    anonymous_grading: Omittable[bool] = UNSET
    anonymous_instructor_annotations: Omittable[bool] = UNSET
    anonymous_submissions: Omittable[bool] = UNSET
    turnitin_enabled: Omittable[bool] = UNSET
    vericite_enabled: Omittable[bool] = UNSET
    freeze_on_copy: Omittable[bool] = UNSET
    post_to_sis: Omittable[bool] = UNSET
    sis_id: Omittable[str | None] = UNSET
    integration_id: Omittable[str | None] = UNSET
    is_quiz_assignment: Omittable[bool] = UNSET
    quiz_id: Omittable[str | None] = UNSET
    annotatable_attachment_id: Omittable[str | None] = UNSET
    html_url: Omittable[str | None] = UNSET
    submissions_download_url: Omittable[str | None] = UNSET
    ab_guid: Omittable[list[str] | None] = UNSET


def setting_names(*names: str) -> frozenset[str]:
    """For a constant that lists settings, so that a misspelt one fails on import."""
    if unknown := set(names) - AssignmentSettings.model_fields.keys():
        raise TypeError(f"AssignmentSettings has no {', '.join(sorted(unknown))}.")
    return frozenset(names)


# These are sent in another form. They are in `AssignmentFields`, and `edit_assignment` reads them.
_SENT_OTHERWISE = setting_names(
    "position",
    "unlock_at",
    "due_at",
    "lock_at",
    "peer_reviews_assign_at",
    "turnitin_settings",
    "integration_data",
    "external_tool_tag_attributes",
    "discussion_topic",
)
# What a duplicate is a copy of.
ORIGIN_SETTINGS = setting_names(
    "original_course_id",
    "original_assignment_id",
    "original_assignment_name",
    "original_lti_resource_link_id",
    "original_quiz_id",
)
# Only an import or a duplicate sets these.
_NEVER_SENT = ORIGIN_SETTINGS | setting_names("muted", "checkpoints", "frozen_attributes")


def _check_settings_edit() -> None:
    held, sent = attribute_types(AssignmentSettings), attribute_types(SettingsEdit)
    if missing := held.keys() - sent.keys() - _SENT_OTHERWISE - _NEVER_SENT:
        raise TypeError(f"Add {', '.join(sorted(missing))} to SettingsEdit, or to _NEVER_SENT.")
    for name in setting_names(*sent):
        if {*members_of(sent[name])} - {NoneType, Unset} != {*members_of(held[name])} - {NoneType}:
            raise TypeError(
                f"SettingsEdit.{name} needs the type that it has in AssignmentSettings."
            )


_check_settings_edit()

_NOT_HANDED_IN_HERE = {
    SubmissionType.NONE,
    SubmissionType.NOT_GRADED,
    SubmissionType.ON_PAPER,
    SubmissionType.EXTERNAL_TOOL,
    SubmissionType.WIKI_PAGE,
    SubmissionType.ATTENDANCE,
}


def expects_submission(types: Sequence[SubmissionType]) -> bool:
    return not _NOT_HANDED_IN_HERE.issuperset(types)


class Quiz(Protocol):
    is_quiz_assignment: bool
    submission_types: list[SubmissionType]


def is_new_quiz(settings: Quiz) -> bool:
    return settings.is_quiz_assignment and SubmissionType.EXTERNAL_TOOL in settings.submission_types


def can_duplicate(settings: AssignmentSettings) -> bool:
    held_elsewhere = {SubmissionType.ONLINE_QUIZ, SubmissionType.EXTERNAL_TOOL}
    return is_new_quiz(settings) or held_elsewhere.isdisjoint(settings.submission_types)


def peer_reviews_due_at(settings: AssignmentSettings) -> datetime | None:
    return max(filter(None, (settings.peer_reviews_assign_at, settings.due_at)), default=None)
