"""A whole class's totals, and what else grows with the class, at 500 and 5,000 students."""

import argparse
import asyncio
import random
import time
from statistics import median

from app.server.application import collect_garbage_seldom
from tests.benchmarks.course import make_course
from tests.benchmarks.serving import loaded
from tests.support.client import running_app
from tests.support.sheets import cells, encoded

SIZES, ASSIGNMENTS, ROUNDS = (500, 5000), 40, 3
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


async def timed(server, work, rounds=ROUNDS):
    """The median seconds, and the statements of one round."""
    seconds = []
    for _ in range(rounds):
        with server.statements() as sent:
            started = time.perf_counter()
            await work()
        seconds.append(time.perf_counter() - started)
    return median(seconds), len(sent)


async def measure(location):
    async with running_app(location, max_seconds=600) as server:
        admin, results = server.admin, {}

        async def export():
            return (await admin.ask("{ course(id: 1) { gradebookCsv } }"))["course"]["gradebookCsv"]

        for name, (lowest, highest) in DROPS.items():
            await admin.do("updateAssignmentGroup", id=1, dropLowest=lowest, dropHighest=highest)
            results[f"Totals, {name}"] = await timed(server, lambda: all_totals(admin))
        await admin.do("updateAssignmentGroup", id=1, dropLowest=2, dropHighest=0)
        results["gradebookCsv, drop 2 lowest"] = await timed(server, export)
        rows = cells(await export())
        grades = [{"assignmentId": 1, "userId": row[1], "score": 5} for row in rows[2:]]
        for row in rows[2:]:
            row[7] = "1"
        policy = {"lateSubmissionDeductionEnabled": True, "lateSubmissionDeduction": 10}
        writes = {
            "importGrades, one column changed": (
                "importGrades",
                {"courseId": 1, "file": encoded(rows)},
            ),
            "updateSubmissionGrades, one each": ("updateSubmissionGrades", {"grades": grades}),
            "updateLatePolicy": ("updateLatePolicy", {"courseId": 1, **policy}),
        }
        for name, (mutation, input) in writes.items():
            results[name] = await timed(server, lambda m=mutation, i=input: admin.do(m, **i), 1)
        return results


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", metavar="URL", help="a server on which to make databases")
    url, results = parser.parse_args().postgres, []
    collect_garbage_seldom()  # as a worker does
    for size in SIZES:
        with loaded(graded_course(size), url) as (location, _):
            results.append(asyncio.run(measure(location)))
    print(f"{'seconds (statements)':36}{SIZES[0]:>14}{SIZES[1]:>14}{'ratio':>8}")
    for name in results[0]:
        small, large = (each[name] for each in results)
        figures = "".join(f"{seconds:8.2f} ({count:3})" for seconds, count in (small, large))
        print(f"{name:36}{figures}{large[0] / small[0]:8.1f}")


if __name__ == "__main__":
    main()
