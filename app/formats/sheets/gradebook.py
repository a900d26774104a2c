"""Writing Canvas's gradebook layout: a row for each student, and a column for each assignment."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from hashlib import sha256
from typing import NamedTuple

Value = str | float | None

STUDENT_HEADINGS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")
POINTS_POSSIBLE, MANUAL_POSTING, READ_ONLY = "Points Possible", "Manual Posting", "(read only)"
NOT_ASSIGNED = "N/A"
POINTS_HEADINGS = ("Current Points", "Final Points")
OVERRIDE_HEADINGS = ("Override Score", "Override Grade")
WAYS = ("Current", "Unposted Current", "Final", "Unposted Final")
TOTAL_HEADING = re.compile(r"(^| )(current|final|override) (score|points|grade|status)$")
_STAMP = re.compile(r"Export ([0-9a-f]{12})-([0-9]{1,18})")


class Stamp(NamedTuple):
    """When the sheet was written. It goes in a cell that Canvas leaves empty and does not read."""

    course: str  # see `course_key`
    revision: int  # the id of the last change to a grade

    def __str__(self) -> str:
        return f"Export {self.course}-{self.revision}"


def course_key(id: int, created_at: datetime) -> str:
    """Ids repeat in other databases, where the sheet's numbers would mean other assignments."""
    return sha256(f"{id} {created_at.timestamp()}".encode()).hexdigest()[:12]


def read_stamp(text: str) -> Stamp | None:
    found = _STAMP.fullmatch(text)
    return Stamp(found[1], int(found[2])) if found else None


class AssignmentHeading(NamedTuple):
    text: str
    points_possible: float | None
    posts_manually: bool


def heading_rows(
    assignments: Sequence[AssignmentHeading], totals: Sequence[str], stamp: Stamp
) -> Iterator[list[Value]]:
    """`totals` has the headings of the columns that follow the assignments."""
    yield [*STUDENT_HEADINGS, *(each.text for each in assignments), *totals]
    if any(each.posts_manually for each in assignments):
        policies = (MANUAL_POSTING if each.posts_manually else None for each in assignments)
        yield [*[None] * len(STUDENT_HEADINGS), *policies, *[None] * len(totals)]
    points = (each.points_possible for each in assignments)
    yield [
        f"    {POINTS_POSSIBLE}",
        None,
        None,
        None,
        str(stamp),
        *points,
        *[READ_ONLY] * len(totals),
    ]


def joined_sections(names: Sequence[str]) -> str:
    *others, last = names or [""]
    return ", ".join([*others, f"and {last}"]) if len(others) > 1 else " and ".join(names)
