"""The access rules, as the file has them."""

import strawberry

from app.api.assessments import enums
from app.api.assessments.zones import COMMENT
from app.api.fields import column
from app.api.scalars import JSON, WallClock
from app.api.sources import Source
from app.rules.assessments.file import access_control as control
from app.rules.assessments.file.allow_access import AllowRule
from app.services.assessments import previews

_CREDIT = "The credit, in percent."
_PASSWORD = "What a student must type to start."
_EXAM = "The PrairieTest exam's uuid."
_HIDDEN = "Whether it is hidden."
_QUESTIONS = "The student's questions and answers."
_SCORE = "The student's score."


@Source(AllowRule).object_type("A rule of `allowAccess`. All its conditions must hold.")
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


@Source(control.Release).object_type("When an assessment opens.")
class AccessRelease:
    date: WallClock = column("Its first moment.")


@Source(control.Due).object_type("When an assessment is due.")
class AccessDue:
    date: WallClock | None = column("At this moment it has passed. Null for never.")
    credit: int = column("The credit until then, in percent. 100 by default.")


@Source(control.Deadline).object_type("An early or a late deadline.")
class AccessDeadline:
    date: WallClock = column("At this moment it has passed.")
    credit: int = column("The credit until then, in percent.")


AFTER_LAST_DEADLINE = Source(control.AfterLastDeadline)


@AFTER_LAST_DEADLINE.object_type("What holds once every deadline has passed.")
class AfterLastDeadline:
    allow_submissions: bool = column("Whether students may still submit.")
    credit: int | None = AFTER_LAST_DEADLINE.derived(
        _CREDIT, lambda part: part.credit if part.has_credit else None
    )


@Source(control.DateControl).object_type(
    "A rule's dates and limits. An override replaces each key that it has."
)
class DateControl:
    keys: list[str] = column(
        "The keys that are written, to tell a null that clears from one that inherits.",
        attribute="written_keys",
    )
    release: AccessRelease | None = column("When it opens.")
    due: AccessDue | None = column("When it is due.")
    early_deadlines: list[AccessDeadline] | None = column("Deadlines for extra credit.")
    late_deadlines: list[AccessDeadline] | None = column("Deadlines for less credit.")
    after_last_deadline: AfterLastDeadline | None = column("By default, it closes.")
    duration_minutes: int | None = column("The time limit, in minutes.")
    password: str | None = column(_PASSWORD)


HIDING = Source(control.Hiding)


@HIDING.object_type("Whether something is hidden from a student who has finished.")
class Hiding:
    hidden: bool = column(_HIDDEN)
    visible_from_date: WallClock | None = HIDING.derived(
        "When it shows after all.",
        lambda part: part.visible_from_date if isinstance(part, control.ScoreHiding) else None,
    )
    visible_until_date: WallClock | None = HIDING.derived(
        "For questions: when they are hidden again.",
        lambda part: part.visible_until_date if isinstance(part, control.QuestionsHiding) else None,
    )


AFTER_COMPLETE = Source(control.Visibility)


@AFTER_COMPLETE.object_type("What a student sees once they have finished.")
class AfterComplete:
    questions: Hiding | None = AFTER_COMPLETE.nested(
        f"{_QUESTIONS} By default hidden, except during a reservation.",
        lambda part: part.questions if part.has_questions else None,
    )
    score: Hiding | None = AFTER_COMPLETE.nested(
        f"{_SCORE} By default shown.", lambda part: part.score if part.has_score else None
    )


EXAM = Source(control.Exam)


@EXAM.object_type("An exam whose reservations open the assessment.")
class PrairieTestExam:
    exam_uuid: str = column(_EXAM)
    read_only: bool = column("Whether it is for review only.")
    after_complete: AfterComplete | None = EXAM.nested(
        "During a reservation.",
        lambda part: part.after_complete if part.has_after_complete else None,
    )


@Source(control.PrairieTest).object_type("The link to PrairieTest.")
class PrairieTestIntegration:
    exams: list[PrairieTestExam] = column("Its exams.")


INTEGRATIONS = Source(control.Integrations)


@INTEGRATIONS.object_type("Links to other systems.")
class AccessIntegrations:
    prairie_test: PrairieTestIntegration | None = INTEGRATIONS.nested(
        "PrairieTest.", lambda part: part.prairie_test if part.has_prairie_test else None
    )


@Source(control.BeforeRelease).object_type("What holds before the release.")
class BeforeRelease:
    listed: bool = column("Whether students see the title.")


RULE = Source(control.ControlRule)


@RULE.object_type("A rule of `accessControl`. The first is the defaults.")
class AccessControlRule:
    uuid: str | None = column("An override's identity.")
    labels: list[str] | None = column("The labels that it is for. Null for any other kind of rule.")
    before_release: BeforeRelease | None = RULE.nested(
        "On the defaults only.",
        lambda part: part.before_release if part.has_before_release else None,
    )
    date_control: DateControl | None = RULE.nested(
        "Its dates and limits.", lambda part: part.date_control if part.has_date_control else None
    )
    integrations: AccessIntegrations | None = RULE.nested(
        "On the defaults only.", lambda part: part.integrations if part.has_integrations else None
    )
    after_complete: AfterComplete | None = RULE.nested(
        "What shows afterwards.",
        lambda part: part.after_complete if part.has_after_complete else None,
    )


@Source(previews.StudentOverride).object_type("Who one individual override is for.")
class StudentOverride:
    uuid: str = column("The rule's uuid.")
    uids: list[str] = column("Their logins, and any that were given but are no student's.")
    student_ids: list[strawberry.ID] = column(
        "The `_id` of each who is a student.", attribute="user_ids"
    )
    granted: bool = column("Whether `grantAssessmentExtension` added the rule.")
