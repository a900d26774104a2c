"""The enums of submissions and rubric assessments."""

from app.api.enums import publish
from app.rules.grading.filters import OrderDirection as OrderDirection
from app.rules.grading.filters import SortField as SortField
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
