"""Few large requests run together, and small ones pass those that wait."""

import asyncio

import pytest

from app.engine import pacing
from app.engine.large_requests import Place
from tests.support.school import course_bundle
from tests.support.service import until

NAMES = "assignmentsConnection { nodes { name assignmentOverrides { nodes { title } } } }"


@pytest.fixture(autouse=True)
async def long_list(school, monkeypatch):
    bundle = course_bundle(
        assignments=[{"id": n, "name": "Essay", "published": True} for n in range(600)]
    )
    await school.admin.do("importCourse", bundle=bundle)
    monkeypatch.setattr(pacing, "LARGE_ROWS", 1_000)


class Holding:
    """Holds each request that takes a place, until `released` is set."""

    def __init__(self, monkeypatch):
        self.released, self.asking, self.running, take = asyncio.Event(), 0, 0, Place.take

        async def held(place):
            self.asking += 1
            await take(place)
            self.running += 1
            await self.released.wait()

        monkeypatch.setattr(Place, "take", held)


def listing(school, *names):
    return asyncio.gather(
        *(getattr(school, name).value("Course", school.id, NAMES) for name in names)
    )


@pytest.mark.parametrize("settings", [{}, {"level_executor": False}])
@pytest.mark.parametrize(
    ("callers", "running"),
    [("amy bo cy di prof tutor aide mum " * 2, 2), ("amy " * 16, 1)],
    ids=["many", "one"],
)
async def test_the_others_wait_without_a_connection_and_are_then_answered(
    school, monkeypatch, callers, running
):
    places = Holding(monkeypatch)
    large = listing(school, *callers.split())
    await until(lambda: places.asking == 16)
    assert places.running == running
    assert await school.amy.value("Course", school.id, "name") == "ART-1"
    await school.admin.do("updateCourse", id=school.id, name="Art")
    places.released.set()
    assert [len(each) for each in await large] == [600] * 16


async def test_a_large_payload_waits_but_its_write_is_made_once(school, monkeypatch):
    places = Holding(monkeypatch)
    first = listing(school, "prof")
    await until(lambda: places.running == 1)
    creating = asyncio.create_task(
        school.prof.do(
            "createAssignment",
            f"assignment {{ course {{ {NAMES} }} }}",
            courseId=school.id,
            name="New",
        )
    )
    await until(lambda: places.asking == 2)
    places.released.set()
    await first
    assert len(await creating) == 601


async def test_a_large_body_waits_before_it_is_parsed(school, monkeypatch):
    places = Holding(monkeypatch)
    sending = asyncio.create_task(school.amy.ask("{ viewer { name } }", unused="x" * 2**20))
    await until(lambda: places.running == 1)
    places.released.set()
    assert await sending == {"viewer": {"name": "amy"}}


@pytest.mark.parametrize("settings", [{"max_seconds": 5, "max_large_requests": 1}])
async def test_one_that_runs_out_of_time_in_the_queue_is_safe_to_retry(server, school, monkeypatch):
    kept, leave = [], Place.leave
    with monkeypatch.context() as patch:
        patch.setattr(
            Place, "leave", lambda place: kept.append(place) if place.is_held else leave(place)
        )
        await listing(school, "prof")
    query = f'{{ course(id: "{school.id}") {{ {NAMES} }} }}'
    response = await server.http.post("/graphql", json={"query": query}, headers=school.amy.headers)
    assert response.status_code == 503
    assert "waiting for other large requests" in response.json()["errors"][0]["message"]
    kept.pop().leave()
    assert len((await listing(school, "amy"))[0]) == 600
