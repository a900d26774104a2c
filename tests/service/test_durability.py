"""Nothing that was acknowledged is lost, and nothing is half there."""

import asyncio
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import pytest

from app.db.backups import back_up
from app.db.failures import DatabaseUnusable
from tests.conftest import POSTGRES_URL
from tests.support import postgres
from tests.support.commands import gradegraph
from tests.support.relay import Relay
from tests.support.school import School
from tests.support.service import service, until
from tests.support.traffic import Traffic

sqlite_only = pytest.mark.skipif(bool(POSTGRES_URL), reason="about the SQLite file")
END_OTHER_CONNECTIONS = """SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE datname = current_database() AND pid <> pg_backend_pid()"""


async def test_a_killed_server_loses_nothing(location, tmp_path):
    async with service(location, tmp_path / "log") as first:
        traffic = await Traffic.open(await School.open(first))
        async with traffic.flowing():
            await traffic.more_acknowledged(30)
            first.process.kill()
    async with service(location, tmp_path / "log") as second:
        assert await traffic.stored(second.admin) >= set(traffic.acknowledged)
    assert not traffic.failures


@sqlite_only
@pytest.mark.skipif(sys.platform != "linux", reason="needs prlimit")
async def test_a_full_disk_refuses_writes_until_there_is_room(location, tmp_path):
    from resource import RLIMIT_FSIZE, prlimit

    async with service(location, tmp_path / "log") as live:
        traffic = await Traffic.open(await School.open(live))
        usual = prlimit(live.process.pid, RLIMIT_FSIZE)
        room = (tmp_path / "test.db-wal").stat().st_size + 100_000
        prlimit(live.process.pid, RLIMIT_FSIZE, (room, usual[1]))
        async with traffic.flowing():
            await until(lambda: traffic.failures.total() >= 10)
        assert await traffic.stored(live.admin) == set(traffic.acknowledged)

        prlimit(live.process.pid, RLIMIT_FSIZE, usual)
        async with traffic.flowing():
            await traffic.more_acknowledged()
        assert await traffic.stored(live.admin) == set(traffic.acknowledged)
    assert set(traffic.failures) == {"SERVICE_UNAVAILABLE"}
    assert any("The database failed" in line["message"] for line in live.lines())


@pytest.mark.skipif(not POSTGRES_URL, reason="about PostgreSQL")
async def test_service_resumes_when_postgresql_comes_back(location, tmp_path):
    relay = Relay(location)
    async with relay.listening() as relayed, service(relayed, tmp_path / "log") as live:
        traffic = await Traffic.open(await School.open(live))
        async with traffic.flowing():
            await traffic.more_acknowledged()
            relay.cut()
            await until(lambda: traffic.failures.total() >= 20)
            health = await live.http.get("/healthz")
            assert (health.status_code, health.json()) == (503, {"status": "unavailable"})
            body = {"query": "{ allCourses { id } }"}
            read = await live.http.post("/graphql", json=body, headers=live.admin.headers)
            assert read.status_code == 503
            relay.mend()
            for _ in range(3):
                await traffic.more_acknowledged(10)
                await asyncio.to_thread(postgres.execute, location, END_OTHER_CONNECTIONS)
            await traffic.more_acknowledged()
        assert (await live.http.get("/healthz")).status_code == 200
        assert await traffic.stored(live.admin) >= set(traffic.acknowledged)
    assert set(traffic.failures) == {"SERVICE_UNAVAILABLE"}, live.log.read_text()


@sqlite_only
async def test_a_backup_of_a_live_database_can_be_served(location, tmp_path):
    copy = tmp_path / "backups" / "copy.db"
    copy.parent.mkdir()
    async with service(location, tmp_path / "log") as live:
        traffic = await Traffic.open(await School.open(live))
        async with traffic.flowing(writers=2):
            await traffic.more_acknowledged()
            before = set(traffic.acknowledged)
            result = await asyncio.to_thread(gradegraph, "backup", copy, database=location)
    assert (result.returncode, result.stderr, traffic.failures) == (0, "", {})
    assert list(copy.parent.iterdir()) == [copy]
    async with service(str(copy), tmp_path / "log") as restored:
        assert await traffic.stored(restored.as_(live.admin)) >= before


@sqlite_only
def test_a_backup_never_overwrites(location, tmp_path):
    (tmp_path / "mine").write_text("Keep")
    with pytest.raises(DatabaseUnusable, match="already exists"):
        back_up(location, tmp_path / "mine")
    assert (tmp_path / "mine").read_text() == "Keep"


@sqlite_only
def test_a_newer_database_is_left_byte_for_byte(location):
    with closing(sqlite3.connect(location, isolation_level=None)) as connection:
        connection.execute("PRAGMA journal_mode = DELETE")  # as in a backup
        connection.execute("UPDATE alembic_version SET version_num = '9999'")
    before = Path(location).read_bytes()
    result = gradegraph("token", "create", "--admin", database=location)
    assert (result.returncode, result.stdout) == (1, "")
    assert "newer gradegraph" in result.stderr
    assert Path(location).read_bytes() == before


@pytest.mark.skipif(not POSTGRES_URL, reason="about PostgreSQL")
async def test_a_connection_that_ends_between_two_reads_is_an_outage(server, monkeypatch):
    from asyncpg import Connection, InternalClientError

    async def fail(*_):  # the real thing needs the server's notice to come just before its close
        raise InternalClientError("cannot switch to state 12; another operation (2) is in progress")

    monkeypatch.setattr(Connection, "fetch", fail)
    [error] = (await server.admin.send("{ allCourses { id } }"))["errors"]
    assert error["extensions"]["code"] == "SERVICE_UNAVAILABLE"
