"""A whole class's totals, and what else grows with the class, at 500 and 5,000 students."""

import argparse
import asyncio
import random
import time
from collections import defaultdict
from contextlib import AsyncExitStack, ExitStack
from itertools import cycle
from statistics import median_low

from app.server.application import collect_garbage_seldom
from tests.benchmarks.course import make_course
from tests.benchmarks.serving import loaded
from tests.support.client import running_app
from tests.support.sheets import cells, encoded

SIZES, ASSIGNMENTS, ROUNDS = (500, 5000), 40, 5
DROPS = {"no drops": (0, 0), "drop 2 lowest": (2, 0), "drop 20 lowest, 10 highest": (20, 10)}
PAGE = """query ($after: String) { course(id: 1) { enrollmentsConnection(after: $after) {
  nodes { grades { currentScore finalScore unpostedCurrentScore unpostedFinalScore } }
  pageInfo { endCursor hasNextPage } } } }"""


def graded_course(size):
    """Each student's four scores differ, and so do the points, so that no shortcut applies."""
    bundle, rng = make_course(size, ASSIGNMENTS) | {"rubrics": []}, random.Random(1)
    points = {each["id"]: rng.choice([10, 15, 20, 50, 100]) for each in bundle["assignments"]}
    for each in bundle["assignments"]:
        each["points_possible"] = points[each["id"]]
    for each in bundle["submissions"]:
        number = each["assignment_id"]
        each["score"] = None if number == 1 else round(rng.uniform(0.4, 1) * points[number], 1)
        each["posted_at"] = None if number == 2 else each["posted_at"]
    return bundle


async def all_totals(admin):
    page = {"endCursor": "", "hasNextPage": True}
    while page["hasNextPage"]:
        answer = await admin.ask(PAGE, after=page["endCursor"])
        page = answer["course"]["enrollmentsConnection"]["pageInfo"]


async def export(admin):
    return (await admin.ask("{ course(id: 1) { gradebookCsv } }"))["course"]["gradebookCsv"]


async def jobs(admin, number):
    """Each is a name and what to time. `number` makes each round's writes change something."""
    for name, (lowest, highest) in DROPS.items():
        await admin.do("updateAssignmentGroup", id=1, dropLowest=lowest, dropHighest=highest)
        yield f"Totals, {name}", all_totals(admin)
    await admin.do("updateAssignmentGroup", id=1, dropLowest=0, dropHighest=0)
    yield "gradebookCsv, no drops", export(admin)
    rows = cells(await export(admin))
    for row in rows[2:]:
        row[7] = number
    yield "importGrades, one column", admin.do("importGrades", courseId=1, file=encoded(rows))
    grades = [{"assignmentId": 4, "userId": row[1], "score": number} for row in rows[2:]]
    yield "updateSubmissionGrades, one each", admin.do("updateSubmissionGrades", grades=grades)
    policy = {"lateSubmissionDeductionEnabled": True, "lateSubmissionDeduction": number + 1}
    yield "updateLatePolicy", admin.do("updateLatePolicy", courseId=1, **policy)


async def measure(locations):
    """By job and size, each round's seconds and statements. The sizes take turns, job by job."""
    results = defaultdict(lambda: defaultdict(list))
    async with AsyncExitStack() as stack:
        servers = [
            await stack.enter_async_context(running_app(each, max_seconds=600))
            for each in locations
        ]
        for number in range(ROUNDS):
            turns = [
                (size, each, jobs(each.admin, number))
                for size, each in zip(SIZES, servers, strict=True)
            ]
            for size, server, remaining in cycle(turns):
                if (job := await anext(remaining, None)) is None:
                    break
                with server.statements() as sent:
                    started = time.perf_counter()
                    await job[1]
                results[job[0]][size].append((time.perf_counter() - started, len(sent)))
    return results


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", metavar="URL", help="a server on which to make databases")
    url = parser.parse_args().postgres
    collect_garbage_seldom()  # as a worker does
    with ExitStack() as stack:
        locations = [stack.enter_context(loaded(graded_course(n), url))[0] for n in SIZES]
        results = asyncio.run(measure(locations))
    print(f"{'median seconds (statements)':36}{SIZES[0]:>14}{SIZES[1]:>14}{'ratio':>8}")
    for name, by_size in results.items():
        small, large = (median_low(by_size[size]) for size in SIZES)
        figures = "".join(f"{seconds:8.2f} ({count:3})" for seconds, count in (small, large))
        print(f"{name:36}{figures}{large[0] / small[0]:8.1f}")


if __name__ == "__main__":
    main()
