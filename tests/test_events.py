"""The event log: every write is in it, and another process can follow it without a gap."""

import asyncio
from collections import defaultdict

import pytest

from app.db.database import open_database
from app.db.rows import new
from app.db.tables import Course, Section, StoredEvent
from app.rules.events import RowsCreated, RowsDeleted, RowsEvent, RowsUpdated
from app.rules.grading.events import GradeChanged, GradeTerms
from app.rules.limits import Limits
from app.rules.problems import Report
from app.services.events.following import Follower, UnknownEvent, latest_positions
from app.services.unit_of_work import change_in
from app.services.viewer import ADMIN_VIEWER
from tests.support.busy_course import BusyCourse
from tests.support.client import NOW, at
from tests.support.releases import stored_rows
from tests.support.school import School, course_bundle

NOT_LOGGED = {"events", "access_tokens", "idempotency_keys", "peer_review_rounds"}


@pytest.fixture
async def follower(school, location):
    """On a connection of its own, as in another process."""
    async with open_database(location) as other:
        yield Follower(other.reader, await latest_positions(other.reader))


async def events(follower, kind=object, **options):
    return [each.event for each in await follower.poll(**options) if isinstance(each.event, kind)]


async def test_a_follower_gets_typed_events_once_with_who_and_when(school, follower):
    id = await school.assign(dueAt=at(1))
    await follower.poll()
    await school.prof.do("updateSubmissionGrade", assignmentId=id, userId=school["amy"], score=7)
    [graded] = [each for each in await follower.poll() if isinstance(each.event, GradeChanged)]
    assert (graded.event.before, graded.event.after) == (
        GradeTerms(),
        GradeTerms(score=7, grade="7"),
    )
    assert graded.created_at == NOW
    assert str(graded.actor_id) == await school.admin.value("User", school["prof"], "_id")
    assert await follower.poll() == []


async def test_a_refused_write_and_a_dry_run_leave_no_event(server, school, follower):
    await school.prof.errors("createAssignment", courseId=school.id, name=" ")
    async with server.changing() as change:
        [course] = await change.db.where(Course)
        await change.create(new(Section)(course_id=course.id, name="Never"))
        await change.undo()
    assert await follower.poll() == []


async def test_a_follower_goes_on_from_kept_positions_a_few_events_at_a_time(school, follower):
    start = dict(follower.positions)
    for name in "ABC":
        await school.prof.do("createSection", courseId=school.id, name=name)
    await school.admin.do("createUser", name="Outside any course")
    await School.open(school.server, course_bundle("ART-2"))
    whole, pieces = await follower.poll(), []
    while some := await (again := Follower(school.server.database.reader, start)).poll(limit=1):
        pieces, start = pieces + some, again.positions
    assert sorted(pieces, key=lambda each: each.id) == sorted(whole, key=lambda each: each.id)
    assert len({each.event.course_id for each in whole}) == 3


async def test_an_event_from_a_newer_version_is_passed_on(server, school, follower):
    async with server.database.transaction(NOW) as db:
        await db.append([new(StoredEvent)(kind="not_invented_yet")])
    [event] = await events(follower, UnknownEvent)
    assert event.row.kind == "not_invented_yet"


async def test_an_event_that_commits_after_a_higher_id_is_not_missed(
    server, school, follower, location
):
    if "://" not in location:
        pytest.skip("SQLite has one writer at a time")
    other = await School.open(server, course_bundle("ART-2"))
    await follower.poll()
    async with open_database(location) as slow, slow.transaction(NOW) as transaction:
        async with change_in(transaction, ADMIN_VIEWER, Report(), Limits()) as change:
            course = await change.db.first(Course)
            await change.create(new(Section)(course_id=course.id, name="Slow"))
        # The slow write's event now has its id, and is not yet committed.
        await other.prof.do("createSection", courseId=other.id, name="Quick")
        same_course = asyncio.create_task(
            school.prof.do("createSection", courseId=school.id, name="Waits")
        )
        [quick] = await follower.poll()
    await same_course
    late, waited = await follower.poll()
    assert late.id < quick.id < waited.id


async def test_a_follower_beside_racing_writers_gets_every_event(server, school, follower):
    schools = [school, await School.open(server, course_bundle("ART-2"))]
    start, followed = dict(follower.positions), []
    writes = asyncio.gather(
        *(each.assign(name=f"Work {n}") for n in range(8) for each in schools),
        *(school.admin.do("createUser", name=f"User {n}") for n in range(8)),
    )
    while not writes.done():
        followed += await follower.poll()
        await asyncio.sleep(0.001)
    await writes
    followed += await follower.poll()
    stored = await Follower(server.database.reader, start).poll()
    assert sorted(each.id for each in followed) == sorted(each.id for each in stored)


async def rows_by_table(location):
    return {
        name: {row["id"]: row for row in rows}
        for name, rows in (await stored_rows(location)).items()
        if name not in NOT_LOGGED
    }


async def test_every_row_that_a_term_of_use_adds_or_changes_is_in_the_log(
    server, location, monkeypatch
):
    start = {}

    async def set_up(course, original=BusyCourse.set_up):
        start["rows"] = await rows_by_table(location)
        start["positions"] = await latest_positions(server.database.reader)
        await original(course)

    monkeypatch.setattr(BusyCourse, "set_up", set_up)
    await BusyCourse.open(server, 0)
    followed = await events(Follower(server.database.reader, start["positions"]), limit=10_000)
    assert not [event for event in followed if isinstance(event, UnknownEvent)]
    logged = defaultdict(set)
    for event in (each for each in followed if isinstance(each, RowsEvent)):
        logged[type(event), event.table].update(event.ids)
    for table, rows in (await rows_by_table(location)).items():
        before = start["rows"][table]
        changed = {id for id in before.keys() & rows.keys() if before[id] != rows[id]}
        assert rows.keys() - before.keys() <= logged[RowsCreated, table], table
        assert changed <= logged[RowsUpdated, table], table
        assert not rows.keys() & logged[RowsDeleted, table], table
