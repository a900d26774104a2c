"""Export then import keeps everything. It is judged on the tables, not on a second export."""

import asyncio
import json
from functools import reduce

import pytest

from app.cli import exporting
from app.db.database import open_database
from app.db.rows import edit
from app.db.tables import Section, Submission
from app.services.demo import demo_bundle
from app.services.exports import names
from tests.support import cartridge
from tests.support.busy_course import BusyCourse
from tests.support.commands import gradegraph
from tests.support.contents import contents, differences, exported, restore
from tests.support.locks import another_writer, started
from tests.support.marking import LINE


@pytest.mark.parametrize("seed", range(4))
async def test_a_busy_course_survives_the_trip(server, unmigrated, seed):
    await BusyCourse.open(server, seed)
    before, bundle = await contents(server.database), await exported(server)
    async with open_database(unmigrated) as empty:
        for database in (empty, empty, server.database):
            await restore(database, bundle, server.now)
            assert differences(before, await contents(database)) is None


@pytest.mark.parametrize("zone", ["Pacific/Pago_Pago", "Pacific/Kiritimati"])
async def test_the_most_extreme_values_that_are_accepted_can_be_restored(
    server, school, unmigrated, zone
):
    await school.admin.do("updateCourse", id=school.id, timeZone=zone)
    nested = reduce(lambda inner, _: {"a": inner}, range(49), {})
    work = await school.assign(unlockAt="1900-01-01", dueAt="2999-12-31", integrationData=nested)
    await school.override(work, "amy", lockAt="2999-12-31T23:59:59-23:00")
    async with open_database(unmigrated) as empty:
        await restore(empty, await exported(server), server.now)
        assert differences(await contents(server.database), await contents(empty)) is None


async def test_a_blank_id_is_restored_as_none(server, school, unmigrated):
    await school.admin.do("updateSection", id=school["North"], sisId=" ")
    async with open_database(unmigrated) as empty:
        await restore(empty, await exported(server), server.now)
        assert await empty.reader.values(Section.sis_id) == [None, None]


async def test_what_was_made_here_is_still_safe_from_the_source_afterwards(server, unmigrated):
    source = demo_bundle(server.now)
    await BusyCourse.open(server, 0)
    async with open_database(unmigrated) as moved:
        await restore(moved, await exported(server), server.now)
        for database in (moved, server.database):
            await restore(database, source, server.now)
        here, there = [await contents(each) for each in (server.database, moved)]
    assert {name: rows.total() for name, rows in there.items()} == {
        name: rows.total() for name, rows in here.items()
    }
    assert there["assignments"] == here["assignments"]


async def test_a_duplicate_of_restored_work_is_exported_under_ids_of_its_own(server, school):
    essay = await school.assign()
    link = {"assignmentId": essay}
    await school.prof.do("createRubric", courseId=school.id, criteria=[LINE], association=link)
    await restore(server.database, await exported(server), server.now)
    await school.prof.do("duplicateAssignment", id=essay)
    [rubric] = (await exported(server))["rubrics"]
    ids = [each["id"] for each in rubric["associations"] if each["purpose"] == "grading"]
    assert len(set(ids)) == 2


async def test_an_old_export_does_not_undo_a_newer_grade(server, school):
    work = await school.assign()
    await school.grade(work, "amy", score=1)
    bundle = await exported(server)
    server.wait(hours=1)
    await school.grade(work, "amy", score=2)
    assert await server.admin.errors("importCourse", bundle=bundle) == {None: "CONFLICT"}
    assert await school.work(school.amy, work, "amy", "score") == 2


async def test_the_commands_move_a_course_between_databases(school, location, tmp_path):
    file, copy = tmp_path / "course.json", tmp_path / "copy.db"
    assert (
        "Cannot write"
        in gradegraph("export", "-o", tmp_path / "no" / "x", database=location).stderr
    )
    assert gradegraph("export", "ART-1", "-o", file, database=location).returncode == 0
    assert "users: 9 created" in gradegraph("import", "bundle", file, database=copy).stdout
    assert (
        json.loads(gradegraph("export", database=copy).stdout)["users"]
        == json.loads(file.read_text())["users"]
    )


async def test_the_size_of_a_batch_changes_nothing(server, monkeypatch):
    await BusyCourse.open(server, 0)
    whole = await exported(server)
    monkeypatch.setattr(names, "_ROWS_AT_ONCE", 2)
    assert await exported(server) == whole


async def export_in_a_thread(*words):
    return await asyncio.to_thread(cartridge.run, "export", *words)


async def give_extra_attempts(transaction):
    edits = [*map(edit, await transaction.where(Submission))]
    for row in edits:
        row.extra_attempts = 3
    await transaction.update_rows(edits)


def extra_attempts_in(file):
    return {each.get("extra_attempts") for each in json.loads(file.read_text())["submissions"]}


async def test_a_write_during_an_export_neither_waits_nor_shows(
    school, location, tmp_path, monkeypatch
):
    await school.assign()
    whole_text = exporting.bundle_text

    async def after_a_write(scope, course):
        async with asyncio.timeout(30), another_writer(location, school) as transaction:
            await give_extra_attempts(transaction)
        async for piece in whole_text(scope, course):
            yield piece

    monkeypatch.setenv("GRADEGRAPH_DATABASE", location)
    with monkeypatch.context() as patched:
        patched.setattr(exporting, "bundle_text", after_a_write)
        await export_in_a_thread("-o", tmp_path / "during.json")
    await export_in_a_thread("-o", tmp_path / "after.json")
    assert extra_attempts_in(tmp_path / "during.json") == {None}
    assert extra_attempts_in(tmp_path / "after.json") == {3}


async def test_an_export_has_the_write_that_was_under_way(school, location, tmp_path, monkeypatch):
    await school.assign()
    monkeypatch.setenv("GRADEGRAPH_DATABASE", location)
    async with another_writer(location, school) as transaction:
        await give_extra_attempts(transaction)
        [running] = await started(export_in_a_thread("-o", tmp_path / "course.json"))
    await running
    assert extra_attempts_in(tmp_path / "course.json") == {3}


async def test_an_export_that_fails_halfway_writes_nothing(school, location, tmp_path, monkeypatch):
    async def cut_off(scope, course):
        yield b"{"
        raise ConnectionError("the connection was lost")

    monkeypatch.setenv("GRADEGRAPH_DATABASE", location)
    monkeypatch.setattr(exporting, "bundle_text", cut_off)
    (folder := tmp_path / "exports").mkdir()
    (file := folder / "course.json").write_text("yesterday's")
    for words in ((), ("-o", file)):
        result = await export_in_a_thread(*words)
        assert (result.code, result.out) == (1, "")
        assert "the connection was lost" in result.errors[0]
    assert ([*folder.iterdir()], file.read_text()) == ([file], "yesterday's")
