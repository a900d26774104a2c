"""A write's events lead each subscription to everything that the write has changed."""

from contextlib import AsyncExitStack

import pytest

from app.services.events.following import Follower, latest_positions
from app.services.subscriptions.affected import Affected, affected_in
from tests.api.test_permissions_to_write import outcomes
from tests.api.test_subscriptions import DATES, EXAMS, WORK
from tests.support import attempts
from tests.support.client import at
from tests.support.secret_course import SecretCourse
from tests.support.streams import QUICK_POLLS, connected


@pytest.fixture
def settings():
    return QUICK_POLLS


async def test_an_extension_makes_no_classmate_look(school, server):
    essay, db = await school.assign(dueAt=at(1)), server.database.reader
    follower = Follower(db, await latest_positions(db))
    await school.prof.do("grantExtension", assignmentIds=[essay], studentIds=[school["bo"]], days=1)
    events = [each.event for each in await follower.poll()]
    bo = int(await school.admin.value("User", school["bo"], "_id"))
    assert await affected_in(db, events[0].course_id, events) == Affected(user_ids={bo})


async def test_comparing_the_whole_course_after_any_mutation_finds_nothing_more(server):
    course, missed, heard = await SecretCourse.open(server), {}, 0
    inputs = sorted(
        attempts.within_reach(course).items(), key=lambda each: each[0].startswith("delete")
    )
    async with AsyncExitStack() as stack:
        sockets = {}
        for name in ("aide", "amy", "bo"):
            sockets[name] = await stack.enter_async_context(
                connected(server, getattr(course, name))
            )
            for id, query in enumerate((DATES, WORK, EXAMS)):
                await sockets[name].subscribe(query, str(id), c=course.id)
        [followed] = server.app.state.streams.feed._courses.values()
        for mutation, input in inputs:
            if "Token" in mutation:
                continue
            [payload] = await outcomes(course.admin, [(mutation, input)])
            if payload["errors"]:  # it may be for a student
                await outcomes(course.amy, [(mutation, input)])
            heard += sum([len(await socket.heard()) for socket in sockets.values()])
            for backlog in followed.backlogs:
                backlog.add(Affected(everything=True))
            missed |= {
                (mutation, name): more
                for name, socket in sockets.items()
                if (more := await socket.heard())
            }
    assert missed == {}
    assert heard > 30
