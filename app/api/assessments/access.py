"""What someone may do with an assessment."""

from strawberry import ID, Maybe

from app.api.assessments import enums
from app.api.fields import column
from app.api.inputs import input_field, input_type
from app.api.roster.accommodations import Accommodation
from app.api.scalars import DateTime
from app.api.sources import Source
from app.db import tables
from app.rules.assessments import commands
from app.rules.assessments.access import answers, timeline
from app.services.assessments.access import AccessView

_AUTHORIZED = "Whether they may open it."
_CREDIT = "In percent. Null, which is worth 0, where an `allowAccess` rule names none."
_CAN_SUBMIT = "Whether they may start it and submit answers."


@Source(answers.DecidingRule).object_type("A rule that took part in an answer.")
class DecidingRule:
    kind: enums.RuleKind = column("What kind of rule it is.")
    path: str = column('Its place in the file, such as "accessControl.2".')
    index: int = column("Its place in its list, from 0.")
    uuid: str | None = column("An override's uuid.")
    labels: list[str] = column("Those of its labels that the student has.")
    keys: list[str] = column('Its keys that no later rule replaced, such as "dateControl.due".')


@Source(timeline.CreditPeriod).object_type(
    "A stretch of time in which a student's credit stays the same."
)
class CreditPeriod:
    starts_at: DateTime | None = column("Where the period before it ends. Null for the first.")
    ends_at: DateTime | None = column("Null for the last.")
    includes_end: bool = column(
        "Whether `endsAt` itself is still in it, as with `allowAccess`, or in the next period."
    )
    authorized: bool = column(_AUTHORIZED)
    credit: int | None = column(_CREDIT)
    can_submit: bool = column(_CAN_SUBMIT)


ACCESS = Source(AccessView, "answer")


@ACCESS.object_type("What one person may do with an assessment at one moment.")
class Access:
    authorized: bool = column(_AUTHORIZED)
    credit: int | None = column(_CREDIT)
    can_submit: bool = column(_CAN_SUBMIT)
    time_limit_min: int | None = column(
        "The minutes that an attempt started now would get, cut short if access ends sooner."
        " PrairieLearn reports it for Homework too, but starts no timer there."
    )
    password_required: bool = column("Whether they must type a password to start.")
    password: str | None = column("The password. Null except to staff.")
    listed: bool = column("Whether they see its title although they cannot open it.")
    show_closed_assessment: bool = column("Whether they may see their finished work.")
    show_closed_assessment_score: bool = column("Whether they may see its score.")
    reason: enums.Reason = column("Why the answer is as it is.")
    decided_by: list[DecidingRule] | None = column(
        "The rules behind the answer, weakest first. Null except to staff."
    )
    accommodation: Accommodation | None = ACCESS.related(
        "The standing accommodation that changes their deadlines or time limit. Null to an observer.",
        tables.Accommodation,
        lambda view: view.answer.accommodation_id,
    )
    timeline: list[CreditPeriod] | None = column(
        "Their credit over all of time. Null to a student who may not open it."
    )


@input_type(
    commands.AccessPreview,
    "A student, real (`userId`) or imagined (`uid`, `labels`), at some moment.",
)
class AccessPreviewInput:
    at: Maybe[DateTime | None] = input_field(
        "The moment; now by default. A date alone is its start."
    )
    user_id: Maybe[ID | None] = input_field("An enrolled student.", node="User")
    uid: Maybe[str | None] = input_field("A login, for `uids` and individual overrides to match.")
    labels: Maybe[list[str] | None] = input_field("The imagined student's labels.")
    mode: Maybe[enums.Mode | None] = input_field("Public by default.")
    reservations: Maybe[list[str] | None] = input_field(
        "The uuids of the exams they are checked in to."
    )
    completed: Maybe[bool | None] = input_field("Whether their attempt is closed or out of time.")
