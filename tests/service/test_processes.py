"""Several processes on one database."""

import asyncio
from collections import Counter
from contextlib import AsyncExitStack

import httpx
import pytest

from tests.support.school import School
from tests.support.service import service, until

ROUNDS = 5


async def race(servers, callers, mutation, **input):
    """Every caller sends it to every server at once. Counts the outcomes."""
    tries = [live.as_(who).attempt(mutation, **input) for who in callers for live in servers]
    answers = await asyncio.gather(*tries)
    return Counter(each["errors"][0]["code"] if each["errors"] else "ok" for each in answers)


async def test_two_servers_start_together_and_keep_every_rule(unmigrated, tmp_path):
    async with AsyncExitStack() as stack:
        async with asyncio.TaskGroup() as group:
            starts = [
                group.create_task(stack.enter_async_context(service(unmigrated, tmp_path / name)))
                for name in ("one.log", "two.log")
            ]
        both = [start.result() for start in starts]
        school = await School.open(both[0])
        for _ in range(ROUNDS):
            for rule in (one_override_per_target, attempt_limit, grader_slots, versions):
                await rule(school, both)


async def one_override_per_target(school, both):
    id = await school.assign()
    for who in ("North", "amy"):
        input = {"assignmentId": id} | school.target(who)
        assert await race(both, [school.prof] * 2, "createOverride", **input) == {
            "ok": 1,
            "TAKEN": 3,
        }
    assert await school.titles(id) == ["North", "Medical"]


async def attempt_limit(school, both):
    id = await school.assign(allowedAttempts=2)
    work = {"assignmentId": id, "submissionType": "online_text_entry", "body": "Done"}
    assert await race(both, [school.amy] * 3, "createSubmission", **work) == {
        "ok": 2,
        "FORBIDDEN": 4,
    }
    assert await school.work(school.prof, id, "amy", "attempt") == 2


async def grader_slots(school, both):
    moderation = {"enabled": True, "graderCount": 1, "finalGraderId": school["prof"]}
    work = await school.hand_in(await school.assign(moderatedGrading=moderation), "amy")
    graders = [school.tutor, school.aide]
    outcomes = await race(both, graders, "saveProvisionalGrade", submissionId=work, score=1)
    assert outcomes == {"ok": 2, "FORBIDDEN": 2}  # the winner's two saves
    assert await school.prof.value("Submission", work, "provisionalGrades { score }") == [1]


async def versions(school, both):
    id = await school.assign()
    edit = {"id": id, "name": "Renamed", "expectedVersion": 1}
    assert await race(both, [school.prof] * 2, "updateAssignment", **edit) == {
        "ok": 1,
        "CONFLICT": 3,
    }
    assert await school.prof.value("Assignment", id, "version") == 2


async def test_workers_stop_when_the_main_process_is_killed(location, tmp_path):
    async with service(location, tmp_path / "log", "--workers", "2") as live:
        await until(lambda: live.log.read_text().count("Application startup complete") == 2)
        live.process.kill()
        await until(lambda: live.log.read_text().count("Finished server process") == 2)
        with pytest.raises(httpx.ConnectError):
            await live.http.get("/healthz")
