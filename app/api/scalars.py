"""Scalars. A time goes in as text, because only its course can say which zone it is in."""

import base64
from datetime import date, datetime
from typing import TYPE_CHECKING, Any, NewType, TypeAlias

import strawberry
from graphql import GraphQLError

from app.engine.execution import left_to_orjson

if TYPE_CHECKING:  # what resolvers return and receive
    DateTime: TypeAlias = datetime
    DateTimeArgument: TypeAlias = str
    Date: TypeAlias = date
    WallClock: TypeAlias = datetime
    Base64: TypeAlias = bytes
    JSON: TypeAlias = Any
else:
    DateTime = DateTimeArgument = NewType("DateTime", object)
    Date = NewType("Date", object)
    WallClock = NewType("WallClock", object)
    Base64 = NewType("Base64", object)
    JSON = NewType("JSON", object)


def _read_time(value: Any) -> str:
    if not isinstance(value, str):
        raise GraphQLError('A DateTime is a string, such as "2030-07-10T16:05:00Z".')
    return value


def _read_bytes(value: Any) -> bytes:
    try:
        return base64.b64decode("".join(value.split()), validate=True)
    except (AttributeError, ValueError):
        raise GraphQLError("Give the file's bytes as base64 text, with no data: prefix.") from None


SCALARS: dict[object, Any] = {
    DateTime: strawberry.scalar(
        name="DateTime",
        description=(
            "Returned as RFC 3339 in UTC. As input, a time with no offset is in the course's time zone,"
            " and a date alone is 00:00:00 where something opens and 23:59:59 where it is due or closes."
        ),
        specified_by_url="https://www.rfc-editor.org/rfc/rfc3339",
        serialize=left_to_orjson,
        parse_value=_read_time,
    ),
    Date: strawberry.scalar(
        name="Date",
        description="A day in the course's time zone, as YYYY-MM-DD.",
        specified_by_url="https://www.rfc-editor.org/rfc/rfc3339#section-5.6",
        serialize=date.isoformat,
    ),
    WallClock: strawberry.scalar(
        name="WallClock",
        description="A time on the course's own clock, with no offset: YYYY-MM-DDTHH:MM:SS.",
        specified_by_url="https://html.spec.whatwg.org/#local-dates-and-times",
        serialize=lambda time: time.replace(tzinfo=None).isoformat(timespec="seconds"),
    ),
    Base64: strawberry.scalar(
        name="Base64",
        description="The bytes of a file, as base64 text. Line breaks in it are ignored.",
        specified_by_url="https://www.rfc-editor.org/rfc/rfc4648#section-4",
        parse_value=_read_bytes,
    ),
    JSON: strawberry.scalar(
        name="JSON",
        description="Any JSON value.",
        specified_by_url="https://www.rfc-editor.org/rfc/rfc8259",
    ),
}
