"""What a caller can ask for in handing in, grading, commenting, peer review and moderation."""

from dataclasses import dataclass

from app.rules.values import UNSET, Json, Omittable
from app.rules.vocabulary import AssessmentType, LateStatus, SubmissionType


@dataclass(frozen=True, kw_only=True)
class NamedWork:
    """A submission by its id or its student, where the assignment is already known."""

    submission_id: int | None = None
    user_id: int | None = None
    anonymous_id: str | None = None


@dataclass(frozen=True, kw_only=True)
class NamedSubmission(NamedWork):
    assignment_id: int | None = None


@dataclass(frozen=True, kw_only=True)
class CreateSubmission:
    assignment_id: int
    submission_type: SubmissionType
    body: str = ""
    url: str = ""
    file_ids: tuple[int, ...] = ()
    student_id: int | None = None


@dataclass(frozen=True, kw_only=True)
class GradeFields(NamedSubmission):
    score: Omittable[float | None] = UNSET
    grade: Omittable[str | None] = UNSET

    @property
    def sends_grade(self) -> bool:
        return self.score is not UNSET or self.grade is not UNSET

    @property
    def grade_key(self) -> str:
        """The field that a warning about the grade points at."""
        return "grade" if isinstance(self.grade, str) else "score"


@dataclass(frozen=True, kw_only=True)
class UpdateSubmissionGrade(GradeFields):
    excused: bool | None = None
    late_policy_status: Omittable[LateStatus | None] = UNSET
    seconds_late_override: Omittable[int | None] = UNSET
    extra_attempts: Omittable[int | None] = UNSET
    custom_grade_status_id: int | None = None  # it goes with `late_policy_status`

    @property
    def sends_status(self) -> bool:
        status = (self.late_policy_status, self.seconds_late_override, self.extra_attempts)
        return any(each is not UNSET for each in status)


@dataclass(frozen=True, kw_only=True)
class UpdateSubmissionGrades:
    grades: list[UpdateSubmissionGrade]


@dataclass(frozen=True, kw_only=True)
class UpdateSubmissionGradeStatus:
    submission_id: int
    late_policy_status: str | None = None
    custom_grade_status_id: int | None = None


@dataclass(frozen=True, kw_only=True)
class UpsertCustomGradeStatus:
    name: str
    color: str
    id: int | None = None
    account_id: Omittable[int] = UNSET


@dataclass(frozen=True, kw_only=True)
class DeleteCustomGradeStatus:
    id: int


@dataclass(frozen=True, kw_only=True)
class ChosenGrades:
    assignment_id: int
    section_ids: list[int] | None = None
    only_student_ids: list[int] | None = None
    skip_student_ids: list[int] | None = None


@dataclass(frozen=True, kw_only=True)
class PostAssignmentGrades(ChosenGrades):
    graded_only: bool | None = None


@dataclass(frozen=True, kw_only=True)
class HideAssignmentGrades(ChosenGrades):
    pass


@dataclass(frozen=True, kw_only=True)
class CreateSubmissionComment(NamedSubmission):
    comment: str
    group_comment: bool = False
    attempt: int | None = None


@dataclass(frozen=True, kw_only=True)
class DeleteSubmissionComment:
    id: int | None = None


@dataclass(frozen=True, kw_only=True)
class CreatePeerReview(NamedSubmission):
    reviewer_id: int


@dataclass(frozen=True, kw_only=True)
class DeletePeerReview:
    id: int


@dataclass(frozen=True, kw_only=True)
class AssignPeerReviews:
    assignment_id: int
    count: Omittable[int] = UNSET


@dataclass(frozen=True, kw_only=True)
class SaveProvisionalGrade(GradeFields):
    final: bool = False


@dataclass(frozen=True, kw_only=True)
class SelectProvisionalGrade:
    id: int | None = None
    assignment_id: int | None = None


@dataclass(frozen=True, kw_only=True)
class PublishProvisionalGrades:
    assignment_id: int


@dataclass(frozen=True, kw_only=True)
class CriterionScore:
    """An edit to one criterion's mark. What is left out stays, and null clears."""

    criterion_id: str
    rating_id: Omittable[str | None] = UNSET
    points: Omittable[float | None] = UNSET
    comments: Omittable[str | None] = UNSET
    description: Omittable[str | None] = UNSET
    save_comment: bool = False

    @property
    def sends_points(self) -> bool:
        return self.points is not UNSET or self.rating_id is not UNSET


@dataclass(frozen=True, kw_only=True)
class SaveRubricAssessment(NamedWork):
    rubric_association_id: int
    rubric_assessment_id: int | None = None
    named_attempt: int | None = None  # the caller meant the assessment's marks for this attempt
    assessment_type: AssessmentType | None = None
    ratings: list[CriterionScore] | None = None
    assessment_details: Json = None
    provisional: bool = False
    final: bool = False
    graded_anonymously: bool = False
    expected_version: int | None = None


@dataclass(frozen=True, kw_only=True)
class DeleteRubricAssessment:
    id: int
    named_attempt: int | None = None


@dataclass(frozen=True, kw_only=True)
class ImportRubricAssessments:
    assignment_id: int
    file: bytes


@dataclass(frozen=True, kw_only=True)
class SchemeStep:
    name: str
    value: float


@dataclass(frozen=True, kw_only=True)
class CreateGradingStandard:
    course_id: int
    title: str
    scheme: list[SchemeStep]
    is_course_default: bool = False


@dataclass(frozen=True, kw_only=True)
class UpdateGradingStandard:
    id: int
    title: Omittable[str | None] = UNSET
    scheme: Omittable[list[SchemeStep]] = UNSET
    is_course_default: Omittable[bool] = UNSET


@dataclass(frozen=True, kw_only=True)
class DeleteGradingStandard:
    id: int
