"""Requests and time of `import canvas` and `sync`, against the stand-in Canvas on loopback."""

import argparse
import asyncio
import os
import resource
import time
from contextlib import nullcontext
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support import postgres
from tests.support.client import running_app
from tests.support.commands import gradegraph
from tests.support.linked import Linked, mark_there
from tests.support.stand_in import TOKEN, stand_in


def fill(canvas, names, assignments):
    """Every assignment has a rubric and an extension. The first half are handed in and marked."""
    for number in range(assignments):
        id = canvas.add_assignment(name=f"Week {number}")
        canvas.add_rubric(id, title=f"Rubric {number}")
        canvas.add_override(id, student_ids=[1, 2, 3], due_at="2030-07-01T12:00:00Z")
        for name in names if number < assignments // 2 else ():
            canvas.hand_in(id, name)
            mark_there(canvas, id, name, claim=5, style=3)
    canvas.wait(days=1)


def measure(label, canvas, location, *words):
    asked, written, started = len(canvas.requests), len(canvas.writes), time.perf_counter()
    done = gradegraph(*words, database=location)
    assert done.returncode == 0, done.stderr
    seconds, writes = time.perf_counter() - started, len(canvas.writes) - written
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    print(
        f"{label:32}{len(canvas.requests) - asked:5} requests{writes:4} writes{seconds:7.1f} s{peak:6.0f} MB so far"
    )


async def mark_the_class(canvas, location, names, work):
    async with running_app(location, datetime.now(UTC)) as server:
        link = Linked(server, canvas)
        await link.learn_names()
        for name in names:
            await link.mark(name, work, claim=3, style=5)


def main(location, students, assignments):
    os.environ["GRADEGRAPH_CANVAS_TOKEN"] = TOKEN
    names = [f"Student{n}" for n in range(students)]
    with stand_in(names) as canvas:
        fill(canvas, names, assignments)
        measure("The first import", canvas, location, "import", "canvas", canvas.url, 5)
        measure("A sync with nothing to do", canvas, location, "sync")
        asyncio.run(mark_the_class(canvas, location, names, f"Week {assignments - 1}"))
        measure(f"A sync of {students} rubric marks", canvas, location, "sync")
        last = canvas.call("GET", "assignments")[-1]["id"]
        assert {canvas.work(last, name)["score"] for name in names} == {8}
        measure("A full sweep", canvas, location, "sync", "--full")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=500)
    parser.add_argument("--assignments", type=int, default=100)
    parser.add_argument("--postgres", metavar="URL", help="a server on which to make a database")
    given = parser.parse_args()
    with TemporaryDirectory() as folder:
        file = nullcontext(str(Path(folder) / "bench.db"))
        with postgres.throwaway_database(given.postgres) if given.postgres else file as location:
            main(location, given.students, given.assignments)
