"""The fields of an assignment that show its settings."""

from collections.abc import Callable
from typing import Annotated, TypeVar

import strawberry
from strawberry import ID, Parent

from app.api import enums, refs
from app.api.assignments import settings
from app.api.assignments.sources import ASSIGNMENT, as_id
from app.api.context import Context, Info
from app.api.fields import argument, column, field
from app.api.ids import row_id
from app.api.scalars import JSON
from app.db import tables
from app.rules.assignments.integrations import TurnitinOptions
from app.rules.assignments.settings import can_duplicate, expects_submission
from app.rules.assignments.submission_types import expects_external_submission, is_non_digital
from app.rules.vocabulary import AssignmentState, FreezableAttribute
from app.services.assignments.all_dates import editable
from app.services.assignments.class_dates import group_members
from app.services.assignments.course_setup import load_accounts, policy_of
from app.services.assignments.views import AssignmentView

T = TypeVar("T")


def _for_staff(description: str, read: Callable[[tables.Assignment], T]) -> T | None:
    return ASSIGNMENT.derived(
        f"{description} Staff only.",
        lambda view: read(view.row) if view.permissions.is_staff else None,
    )


def _turnitin(view: AssignmentView) -> TurnitinOptions | None:
    stored = view.row.turnitin_settings
    return None if stored is None else TurnitinOptions.model_validate(stored)


async def _frozen_attributes(view: AssignmentView, context: Context) -> list[FreezableAttribute]:
    account = await context.load(load_accounts, view.course_id)
    return view.row.frozen_attributes if account.freezer_enabled else []


@strawberry.type
class AssignmentSettingsFields:
    name: str = column("Its name.")
    title: str = column("The same as `name`.", attribute="name")
    description: str | None = column("Sanitized HTML. Null for a student until their unlock date.")
    state: enums.AssignmentState = column("Whether students can see it.")
    published: bool = ASSIGNMENT.derived(
        "Whether `state` is `published`.", lambda view: view.row.state is AssignmentState.PUBLISHED
    )
    version: int = column(
        "Rises with each change to it or to its overrides. Send it as `expectedVersion`."
    )
    can_edit: bool = ASSIGNMENT.loaded(
        "Whether the viewer may edit it in full. A closed grading period or a final grader may prevent that.",
        lambda view, context: context.load(editable, view),
    )
    can_duplicate: bool = ASSIGNMENT.derived(
        "False for a quiz or an external tool, New Quizzes aside.",
        lambda view: can_duplicate(view.row),
    )
    important_dates: bool = column("Whether its dates are flagged as important.")

    course_id: ID = column("Its course's `_id`.")
    course: refs.Course = ASSIGNMENT.related(
        "Its course.", tables.Course, lambda view: view.row.course_id
    )
    assignment_group_id: ID = column("Its assignment group's `_id`.")
    assignment_group: refs.AssignmentGroup = ASSIGNMENT.related(
        "Its assignment group.", tables.AssignmentGroup, lambda view: view.row.assignment_group_id
    )
    position: int = column("Its place in its assignment group, from 1.")

    points_possible: float | None = column("What it is worth. Null if it is not graded.")
    grading_type: enums.GradingType = column("How scores are shown.")
    grading_standard_id: ID | None = column("The `_id` of `gradingStandard`.")
    omit_from_final_grade: bool = column("Whether it is left out of the final grade.")
    hide_in_gradebook: bool = column("Whether gradebooks should leave it out.")
    post_manually: bool = column("Whether grades are held back until they are posted.")
    muted: bool = column(
        "Canvas's old flag, as imported.", deprecation_reason="Use `postManually`."
    )
    anonymous_grading: bool = column("Whether graders mark without seeing names.")
    anonymous_instructor_annotations: bool = column("Whether graders' annotations carry no name.")
    moderated_grading: settings.ModeratedGrading = ASSIGNMENT.nested(
        "Its moderation settings.", lambda view: view
    )
    peer_reviews: settings.PeerReviews = ASSIGNMENT.nested(
        "Its peer review settings.", lambda view: view
    )

    submission_types: list[enums.SubmissionType] = column("How work is handed in.")
    expects_submission: bool = ASSIGNMENT.derived(
        "Whether work is handed in online.",
        lambda view: expects_submission(view.row.submission_types),
    )
    expects_external_submission: bool = ASSIGNMENT.derived(
        "Whether work is handed in on paper or through an external tool.",
        lambda view: expects_external_submission(view.row.submission_types),
    )
    non_digital_submission: bool = ASSIGNMENT.derived(
        "Whether its submission type is `on_paper`, `none` or `not_graded`.",
        lambda view: is_non_digital(view.row.submission_types),
    )
    allowed_extensions: list[str] = column(
        "File endings for uploads, without the dot. Empty allows any."
    )
    allowed_attempts: int | None = column("How often a student may hand in. Null for unlimited.")
    require_lockdown_browser: bool = column("Whether it must be done in a locked-down browser.")

    group_set: refs.GroupSet | None = ASSIGNMENT.related(
        "For group work, the groups.", tables.GroupSet, lambda view: view.row.group_set_id
    )
    group_category_id: int | None = column("The group set's `_id`.", attribute="group_set_id")
    grade_group_students_individually: bool = column(
        "Whether each member of a group gets their own grade."
    )

    turnitin_enabled: bool = column("Whether Turnitin should check it. Stored only.")
    vericite_enabled: bool = column("Whether VeriCite should check it. Stored only.")
    turnitin_settings: settings.TurnitinSettings | None = ASSIGNMENT.nested(
        "Options for that check.", _turnitin
    )

    freeze_on_copy: bool = column("Whether its duplicates are frozen.")
    frozen_attributes: list[enums.FreezableAttribute] = ASSIGNMENT.loaded(
        "What only an admin may change.", _frozen_attributes
    )

    post_to_sis: bool = column("Whether its grades are meant for the student information system.")
    sis_id: str | None = _for_staff(
        "Its id in the student information system.", lambda row: row.sis_id
    )
    integration_id: str | None = _for_staff(
        "A third party's id for it.", lambda row: row.integration_id
    )
    integration_data: JSON | None = _for_staff(
        "A third party's data about it.", lambda row: row.integration_data
    )

    html_url: str | None = column("Its web page in another system.")
    submissions_download_url: str | None = _for_staff(
        "Where another system offers all submissions.", lambda row: row.submissions_download_url
    )
    external_tool_tag_attributes: settings.ExternalToolTagAttributes | None = ASSIGNMENT.nested(
        "Its external tool.", lambda view: view.row.external_tool_tag_attributes
    )
    discussion_topic: settings.DiscussionTopic | None = ASSIGNMENT.nested(
        "Its discussion.", lambda view: view.row.discussion_topic
    )
    quiz_id: ID | None = column("Its quiz's id in another system.")
    is_quiz_assignment: bool = column("Whether it is a quiz in Canvas's quiz tool.")
    anonymous_submissions: bool = column("Whether its quiz takes anonymous answers.")
    annotatable_attachment_id: ID | None = column(
        "The id, in another system, of the document to annotate."
    )
    # `Assignment` replaces this field, to add its rubric's. Here it holds its place in the schema.
    ab_guid: list[str] = column("The academic benchmarks that it is tied to.")

    original_course_id: ID | None = _for_staff(
        "For a copy, the original's course.", lambda row: as_id(row.original_course_id)
    )
    original_assignment_id: ID | None = _for_staff(
        "For a copy, the original's `_id`, or its id in the source if imported.",
        lambda row: as_id(row.original_assignment_id),
    )
    original_assignment_name: str | None = _for_staff(
        "For a copy, the original's name.", lambda row: row.original_assignment_name
    )
    original_lti_resource_link_id: ID | None = _for_staff(
        "For a copy, the original's link to its tool.",
        lambda row: as_id(row.original_lti_resource_link_id),
    )
    original_quiz_id: ID | None = _for_staff(
        "For a copy, the original's quiz.", lambda row: as_id(row.original_quiz_id)
    )

    @field("Whether it has attributes that the viewer may not change because they are frozen.")
    @staticmethod
    async def frozen(root: Parent[AssignmentView], info: Info) -> bool:
        return not info.context.scope.viewer.is_admin and bool(
            await _frozen_attributes(root, info.context)
        )

    @field("Whether its account requires it to have a due date.")
    @staticmethod
    async def due_date_required(root: Parent[AssignmentView], info: Info) -> bool:
        return policy_of(await info.context.load(load_accounts, root.course_id)).requires_due_date(
            root.row
        )

    @field("The most characters that its name may have.")
    @staticmethod
    async def max_name_length(root: Parent[AssignmentView], info: Info) -> int:
        return policy_of(await info.context.load(load_accounts, root.course_id)).max_name_length(
            root.row.post_to_sis
        )

    @field(
        "A student and the rest of their group. Null unless the viewer is, teaches or observes that student."
    )
    @staticmethod
    async def group_members(
        root: Parent[AssignmentView], info: Info, user_id: Annotated[ID, argument("The student.")]
    ) -> list[refs.User] | None:
        return await info.context.load(group_members, (root, row_id(user_id, "User")))
