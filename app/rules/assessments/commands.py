"""What a caller can ask for, or ask about, with assessments and student labels."""

from dataclasses import dataclass, field

from app.rules.assessments.file.access_control import FULL_CREDIT
from app.rules.assessments.file.allow_access import Mode
from app.rules.values import UNSET, Json, Omittable


@dataclass(frozen=True, kw_only=True)
class StudentOverrideFields:
    uuid: str
    uids: list[str]
    student_ids: list[int] = field(default_factory=list)
    granted: Omittable[bool] = UNSET  # only a bundle says


@dataclass(frozen=True, kw_only=True)
class SaveAssessment:
    course_id: int
    config: Json
    student_overrides: list[StudentOverrideFields] | None = None
    dry_run: bool = False
    expected_version: int | None = None


@dataclass(frozen=True, kw_only=True)
class DeleteAssessment:
    id: int
    expected_version: int | None = None


@dataclass(frozen=True, kw_only=True)
class MigrateAccess:
    id: int
    dry_run: bool = False
    allow_minor_changes: bool = False
    expected_version: int | None = None


@dataclass(frozen=True, kw_only=True)
class GrantAssessmentExtension:
    assessment_ids: list[int]
    student_ids: list[int]
    days: int | None = None
    hours: int | None = None
    time_limit_multiplier: float | None = None

    @property
    def moves_deadlines(self) -> bool:
        return self.days is not None or self.hours is not None


@dataclass(frozen=True, kw_only=True)
class CreateStudentLabel:
    course_id: int
    name: str
    color: Omittable[str | None] = UNSET
    student_ids: list[int] = field(default_factory=list)


@dataclass(frozen=True, kw_only=True)
class UpdateStudentLabel:
    id: int
    name: Omittable[str | None] = UNSET
    color: Omittable[str | None] = UNSET
    add_student_ids: list[int] = field(default_factory=list)
    remove_student_ids: list[int] = field(default_factory=list)

    @property
    def edits_label(self) -> bool:
        """Or else it changes only who has the label."""
        return self.name is not UNSET or self.color is not UNSET


@dataclass(frozen=True, kw_only=True)
class DeleteStudentLabel:
    id: int


@dataclass(frozen=True, kw_only=True)
class AccessPreview:
    """It holds tuples, since a dataloader keys on it."""

    at: str | None = None
    user_id: int | None = None
    uid: str | None = None
    labels: tuple[str, ...] | None = None
    mode: Mode = Mode.PUBLIC
    reservations: tuple[str, ...] = ()
    completed: bool = False


@dataclass(frozen=True, kw_only=True)
class QuestionPoints:
    id: str
    points: float


@dataclass(frozen=True, kw_only=True)
class ScorePreview:
    questions: list[QuestionPoints]
    credit: int = FULL_CREDIT
    previous_score_perc: float = 0.0


@dataclass(frozen=True, kw_only=True)
class TeamMember:
    name: str
    roles: list[str] = field(default_factory=list)
