"""A query sees one moment, whatever is written while it runs."""

import asyncio
from contextlib import closing
from itertools import count

import pytest

from app.db import sqlite_readers
from app.db.database import open_database
from app.db.snapshots import SnapshotReader
from app.db.tables import Section
from app.server.background import TASK_NAME
from tests.support.client import at, running_app

OWN_DATE = "query ($id: ID) { assignment(id: $id) { dueAt submission { missing } } }"
PADDING = " " * 3_000  # a long request is signed in before its snapshot begins


async def answers_around(server, monkeypatch, ask, write, undo):
    """What `ask` gives if `write` commits before its first statement, its second, and so on."""
    driver, answers = server.database.reader.driver, []
    run = driver.run
    for place in count():
        statements = count()

        async def interrupted(*statement, place=place, statements=statements, **options):
            if asyncio.current_task().get_name() != TASK_NAME and next(statements) == place:
                await write()
            return await run(*statement, **options)

        with monkeypatch.context() as patch:
            patch.setattr(driver, "run", interrupted)
            answers.append(await ask())
        if next(statements) <= place:
            break
        await undo()
    return answers


@pytest.mark.parametrize("padding", ["", PADDING], ids=["short", "long"])
@pytest.mark.parametrize("settings", [{}, {"setup_cache_bytes": 0}, {"level_executor": False}])
async def test_a_student_never_reads_a_date_that_they_never_had(
    server, school, location, monkeypatch, padding
):
    essay = await school.assign(dueAt=at(5))
    async with running_app(location) as other:

        def due(base, *overrides):
            return lambda: other.admin.do(
                "updateAssignment", id=essay, dueAt=base, assignmentOverrides=overrides
            )

        exception = due(at(-1), school.target("North") | {"dueAt": at(5)})
        await exception()
        answers = await answers_around(
            server,
            monkeypatch,
            lambda: school.amy.ask(OWN_DATE + padding, id=essay),
            due(at(5)),
            exception,
        )
    assert len(answers) > 3
    assert answers == [{"assignment": {"dueAt": at(5), "submission": {"missing": False}}}] * len(
        answers
    )


@pytest.mark.parametrize("padding", ["", PADDING], ids=["short", "long"])
async def test_permissions_are_of_the_same_moment_as_the_data(
    server, school, location, monkeypatch, padding
):
    essay, enrollment = await school.assign(name="Open"), await school.enrollment("tutor")
    both = """mutation ($e: ID!, $state: EnrollmentWorkflowState, $a: ID!, $name: String) {
        updateEnrollment(input: {id: $e, state: $state}) { errors { message } }
        updateAssignment(input: {id: $a, name: $name}) { errors { message } } }"""
    query = "query ($id: ID) { assignment(id: $id) { name } }" + padding
    async with running_app(location) as other:

        def set_both(state, name):
            return lambda: other.admin.ask(both, e=enrollment, state=state, a=essay, name=name)

        answers = await answers_around(
            server,
            monkeypatch,
            lambda: school.tutor.ask(query, id=essay),
            set_both("inactive", "Secret"),
            set_both("active", "Open"),
        )
    assert {str(each["assignment"]) for each in answers} == {"None", str({"name": "Open"})}


async def test_a_payload_is_read_in_one_snapshot(server, school, location, monkeypatch):
    essay = await school.assign(dueAt=at(-1))
    exception = [school.target("North") | {"dueAt": at(5)}]
    await school.admin.do("updateAssignment", id=essay, assignmentOverrides=exception)
    work = {"assignmentId": essay, "submissionType": "online_text_entry", "body": "Done"}
    async with running_app(location) as other:

        def due(base, overrides):
            return lambda: other.admin.do(
                "updateAssignment", id=essay, dueAt=base, assignmentOverrides=overrides
            )

        answers = await answers_around(
            server,
            monkeypatch,
            lambda: school.amy.do(
                "createSubmission", "submission { late assignment { dueAt } }", **work
            ),
            due(at(5), []),
            due(at(-1), exception),
        )
    assert answers == [{"late": False, "assignment": at(5)}] * len(answers)


async def test_a_slow_statement_stays_in_its_snapshot(school, location, monkeypatch):
    monkeypatch.setattr(sqlite_readers, "QUICK_SECONDS", -1)
    monkeypatch.setattr(sqlite_readers, "_STEPS_BETWEEN_LOOKS", 1)
    async with open_database(location) as database:
        with closing(SnapshotReader(database.reader)) as db:
            assert len(await db.where(Section)) == 2
            await school.admin.do("createSection", courseId=school.id, name="East")
            assert len(await db.where(Section)) == 2
        assert len(await database.reader.where(Section)) == 3


async def test_requests_that_are_cut_short_give_their_connections_back(server, school):
    endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n"
    driver = server.database.reader.driver
    for _ in range(10):
        snapshot = driver.snapshot()
        with pytest.raises(TimeoutError):
            await asyncio.wait_for(driver.run(endless, [], snapshot), 0.1)
        snapshot.end()
    assert await school.listed(school.amy) == []


async def test_postgresql_compiles_no_statement_of_a_snapshot(server, location):
    if "://" not in location:
        pytest.skip("needs PostgreSQL")
    driver = server.database.reader.driver
    snapshot = driver.snapshot()
    [(setting,)] = await driver.run("SHOW jit", [], snapshot)
    snapshot.end()
    assert setting == "off"
