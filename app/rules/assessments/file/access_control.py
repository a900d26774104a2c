"""The rules of `accessControl`: the defaults first, then overrides for labels and individuals."""

from collections.abc import Iterable
from datetime import datetime
from typing import Annotated, TypeVar

from pydantic import Field, StrictBool, StrictStr

from app.rules.assessments.file.values import Integer, Part, Uuid, WallClock, Written

FULL_CREDIT = 100
MOST_OF_A_KIND = 100  # overrides of either kind, labels in a rule, students in an override
MAX_LABEL_LENGTH = 255
MAX_MINUTES = 525_600
Credit = Annotated[Integer, Field(ge=0, le=200)]
Label = Annotated[StrictStr, Field(min_length=1, max_length=MAX_LABEL_LENGTH)]


class Release(Part):
    date: WallClock


class Due(Part):
    nullable = ("date",)

    date: WallClock | None
    credit: Credit = FULL_CREDIT

    has_credit = Written("credit")


class Deadline(Part):
    date: WallClock
    credit: Credit


class AfterLastDeadline(Part):
    allow_submissions: StrictBool
    credit: Annotated[Integer, Field(ge=0, lt=FULL_CREDIT)] = 0

    has_credit = Written("credit")


class DateControl(Part):
    nullable = (
        "early_deadlines",
        "late_deadlines",
        "after_last_deadline",
        "duration_minutes",
        "password",
    )

    release: Release | None = None
    due: Due | None = None
    early_deadlines: Annotated[list[Deadline], Field(max_length=10)] | None = None
    late_deadlines: Annotated[list[Deadline], Field(max_length=10)] | None = None
    after_last_deadline: AfterLastDeadline | None = None
    duration_minutes: Annotated[Integer, Field(ge=1, le=MAX_MINUTES)] | None = None
    password: Annotated[StrictStr, Field(min_length=1, max_length=128)] | None = None

    has_after_last_deadline = Written("after_last_deadline")
    has_duration = Written("duration_minutes")

    @property
    def release_date(self) -> datetime | None:
        return self.release.date if self.release else None

    @property
    def due_date(self) -> datetime | None:
        return self.due.date if self.due else None

    @property
    def due_credit(self) -> int:
        return self.due.credit if self.due else FULL_CREDIT

    @property
    def lifts_due_date(self) -> bool:
        return self.due is not None and self.due.date is None

    @property
    def credit_after_deadlines(self) -> int | None:
        """None if it closes then."""
        after = self.after_last_deadline
        return after.credit if after and after.allow_submissions else None


class Hiding(Part):
    hidden: StrictBool


class ScoreHiding(Hiding):
    visible_from_date: WallClock | None = None


class QuestionsHiding(ScoreHiding):
    visible_until_date: WallClock | None = None


class Visibility(Part):
    """What a student sees once they have finished. Its defaults depend on where it is written."""

    questions: Hiding
    score: Hiding

    has_questions = Written("questions")
    has_score = Written("score")


class AfterComplete(Visibility):
    questions: QuestionsHiding = QuestionsHiding(hidden=True)
    score: ScoreHiding = ScoreHiding(hidden=False)


class ExamAfterComplete(Visibility):
    questions: Hiding = Hiding(hidden=False)
    score: Hiding = Hiding(hidden=False)


class Exam(Part):
    exam_uuid: Uuid
    read_only: StrictBool = False
    after_complete: ExamAfterComplete = ExamAfterComplete()

    has_after_complete = Written("after_complete")


class PrairieTest(Part):
    exams: list[Exam] = Field(default_factory=list, max_length=10)


class Integrations(Part):
    prairie_test: PrairieTest = PrairieTest()

    has_prairie_test = Written("prairie_test")


class BeforeRelease(Part):
    listed: StrictBool


class ControlRule(Part):
    uuid: Uuid | None = None
    labels: Annotated[list[Label], Field(max_length=MOST_OF_A_KIND)] | None = None
    before_release: BeforeRelease = BeforeRelease(listed=False)
    date_control: DateControl = DateControl()
    integrations: Integrations = Integrations()
    after_complete: AfterComplete = AfterComplete()

    has_before_release = Written("before_release")
    has_date_control = Written("date_control")
    has_integrations = Written("integrations")
    has_after_complete = Written("after_complete")

    @property
    def exams(self) -> list[Exam]:
        return self.integrations.prairie_test.exams

    @property
    def keys_for_defaults(self) -> list[str]:
        """Those of its keys that only the first rule may have."""
        written = {"beforeRelease": self.has_before_release, "integrations": self.has_integrations}
        return [key for key, is_written in written.items() if is_written]


Overridable = TypeVar("Overridable", DateControl, AfterComplete)


def merged(parts: Iterable[Overridable]) -> Overridable:
    """Each key that a later part holds replaces the earlier one's, whole."""
    first, *later = parts
    changes = {key: getattr(part, key) for part in later for key in part.model_fields_set}
    return first.model_copy(update=changes) if changes else first
