"""The things that are kept in step, each in the one form in which both sides are compared.

They are stored as JSON, so a field can be added but never renamed. An assignment's is its
`AssignmentSettings`.
"""

from datetime import datetime
from enum import StrEnum, auto
from typing import ClassVar, Literal, NamedTuple

from pydantic import BaseModel

from app.rules.assignments.overrides import DATE_KEYS, Dates, Override
from app.rules.grading.scales import COMPLETE, INCOMPLETE, Grade, Scale
from app.rules.rubrics.criteria import Criterion
from app.rules.vocabulary import (
    LETTERED_TYPES,
    GradingType,
    LateStatus,
    RatingOrder,
    RubricState,
    Target,
)


class Kind(StrEnum):
    RUBRIC = auto()
    ASSIGNMENT = auto()
    OVERRIDE = auto()
    RUBRIC_USE = auto()
    WORK = auto()


class Side(StrEnum):
    HERE = auto()
    CANVAS = auto()


class Key(NamedTuple):
    """One thing of its kind, by our own ids."""

    parent_id: int  # the rubric itself, or else the assignment
    subject_id: int = 0  # the submission, or an override's student, section or group
    target: Target | None = None  # of an override


def name_in_canvas(source_id: str | None, id: int) -> str:
    """Of a rubric or a comment. One that Canvas does not have yet goes by our id."""
    return source_id or f"here:{id}"


class RubricValue(BaseModel):
    title: str
    criteria: tuple[Criterion, ...]
    free_form_criterion_comments: bool = False
    state: RubricState = RubricState.ACTIVE
    rating_order: RatingOrder = RatingOrder.DESCENDING
    reusable: bool = False


class RubricUse(BaseModel):
    rubric: str  # as in `name_in_canvas`
    use_for_grading: bool = False
    hide_points: bool = False
    hide_score_total: bool = False


Inherited = Literal["inherited"]
INHERITED: Inherited = "inherited"


class OverrideValue(BaseModel):
    """For one student, section or group. Each side may bundle students into overrides its own way."""

    unlock_at: datetime | Inherited | None = INHERITED
    due_at: datetime | Inherited | None = INHERITED
    lock_at: datetime | Inherited | None = INHERITED
    unassign_item: bool = False
    title: str | None = None

    @classmethod
    def of(cls, override: Override) -> "OverrideValue":
        return cls(
            unlock_at=override.dates.get("unlock_at", INHERITED),
            due_at=override.dates.get("due_at", INHERITED),
            lock_at=override.dates.get("lock_at", INHERITED),
            unassign_item=override.unassign_item,
            title=override.title if override.target is Target.STUDENTS else None,
        )

    @property
    def dates(self) -> Dates:
        every = zip(DATE_KEYS, (self.unlock_at, self.due_at, self.lock_at), strict=True)
        return {key: time for key, time in every if not isinstance(time, str)}

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))


class HandIn(NamedTuple):
    attempt: int = 0
    submitted_at: datetime | None = None


class Result(NamedTuple):
    """The grade as its grader entered it, before any deduction. Its text follows from a score."""

    score: float | None = None
    word: str | None = None  # only where the score does not tell the grade
    excused: bool = False

    @classmethod
    def of(cls, grade: Grade, scale: Scale, *, excused: bool = False) -> "Result":
        if excused or grade == Grade():
            return cls(excused=excused)
        if scale.type is GradingType.PASS_FAIL:  # the score moves with the points possible
            is_verdict = grade.grade in (COMPLETE, INCOMPLETE)
            return cls(word=grade.grade if is_verdict else scale.from_score(grade.score).grade)
        if grade.score is None or (scale.type in LETTERED_TYPES and not scale.points):
            return cls(word=grade.grade)
        return cls(scale.from_score(grade.score).score)

    def on_scale(self, scale: Scale) -> "Result":
        """After a change to or from pass or fail."""
        is_pass_fail = scale.type is GradingType.PASS_FAIL
        if self.word in (COMPLETE, INCOMPLETE) and not is_pass_fail:
            return Result.of(scale.from_score(scale.points * (self.word == COMPLETE)), scale)
        return (
            Result.of(self.as_grade(scale), scale)
            if is_pass_fail and self.score is not None
            else self
        )

    def as_grade(self, scale: Scale) -> Grade:
        try:
            return scale.from_text(self.word) if self.word else scale.from_score(self.score)
        except ValueError:
            return Grade(None, self.word)


class Lateness(NamedTuple):
    status: LateStatus | None = None
    seconds: int = 0


class MarkValue(NamedTuple):
    points: float | None = None
    rating_id: str | None = None  # only where the points do not tell it
    comments: str | None = None


def mark_key(association_id: int, criterion_id: str) -> str:
    """With the association, so that marks made with a replaced rubric never seem to be cleared."""
    return f"{association_id}:{criterion_id}"


def criterion_in(key: str) -> str:
    return key.partition(":")[2]


class Work(BaseModel):
    """One student's submission, with all its feedback."""

    merged_by_key: ClassVar = ("marks", "comments", "other_comments")

    hand_in: HandIn = HandIn()
    grade: Result = Result()
    awaits_grade: bool = False  # its score is for an earlier attempt
    lateness: Lateness = Lateness()
    extra_attempts: int = 0
    posted: bool = False
    marks: dict[str, MarkValue] = {}  # by `mark_key`
    comments: dict[str, str] = {}  # staff's, by `name_in_canvas`
    other_comments: dict[str, str] = {}  # students', and provisional ones

    @property
    def has_feedback(self) -> bool:
        return self.grade != Result() or bool(self.marks or self.comments)


class WorkField(StrEnum):
    HAND_IN = auto()
    GRADE = auto()
    AWAITS_GRADE = auto()
    LATENESS = auto()
    EXTRA_ATTEMPTS = auto()
    POSTED = auto()
    MARKS = auto()
    COMMENTS = auto()
    OTHER_COMMENTS = auto()


if {*WorkField} != Work.model_fields.keys():
    raise TypeError("WorkField must name every field of Work.")
