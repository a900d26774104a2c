"""What a caller can ask for of assignments, their overrides and their groups."""

from dataclasses import dataclass

from app.rules.assignments.integrations import (
    DiscussionTopicFields,
    ExternalToolFields,
    TurnitinFields,
)
from app.rules.assignments.overrides import DATE_KEYS, DateKey
from app.rules.assignments.settings import AssignmentSettings, SettingsEdit, is_new_quiz
from app.rules.text import contains
from app.rules.values import UNSET, Json, Omittable
from app.rules.vocabulary import AssignmentState, Bucket, SubmissionType, Target


@dataclass(frozen=True, kw_only=True)
class DateFields:
    """Null is no such date. Where one is left out, an assignment keeps it and an override inherits it."""

    unlock_at: Omittable[str | None] = UNSET
    due_at: Omittable[str | None] = UNSET
    lock_at: Omittable[str | None] = UNSET

    def sent_dates(self) -> dict[DateKey, str | None]:
        texts = zip(DATE_KEYS, (self.unlock_at, self.due_at, self.lock_at), strict=True)
        return {key: text for key, text in texts if text is not UNSET}


@dataclass(frozen=True, kw_only=True)
class OverrideFields(DateFields):
    title: Omittable[str | None] = UNSET
    student_ids: list[int] | None = None
    unassign_item: Omittable[bool] = UNSET

    def named_targets(self) -> dict[Target, int | None]:
        """The most specific first, each with its id. Students have `student_ids` instead."""
        return {Target.STUDENTS: None} if self.student_ids else {}


@dataclass(frozen=True, kw_only=True)
class TargetedOverrideFields(OverrideFields):
    group_id: int | None = None
    course_section_id: int | None = None
    course_id: int | None = None

    def named_targets(self) -> dict[Target, int | None]:
        ids = {
            Target.GROUP: self.group_id,
            Target.SECTION: self.course_section_id,
            Target.COURSE: self.course_id,
        }
        return super().named_targets() | {
            target: id for target, id in ids.items() if id is not None
        }


@dataclass(frozen=True, kw_only=True)
class CreateOverride(TargetedOverrideFields):
    assignment_id: int
    expected_version: int | None = None


@dataclass(frozen=True, kw_only=True)
class UpdateOverride(OverrideFields):
    id: int
    expected_version: int | None = None


@dataclass(frozen=True, kw_only=True)
class DeleteOverride:
    id: int
    expected_version: int | None = None


@dataclass(frozen=True, kw_only=True)
class CreateOverrides:
    overrides: list[CreateOverride]


@dataclass(frozen=True, kw_only=True)
class UpdateOverrides:
    overrides: list[UpdateOverride]


@dataclass(frozen=True, kw_only=True)
class CreateOrUpdateOverride(TargetedOverrideFields):
    id: int | None = None


@dataclass(frozen=True, kw_only=True)
class AssignmentFields(SettingsEdit, DateFields):
    """A plain setting belongs in `SettingsEdit`. Those here need code of their own to be applied."""

    position: int | None = None
    peer_reviews_assign_at: Omittable[str | None] = UNSET
    turnitin_settings: Omittable[TurnitinFields | None] = UNSET
    external_tool_tag_attributes: Omittable[ExternalToolFields | None] = UNSET
    discussion_topic: Omittable[DiscussionTopicFields | None] = UNSET
    integration_data: Omittable[Json] = UNSET
    assignment_overrides: Omittable[list[CreateOrUpdateOverride] | None] = UNSET
    notify_of_update: bool = False


@dataclass(frozen=True, kw_only=True)
class CreateAssignment(AssignmentFields):
    course_id: int


@dataclass(frozen=True, kw_only=True)
class UpdateAssignment(AssignmentFields):
    id: int
    expected_version: int | None = None
    force_updated_at: bool = False

    @property
    def may_restore(self) -> bool:
        return self.state in (AssignmentState.PUBLISHED, AssignmentState.UNPUBLISHED)


@dataclass(frozen=True, kw_only=True)
class DeleteAssignment:
    id: int
    expected_version: int | None = None


@dataclass(frozen=True, kw_only=True)
class DuplicateAssignment:
    id: int


@dataclass(frozen=True, kw_only=True)
class UpdateDates(DateFields):
    """For the base dates, or for the override with this id."""

    base: bool = False
    id: int | None = None


@dataclass(frozen=True, kw_only=True)
class UpdateAssignmentDates:
    id: int
    all_dates: list[UpdateDates]
    expected_version: int | None = None


@dataclass(frozen=True, kw_only=True)
class BulkUpdateDates:
    assignments: list[UpdateAssignmentDates]


@dataclass(frozen=True, kw_only=True)
class GrantExtension:
    assignment_ids: list[int]
    student_ids: list[int]
    days: int | None = None
    hours: int | None = None
    include_teammates: bool = False
    title: str = "Extension"


@dataclass(frozen=True, kw_only=True)
class AssignmentGroupFields:
    position: Omittable[int] = UNSET
    group_weight: Omittable[float] = UNSET
    sis_id: Omittable[str | None] = UNSET
    drop_lowest: Omittable[int | None] = UNSET
    drop_highest: Omittable[int | None] = UNSET


@dataclass(frozen=True, kw_only=True)
class CreateAssignmentGroup(AssignmentGroupFields):
    course_id: int
    name: str


@dataclass(frozen=True, kw_only=True)
class UpdateAssignmentGroup(AssignmentGroupFields):
    id: int
    name: Omittable[str | None] = UNSET
    never_drop: Omittable[list[int]] = UNSET


@dataclass(frozen=True, kw_only=True)
class DeleteAssignmentGroup:
    id: int
    move_to_assignment_group_id: int | None = None


@dataclass(frozen=True, kw_only=True)
class AssignmentFilter:
    user_id: int | None = None
    search_term: str | None = None
    grading_period_id: int | None = None
    bucket: Bucket | None = None
    ids: tuple[int, ...] | None = None
    submission_types: tuple[SubmissionType, ...] | None = None
    post_to_sis: bool | None = None
    new_quizzes: bool = False

    @property
    def reads_settings(self) -> bool:
        """Whether `admits` reads more than the name."""
        return bool(self.submission_types) or self.new_quizzes or self.post_to_sis is not None

    def admits(self, settings: AssignmentSettings) -> bool:
        types = self.submission_types
        return (
            (not self.search_term or contains(settings.name, self.search_term))
            and (not types or any(kind in types for kind in settings.submission_types))
            and (self.post_to_sis is None or self.post_to_sis == settings.post_to_sis)
            and (not self.new_quizzes or is_new_quiz(settings))
        )
