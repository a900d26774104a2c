"""Assignments, their groups and their overrides."""

from datetime import datetime

from sqlalchemy import CheckConstraint, Index, UniqueConstraint

from app.db.columns import (
    Record,
    choice,
    index_where,
    json_list,
    json_object,
    reference,
    table_args,
    unique_where,
)
from app.db.tables.roster import CourseRecord, course_table_args
from app.rules.assignments.integrations import (
    Checkpoint,
    DiscussionTopic,
    ExternalTool,
    TurnitinSettings,
)
from app.rules.assignments.overrides import ExternalIdKey
from app.rules.assignments.settings import AssignmentSettings
from app.rules.values import JsonObject
from app.rules.vocabulary import (
    AssignmentState,
    FreezableAttribute,
    GradingType,
    SubmissionType,
    Target,
)


class AssignmentGroup(CourseRecord, table=True):
    __tablename__ = "assignment_groups"
    __table_args__ = course_table_args()

    name: str
    position: int = 1
    group_weight: float = 0.0
    sis_id: str | None = None
    drop_lowest: int | None = None
    drop_highest: int | None = None
    never_drop: list[int] = json_list()


class Assignment(CourseRecord, AssignmentSettings, table=True):
    """Every setting is a column. Those below are named again only to give their SQL type."""

    __tablename__ = "assignments"
    __table_args__ = course_table_args(
        unique_where("uq_assignments_sis_id", "state <> 'deleted'", "course_id", "sis_id"),
        Index(None, "sis_id"),
        index_where("ix_assignments_automatic_peer_reviews", "automatic_peer_reviews", "course_id"),
    )

    version: int = 1
    grades_published_at: datetime | None = None  # when moderation ended

    state: AssignmentState = choice(AssignmentState)
    grading_type: GradingType = choice(GradingType)
    assignment_group_id: int = reference("assignment_groups")
    group_set_id: int | None = reference("group_sets", on_delete="SET NULL", null=True)
    grading_standard_id: int | None = reference(
        "grading_standards", on_delete="SET NULL", null=True
    )
    final_grader_id: int | None = reference("users", on_delete="SET NULL", null=True)
    submission_types: list[SubmissionType] = json_list()
    allowed_extensions: list[str] = json_list()
    frozen_attributes: list[FreezableAttribute] = json_list()
    ab_guid: list[str] = json_list()
    turnitin_settings: TurnitinSettings | None = json_object()
    integration_data: JsonObject | None = json_object()
    external_tool_tag_attributes: ExternalTool | None = json_object()
    discussion_topic: DiscussionTopic | None = json_object()
    checkpoints: list[Checkpoint] | None = json_object()


class Override(CourseRecord, table=True):
    __tablename__ = "overrides"
    __table_args__ = table_args(
        UniqueConstraint("assignment_id", "section_id"),
        UniqueConstraint("assignment_id", "group_id"),
        UniqueConstraint("assignment_id", "source_id"),
        unique_where("uq_overrides_course", "target = 'Course'", "assignment_id"),
        CheckConstraint("(target = 'CourseSection') = (section_id IS NOT NULL)", name="section"),
        CheckConstraint("(target = 'Group') = (group_id IS NOT NULL)", name="group"),
    )

    assignment_id: int = reference("assignments", index=False)
    target: Target = choice(Target)
    section_id: int | None = reference("sections", on_delete="CASCADE", null=True)
    group_id: int | None = reference("groups", on_delete="CASCADE", null=True)
    title: str | None = None  # of an ad-hoc override; the others go by their target's name
    unassign_item: bool = False
    unlock_at: datetime | None = None
    unlock_at_overridden: bool = False
    due_at: datetime | None = None
    due_at_overridden: bool = False
    lock_at: datetime | None = None
    lock_at_overridden: bool = False
    external_ids: dict[ExternalIdKey, str] | None = json_object()


class OverrideStudent(Record, table=True):
    __tablename__ = "override_students"
    __table_args__ = table_args(UniqueConstraint("user_id", "assignment_id"))

    course_id: int = reference("courses", index=False)
    override_id: int = reference("overrides", on_delete="CASCADE")
    assignment_id: int = reference("assignments", index=False)
    user_id: int = reference("users", index=False)
