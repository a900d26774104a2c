"""On PostgreSQL, a write waits only for its own course.

The lock is let go only after the other course's writes are done, so one that waited would fail.
"""

import asyncio

import pytest

from app.db.database import open_database
from app.db.rows import new
from app.db.tables import User
from app.rules.roster.commands import ImportCourse
from app.services.imports.course import import_course
from tests.conftest import POSTGRES_URL
from tests.support.client import NOW, at, changing
from tests.support.commands import gradegraph
from tests.support.locks import another_writer, started
from tests.support.marking import TONE, Marked
from tests.support.school import School, course_bundle

pytestmark = pytest.mark.skipif(not POSTGRES_URL, reason="about PostgreSQL")


@pytest.fixture
def settings():
    return {"max_seconds": 30}


async def test_queues_in_many_courses_do_not_hold_up_another(server, location):
    free, *held = [await School.open(server, course_bundle(f"ART-{n}")) for n in range(7)]
    work = {school: await school.assign() for school in (free, *held)}
    both = [{"id": work[each], "allDates": []} for each in (free, held[0])]
    async with another_writer(location, *held):
        waiting = await started(
            *(school.hand_in(work[school], "amy") for school in held * 4),
            server.admin.do("bulkUpdateAssignmentDates", assignments=both),
        )
        await free.hand_in(work[free], "amy")
        assert not any(task.done() for task in waiting)
    await asyncio.gather(*waiting)
    assert [await each.work(each.prof, work[each], "amy", "attempt") for each in held] == [4] * 6


async def test_an_import_holds_up_only_its_own_course(server, school, location):
    imported = await School.open(server, course_bundle("ART-2"))
    theirs = await Marked.open(imported)
    account = await school.admin.value("Course", school.id, "account { id }")
    async with (
        open_database(location) as other,
        changing(other, NOW) as importing,
    ):
        for code in ("ART-2", "ART-3"):
            await import_course(importing, ImportCourse(bundle=course_bundle(code)))
        ours = await Marked.open(school)
        await school.prof.do("updateRubric", id=ours.rubric, title="Renamed")
        await school.prof.do("deleteRubricAssociation", id=ours.association)
        await school.admin.do(
            "createRubricAssociation", rubricId=theirs.rubric, assignmentId=ours.id
        )
        await school.admin.do("createRubric", accountId=account, title="Shared", criteria=[TONE])
        await school.prof.do("updateCourse", id=school.id, name="Renamed")
        await school.admin.do("createUser", name="New", loginId="new")
        await school.admin.do("importCourse", bundle=course_bundle("ART-4"))
        export = await asyncio.to_thread(gradegraph, "export", "ART-1", database=location)
        assert (export.returncode, export.stderr) == (0, "")


async def test_writes_that_race_for_a_new_login_agree_on_one_user(server, school, location):
    async with another_writer(location) as other:
        await other.append([new(User)(name="amy", login_id="amy@ART-2")])
        creating, importing = await started(
            server.admin.errors("createUser", name="Twin", loginId="amy@ART-2"),
            server.admin.warnings("importCourse", bundle=course_bundle("ART-2")),
        )
    assert (await creating, await importing) == ({"loginId": "TAKEN"}, {})
    assert len(await server.database.reader.where(User, User.login_id == "amy@ART-2")) == 1


async def test_two_first_imports_of_one_course_make_it_once(server):
    imports = (
        server.admin.do("importCourse", "course { id }", bundle=course_bundle()) for _ in range(3)
    )
    assert len(set(await asyncio.gather(*imports))) == 1


async def test_a_write_to_two_busy_courses_gets_its_turn(server):
    schools = [await School.open(server, course_bundle(code)) for code in ("ART-1", "ART-2")]
    work, done = {school: await school.assign() for school in schools}, asyncio.Event()

    async def keep_handing_in(school, name):
        while not done.is_set():
            await school.hand_in(work[school], name)

    rush = await started(
        *(keep_handing_in(each, name) for each in schools for name in ("amy", "bo", "cy"))
    )
    both = [{"id": id, "allDates": [{"base": True, "dueAt": at(9)}]} for id in work.values()]
    try:
        assert (
            await server.admin.do("bulkUpdateAssignmentDates", "changedCount", assignments=both)
            == 2
        )
    finally:
        done.set()
        await asyncio.gather(*rush)


async def test_an_import_that_waits_for_a_shared_user_lets_its_course_go_on(
    server, school, location
):
    essay, bundle = await school.assign(), course_bundle()
    bundle["users"].append({"id": "new", "name": "New", "login_id": "new"})
    async with another_writer(location) as other:
        await other.append([new(User)(name="New", login_id="new")])
        [importing] = await started(server.admin.warnings("importCourse", bundle=bundle))
        await school.hand_in(essay, "amy")
        assert not importing.done()
    assert await importing == {}
