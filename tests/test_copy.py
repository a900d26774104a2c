"""`gradegraph copy` moves everything, in either direction."""

import asyncio

import pytest

from app.db import copying
from app.db.failures import DatabaseUnusable
from app.db.rows import edit
from app.db.tables import Rubric
from tests.conftest import POSTGRES_URL
from tests.support import postgres
from tests.support.client import running_app
from tests.support.commands import gradegraph
from tests.support.releases import REVISIONS, load_release, stored_rows
from tests.support.secret_course import SecretCourse


async def test_there_and_back_keeps_every_row_id_and_token(server, location, unmigrated, tmp_path):
    course = await SecretCourse.open(server)
    await server.admin.do("createUser", name="In no course")
    keyed = server.as_(server.admin, **{"Idempotency-Key": "k"})
    spare = await keyed.do("createSection", "section { _id }", courseId=course.id, name="Spare")
    await server.admin.do("deleteSection", id=spare)
    async with server.changing() as change:
        first, *_, last = await change.db.where(Rubric)
        copy = edit(first)
        copy.copied_from_id = last.id
        await change.save(copy)
    file = tmp_path / "between.db"
    for source, target in ((location, file), (file, unmigrated)):
        result = await asyncio.to_thread(gradegraph, "copy", target, database=source)
        assert (result.returncode, result.stderr) == (0, "")
    assert "courses: 2" in result.stdout
    assert await stored_rows(unmigrated) == await stored_rows(location)
    async with running_app(unmigrated) as moved:
        teacher = moved.as_(course.prof)
        made = await teacher.do("createSection", "section { _id }", courseId=course.id, name="New")
    assert int(made) == int(spare) + 1


async def test_a_database_that_holds_anything_is_refused(school, location, tmp_path):
    async with running_app(target := str(tmp_path / "used.db")):
        before = await stored_rows(target)
    for each in (target, location):
        with pytest.raises(DatabaseUnusable, match="already holds data"):
            await copying.copy_database(location, each)
    assert await stored_rows(target) == before


async def test_a_copy_that_fails_leaves_the_target_empty(school, location, unmigrated):
    counts = []

    def fail_midway(count):
        counts.append(count)
        if len(counts) == 4:
            raise OSError("No space left on device")

    with pytest.raises(DatabaseUnusable, match=r"Nothing was copied.*No space left"):
        await copying.copy_database(location, unmigrated, fail_midway)
    assert not any((await stored_rows(unmigrated)).values())
    assert (await copying.copy_database(location, unmigrated))["users"] == 9


async def test_writes_during_the_copy_are_left_out_whole(school, location, unmigrated, monkeypatch):
    before, copy_rows = await stored_rows(location), copying._copy_rows

    async def beside_a_writer(*arguments):
        count = await copy_rows(*arguments)
        await school.assign()
        return count

    monkeypatch.setattr(copying, "_copy_rows", beside_a_writer)
    await copying.copy_database(location, unmigrated)
    assert await stored_rows(unmigrated) == before


def test_a_source_that_is_not_there_is_not_made(tmp_path):
    result = gradegraph("copy", tmp_path / "new.db", database=tmp_path / "typo.db")
    assert (result.returncode, list(tmp_path.iterdir())) == (1, [])
    assert "There is no database at" in result.stderr


@pytest.mark.skipif(not POSTGRES_URL, reason="about PostgreSQL")
async def test_it_is_the_way_out_of_another_encoding(unmigrated):
    options = "ENCODING 'SQL_ASCII' TEMPLATE template0 LOCALE 'C'"
    with postgres.throwaway_database(POSTGRES_URL, options) as old:
        load_release(REVISIONS[0], old)
        await copying.copy_database(old, unmigrated)
    assert "Zweiter Entwurf ✓" in [
        row["body"] for row in (await stored_rows(unmigrated))["submissions"]
    ]
