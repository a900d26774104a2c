"""The enums of submissions and rubric assessments."""

from app.api.enums import publish
from app.rules.grading.feedback_order import AttemptSortField as AttemptSortField
from app.rules.grading.feedback_order import CommentOrder as CommentOrder
from app.rules.grading.filters import OrderDirection as OrderDirection
from app.rules.grading.filters import SortField as SortField
from app.rules.grading.statuses import GradeStatus as GradeStatus
from app.rules.grading.statuses import StatusTag as StatusTag
from app.rules.vocabulary import AssessmentType as AssessmentType
from app.rules.vocabulary import GradingStatus as GradingStatus
from app.rules.vocabulary import LateStatus as LateStatus
from app.rules.vocabulary import SubmissionState as SubmissionState

publish(
    OrderDirection,
    "OrderDirection",
    "Which way to sort.",
    ascending="Lowest first.",
    descending="Highest first.",
)
publish(
    SortField,
    "SubmissionOrderField",
    "What to sort submissions by. Those without a value go last.",
    _id="The order of creation.",
    username="The student's sortable name, unless it is hidden.",
    score="The score.",
    submitted_at="When it was handed in.",
    gradedAt="When it was graded.",
)
publish(
    SubmissionState,
    "SubmissionState",
    "Where a submission stands.",
    submitted="Handed in, and this attempt is not graded.",
    unsubmitted="Neither handed in nor graded.",
    pending_review="Handed in to a quiz that needs a person's marking, as imported.",
    graded="Graded or excused. A student sees this only once it is posted.",
    ungraded="Never returned. Accepted in filters.",
    deleted="Never returned. Accepted in filters.",
)
publish(
    GradingStatus,
    "SubmissionGradingStatus",
    "What a grader has left to do.",
    needs_grading="Handed in, and this attempt is not graded.",
    needs_review="A quiz waits for a person's marking.",
    graded="Nothing.",
    excused="Nothing: the student is excused.",
)
publish(
    LateStatus,
    "LatePolicyStatusType",
    "A status set by hand, which replaces the one worked out from the dates.",
    late="Late, by `secondsLateOverride`.",
    missing="Missing. Handing in clears this.",
    extended="Neither late nor missing, because more time was given.",
    none="Neither late nor missing.",
)
publish(
    AssessmentType,
    "RubricAssessmentType",
    "Who made a rubric assessment, and to what end.",
    grading="By a grader. A submission has one, which all graders share.",
    peer_review="By a student who was asked to review the work.",
    provisional_grade="By one of several graders, in moderated grading.",
    self_assessment="By the student, as imported.",
)
_STATUSES = {
    "excused": "The student is excused.",
    "extended": "More time was given, so it is neither late nor missing.",
    "late": "Late.",
    "missing": "Missing.",
    "none": "None of the others.",
}
publish(GradeStatus, "CourseGradeStatus", "A status that staff can give to work.", **_STATUSES)
publish(
    StatusTag,
    "SubmissionStatusTagType",
    "The one status that a gradebook shows.",
    custom="One of the account's custom statuses.",
    **_STATUSES,
)
publish(
    CommentOrder,
    "SubmissionCommentsSortOrderType",
    "An order for comments, by when they were written.",
    asc="Oldest first.",
    desc="Newest first.",
)
publish(
    AttemptSortField,
    "SubmissionHistoryOrderField",
    "What to sort attempts by.",
    attempt="Their number.",
)
