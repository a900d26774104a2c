"""What an extension gives, whichever kind of rules it is written in."""

from dataclasses import dataclass
from datetime import timedelta
from math import ceil

from app.rules.points import exact

NO_DEADLINE = "has no deadline to move."
NO_TIME_LIMIT = "has no time limit to lengthen."


@dataclass(frozen=True, slots=True)
class Extension:
    by: timedelta | None = None
    factor: float | None = None

    def lengthened(self, minutes: int) -> int:
        """A part of a minute counts in the student's favour."""
        return ceil(minutes * exact(self.factor or 1))


def closes_too_soon(minutes: int | None) -> str:
    return f"cannot use all {minutes} minutes before it closes. Add hours."


def warning_about(index: int, text: str) -> str:
    return f"Student {index} of the list {text}"
