"""The access rules, as the file has them."""

from typing import Any

import strawberry
from pydantic.alias_generators import to_camel

from app.api.assessments import enums
from app.api.assessments.zones import COMMENT
from app.api.fields import column, derived
from app.api.scalars import JSON, WallClock

_CREDIT = "The credit, in percent."
_PASSWORD = "What a student must type to start."
_EXAM = "The PrairieTest exam's uuid."
_HIDDEN = "Whether it is hidden."
_QUESTIONS = "The student's questions and answers."
_SCORE = "The student's score."


def _if_written(description: str, key: str) -> Any:
    return derived(description, lambda part: getattr(part, key) if part.has(key) else None)


@strawberry.type(description="A rule of `allowAccess`. All its conditions must hold.")
class AllowAccessRule:
    mode: enums.Mode | None = column("Where the student must be. An `examUuid` implies Exam.")
    exam_uuid: str | None = column(_EXAM)
    role: enums.RuleRole | None = column("Whom it is for.")
    uids: list[str] | None = column("The logins that it is for. Null for everyone.")
    credit: int | None = column(_CREDIT)
    time_limit_min: int | None = column("The time limit, in minutes.")
    start_date: WallClock | None = column("Its first moment.")
    end_date: WallClock | None = column("Its last moment, which is included.")
    password: str | None = column(_PASSWORD)
    active: bool = column("Whether the student may submit.")
    show_closed_assessment: bool = column("Whether finished work may be seen.")
    show_closed_assessment_score: bool = column("Whether its score may be seen.")
    comment: JSON | None = column(COMMENT)


@strawberry.type(description="When an assessment opens.")
class AccessRelease:
    date: WallClock = column("Its first moment.")


@strawberry.type(description="When an assessment is due.")
class AccessDue:
    date: WallClock | None = column("At this moment it has passed. Null for never.")
    credit: int = column("The credit until then, in percent. 100 by default.")


@strawberry.type(description="An early or a late deadline.")
class AccessDeadline:
    date: WallClock = column("At this moment it has passed.")
    credit: int = column("The credit until then, in percent.")


@strawberry.type(description="What holds once every deadline has passed.")
class AfterLastDeadline:
    allow_submissions: bool = column("Whether students may still submit.")
    credit: int | None = _if_written(_CREDIT, "credit")


@strawberry.type(
    description="A rule's dates and limits. An override replaces each key that it has."
)
class DateControl:
    keys: list[str] = derived(
        "The keys that are written, to tell a null that clears from one that inherits.",
        lambda part: [to_camel(key) for key in type(part).model_fields if part.has(key)],
    )
    release: AccessRelease | None = column("When it opens.")
    due: AccessDue | None = column("When it is due.")
    early_deadlines: list[AccessDeadline] | None = column("Deadlines for extra credit.")
    late_deadlines: list[AccessDeadline] | None = column("Deadlines for less credit.")
    after_last_deadline: AfterLastDeadline | None = column("By default, it closes.")
    duration_minutes: int | None = column("The time limit, in minutes.")
    password: str | None = column(_PASSWORD)


@strawberry.type(description="Whether something is hidden from a student who has finished.")
class Hiding:
    hidden: bool = column(_HIDDEN)
    visible_from_date: WallClock | None = derived(
        "When it shows after all.", lambda part: getattr(part, "visible_from_date", None)
    )
    visible_until_date: WallClock | None = derived(
        "For questions: when they are hidden again.",
        lambda part: getattr(part, "visible_until_date", None),
    )


@strawberry.type(description="What a student sees once they have finished.")
class AfterComplete:
    questions: Hiding | None = _if_written(
        f"{_QUESTIONS} By default hidden, except during a reservation.", "questions"
    )
    score: Hiding | None = _if_written(f"{_SCORE} By default shown.", "score")


@strawberry.type(description="An exam whose reservations open the assessment.")
class PrairieTestExam:
    exam_uuid: str = column(_EXAM)
    read_only: bool = column("Whether it is for review only.")
    after_complete: AfterComplete | None = _if_written("During a reservation.", "after_complete")


@strawberry.type(description="The link to PrairieTest.")
class PrairieTestIntegration:
    exams: list[PrairieTestExam] = column("Its exams.")


@strawberry.type(description="Links to other systems.")
class AccessIntegrations:
    prairie_test: PrairieTestIntegration | None = _if_written("PrairieTest.", "prairie_test")


@strawberry.type(description="What holds before the release.")
class BeforeRelease:
    listed: bool = column("Whether students see the title.")


@strawberry.type(description="A rule of `accessControl`. The first is the defaults.")
class AccessControlRule:
    uuid: str | None = column("An override's identity.")
    labels: list[str] | None = column("The labels that it is for. Null for any other kind of rule.")
    before_release: BeforeRelease | None = _if_written("On the defaults only.", "before_release")
    date_control: DateControl | None = _if_written("Its dates and limits.", "date_control")
    integrations: AccessIntegrations | None = _if_written("On the defaults only.", "integrations")
    after_complete: AfterComplete | None = _if_written("What shows afterwards.", "after_complete")


@strawberry.type(description="Who one individual override is for.")
class StudentOverride:
    uuid: str = column("The rule's uuid.")
    uids: list[str] = column("Their logins, and any that were given but are no student's.")
    student_ids: list[strawberry.ID] = derived(
        "The `_id` of each who is a student.", lambda named: named.user_ids
    )
    granted: bool = column("Whether `grantAssessmentExtension` added the rule.")
