"""A student's calendar feed, read as a calendar program reads it."""

import logging

import pytest
from icalendar import Calendar

from tests.support.assessments import controlled, dates, file, june, save
from tests.support.client import Caller, at
from tests.support.commands import gradegraph
from tests.support.releases import stored_rows


async def subscribe(caller, **input):
    return await caller.do("createCalendarFeed", "path", **input)


async def events(server, path):
    """Each event's summary and time, by its UID."""
    response = await server.http.get(path)
    assert response.headers["content-type"] == "text/calendar; charset=utf-8"
    found = Calendar.from_ical(response.content).walk("VEVENT")
    by_uid = {
        each["uid"]: (each["summary"], f"{each['dtstart'].dt:%Y-%m-%dT%H:%M:%SZ}") for each in found
    }
    assert len(by_uid) == len(found)
    return by_uid


async def test_an_extension_moves_a_students_own_events(server, school):
    essay = await school.assign(dueAt=at(-1), lockAt=at(3))
    await school.assign(name="Draft", dueAt=at(1), state="unpublished")
    await save(school, controlled(dates(20, 25), number=3))
    rules = [{"credit": 100, "endDate": june(12)}, {"credit": 50, "endDate": june(14)}]
    quiz = await save(school, file(allowAccess=rules))
    amys, bos = await subscribe(school.amy), await subscribe(school.bo)
    before, others = await events(server, amys), await events(server, bos)
    assert [*before.values()] == [
        ("Sketch is due [ART-1]", at(-1)),
        ("Quiz 1 falls from 100% to 50% credit [ART-1]", "2030-06-12T10:00:00Z"),
        ("Sketch locks [ART-1]", at(3)),
        ("Quiz 1 closes [ART-1]", "2030-06-14T10:00:00Z"),
    ]

    grant = {"studentIds": school.many("amy"), "days": 10}
    await school.prof.do("grantExtension", assignmentIds=[essay], **grant)
    await school.prof.do("grantAssessmentExtension", assessmentIds=[quiz], **grant)
    after = await events(server, await subscribe(school.amy))
    assert {uid: int(time[8:10]) - 10 for uid, (_, time) in after.items()} == {
        uid: int(time[8:10]) for uid, (_, time) in before.items()
    }
    assert await events(server, bos) == others
    [(summary, time), *_] = (await events(server, await subscribe(school.mum))).values()
    assert (summary, time) == ("amy: Sketch is due [ART-1]", at(9))

    await school.prof.do("updateEnrollment", id=await school.enrollment("di"), state="inactive")
    assert await events(server, await subscribe(school.di)) == {}


async def test_a_title_stays_text(server, school):
    name = "Ünï; a, b\r\nEND:VEVENT\x07 " + "long " * 30
    await school.assign(name=name, dueAt=at(1))
    [(summary, _)] = (await events(server, await subscribe(school.amy))).values()
    assert summary.startswith("Ünï; a, b  END:VEVENT  long long")


async def test_the_secret_reads_the_feed_alone_until_it_is_revoked(
    server, school, location, caplog
):
    async def status(path):
        return (await server.http.get(path)).status_code

    caplog.set_level(logging.INFO, "gradegraph")
    keyed = server.as_(school.amy, **{"Idempotency-Key": "k"})
    first = await subscribe(keyed)
    secret = first.removeprefix("/calendar/").removesuffix(".ics")
    assert (await status(first), await status(first + "x")) == (200, 404)
    refused = await Caller(server.http, secret).send("{ viewer { name } }")
    assert refused["errors"][0]["extensions"]["code"] == "UNAUTHENTICATED"
    assert await status(f"/calendar/{school.amy.headers['Authorization'][7:]}.ics") == 404
    assert "/calendar/(secret).ics" in (
        logged := repr([getattr(r, "notes", "") for r in caplog.records])
    )
    assert secret not in logged + repr(await stored_rows(location))

    second = await subscribe(school.admin, userId=school["amy"])
    assert (await status(first), await status(second)) == (404, 200)
    assert [await school.amy.do("revokeCalendarFeed", "revoked") for _ in "12"] == [True, False]
    assert await status(second) == 404
    third = await subscribe(school.amy)
    assert gradegraph("token", "revoke", "--user", "amy@ART-1", database=location).returncode == 0
    assert await status(third) == 404
    assert await school.admin.errors("createCalendarFeed") == {"userId": "REQUIRED"}


@pytest.mark.parametrize("settings", [{"rate_limit": 2}])
async def test_guessing_is_held_to_the_rate_limit(server):
    answers = [await server.http.get(f"/calendar/{n}%00.ics") for n in range(40)]
    assert {each.status_code for each in answers} == {404, 429}
