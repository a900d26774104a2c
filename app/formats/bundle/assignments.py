"""A bundle's assignments, overrides and assignment groups."""

from pydantic import AwareDatetime, Field, ValidationInfo, field_validator

from app.formats.bundle.base import Count, Item, SourceId
from app.formats.bundle.rubrics import Criterion, RubricAssessment, RubricSettings
from app.rules.assignments.integrations import TurnitinOptions
from app.rules.assignments.overrides import DATE_KEYS, DateKey, ExternalIdKey
from app.rules.assignments.settings import AssignmentSettings, setting_names
from app.rules.values import Json, JsonObject
from app.rules.vocabulary import AssignmentState, FreezableAttribute, SubmissionType, Target

# Settings that need the course to be read: times take its zone, and ids are mapped to ours.
_READ_LATER = setting_names(
    *DATE_KEYS,
    "peer_reviews_assign_at",
    "assignment_group_id",
    "group_set_id",
    "final_grader_id",
    "grading_standard_id",
    "position",
)
_POST_MANUALLY = setting_names("post_manually")
_OPEN_LISTS = {"submission_types": SubmissionType, "frozen_attributes": FreezableAttribute}


class DropRules(Item):
    drop_lowest: Count | None = None
    drop_highest: Count | None = None
    never_drop: list[SourceId] = Field(default_factory=list)


class AssignmentGroup(Item):
    id: SourceId
    name: str
    position: Count | None = None
    group_weight: float = 0.0
    sis_source_id: SourceId | None = None
    rules: DropRules = Field(default_factory=DropRules)


class Override(Item):
    """A date that is absent is inherited, and one that is null is cleared."""

    keeps_null = DATE_KEYS

    id: SourceId | None = None
    title: str | None = None
    student_ids: list[SourceId] | None = None
    group_id: SourceId | None = None
    course_section_id: SourceId | None = None
    course_id: SourceId | None = None
    unassign_item: bool = False
    unlock_at: str | None = None
    due_at: str | None = None
    lock_at: str | None = None
    quiz_id: SourceId | None = None
    context_module_id: SourceId | None = None
    discussion_topic_id: SourceId | None = None
    wiki_page_id: SourceId | None = None
    attachment_id: SourceId | None = None

    def sent_dates(self) -> dict[DateKey, str | None]:
        texts = zip(DATE_KEYS, (self.unlock_at, self.due_at, self.lock_at), strict=True)
        return {key: text for key, text in texts if key in self.model_fields_set}

    def external_ids(self) -> dict[ExternalIdKey, str]:
        ids: dict[ExternalIdKey, str | None] = {
            "quiz_id": self.quiz_id,
            "context_module_id": self.context_module_id,
            "discussion_topic_id": self.discussion_topic_id,
            "wiki_page_id": self.wiki_page_id,
            "attachment_id": self.attachment_id,
        }
        return {key: id for key, id in ids.items() if id is not None}

    def named_targets(self) -> list[Target]:
        """The most specific first."""
        ids = {
            Target.STUDENTS: self.student_ids,
            Target.GROUP: self.group_id,
            Target.SECTION: self.course_section_id,
        }
        # Any object may carry its own course's id, so that makes a target only if nothing else does.
        if self.course_id and all(each is None for each in ids.values()):
            return [Target.COURSE]
        return [target for target, each in ids.items() if each]


class ExternalTool(Item):
    url: str | None = None
    new_tab: bool = False
    resource_link_id: str | None = None


class DiscussionTopic(Item):
    """Only the reference. The topic's text could give away work that is still locked."""

    id: str | None = None
    title: str | None = None
    html_url: str | None = None


class Checkpoint(Item):
    tag: str = ""
    due_at: AwareDatetime | None = None
    due_at_by_override: dict[str, AwareDatetime | None] = Field(default_factory=dict)


class Turnitin(Item, TurnitinOptions):
    exclude_small_matches_value: Count | None = None


_NESTED: dict[str, type[Item]] = {
    "external_tool_tag_attributes": ExternalTool,
    "discussion_topic": DiscussionTopic,
    "turnitin_settings": Turnitin,
}


class Settings(Item, AssignmentSettings):
    keeps_null = ("points_possible",)

    name: str
    sis_id: SourceId | None = Field(None, validation_alias="sis_assignment_id")
    allowed_attempts: Count | None = None
    peer_review_count: Count = 0
    grader_count: Count = 0

    @property
    def says_how_to_post(self) -> bool:
        return self.model_fields_set >= _POST_MANUALLY

    @field_validator(*_NESTED, mode="before")
    @classmethod
    def _known_keys(cls, value: Json, info: ValidationInfo) -> Json:
        return _NESTED[str(info.field_name)].model_validate(value).model_dump(mode="json")

    @field_validator("checkpoints", mode="before")
    @classmethod
    def _known_checkpoint_keys(cls, value: Json) -> Json:
        if not isinstance(value, list):
            return value
        return [Checkpoint.model_validate(each).model_dump(mode="json") for each in value] or None


class Assignment(Item):
    id: SourceId
    settings: Settings
    unknown_values: list[tuple[str, str]]
    assignment_group_id: SourceId | None = None
    group_category_id: SourceId | None = None
    final_grader_id: SourceId | None = None
    position: Count | None = None
    unlock_at: str | None = None
    due_at: str | None = None
    lock_at: str | None = None
    peer_reviews_assign_at: str | None = None
    created_at: str | None = None
    overrides: list[Override] | None = None
    grading_standard_id: SourceId | None = None
    grades_published: bool = False
    grades_published_at: str | None = None
    duplicate_of: SourceId | None = None
    rubric: list[Criterion] | None = None
    rubric_settings: RubricSettings = Field(default_factory=RubricSettings)
    rubric_assessments: list[RubricAssessment] | None = None  # made with the embedded rubric
    use_rubric_for_grading: bool = False
    free_form_criterion_comments: bool = False

    @property
    def rubric_id(self) -> str | None:
        """Of its embedded rubric. Older answers give none, so one is made up."""
        return self.rubric_settings.id or (f"assignment:{self.id}" if self.rubric else None)

    @classmethod
    def prepare(cls, values: JsonObject) -> JsonObject:
        settings = {key: value for key, value in values.items() if key not in _READ_LATER}
        settings["state"] = _state(values)
        if values.get("is_quiz_lti_assignment"):
            settings["is_quiz_assignment"] = True
        if values.get("visible_to_everyone") is False:  # as when only a module restricts it
            settings["only_visible_to_overrides"] = True
        for key in (*_OPEN_LISTS, "allowed_extensions"):
            if isinstance(settings.get(key), str):
                settings[key] = [word.strip() for word in settings[key].split(",")]
        unknown = []
        for key, kind in _OPEN_LISTS.items():
            if isinstance(listed := settings.get(key), list):
                unknown += [(key, str(value)) for value in listed if value not in [*kind]]
                settings[key] = [value for value in listed if value in [*kind]]
        return values | {"settings": settings, "unknown_values": unknown}


def _state(values: JsonObject) -> AssignmentState:
    if values.get("workflow_state") == AssignmentState.DELETED:
        return AssignmentState.DELETED
    published = values.get("published", values.get("workflow_state") == AssignmentState.PUBLISHED)
    return (
        AssignmentState.PUBLISHED
        if _Flag(published=published).published
        else AssignmentState.UNPUBLISHED
    )


class _Flag(Item):
    published: bool
