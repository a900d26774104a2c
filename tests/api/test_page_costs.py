"""A small page gives the database no more work in a class that is four times as large."""

import asyncio
from contextlib import nullcontext

from app.services.roster import name_order
from tests.conftest import POSTGRES_URL
from tests.support import postgres
from tests.support.client import Caller, running_app
from tests.support.effort import effort_of_reads
from tests.support.large_course import large_course
from tests.support.small_pages import ESSAY, LISTS, page_in

SIZES = (250, 1000)
PAGE_INFO = "endCursor"


def new_database(path):
    return postgres.throwaway_database(POSTGRES_URL) if POSTGRES_URL else nullcontext(str(path))


async def open_course(server, location, size):
    """Returns its callers, by login."""
    bundle = large_course(size, 2)
    await server.admin.do("importCourse", bundle=bundle)
    if POSTGRES_URL:  # or the plans would depend on whether autovacuum has come round
        await asyncio.to_thread(postgres.execute, location, "VACUUM ANALYZE")
    people = '{ course(sisId: "bench") { usersConnection(%s) { nodes { id loginId } } } }'
    callers = {"admin": server.admin}
    for paging in ("first: 1", "last: 2"):
        for user in (await server.admin.ask(people % paging))["course"]["usersConnection"]["nodes"]:
            token = await server.admin.do("createAccessToken", "token", userId=user["id"])
            callers[user["loginId"]] = Caller(server.http, token)
    return callers


async def efforts(server, location, size):
    callers, found = await open_course(server, location, size), {}
    for name, listed in LISTS.items():
        for login in listed.logins:
            caller = callers[login]
            near_end = page_in(await caller.ask(listed.query("last: 8", "startCursor")))
            deep = f'first: 2 after: "{near_end["pageInfo"]["startCursor"] or ""}"'
            for page, paging in (("first", "first: 2"), ("last", "last: 2"), ("deep", deep)):
                async with effort_of_reads(location) as effort:
                    await caller.ask(listed.query(paging, PAGE_INFO))
                found[name, login, page] = effort
    return found


async def test_no_small_page_reads_its_whole_list(tmp_path, monkeypatch):
    monkeypatch.setattr(name_order, "SMALL_CLASS", 20)
    measured = []
    for size in SIZES:
        with new_database(tmp_path / f"{size}.db") as location:
            async with running_app(location) as server:
                measured.append(await efforts(server, location, size))
    small, large = measured
    if POSTGRES_URL:  # its planner may read a table this small whole, and sort it
        small = {page: effort for page, effort in small.items() if page[0] != "accommodations"}
    # One more step for each added student would be 750.
    grown = {
        page: (small[page], large[page])
        for page in small
        if large[page].rows > small[page].rows * 1.5 + 30
        or large[page].steps > small[page].steps * 1.5 + 700
    }
    assert not grown, "\n".join(map(str, grown.items()))


async def test_statistics_read_only_the_distinct_sets_of_marks(server, location):
    bundle = large_course(300, 1)
    for number, assessment in enumerate(bundle["rubrics"][0]["assessments"]):
        mark = {"criterion_id": "c0", "points": number % 3, "comments": f"Note {number}"}
        assessment["data"] = [mark]
    await server.admin.do("importCourse", bundle=bundle)
    async with effort_of_reads(location) as effort:
        answer = await server.admin.ask(ESSAY % "criterionStatistics { count mean }")
    assert answer["assignment"]["criterionStatistics"][0] == {"count": 300, "mean": 1}
    assert effort.rows < 20
