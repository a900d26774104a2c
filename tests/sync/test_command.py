"""`gradegraph sync`, as a user runs it."""

import os
import signal
import subprocess
from contextlib import contextmanager
from threading import Event

import pytest

from app.db.tables import CanvasLink
from tests.support.commands import COMMAND, gradegraph
from tests.support.linked import at_write, comments_there, edit_there, grade_there
from tests.support.releases import stored_rows
from tests.support.stand_in import TOKEN

either_signal = pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])


@pytest.fixture(autouse=True)
def token(monkeypatch):
    monkeypatch.setenv("GRADEGRAPH_CANVAS_TOKEN", TOKEN)


@contextmanager
def running(location, *flags):
    environment = os.environ | {"GRADEGRAPH_DATABASE": location}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen([COMMAND, "sync", *flags], env=environment, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


@contextmanager
def watch_signalled_in_a_write(canvas, location, number):
    """Canvas does not answer the first write until the block ends or sets the event."""
    began, may_end = Event(), Event()

    def stall():
        began.set()
        may_end.wait(60)

    at_write(canvas, {1: stall})
    with running(location, "--watch", "600") as process:
        try:
            assert began.wait(60)
            process.send_signal(number)
            assert process.stdout.readline().startswith("Stopping when the run")
            yield process, may_end
        finally:
            may_end.set()


async def test_the_whole_loop(link, canvas, essay, location):
    assert "import canvas" in gradegraph("sync", database=location).stderr
    await link.pull()
    await link.extend("Ana")
    await link.give("Ben", 4)
    grade_there(canvas, essay, "Ben", 6)
    edit_there(canvas, essay, points_possible=12)
    before = await stored_rows(location)
    dry = gradegraph("sync", "--dry-run", database=location)
    assert (await stored_rows(location), canvas.writes) == (before, [])
    real = gradegraph("sync", database=location)
    for done, here, there in (
        (dry, "Would change here", "Would change in Canvas"),
        (real, "Changed here", "Changed in Canvas"),
    ):
        assert (done.returncode, done.stderr) == (3, "")
        taken, sent, conflict, summary, _ = done.stdout.splitlines()
        assert taken == f"{here}: The points possible of Essay: 10 to 12"
        assert sent.startswith(f"{there}: Ana's due date for Essay: 15 June")
        assert conflict == "Conflict: Ben's grade for Essay: 4 here, 6 in Canvas"
        assert summary.endswith(
            f"with {canvas.url}: 1 change here, 1 in Canvas, 0 held, 1 conflict."
        )
    number = await link.prof.value("Course", link.id, "_id")
    assert gradegraph("sync", number, "--prefer", "canvas", database=location).returncode == 0
    assert TOKEN not in str(await stored_rows(location))


async def test_a_run_that_is_killed_holds_up_no_other(link, canvas, essay, location):
    await link.pull()
    await link.comment("Ana", "Once")
    with running(location) as process:
        at_write(canvas, {1: process.kill})
        process.wait(60)
    await link.sync()
    assert comments_there(canvas, essay, "Ana") == ["Once"]


async def test_a_watch_outlasts_an_outage(link, canvas, essay, location):
    await link.pull()
    await link.give("Ana", 4)
    is_back = Event()
    canvas.mishap = lambda *_: None if is_back.is_set() else "fail"
    with running(location, "--watch", "0.1") as process:
        assert "answered 502" in process.stdout.readline()
        is_back.set()
        assert any(line.startswith("Changed in Canvas: Ana's grade") for line in process.stdout)
        process.terminate()
        assert "Traceback" not in process.communicate(timeout=60)[0]
    await link.assert_in_step()


@either_signal
async def test_a_watch_that_is_stopped_finishes_its_run(link, canvas, essay, location, number):
    await link.pull()
    await link.extend("Ana")
    await link.comment("Ana", "Once")
    with watch_signalled_in_a_write(canvas, location, number) as (process, may_end):
        may_end.set()
        output, _ = process.communicate(timeout=60)
    assert process.returncode == 0
    assert output.endswith(", 2 in Canvas, 0 held, 0 conflicts.\n")
    assert await link.server.database.reader.values(CanvasLink.lease_holder) == [None]
    await link.assert_in_step()


@either_signal
async def test_a_second_signal_ends_a_watch_at_once(link, canvas, essay, location, number):
    await link.pull()
    await link.give("Ana", 4)
    with watch_signalled_in_a_write(canvas, location, signal.SIGINT) as (process, _):
        process.send_signal(number)
        assert process.wait(30) == -number
    await link.sync()
    assert canvas.work(essay, "Ana")["score"] == 4


async def test_a_watch_that_is_stopped_does_not_wait_out_its_pause(link, location):
    await link.pull()
    with running(location, "--watch", "600") as process:
        assert "0 changes here" in process.stdout.readline()
        process.terminate()
        assert process.wait(60) == 0


def test_a_mistake_ends_a_watch_at_its_start(location):
    done = gradegraph("sync", "--watch", "600", database=location)
    assert (done.returncode, "import canvas" in done.stderr) == (1, True)
    assert "Traceback" not in done.stderr
