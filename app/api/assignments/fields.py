"""The fields of an assignment that show its settings."""

from typing import Annotated, Any

import strawberry
from strawberry import ID

from app.api import enums, refs
from app.api.assignments import settings
from app.api.assignments.dates import Seen
from app.api.assignments.settings import stored_object
from app.api.context import Context, Info
from app.api.fields import argument, column, derived, field, loaded, related
from app.api.ids import row_id
from app.api.scalars import JSON
from app.db import tables
from app.rules.assignments.settings import can_duplicate
from app.rules.grading.work_status import expects_submission
from app.rules.vocabulary import AssignmentState, FreezableAttribute
from app.services.assignments.all_dates import editable
from app.services.assignments.course_setup import load_accounts, policy_of
from app.services.assignments.group_members import group_members
from app.services.assignments.views import AssignmentView
from app.services.rubrics.views import association_of


def for_staff(description: str, key: str) -> Any:
    return derived(
        f"{description} Staff only.",
        lambda seen: getattr(seen, key) if seen.permissions.is_staff else None,
    )


async def _frozen_attributes(seen: AssignmentView, context: Context) -> list[FreezableAttribute]:
    account = await context.load(load_accounts, seen.course_id)
    return seen.row.frozen_attributes if account.freezer_enabled else []


async def _benchmarks(seen: AssignmentView, context: Context) -> list[str]:
    use = await context.load(association_of, seen)
    of_rubric = (criterion.vendor_guid for criterion in (use.rubric.criteria if use else ()))
    return [*dict.fromkeys([*seen.row.ab_guid, *filter(None, of_rubric)])]


@strawberry.type
class AssignmentSettingsFields:
    name: str = column("Its name.")
    description: str | None = column("Sanitized HTML. Null for a student until their unlock date.")
    state: enums.AssignmentState = column("Whether students can see it.")
    published: bool = derived(
        "Whether `state` is `published`.", lambda s: s.state is AssignmentState.PUBLISHED
    )
    version: int = column(
        "Rises with each change to it or to its overrides. Send it as `expectedVersion`."
    )
    can_edit: bool = loaded(
        "Whether the viewer may edit it in full. A closed grading period or a final grader may prevent that.",
        lambda seen, context: context.load(editable, seen),
    )
    can_duplicate: bool = derived(
        "False for a quiz or an external tool, New Quizzes aside.", can_duplicate
    )
    important_dates: bool = column("Whether its dates are flagged as important.")

    course_id: ID = column("Its course's `_id`.")
    course: refs.Course = related("Its course.", tables.Course, "course_id")
    assignment_group_id: ID = column("Its assignment group's `_id`.")
    assignment_group: refs.AssignmentGroup = related(
        "Its assignment group.", tables.AssignmentGroup, "assignment_group_id"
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
    moderated_grading: settings.ModeratedGrading = derived(
        "Its moderation settings.", lambda seen: seen
    )
    peer_reviews: settings.PeerReviews = derived("Its peer review settings.", lambda seen: seen)

    submission_types: list[enums.SubmissionType] = column("How work is handed in.")
    expects_submission: bool = derived(
        "Whether work is handed in online.", lambda seen: expects_submission(seen.submission_types)
    )
    allowed_extensions: list[str] = column(
        "File endings for uploads, without the dot. Empty allows any."
    )
    allowed_attempts: int | None = column("How often a student may hand in. Null for unlimited.")
    require_lockdown_browser: bool = column("Whether it must be done in a locked-down browser.")

    group_set: refs.GroupSet | None = related(
        "For group work, the groups.", tables.GroupSet, "group_set_id"
    )
    group_category_id: int | None = derived(
        "The group set's `_id`.", lambda seen: seen.group_set_id
    )
    grade_group_students_individually: bool = column(
        "Whether each member of a group gets their own grade."
    )

    turnitin_enabled: bool = column("Whether Turnitin should check it. Stored only.")
    vericite_enabled: bool = column("Whether VeriCite should check it. Stored only.")
    turnitin_settings: settings.TurnitinSettings | None = stored_object(
        "Options for that check.", "turnitin_settings"
    )

    freeze_on_copy: bool = column("Whether its duplicates are frozen.")
    frozen_attributes: list[enums.FreezableAttribute] = loaded(
        "What only an admin may change.", _frozen_attributes
    )

    post_to_sis: bool = column("Whether its grades are meant for the student information system.")
    sis_id: str | None = for_staff("Its id in the student information system.", "sis_id")
    integration_id: str | None = for_staff("A third party's id for it.", "integration_id")
    integration_data: JSON | None = for_staff("A third party's data about it.", "integration_data")

    html_url: str | None = column("Its web page in another system.")
    submissions_download_url: str | None = for_staff(
        "Where another system offers all submissions.", "submissions_download_url"
    )
    external_tool_tag_attributes: settings.ExternalToolTagAttributes | None = stored_object(
        "Its external tool.", "external_tool_tag_attributes", "url", "new_tab", "resource_link_id"
    )
    discussion_topic: settings.DiscussionTopic | None = stored_object(
        "Its discussion.", "discussion_topic", "id", "title", "html_url"
    )
    quiz_id: ID | None = column("Its quiz's id in another system.")
    is_quiz_assignment: bool = column("Whether it is a quiz in Canvas's quiz tool.")
    anonymous_submissions: bool = column("Whether its quiz takes anonymous answers.")
    annotatable_attachment_id: ID | None = column(
        "The id, in another system, of the document to annotate."
    )
    ab_guid: list[str] = loaded(
        "The academic benchmarks that it or its rubric's criteria are tied to.", _benchmarks
    )

    original_course_id: ID | None = for_staff(
        "For a copy, the original's course.", "original_course_id"
    )
    original_assignment_id: ID | None = for_staff(
        "For a copy, the original's `_id`, or its id in the source if imported.",
        "original_assignment_id",
    )
    original_assignment_name: str | None = for_staff(
        "For a copy, the original's name.", "original_assignment_name"
    )
    original_lti_resource_link_id: ID | None = for_staff(
        "For a copy, the original's link to its tool.", "original_lti_resource_link_id"
    )
    original_quiz_id: ID | None = for_staff("For a copy, the original's quiz.", "original_quiz_id")

    @field("Whether it has attributes that the viewer may not change because they are frozen.")
    @staticmethod
    async def frozen(root: Seen, info: Info) -> bool:
        return not info.context.scope.viewer.is_admin and bool(
            await _frozen_attributes(root, info.context)
        )

    @field("Whether its account requires it to have a due date.")
    @staticmethod
    async def due_date_required(root: Seen, info: Info) -> bool:
        return policy_of(await info.context.load(load_accounts, root.course_id)).requires_due_date(
            root.row
        )

    @field("The most characters that its name may have.")
    @staticmethod
    async def max_name_length(root: Seen, info: Info) -> int:
        return policy_of(await info.context.load(load_accounts, root.course_id)).max_name_length(
            root.row.post_to_sis
        )

    @field(
        "A student and the rest of their group. Null unless the viewer is, teaches or observes that student."
    )
    @staticmethod
    async def group_members(
        root: Seen, info: Info, user_id: Annotated[ID, argument("The student.")]
    ) -> list[refs.User] | None:
        return await info.context.load(group_members, (root, row_id(user_id, "User")))
