"""After any failure at any write, the next run finishes the job, and nothing is made twice."""

import asyncio
from contextlib import suppress
from threading import Event

import pytest

from app.rules.problems import Refusal
from app.services.sync import lease
from tests.support.client import at
from tests.support.linked import Killed, at_write, comments_there, grade_there, marks_there
from tests.support.marking import LINE, TONE
from tests.support.stand_in import stand_in

WRITES = 11


async def a_days_work(link, canvas, essay):
    canvas.add_override(essay, student_ids=[1, 3], title="Athletes", due_at=at(6))
    await link.pull()
    link.ids["Sketch"] = await link.assign(dueAt=at(3))
    use = {"assignmentId": link["Sketch"], "useForGrading": True}
    await link.prof.do(
        "createRubric", courseId=link.id, title="Drawing", criteria=[LINE, TONE], association=use
    )
    await link.extend("Ana")
    await link.mark("Ben", "Sketch", line=6, tone=4)
    await link.give("Ben", 12, "Sketch")
    await link.give("Cho", latePolicyStatus="missing")
    for _ in range(2):
        await link.comment("Ben", "Good", "Sketch")


@pytest.mark.parametrize("number", range(1, WRITES + 1))
@pytest.mark.parametrize("trouble", ["fail", "drop", "kill"])
async def test_the_next_run_finishes_the_job(link, canvas, essay, trouble, number):
    await a_days_work(link, canvas, essay)
    at_write(canvas, {} if trouble == "kill" else {number: trouble})
    with suppress(Killed):
        await link.sync(dies_at=(number, True) if trouble == "kill" else None)
    await link.sync()

    [_, sketch] = canvas.call("GET", "assignments")
    id = sketch["id"]
    assert (sketch["published"], len(canvas.rubrics()), len(await link.listed(link.prof))) == (
        True,
        1,
        2,
    )
    assert [canvas.dates(essay, name)["due_at"] for name in ("Ana", "Cho")] == [at(8), at(6)]
    assert (marks_there(canvas, id, "Ben"), canvas.work(id, "Ben")["score"]) == (
        {"line": 6, "tone": 4},
        12,
    )
    assert comments_there(canvas, id, "Ben") == await link.comments("Ben", "Sketch") == ["Good"] * 2
    assert len(canvas.writes) >= WRITES
    await link.assert_in_step()


async def test_a_run_with_a_write_in_doubt_has_failed(link, canvas, essay):
    await link.pull()
    await link.comment("Ana", "See me")
    at_write(canvas, {1: "fail"})
    link.server.wait(minutes=1)
    await link.sync()
    assert (len(canvas.writes), "answered 502" in link.last.outcome.failures[0]) == (1, True)
    assert await link.prof.value("Course", link.id, "canvasSync { lastSyncedAt }") == at(0)


async def test_an_edit_after_a_lost_answer_is_no_conflict_with_our_own_write(link, canvas, essay):
    await link.pull()
    await link.give("Ana", 4)
    comment = await link.comment("Ana", "Regretted")
    with pytest.raises(Killed):
        await link.sync(dies_at=(2, True))
    await link.give("Ana", 5)
    await link.prof.do("deleteSubmissionComment", id=comment)
    await link.sync()
    assert (canvas.work(essay, "Ana")["score"], comments_there(canvas, essay, "Ana")) == (5, [])
    await link.assert_in_step()


async def test_a_second_run_is_refused_while_writes_here_go_on(link, canvas, essay, monkeypatch):
    monkeypatch.setattr(lease, "PATIENCE_SECONDS", 0)
    await link.pull()
    await link.comment("Ana", "Once")
    began, may_end = Event(), Event()

    def stall():
        began.set()
        may_end.wait(30)

    at_write(canvas, {1: stall})
    first = asyncio.create_task(link.sync())
    await asyncio.to_thread(began.wait, 30)
    for second in (link.sync, link.pull):
        with pytest.raises(Refusal, match="Another sync"):
            await second()
    await link.give("Ben", 3)  # no transaction is open while Canvas is being asked
    may_end.set()
    await first
    await link.sync()
    assert (comments_there(canvas, essay, "Ana"), canvas.work(essay, "Ben")["score"]) == (
        ["Once"],
        3,
    )


async def test_it_stays_inside_the_rate_limit(link, canvas, essay):
    canvas.bucket, canvas.request_cost = 200, 40
    await link.pull()
    await link.give("Ana", 4)
    await link.sync()
    assert (canvas.throttled, canvas.work(essay, "Ana")["score"]) == (0, 4)


async def test_the_token_follows_no_redirect_and_no_progress_url(link, canvas, essay):
    await link.pull()
    for name in ("Ana", "Ben", "Cho", "Dee"):
        await link.give(name, 4)
    with stand_in() as other:
        at_write(canvas, {1: (307, "", {"Location": f"{other.url}/api/v1/courses/5"})})
        with pytest.raises(Refusal, match="redirects"):
            await link.sync()
        canvas.page_size, canvas.links_to = 100, other.url
        await link.sync()
        assert (other.requests, canvas.work(essay, "Dee")["score"]) == ([], 4)


async def test_only_what_changed_is_read_until_a_sweep_is_due(link, canvas):
    ids = [canvas.add_assignment(name=f"Week {n}") for n in range(4)]
    await link.pull()
    grade_there(canvas, ids[3], "Ana", 6)
    canvas.add_comment(ids[3], "Ben", "No filter finds this")
    await link.sync()
    assert (await link.of("Ana", "score", "Week 3"), await link.comments("Ben", "Week 3")) == (
        6,
        [],
    )
    link.server.wait(hours=1)
    await link.sync()
    assert await link.comments("Ben", "Week 3") == ["No filter finds this"]


@pytest.mark.parametrize("trouble", ["refuse", "fail"])
async def test_a_creation_that_does_not_happen_is_held_or_has_failed(link, canvas, trouble):
    await link.pull()
    await link.assign()
    await link.prof.do("createRubric", courseId=link.id, title="Drawing", criteria=[LINE])
    at_write(canvas, {1: trouble, 2: trouble})
    await link.sync()
    held = [*filter(None, (await link.held()).values())]
    assert (len(held), len(link.last.outcome.failures)) == (
        (2, 0) if trouble == "refuse" else (0, 2)
    )


async def test_an_assignment_that_is_met_while_looking_for_ours_gets_its_submissions(link, canvas):
    await link.pull()
    await link.assign()

    def add_one_and_lose_the_answer():
        grade_there(canvas, canvas.add_assignment(), "Ana", 6)
        return "drop"

    at_write(canvas, {1: add_one_and_lose_the_answer})
    for _ in range(2):
        await link.sync()
    await link.learn_names()
    assert await link.of("Ana", "score") == 6


async def test_a_comment_that_lands_after_its_timeout_is_not_sent_again(link, canvas, essay):
    await link.pull()
    await link.give("Ana", 4)
    await link.comment("Ana", "Slow")
    at_write(canvas, {2: "fail"})
    await link.sync()
    canvas.add_comment(essay, "Ana", "Slow")
    await link.sync()
    assert comments_there(canvas, essay, "Ana") == await link.comments("Ana") == ["Slow"]
