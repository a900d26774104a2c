import asyncio
import json

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text
from sqlmodel import SQLModel

from app.db import tables
from app.db.database import open_database
from app.db.failures import DatabaseUnusable
from app.db.rows import new, values_of
from app.engine.sets import among
from tests.benchmarks.course import make_course
from tests.conftest import POSTGRES_URL
from tests.support.client import NOW, running_app
from tests.support.commands import gradegraph


async def test_the_migrations_build_exactly_the_tables(unmigrated):
    def differences(connection):
        return compare_metadata(MigrationContext.configure(connection), SQLModel.metadata)

    async with (
        open_database(unmigrated) as database,
        database.writing_engine.connect() as connection,
    ):
        assert await connection.run_sync(differences) == []


@pytest.mark.parametrize(
    "change",
    ["UPDATE alembic_version SET version_num = '9999'", "INSERT INTO alembic_version VALUES ('9')"],
)
async def test_a_database_from_a_newer_version_is_refused(unmigrated, change):
    async with open_database(unmigrated) as database, database.writing_engine.begin() as connection:
        await connection.execute(text(change))
    with pytest.raises(DatabaseUnusable, match="newer gradegraph"):
        async with open_database(unmigrated):
            pass


async def test_uniqueness_holds_even_past_the_services(school):
    id = await school.assign(groupSetId=school["Studios"])
    for who in ("amy", "North", "Owls"):
        await school.override(id, who)
    await school.prof.do("createOverride", assignmentId=id, courseId=school.id)
    reader = school.server.database.reader
    kinds = (
        tables.User,
        tables.Course,
        tables.Enrollment,
        tables.GroupMember,
        tables.OverrideStudent,
    )
    rows = [(table, await reader.first(table)) for table in kinds]
    rows += [
        (tables.Override, row)
        for row in await reader.where(tables.Override, tables.Override.target != "ADHOC")
    ]
    assert len(rows) == 8
    for table, row in rows:
        with pytest.raises(Exception, match=r"(?i)unique constraint"):
            async with school.server.database.transaction(NOW) as transaction:
                await transaction.insert_rows([new(table)(**values_of(row))])


async def test_foreign_keys_are_enforced(server):
    with pytest.raises(Exception, match=r"(?i)foreign key constraint"):
        async with server.database.transaction(NOW) as transaction:
            await transaction.append([new(tables.Section)(course_id=404, name="Orphan")])


async def test_a_lookup_takes_more_ids_than_a_statement_takes_parameters(server):
    [token] = await server.database.reader.where(tables.AccessToken)
    many = among(tables.AccessToken.id, range(token.id, token.id + 70_000))
    assert await server.database.reader.where(tables.AccessToken, many) == [token]


async def test_a_second_writer_reads_only_after_the_first_commits(location):
    async def create_first_account():
        async with open_database(location) as database, database.transaction(NOW) as transaction:
            await transaction.lock_names("first account")
            if not await transaction.where(tables.Account):
                await asyncio.sleep(0.05)
                await transaction.append([new(tables.Account)(name="Only")])
            return len(await transaction.where(tables.Account))

    assert await asyncio.gather(create_first_account(), create_first_account()) == [1, 1]


@pytest.mark.skipif(not POSTGRES_URL, reason="about PostgreSQL")
async def test_a_large_import_leaves_statistics_for_the_tables_that_it_filled(unmigrated, tmp_path):
    (tmp_path / "course.json").write_text(json.dumps(make_course(100, 10)))
    result = gradegraph("import", "bundle", str(tmp_path / "course.json"), database=unmigrated)
    assert (result.returncode, result.stderr) == (0, "")
    analyzed = text("SELECT relname FROM pg_class WHERE reltuples >= 0 AND relkind = 'r'")
    async with open_database(unmigrated) as database, database.writing_engine.begin() as connection:
        names = set(await connection.scalars(analyzed))
    assert names & {"submissions", "peer_reviews"} == {"submissions"}


@pytest.mark.skipif(bool(POSTGRES_URL), reason="about the SQLite file")
@pytest.mark.parametrize(
    ("before", "after"), [(None, 0o600), (0o644, 0o600), (0o664, 0o660), (0o640, 0o640)]
)
async def test_the_file_is_closed_to_other_users(tmp_path, before, after):
    file = tmp_path / "grades.db"
    if before:
        file.touch()
        file.chmod(before)
    async with running_app(str(file)):
        modes = {each.name: each.stat().st_mode & 0o777 for each in tmp_path.iterdir()}
    assert modes == {f"grades.db{end}": after for end in ("", "-wal", "-shm")}
