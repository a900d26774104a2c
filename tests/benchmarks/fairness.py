"""The longest that each large request keeps a worker's event loop from every other request."""

import argparse
import asyncio
import gc
import time
from tempfile import TemporaryDirectory

import orjson

from tests.benchmarks.course import day, make_course
from tests.support.client import running_app, unwrap

_WORK = "assignmentsConnection { nodes { %s } }"
_ALIASES = " ".join(
    f'a{n}: usersConnection(filter: {{searchTerm: "{n}x"}}) {{ nodes {{ name }} }}'
    for n in range(200)
)
READS = {
    "criterionStatistics": _WORK % "criterionStatistics { mean }",
    "scoreStatistic": _WORK % "scoreStatistic { mean }",
    "needsGradingCount": _WORK % "needsGradingCount",
    "assignmentVisibility": _WORK % "assignmentVisibility",
    "rubricAssessmentsCsv": _WORK % "rubricAssessmentsCsv",
    "rubric assessments": _WORK % "rubric { assessmentsConnection(first: 1) { nodes { score } } }",
    "gradebook": _WORK
    % "submissionsConnection { nodes { score late rubricAssessmentsConnection { nodes { score } } } }",
    "submissions by name": "submissionsConnection(first: 9, orderBy: [{field: username}]) { nodes { id } }",
    "late submissions": _WORK % "submissionsConnection(filter: {late: true}) { nodes { id } }",
    "overdue bucket": "assignmentsConnection(filter: {bucket: overdue}) { nodes { id } }",
    "200 searches": _ALIASES,
}


async def report(name, request):
    async def watch():
        nonlocal longest
        while True:
            asleep = time.perf_counter()
            await asyncio.sleep(0.001)
            longest = max(longest, time.perf_counter() - asleep)

    longest, watching, started = 0, asyncio.create_task(watch()), time.perf_counter()
    await asyncio.sleep(0)
    await request
    await asyncio.sleep(0.002)
    watching.cancel()
    print(f"{name:26}{time.perf_counter() - started:8.1f} s{longest * 1000:8.0f} ms", flush=True)


def post(caller, query, **variables):
    """This process is the server too, so the body is encoded beforehand, and the answer is not parsed."""
    body = orjson.dumps({"query": query, "variables": variables})
    headers = caller.headers | {"Content-Type": "application/json", "Accept-Encoding": "identity"}

    async def send():
        response = await caller.http.post("/graphql", content=body, headers=headers)
        assert b'"errors":[' not in response.content, response.text[-500:]

    return send()


def mutate(caller, name, /, **input):
    kind = f"{name[0].upper()}{name[1:]}Input!"
    query = f"mutation ($in: {kind}) {{ {name}(input: $in) {{ errors {{ message }} }} }}"
    return report(name, post(caller, query, **{"in": input}))


async def run(location, students, assignments):
    async with running_app(location, max_seconds=600, max_body_bytes=2**28) as server:
        gc.freeze()  # as a worker does
        gc.set_threshold(50_000)
        admin = server.admin
        await mutate(admin, "importCourse", bundle=make_course(students, assignments))
        [course] = unwrap(await admin.ask("{ allCourses { id } }"))
        for name, selection in READS.items():
            await report(name, post(admin, f'{{ course(id: "{course}") {{ {selection} }} }}'))
        ids = unwrap(await admin.read("Course", course, _WORK % "id"))
        people = await admin.value(
            "Course",
            course,
            "usersConnection(first: 50, filter: {enrollmentTypes: [StudentEnrollment]}) { nodes { id } }",
        )
        dates = [
            {"id": id, "allDates": [{"base": True, "dueAt": day(n + 3)}]}
            for n, id in enumerate(ids)
        ]
        rubric = await admin.value("Assignment", ids[0], "rubric { id }")
        new = {"courseId": course, "name": "New"}
        more = [await admin.do("createAssignment", "assignment { id }", **new) for _ in ids]
        for mutation, input in {
            "bulkUpdateAssignmentDates": {"assignments": dates},
            "grantExtension": {"assignmentIds": ids, "studentIds": people, "days": 1},
            "createOverrides": {
                "overrides": [
                    {
                        "assignmentId": id,
                        "title": "More",
                        "studentIds": [each],
                        "dueAt": day(400),
                        "lockAt": None,
                    }
                    for id in more
                    for each in people
                ]
            },
            "createAssignment": {
                "courseId": course,
                "name": "Long",
                "description": "<p>Word</p>" * 400_000,
            },
            "updateRubric": {"id": rubric, "criteria": [], "rescore": True},
            "createGradingStandard": {
                "courseId": course,
                "title": "Any",
                "isCourseDefault": True,
                "data": [{"letterGrade": "A", "baseValue": 0}],
            },
        }.items():
            await mutate(admin, mutation, **input)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--database", metavar="URL", help="an empty one; by default a SQLite file")
    parser.add_argument("--students", type=int, default=500)
    parser.add_argument("--assignments", type=int, default=100)
    given = parser.parse_args()
    print(f"{'':26}{'takes':>10}{'holds':>11}")
    with TemporaryDirectory() as folder:
        asyncio.run(run(given.database or f"{folder}/bench.db", given.students, given.assignments))


if __name__ == "__main__":
    main()
