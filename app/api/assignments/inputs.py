"""Inputs for assignments and assignment groups. In an update, an absent field is unchanged."""

import strawberry
from strawberry import ID, Maybe

from app.api import enums
from app.api.assignments.override_inputs import EXPECTED_VERSION, AssignmentOverrideCreateOrUpdate
from app.api.inputs import takes
from app.api.roster.inputs import NAME
from app.api.scalars import JSON, DateTime


@strawberry.input(
    description="Peer review settings. They do not apply to quizzes, discussions, tools or paper."
)
class AssignmentPeerReviewsUpdate:
    enabled: Maybe[bool | None] = takes("Whether students review one another.", key="peer_reviews")
    automatic_reviews: Maybe[bool | None] = takes(
        "Deal reviews out for the class.", key="automatic_peer_reviews"
    )
    anonymous_reviews: Maybe[bool | None] = takes(
        "Hide reviewer and author.", key="anonymous_peer_reviews"
    )
    intra_reviews: Maybe[bool | None] = takes(
        "Allow reviews within a group.", key="intra_group_peer_reviews"
    )
    count: Maybe[int | None] = takes(
        "How many reviews each student gives.", key="peer_review_count"
    )
    due_at: Maybe[DateTime | None] = takes(
        "When reviews are to be dealt out.", key="peer_reviews_assign_at"
    )


@strawberry.input(description="Moderation settings. Not for ungraded, group or peer-reviewed work.")
class AssignmentModeratedGradingUpdate:
    enabled: Maybe[bool | None] = takes(
        "Turning it on also sets `postManually`.", key="moderated_grading"
    )
    grader_count: Maybe[int | None] = takes(
        "From 1 to the active instructors less one, and at most 10."
    )
    final_grader_id: Maybe[ID | None] = takes(
        "An active teacher or TA of the whole course.", node="User"
    )
    grader_comments_visible_to_graders: Maybe[bool | None] = takes(
        "Show graders one another's marks. True at first."
    )
    graders_anonymous_to_graders: Maybe[bool | None] = takes(
        "Hide graders' names from one another."
    )
    grader_names_visible_to_final_grader: Maybe[bool | None] = takes(
        "Show the final grader names. True at first."
    )


@strawberry.input(description="Turnitin's options. Those left out stay as they were.")
class TurnitinSettingsInput:
    originality_report_visibility: Maybe[enums.ReportVisibility | None] = takes(
        "`immediate` at first."
    )
    s_paper_check: Maybe[bool | None] = takes("Compare with other students' papers. True at first.")
    internet_check: Maybe[bool | None] = takes("Compare with the web. True at first.")
    journal_check: Maybe[bool | None] = takes("Compare with journals. True at first.")
    exclude_biblio: Maybe[bool | None] = takes("Leave out the bibliography. True at first.")
    exclude_quoted: Maybe[bool | None] = takes("Leave out quotations. True at first.")
    exclude_small_matches_type: Maybe[enums.SmallMatchUnit | None] = takes(
        "Null counts every match."
    )
    exclude_small_matches_value: Maybe[int | None] = takes(
        "0 to 100 for percent; 1 or more for words."
    )


@strawberry.input(description="An external tool. It replaces the stored one whole.")
class ExternalToolTagAttributesInput:
    url: str = takes("Where it is launched: an http or https address.")
    new_tab: Maybe[bool | None] = takes("Open it in a new tab. False by default.")
    resource_link_id: Maybe[str | None] = takes("The tool's id for this link.")


@strawberry.input(description="A discussion in another system. It replaces the stored one whole.")
class DiscussionTopicInput:
    id: ID = takes("Its id there.")
    title: Maybe[str | None] = takes("Its title.")
    html_url: Maybe[str | None] = takes("Its web page: an http or https address.")


@strawberry.input
class AssignmentFields:
    description: Maybe[str | None] = takes(
        "HTML. Scripts, styles, frames, media and forms are removed."
    )
    state: Maybe[enums.AssignmentState | None] = takes("`unpublished` at first.")
    assignment_group_id: Maybe[ID | None] = takes(
        "The course's first group at first.", node="AssignmentGroup"
    )
    position: Maybe[int | None] = takes("Its place in the group, from 1. Last at first.")

    due_at: Maybe[DateTime | None] = takes("The base due date. Null for none.")
    unlock_at: Maybe[DateTime | None] = takes("When it opens. Null for at once.")
    lock_at: Maybe[DateTime | None] = takes("When it closes. Null for never.")
    only_visible_to_overrides: Maybe[bool | None] = takes(
        "Assign it only to those whom an override covers."
    )
    assignment_overrides: Maybe[list[AssignmentOverrideCreateOrUpdate] | None] = takes(
        "The new full set: overrides that are not listed are deleted. Null deletes all."
    )
    important_dates: Maybe[bool | None] = takes("Flag its dates as important.")

    points_possible: Maybe[float | None] = takes("From 0 to below 1,000,000,000. Null is 0.")
    grading_type: Maybe[enums.GradingType | None] = takes("`points` at first.")
    grading_standard_id: Maybe[ID | None] = takes(
        "A scheme for letter grades. It makes `gradingType` `letter_grade`, unless that is sent too or is `gpa_scale`."
        " Null for the course's default.",
        node="GradingStandard",
    )
    omit_from_final_grade: Maybe[bool | None] = takes("Leave it out of the final grade.")
    hide_in_gradebook: Maybe[bool | None] = takes("Needs `omitFromFinalGrade` and 0 points.")
    post_manually: Maybe[bool | None] = takes(
        "Hold grades back until posted. The course's setting at first."
    )
    anonymous_grading: Maybe[bool | None] = takes(
        "Hide names from graders. It also sets `postManually`."
    )
    anonymous_instructor_annotations: Maybe[bool | None] = takes(
        "Leave graders' annotations unsigned."
    )
    peer_reviews: Maybe[AssignmentPeerReviewsUpdate | None] = takes(
        "Peer review settings.", flat=True
    )
    moderated_grading: Maybe[AssignmentModeratedGradingUpdate | None] = takes(
        "Moderation settings.", flat=True
    )

    submission_types: Maybe[list[enums.SubmissionType] | None] = takes("`none` at first.")
    allowed_extensions: Maybe[list[str] | None] = takes(
        'File endings. " .PDF, docx" becomes "pdf" and "docx".'
    )
    allowed_attempts: Maybe[int | None] = takes("1 or more. Null or -1 for unlimited, as at first.")
    require_lockdown_browser: Maybe[bool | None] = takes(
        "Require a locked-down browser. Stored only."
    )

    group_set_id: Maybe[ID | None] = takes(
        "Makes it group work. A change deletes group overrides.", node="GroupSet"
    )
    group_category_id: Maybe[ID | None] = takes(
        "The same as `groupSetId`.", node="GroupSet", key="group_set_id"
    )
    grade_group_students_individually: Maybe[bool | None] = takes(
        "Give each member their own grade."
    )

    turnitin_enabled: Maybe[bool | None] = takes("Ask for Turnitin's check. Stored only.")
    vericite_enabled: Maybe[bool | None] = takes("Ask for VeriCite's check. Stored only.")
    turnitin_settings: Maybe[TurnitinSettingsInput | None] = takes("Options for that check.")
    freeze_on_copy: Maybe[bool | None] = takes(
        "Freeze the account's chosen attributes on its duplicates."
    )
    notify_of_update: Maybe[bool | None] = takes("Accepted with a warning: no message is sent.")

    post_to_sis: Maybe[bool | None] = takes(
        "Mark it for the SIS. The account's SIS rules then apply."
    )
    sis_id: Maybe[str | None] = takes(
        "Its id in the student information system. Unique in the course."
    )
    integration_id: Maybe[str | None] = takes("A third party's id for it.")
    integration_data: Maybe[JSON | None] = takes(
        "A third party's data, as a JSON object. Admin only."
    )

    html_url: Maybe[str | None] = takes("Its web page in another system.")
    submissions_download_url: Maybe[str | None] = takes(
        "Where another system offers all submissions."
    )
    external_tool_tag_attributes: Maybe[ExternalToolTagAttributesInput | None] = takes(
        "Its external tool."
    )
    discussion_topic: Maybe[DiscussionTopicInput | None] = takes("Its discussion.")
    quiz_id: Maybe[ID | None] = takes("Its quiz's id in another system.")
    quiz_lti: Maybe[bool | None] = takes(
        "Make it a New Quiz, with the type `external_tool`.", key="is_quiz_assignment"
    )
    anonymous_submissions: Maybe[bool | None] = takes("Whether its quiz takes anonymous answers.")
    annotatable_attachment_id: Maybe[ID | None] = takes(
        "The document to annotate. `student_annotation` needs it."
    )
    ab_guid: Maybe[list[str] | None] = takes("The academic benchmarks that it is tied to.")


@strawberry.input(description="A new assignment.")
class CreateAssignmentInput(AssignmentFields):
    course_id: ID = takes("Its course.", node="Course")
    name: str = takes(NAME)


@strawberry.input(description="Changes to an assignment.")
class UpdateAssignmentInput(AssignmentFields):
    id: ID = takes("The assignment.", node="Assignment")
    name: Maybe[str | None] = takes(NAME)
    expected_version: Maybe[int | None] = takes(EXPECTED_VERSION)
    force_updated_at: Maybe[bool | None] = takes(
        "Raise `updatedAt` and `version` even if nothing changes."
    )


@strawberry.input(description="An assignment to delete.")
class DeleteAssignmentInput:
    id: ID = takes("The assignment.", node="Assignment")
    expected_version: Maybe[int | None] = takes(EXPECTED_VERSION)


@strawberry.input(description="An assignment to duplicate.")
class DuplicateAssignmentInput:
    id: ID = takes("The original.", node="Assignment")


@strawberry.input
class AssignmentGroupFields:
    position: Maybe[int | None] = takes("Its place in the course, from 1. Last at first.")
    group_weight: Maybe[float | None] = takes("Its share of the final grade, in percent.")
    sis_id: Maybe[str | None] = takes("Its id in the student information system.")
    drop_lowest: Maybe[int | None] = takes("How many of a student's lowest scores to drop.")
    drop_highest: Maybe[int | None] = takes("How many of a student's highest scores to drop.")


@strawberry.input(description="A new assignment group.")
class CreateAssignmentGroupInput(AssignmentGroupFields):
    course_id: ID = takes("Its course.", node="Course")
    name: str = takes(NAME)


@strawberry.input(description="Changes to an assignment group.")
class UpdateAssignmentGroupInput(AssignmentGroupFields):
    id: ID = takes("The assignment group.", node="AssignmentGroup")
    name: Maybe[str | None] = takes(NAME)
    never_drop: Maybe[list[ID] | None] = takes(
        "Its assignments whose scores always count.", node="Assignment"
    )


@strawberry.input(description="An assignment group to delete.")
class DeleteAssignmentGroupInput:
    id: ID = takes("The assignment group.", node="AssignmentGroup")
    move_to_assignment_group_id: Maybe[ID | None] = takes(
        "Where its assignments go. Needed if it has any.", node="AssignmentGroup"
    )
