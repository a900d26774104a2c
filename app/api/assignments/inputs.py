"""Inputs for assignments and assignment groups. In an update, an absent field is unchanged."""

import strawberry
from strawberry import ID, Maybe

from app.api import enums
from app.api.assignments.override_inputs import EXPECTED_VERSION, AssignmentOverrideCreateOrUpdate
from app.api.inputs import NAME, input_field, input_type, only_in_canvas
from app.api.scalars import JSON, DateTime
from app.rules.assignments import commands, integrations


@strawberry.input(
    description="Peer review settings. They do not apply to quizzes, discussions, tools or paper."
)
class AssignmentPeerReviewsUpdate:
    enabled: Maybe[bool | None] = input_field(
        "Whether students review one another.", key="peer_reviews"
    )
    automatic_reviews: Maybe[bool | None] = input_field(
        "Assign reviews when they fall due.", key="automatic_peer_reviews"
    )
    anonymous_reviews: Maybe[bool | None] = input_field(
        "Hide reviewer and author.", key="anonymous_peer_reviews"
    )
    intra_reviews: Maybe[bool | None] = input_field(
        "Allow reviews within a group.", key="intra_group_peer_reviews"
    )
    count: Maybe[int | None] = input_field(
        "How many reviews each student gives.", key="peer_review_count"
    )
    due_at: Maybe[DateTime | None] = input_field(
        "When reviews are to be dealt out.", key="peer_reviews_assign_at"
    )


@strawberry.input(description="Moderation settings. Not for ungraded, group or peer-reviewed work.")
class AssignmentModeratedGradingUpdate:
    enabled: Maybe[bool | None] = input_field(
        "Turning it on also sets `postManually`.", key="moderated_grading"
    )
    grader_count: Maybe[int | None] = input_field(
        "From 1 to the active instructors less one, and at most 10."
    )
    final_grader_id: Maybe[ID | None] = input_field(
        "An active teacher or TA of the whole course.", node="User"
    )
    grader_comments_visible_to_graders: Maybe[bool | None] = input_field(
        "Show graders one another's marks. True at first."
    )
    graders_anonymous_to_graders: Maybe[bool | None] = input_field(
        "Hide graders' names from one another."
    )
    grader_names_visible_to_final_grader: Maybe[bool | None] = input_field(
        "Show the final grader names. True at first."
    )


@input_type(integrations.TurnitinFields, "Turnitin's options. Those left out stay as they were.")
class TurnitinSettingsInput:
    originality_report_visibility: Maybe[enums.ReportVisibility | None] = input_field(
        "`immediate` at first."
    )
    s_paper_check: Maybe[bool | None] = input_field(
        "Compare with other students' papers. True at first."
    )
    internet_check: Maybe[bool | None] = input_field("Compare with the web. True at first.")
    journal_check: Maybe[bool | None] = input_field("Compare with journals. True at first.")
    exclude_biblio: Maybe[bool | None] = input_field("Leave out the bibliography. True at first.")
    exclude_quoted: Maybe[bool | None] = input_field("Leave out quotations. True at first.")
    exclude_small_matches_type: Maybe[enums.SmallMatchUnit | None] = input_field(
        "Null counts every match."
    )
    exclude_small_matches_value: Maybe[int | None] = input_field(
        "0 to 100 for percent; 1 or more for words."
    )


@input_type(integrations.ExternalToolFields, "An external tool. It replaces the stored one whole.")
class ExternalToolTagAttributesInput:
    url: str = input_field("Where it is launched: an http or https address.")
    new_tab: Maybe[bool | None] = input_field("Open it in a new tab. False by default.")
    resource_link_id: Maybe[str | None] = input_field("The tool's id for this link.")


@input_type(
    integrations.DiscussionTopicFields,
    "A discussion in another system. It replaces the stored one whole.",
)
class DiscussionTopicInput:
    id: ID = input_field("Its id there.")
    title: Maybe[str | None] = input_field("Its title.")
    html_url: Maybe[str | None] = input_field("Its web page: an http or https address.")


@strawberry.input
class AssignmentFields:
    description: Maybe[str | None] = input_field(
        "HTML. Scripts, styles, frames, media and forms are removed."
    )
    state: Maybe[enums.AssignmentState | None] = input_field("`unpublished` at first.")
    assignment_group_id: Maybe[ID | None] = input_field(
        "The course's first group at first.", node="AssignmentGroup"
    )
    position: Maybe[int | None] = input_field("Its place in the group, from 1. Last at first.")

    due_at: Maybe[DateTime | None] = input_field("The base due date. Null for none.")
    unlock_at: Maybe[DateTime | None] = input_field("When it opens. Null for at once.")
    lock_at: Maybe[DateTime | None] = input_field("When it closes. Null for never.")
    only_visible_to_overrides: Maybe[bool | None] = input_field(
        "Assign it only to those whom an override covers."
    )
    assignment_overrides: Maybe[list[AssignmentOverrideCreateOrUpdate] | None] = input_field(
        "The new full set: overrides that are not listed are deleted. Null deletes all."
    )
    important_dates: Maybe[bool | None] = input_field("Flag its dates as important.")

    points_possible: Maybe[float | None] = input_field("From 0 to below 1,000,000,000. Null is 0.")
    grading_type: Maybe[enums.GradingType | None] = input_field("`points` at first.")
    grading_standard_id: Maybe[ID | None] = input_field(
        "A scheme for letter grades. It makes `gradingType` `letter_grade`, unless that is sent too or is `gpa_scale`."
        " Null for the course's default.",
        node="GradingStandard",
    )
    omit_from_final_grade: Maybe[bool | None] = input_field("Leave it out of the final grade.")
    hide_in_gradebook: Maybe[bool | None] = input_field("Needs `omitFromFinalGrade` and 0 points.")
    post_manually: Maybe[bool | None] = input_field(
        "Hold grades back until posted. The course's setting at first."
    )
    anonymous_grading: Maybe[bool | None] = input_field(
        "Hide names from graders. It also sets `postManually`."
    )
    anonymous_instructor_annotations: Maybe[bool | None] = input_field(
        "Leave graders' annotations unsigned."
    )
    peer_reviews: Maybe[AssignmentPeerReviewsUpdate | None] = input_field(
        "Peer review settings.", flat=True
    )
    moderated_grading: Maybe[AssignmentModeratedGradingUpdate | None] = input_field(
        "Moderation settings.", flat=True
    )

    submission_types: Maybe[list[enums.SubmissionType] | None] = input_field("`none` at first.")
    allowed_extensions: Maybe[list[str] | None] = input_field(
        'File endings. " .PDF, docx" becomes "pdf" and "docx".'
    )
    allowed_attempts: Maybe[int | None] = input_field(
        "1 or more. Null or -1 for unlimited, as at first."
    )
    require_lockdown_browser: Maybe[bool | None] = input_field(
        "Require a locked-down browser. Stored only."
    )

    group_set_id: Maybe[ID | None] = input_field(
        "Makes it group work. A change deletes group overrides.", node="GroupSet"
    )
    group_category_id: Maybe[ID | None] = input_field(
        "The same as `groupSetId`.", node="GroupSet", key="group_set_id"
    )
    grade_group_students_individually: Maybe[bool | None] = input_field(
        "Give each member their own grade."
    )

    turnitin_enabled: Maybe[bool | None] = input_field("Ask for Turnitin's check. Stored only.")
    vericite_enabled: Maybe[bool | None] = input_field("Ask for VeriCite's check. Stored only.")
    turnitin_settings: Maybe[TurnitinSettingsInput | None] = input_field("Options for that check.")
    freeze_on_copy: Maybe[bool | None] = input_field(
        "Freeze the account's chosen attributes on its duplicates."
    )
    notify_of_update: Maybe[bool | None] = input_field(
        "Accepted with a warning: no message is sent."
    )

    post_to_sis: Maybe[bool | None] = input_field(
        "Mark it for the SIS. The account's SIS rules then apply."
    )
    sis_id: Maybe[str | None] = input_field(
        "Its id in the student information system. Unique in the course."
    )
    integration_id: Maybe[str | None] = input_field("A third party's id for it.")
    integration_data: Maybe[JSON | None] = input_field(
        "A third party's data, as a JSON object. Admin only."
    )

    html_url: Maybe[str | None] = input_field("Its web page in another system.")
    submissions_download_url: Maybe[str | None] = input_field(
        "Where another system offers all submissions."
    )
    external_tool_tag_attributes: Maybe[ExternalToolTagAttributesInput | None] = input_field(
        "Its external tool."
    )
    discussion_topic: Maybe[DiscussionTopicInput | None] = input_field("Its discussion.")
    quiz_id: Maybe[ID | None] = input_field("Its quiz's id in another system.")
    quiz_lti: Maybe[bool | None] = input_field(
        "Make it a New Quiz, with the type `external_tool`.", key="is_quiz_assignment"
    )
    anonymous_submissions: Maybe[bool | None] = input_field(
        "Whether its quiz takes anonymous answers."
    )
    annotatable_attachment_id: Maybe[ID | None] = input_field(
        "The document to annotate. `student_annotation` needs it."
    )
    ab_guid: Maybe[list[str] | None] = input_field("The academic benchmarks that it is tied to.")
    module_ids: Maybe[list[ID] | None] = only_in_canvas("There are no modules.")
    suppress_assignment: Maybe[bool | None] = only_in_canvas(
        "Every assignment is in the gradebook."
    )
    for_checkpoints: Maybe[bool | None] = only_in_canvas("Checkpoints can only be imported.")


@input_type(commands.CreateAssignment, "A new assignment.")
class CreateAssignmentInput(AssignmentFields):
    course_id: ID = input_field("Its course.", node="Course")
    name: str = input_field(NAME)


@input_type(commands.UpdateAssignment, "Changes to an assignment.")
class UpdateAssignmentInput(AssignmentFields):
    id: ID = input_field("The assignment.", node="Assignment")
    name: Maybe[str | None] = input_field(NAME)
    expected_version: Maybe[int | None] = input_field(EXPECTED_VERSION)
    force_updated_at: Maybe[bool | None] = input_field(
        "Raise `updatedAt` and `version` even if nothing changes."
    )


@input_type(commands.DeleteAssignment, "An assignment to delete.")
class DeleteAssignmentInput:
    id: ID = input_field("The assignment.", node="Assignment")
    expected_version: Maybe[int | None] = input_field(EXPECTED_VERSION)


@input_type(commands.DuplicateAssignment, "An assignment to duplicate.")
class DuplicateAssignmentInput:
    id: ID = input_field("The original.", node="Assignment")


@strawberry.input
class AssignmentGroupFields:
    position: Maybe[int | None] = input_field("Its place in the course, from 1. Last at first.")
    group_weight: Maybe[float | None] = input_field(
        "Its share of the total, in percent, if the course has `applyGroupWeights`."
    )
    sis_id: Maybe[str | None] = input_field("Its id in the student information system.")
    drop_lowest: Maybe[int | None] = input_field("How many of a student's lowest scores to drop.")
    drop_highest: Maybe[int | None] = input_field("How many of a student's highest scores to drop.")


@input_type(commands.CreateAssignmentGroup, "A new assignment group.")
class CreateAssignmentGroupInput(AssignmentGroupFields):
    course_id: ID = input_field("Its course.", node="Course")
    name: str = input_field(NAME)


@input_type(commands.UpdateAssignmentGroup, "Changes to an assignment group.")
class UpdateAssignmentGroupInput(AssignmentGroupFields):
    id: ID = input_field("The assignment group.", node="AssignmentGroup")
    name: Maybe[str | None] = input_field(NAME)
    never_drop: Maybe[list[ID] | None] = input_field(
        "Its assignments whose scores always count.", node="Assignment"
    )


@input_type(commands.DeleteAssignmentGroup, "An assignment group to delete.")
class DeleteAssignmentGroupInput:
    id: ID = input_field("The assignment group.", node="AssignmentGroup")
    move_to_assignment_group_id: Maybe[ID | None] = input_field(
        "Where its assignments go. Needed if it has any.", node="AssignmentGroup"
    )
