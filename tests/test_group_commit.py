"""Writes that share a transaction keep their own outcomes, and none is answered before the commit."""

import asyncio
from collections import Counter
from datetime import timedelta
from math import inf

import pytest

from app.api.ids import row_id
from app.db import group_commit
from app.db.database import WriteProgress
from app.db.group_commit import BusyRow
from app.db.rows import new
from app.db.tables import Course, User
from app.db.writes import Transaction
from app.rules.problems import ErrorCode, Refusal
from tests.support.client import NOW
from tests.support.locks import another_writer, started


class Writes:
    """Each adds a user of its name, and then takes any step that the test gives it."""

    def __init__(self, school):
        self.database, self.row = (
            school.server.database,
            BusyRow(Course, row_id(school.id, "Course")),
        )
        self.runs, self.transactions, self.progress = Counter(), set(), {}

    def send(self, name, before=None, after=None, now=NOW):
        async def work(transaction):
            self.runs[name] += 1
            self.transactions.add(transaction)
            if before:
                await before()
            await transaction.append([new(User)(name=name, email="added")])
            if after:
                await after()
            return name

        progress = self.progress[name] = WriteProgress()
        return asyncio.create_task(self.database.group_commits.write(self.row, now, work, progress))

    async def stored(self):
        return [row.name for row in await self.database.reader.where(User, User.email == "added")]


class Pause:
    def __init__(self):
        self.reached, self.ended = asyncio.Event(), asyncio.Event()

    async def __call__(self):
        self.reached.set()
        await self.ended.wait()


async def refuse():
    raise Refusal.because(ErrorCode.FORBIDDEN, "No.")


async def crash():
    raise ZeroDivisionError


@pytest.fixture
def writes(school, monkeypatch):
    monkeypatch.setattr(group_commit, "_MOST_SECONDS", inf)  # or a slow machine would split groups
    return Writes(school)


async def test_a_queue_commits_in_groups_in_order_and_each_write_keeps_its_time(writes):
    times = {f"Write {n}": NOW + timedelta(seconds=n) for n in range(40)}
    assert await asyncio.gather(*(writes.send(name, now=now) for name, now in times.items())) == [
        *times
    ]
    rows = await writes.database.reader.where(User, User.email == "added")
    assert [(row.name, row.created_at) for row in rows] == [*times.items()]
    assert (len(writes.transactions), set(writes.runs.values())) == (2, {1})


async def test_no_result_or_refusal_is_given_before_the_commit(writes):
    pause = Pause()
    sent = [writes.send("a"), writes.send("b", before=refuse), writes.send("c", after=pause)]
    await pause.reached.wait()
    assert (await writes.stored(), [each.done() for each in sent]) == ([], [False] * 3)
    pause.ended.set()
    _, refusal, _ = await asyncio.gather(*sent, return_exceptions=True)
    assert isinstance(refusal, Refusal)
    assert (await writes.stored(), set(writes.runs.values())) == (["a", "c"], {1})


@pytest.mark.parametrize(("step", "error"), [(refuse, Refusal), (crash, ZeroDivisionError)])
async def test_a_write_that_fails_halfway_fails_alone(writes, step, error):
    sent = [writes.send("a"), writes.send("b", after=step), writes.send("c")]
    first, failure, last = await asyncio.gather(*sent, return_exceptions=True)
    assert (first, type(failure), last) == ("a", error, "c")
    assert await writes.stored() == ["a", "c"]


async def test_a_write_that_is_cancelled_while_it_runs_is_not_saved(writes):
    pause = Pause()
    first, stalled, last = writes.send("a"), writes.send("b", after=pause), writes.send("c")
    await pause.reached.wait()
    stalled.cancel()
    assert await asyncio.gather(first, last) == ["a", "c"]
    assert await writes.stored() == ["a", "c"]
    assert not writes.progress["b"].is_committing


async def test_a_cancelled_write_knows_whether_it_may_yet_be_saved(writes):
    pause = Pause()
    done, running, queued = writes.send("a"), writes.send("b", after=pause), writes.send("c")
    await pause.reached.wait()
    done.cancel()
    queued.cancel()
    await asyncio.wait([done, queued])
    pause.ended.set()
    await running
    assert await writes.stored() == ["a", "b"]
    assert writes.progress["a"].is_committing
    assert writes.progress["c"].is_waiting


async def test_a_queue_that_all_have_left_gives_up_and_can_be_used_again(writes, school, location):
    async with another_writer(location, school):
        sent = [writes.send(name) for name in "ab"]
        await asyncio.sleep(0.05)
        for each in sent:
            each.cancel()
        await asyncio.wait(sent)
        later = writes.send("c")
    await later
    assert (await writes.stored(), writes.runs) == (["c"], {"c": 1})


async def test_a_commit_whose_answer_is_lost_is_not_made_twice(writes, monkeypatch):
    commit = Transaction.commit

    async def losing_the_answer(transaction):
        await commit(transaction)
        raise ConnectionError

    monkeypatch.setattr(Transaction, "commit", losing_the_answer)
    outcomes = await asyncio.gather(*map(writes.send, "ab"), return_exceptions=True)
    assert [type(each) for each in outcomes] == [ConnectionError] * 2
    assert await writes.stored() == ["a", "b"]


async def test_another_write_to_the_course_gets_its_turn_in_a_rush(writes, school):
    is_over = asyncio.Event()

    async def keep_writing():
        while not is_over.is_set():
            await writes.send("rush")

    rush = await started(*(keep_writing() for _ in range(50)))
    try:
        assert (
            await school.prof.do(
                "createSection", "section { name }", courseId=school.id, name="West"
            )
            == "West"
        )
    finally:
        is_over.set()
        await asyncio.gather(*rush)
