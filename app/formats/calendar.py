"""Deadlines as an iCalendar file."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

_REFRESH = timedelta(hours=1)


@dataclass(frozen=True, slots=True)
class CalendarEvent:
    uid: str
    sequence: int  # it rises when the event changes
    at: datetime
    summary: str
    description: str


def as_icalendar(name: str, events: Iterable[CalendarEvent], now: datetime) -> bytes:
    from icalendar import Calendar, Event  # slow to load, and most processes never need it

    calendar = Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//gradegraph//Deadlines//EN")
    calendar.add("method", "PUBLISH")
    calendar.add("x-wr-calname", name)
    calendar.add("refresh-interval", _REFRESH, parameters={"VALUE": "DURATION"})
    for each in events:
        event = Event()
        event.add("uid", each.uid)
        event.add("sequence", each.sequence)
        event.add("dtstamp", now)
        event.add("dtstart", each.at)  # with no end, it is a moment
        event.add("summary", _one_line(each.summary))
        event.add("description", _one_line(each.description))
        event.add("transp", "TRANSPARENT")
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _one_line(text: str) -> str:
    """The format has no way to write a control character."""
    return "".join(" " if letter < " " or letter == "\x7f" else letter for letter in text)
