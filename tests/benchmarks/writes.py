"""The time and the number of SQL statements of three writes, each at two sizes, in one process."""

import argparse
import asyncio
import time

import httpx

from app.server.application import create_app
from app.server.settings import Settings
from tests.benchmarks.course import CRITERIA, day, make_course
from tests.benchmarks.serving import loaded
from tests.support.client import Server, unwrap

COURSE = """{ course(sisId: "bench") {
  users: usersConnection(first: 1) { nodes { id } }
  sections: sectionsConnection { nodes { id } }
  work: assignmentsConnection { nodes { id  rubricAssociation { id }
    assignmentOverrides { nodes { set { ... on Section { id } } } } } } } }"""


def writes(users, sections, work):
    """Each is a name, a mutation and its input."""
    for points in (1, 2):
        ratings = [{"criterionId": f"c{n}", "points": points} for n in range(len(CRITERIA))]
        marks = {"rubricAssociationId": work[0]["rubricAssociation"], "userId": users[0]}
        yield "A rubric assessment", "saveRubricAssessment", marks | {"ratings": ratings}
    free = [
        {"assignmentId": each["id"], "courseSectionId": section, "dueAt": day(number + 3)}
        for number, each in enumerate(work)
        for section in [id for id in sections if id not in each["assignmentOverrides"]][:3]
    ]
    for batch in (free[:10], free[10:1010]):
        yield f"{len(batch)} overrides", "createOverrides", {"overrides": batch}
    for size in (5, 500):
        dates = [
            {"id": each["id"], "allDates": [{"base": True, "lockAt": day(number + 20 + size)}]}
            for number, each in enumerate(work[:size])
        ]
        yield f"Dates of {size} assignments", "bulkUpdateAssignmentDates", {"assignments": dates}


async def measure(location):
    app, server = create_app(Settings(database=location, rate_limit=0)), Server()
    async with (
        app.router.lifespan_context(app),
        httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://test") as http,
    ):
        await server.attach(http, app.state.database)
        for name, mutation, input in writes(**unwrap(await server.admin.ask(COURSE))):
            with server.statements() as sent:
                started = time.perf_counter()
                await server.admin.do(mutation, **input)
            elapsed = (time.perf_counter() - started) * 1000
            print(f"{name:28}{elapsed:8.0f} ms{len(sent):6} statements")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--postgres", metavar="URL", help="a server on which to make a database")
    with loaded(make_course(20, 500), parser.parse_args().postgres) as (location, _):
        asyncio.run(measure(location))
