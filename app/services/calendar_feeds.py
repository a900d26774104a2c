"""A calendar of one person's deadlines, read with a secret that is good for nothing else."""

import secrets
from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import datetime

from app.db.reads import Reader
from app.db.rows import new
from app.db.tables import CalendarFeed, Course, User
from app.engine.pacing import collected
from app.formats.calendar import CalendarEvent, as_icalendar
from app.rules.assessments.file.values import derived_uuid
from app.rules.problems import ErrorCode
from app.rules.roster.commands import CreateCalendarFeed, RevokeCalendarFeed
from app.services.agenda import Deadline, all_deadlines, courses_taken
from app.services.change import Change
from app.services.tokens import delete_feed_of, digest_of, owner_named
from app.services.viewer import Scope, load_viewer

SECRET_PREFIX = "ggcal_"
FEED_PATH = "/calendar/{secret}.ics"


async def create_calendar_feed(change: Change, command: CreateCalendarFeed) -> str:
    """Returns the path of its address."""
    user_id = await _owner(change, command.user_id)
    if await delete_feed_of(change, user_id):
        change.report.warn("The feed's earlier address no longer works.")
    secret = SECRET_PREFIX + secrets.token_urlsafe(32)
    await change.unlogged.append([new(CalendarFeed)(user_id=user_id, digest=digest_of(secret))])
    return FEED_PATH.format(secret=secret)


async def revoke_calendar_feed(change: Change, command: RevokeCalendarFeed) -> bool:
    return await delete_feed_of(change, await _owner(change, command.user_id))


async def _owner(change: Change, named: int | None) -> int:
    if (user_id := await owner_named(change, named)) is None:
        change.report.refuse(
            ErrorCode.REQUIRED, "An admin token has no calendar. Name a user.", "user_id"
        )
    return user_id


async def feed_owner(db: Reader, secret: str) -> int | None:
    feed = await db.first(CalendarFeed, CalendarFeed.digest == digest_of(secret))
    return feed.user_id if feed else None


async def calendar_of(db: Reader, user_id: int, now: datetime) -> bytes:
    """What the user's agenda would hold, and the deadlines that have passed."""
    scope = Scope(db, await load_viewer(db, user_id), now)
    courses = await courses_taken(scope)
    deadlines = await all_deadlines(scope, courses)
    observed = await db.by_id(User, {each.student_id for each in deadlines} - {user_id})
    events = await collected(_events(deadlines, courses, observed))
    return as_icalendar("Course deadlines", sorted(events, key=lambda each: each.at), now)


def _events(
    deadlines: list[Deadline], courses: Mapping[int, Course], observed: Mapping[int, User]
) -> Iterator[CalendarEvent]:
    earlier = Counter[str]()
    for each in deadlines:
        course, cutoff = courses[each.course_id], each.cutoff
        # The course's time of creation tells it from another server's course with the same number.
        work = f"{course.created_at:%Y%m%d%H%M%S%f} {each.assignment_id} {each.assessment_id}"
        name = f"{work} {each.student_id} {cutoff.identity}"
        earlier[name] += 1  # an assessment may open twice for the same credit
        whose = f"{observed[each.student_id].name}: " if each.student_id in observed else ""
        yield CalendarEvent(
            uid=derived_uuid(f"{name} {earlier[name]}"),
            sequence=each.version,
            at=cutoff.at,
            summary=f"{whose}{each.title} {cutoff.described} [{course.course_code or course.name}]",
            description=course.name,
        )
