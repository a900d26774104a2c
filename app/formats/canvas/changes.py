"""Reading only those submissions that may have changed since the last time."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from hashlib import sha256

import orjson

from app.formats.canvas.client import Withheld
from app.formats.canvas.fetching import CourseReader
from app.formats.canvas.reading import Reading
from app.formats.canvas.rubrics import rubric_id_of
from app.formats.canvas.values import id_of, objects_in
from app.formats.progress import Progress
from app.rules.problems import Report
from app.rules.values import Json, JsonObject

ROSTER = "roster"  # the fingerprint that is not an assignment's
IDS_AT_ONCE = 100  # Canvas leaves out the link to the next page if that is over 6 KB
_OVERLAP = timedelta(minutes=5)  # for a grade that was stamped well before it was committed


@dataclass(frozen=True, kw_only=True)
class LastLook:
    """What we know of the course in Canvas, by Canvas's ids."""

    assignment_ids: Set[str] = frozenset()
    rubric_ids: Set[str] = frozenset()
    read_until: datetime | None = None  # None if every submission is to be read
    fingerprints: Mapping[str, str] = field(default_factory=dict)
    last_in_turn: str | None = None
    # The students whose work has changed here, by assignment.
    unsettled: Mapping[str, Set[str]] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Changes:
    reading: Reading
    is_sweep: bool
    fingerprints: Mapping[str, str]
    in_turn: str | None
    read_until: datetime


def read_changes(
    reader: CourseReader, last: LastLook, report: Report, progress: Progress
) -> Changes:
    started, fingerprints = reader.canvas.clock, {ROSTER: _roster_fingerprint(reader.setup)}
    # A new student brings old submissions, and a new policy changes scores, all with no new stamp.
    is_sweep = last.read_until is None or fingerprints[ROSTER] != last.fingerprints.get(ROSTER)
    coursework = reader.coursework(last.assignment_ids, last.rubric_ids, with_assessments=is_sweep)
    fingerprints |= {id_of(each): _fingerprint(each) for each in coursework.assignments}
    published = sorted(coursework.published_ids)
    in_turn = next(
        (id for id in published if id > (last.last_in_turn or "")), min(published, default=None)
    )
    progress.begin("Reading submissions", 0)
    if is_sweep or last.read_until is None:
        whole, submissions = [*map(id_of, coursework.assignments)], reader.submissions()
    else:
        whole = [
            id for id in published if id == in_turn or fingerprints[id] != last.fingerprints.get(id)
        ]
        since = f"{last.read_until - _OVERLAP:%Y-%m-%dT%H:%M:%SZ}"
        # Given both filters at once, Canvas lists only what meets both.
        found = reader.submissions(graded_since=since) + reader.submissions(submitted_since=since)
        for some in _slices(whole):
            found += reader.submissions(assignment_ids=some)
        for id in sorted(last.unsettled.keys() & {*published} - {*whole}):
            found += read_work(reader, id, last.unsettled[id])
        submissions = [
            *{(id_of(s, "assignment_id"), id_of(s, "user_id")): s for s in found}.values()
        ]
    return Changes(
        reading=Reading.of(reader, coursework, submissions, whole, with_roster=report),
        is_sweep=is_sweep,
        fingerprints=fingerprints,
        in_turn=in_turn,
        read_until=started,
    )


def read_work(
    reader: CourseReader, assignment_id: str, user_ids: Set[str] | None
) -> list[JsonObject]:
    """Of these students, or of all. Canvas refuses a whole request for one id that it withholds."""
    try:
        if user_ids is None:
            return reader.submissions(assignment_ids=[assignment_id])
        return [
            each
            for some in _slices(sorted(user_ids & reader.user_ids))
            for each in reader.submissions(assignment_ids=[assignment_id], student_ids=some)
        ]
    except Withheld:
        return [] if user_ids is None else read_work(reader, assignment_id, None)


def _slices(ids: Sequence[str]) -> Iterator[list[str]]:
    return ([*ids[start : start + IDS_AT_ONCE]] for start in range(0, len(ids), IDS_AT_ONCE))


def _digest(value: Json) -> str:
    return sha256(orjson.dumps(value, option=orjson.OPT_SORT_KEYS)).hexdigest()[:16]


def _roster_fingerprint(setup: JsonObject) -> str:
    keys = ("user_id", "course_section_id", "enrollment_state")
    enrollments = sorted([id_of(row, key) for key in keys] for row in setup["enrollments"])
    return _digest([enrollments, setup["late_policy"]])


def _fingerprint(assignment: JsonObject) -> str:
    """Canvas stamps an assignment for its own overrides, but not for a module's or for its rubric."""
    criteria = [id_of(each) for each in objects_in(assignment.get("rubric"))]
    stamped = [assignment.get(key) for key in ("updated_at", "published", "overrides")]
    return _digest([*stamped, rubric_id_of(assignment), criteria])
