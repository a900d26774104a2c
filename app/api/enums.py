"""The domain's enums, published with a description of each value."""

from enum import StrEnum
from typing import Any

import strawberry

from app.rules.problems import ErrorCode as ErrorCode
from app.rules.vocabulary import AssignmentOrder as AssignmentOrder
from app.rules.vocabulary import AssignmentState as AssignmentState
from app.rules.vocabulary import Bucket as Bucket
from app.rules.vocabulary import CourseState as CourseState
from app.rules.vocabulary import EnrollmentState as EnrollmentState
from app.rules.vocabulary import FreezableAttribute as FreezableAttribute
from app.rules.vocabulary import GradingType as GradingType
from app.rules.vocabulary import ReportVisibility as ReportVisibility
from app.rules.vocabulary import Role as Role
from app.rules.vocabulary import SmallMatchUnit as SmallMatchUnit
from app.rules.vocabulary import SubmissionType as SubmissionType
from app.rules.vocabulary import Target as Target


def publish(kind: type[StrEnum], type_name: str, description: str, /, **values: str) -> None:
    published: Any = strawberry.enum(
        kind, name=type_name, description=description, graphql_name_from="value"
    )
    for value in published.__strawberry_definition__.values:
        value.description = values[value.name]


publish(
    ErrorCode,
    "ErrorCode",
    "Why a mutation was refused.",
    REQUIRED="Something that must be given is missing or blank.",
    INVALID="A value is out of range, malformed, or does not go with another.",
    NOT_FOUND="There is no such object, or the viewer may not see it.",
    FORBIDDEN="The viewer can see the object but may not do this to it.",
    TAKEN="Something that must be unique is already in use.",
    DATE_ORDER="Dates are in the wrong order.",
    CONFLICT="The object has changed since it was read, or its present state rules this out.",
    FROZEN="The attribute is frozen or its grading period is closed. An admin may change it.",
    TOO_LARGE="The input is past one of the server's limits.",
)
publish(
    CourseState,
    "CourseWorkflowState",
    "Where a course is in its life.",
    created="Not yet published. Only its staff see it.",
    claimed="The same as `created`; Canvas has both.",
    available="Open to everyone in it.",
    completed="Concluded. Its people can read it, and only an admin can change its work.",
    deleted="Only an admin sees it.",
)
publish(
    Role,
    "EnrollmentType",
    "A person's role in a course.",
    TeacherEnrollment="Staff who may also change the course and its roster.",
    TaEnrollment="Staff who may change course work and groups.",
    StudentEnrollment="Sees the published work that is assigned to them.",
    ObserverEnrollment="Sees what one student sees, and changes nothing.",
    DesignerEnrollment="Kept from imports. It grants nothing.",
    StudentViewEnrollment="Canvas's test student, kept from imports. It grants nothing.",
)
publish(
    EnrollmentState,
    "EnrollmentWorkflowState",
    "Whether an enrollment is in force.",
    active="In force.",
    invited="Not yet accepted. A student can read; staff have no rights yet.",
    creation_pending="The person has no account yet. It grants nothing.",
    completed="Concluded. The person can still read.",
    inactive="Suspended. The person sees nothing, and staff still see them.",
    rejected="The invitation was declined. It grants nothing.",
    deleted="Never returned: a deleted enrollment is gone. Accepted in filters.",
)
publish(
    AssignmentState,
    "AssignmentState",
    "Whether students can see an assignment.",
    unpublished="Only staff see it.",
    published="The students to whom it is assigned see it.",
    deleted="Nobody sees it. Setting another state restores it.",
)
publish(
    GradingType,
    "GradingType",
    "How a score is shown as a grade.",
    points="As the number of points.",
    percent="As a percentage of the points possible.",
    letter_grade="As a letter from a grading standard.",
    gpa_scale="As a step on a grading standard's GPA scale.",
    pass_fail="As complete or incomplete.",
    not_graded="It gets no grade.",
)
publish(
    SubmissionType,
    "SubmissionType",
    "How work is handed in. Only the five online types combine.",
    none="Nothing is handed in.",
    on_paper="On paper.",
    online_quiz="Through a quiz that lives elsewhere.",
    discussion_topic="Through a discussion that lives elsewhere.",
    external_tool="Through an external tool.",
    online_upload="Online, as a file.",
    online_text_entry="Online, as text.",
    online_url="Online, as a web address.",
    media_recording="Online, as audio or video.",
    student_annotation="Online, as notes on a given document.",
    not_graded="Nothing is handed in or graded.",
    wiki_page="A page to read, in Canvas.",
    attendance="Attendance, in Canvas.",
    basic_lti_launch="A link sent back by an external tool.",
    peer_review="Canvas's separate assignment for peer reviews.",
    ams="Through Canvas's assessment service.",
)
publish(
    FreezableAttribute,
    "FreezableAttribute",
    "What can be frozen on a copied assignment.",
    title="`name`.",
    description="`description`.",
    lock_at="The base `lockAt`.",
    points_possible="`pointsPossible`.",
    grading_type="`gradingType`.",
    submission_types="`submissionTypes`.",
    assignment_group_id="`assignmentGroupId`.",
    allowed_extensions="`allowedExtensions`.",
    group_category_id="`groupSetId`.",
    notify_of_update="`notifyOfUpdate`.",
    peer_reviews="`peerReviews.enabled`.",
)
publish(
    ReportVisibility,
    "OriginalityReportVisibility",
    "When a student may see Turnitin's report.",
    immediate="At once.",
    after_grading="Once the work is graded.",
    after_due_date="After the due date.",
    never="Never.",
)
publish(
    SmallMatchUnit,
    "SmallMatchUnit",
    "How Turnitin measures a match that is too small to count.",
    percent="As a percentage of the document.",
    words="In words.",
)
publish(
    Target,
    "OverrideTarget",
    "Whom an override is for.",
    ADHOC="Named students.",
    Group="One group of the assignment's group set.",
    CourseSection="One section.",
    Course="The whole course.",
)
publish(
    Bucket,
    "AssignmentBucket",
    "A list by due date and state of work. For staff and observers, any one student is enough.",
    past="Due before now.",
    overdue="Past, `unsubmitted`, not a quiz, and still open to hand in.",
    undated="With no due date.",
    ungraded="With handed-in work that waits for a grade.",
    unsubmitted="Published, to be handed in online, and not yet handed in, graded or excused.",
    upcoming="Due within the next 7 days.",
    future="Due now or later, or with no due date.",
)
publish(
    AssignmentOrder,
    "AssignmentOrder",
    "How to sort assignments.",
    position="By assignment group, then by position in it.",
    name="By name, ignoring case and accents, with numbers by value.",
    due_at="By the student's due date, or for staff by the last of all due dates. Undated ones go last.",
)
