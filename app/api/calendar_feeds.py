"""Making and revoking the address of a calendar feed."""

import strawberry
from strawberry import ID, Maybe

from app.api.inputs import input_field, input_type
from app.api.payloads import Payload, Result, mutation
from app.rules.roster.commands import CreateCalendarFeed, RevokeCalendarFeed
from app.services.calendar_feeds import create_calendar_feed, revoke_calendar_feed

_WHOSE = "The caller by default. Only an admin may name another."


@input_type(CreateCalendarFeed, "Whose calendar feed to make.")
class CreateCalendarFeedInput:
    user_id: Maybe[ID | None] = input_field(_WHOSE, node="User")


@input_type(RevokeCalendarFeed, "Whose calendar feed to revoke.")
class RevokeCalendarFeedInput:
    user_id: Maybe[ID | None] = input_field(_WHOSE, node="User")


PATH, REVOKED = Result(str), Result(bool)


@PATH.payload("A new calendar feed.")
class CreateCalendarFeedPayload(Payload):
    path: str | None = PATH.derived(
        "Put this after the server's address. It holds a secret, and is shown this once.",
        lambda path: path,
    )


@REVOKED.payload("The result of revoking a calendar feed.")
class RevokeCalendarFeedPayload(Payload):
    revoked: bool | None = REVOKED.derived("False if there was none.", lambda revoked: revoked)


@strawberry.type
class CalendarFeedMutations:
    create_calendar_feed = mutation(
        "Makes the address of an iCalendar feed of a student's own deadlines, or of an observer's"
        " students'. It replaces the person's earlier address.",
        create_calendar_feed,
        CreateCalendarFeedInput,
        CreateCalendarFeedPayload,
        returns_secret=True,
    )
    revoke_calendar_feed = mutation(
        "Stops the address of a person's calendar feed from working.",
        revoke_calendar_feed,
        RevokeCalendarFeedInput,
        RevokeCalendarFeedPayload,
    )
