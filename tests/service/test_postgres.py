"""PostgreSQL as people set it up: several hosts, a pooler, and other defaults."""

import asyncio
import socket

import pytest
from sqlalchemy import make_url

from app.db.database import open_database, prepared
from app.db.failures import DatabaseUnusable
from tests.conftest import POSTGRES_URL
from tests.support import pgbouncer, postgres
from tests.support.client import running_app
from tests.support.commands import gradegraph
from tests.support.school import School, course_bundle

pytestmark = pytest.mark.skipif(not POSTGRES_URL, reason="about PostgreSQL")


async def test_a_host_that_never_answers_leaves_time_for_the_next(location):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        both = location.replace("@", f"@127.0.0.1:{silent.getsockname()[1]},")
        async with open_database(f"{both}?connect_timeout=1") as database:
            assert not database.location.is_pooled
            await database.ping()


async def test_keepalives_reach_the_socket(location):
    server = await prepared(f"{location}?keepalives=1&keepalives_count=3&channel_binding=prefer")
    connection = await server.connect()
    own = connection._transport.get_extra_info("socket")
    found = [
        bool(own.getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE)),
        own.getsockopt(socket.IPPROTO_TCP, socket.TCP_KEEPCNT),
    ]
    await connection.close()
    assert found == [True, 3]


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("requiressl=1", "SSL"),
        ("sslmod=require", "sslmod"),
        ("target_session_attrs=standby", "standby"),
    ],
)
async def test_a_demand_that_the_server_does_not_meet_stops_the_start(location, option, cause):
    with pytest.raises(DatabaseUnusable, match=cause):
        await prepared(f"{location}?{option}")


@pytest.mark.parametrize("encoding", ["LATIN1", "SQL_ASCII"])
def test_a_database_that_is_not_utf8_is_refused(encoding):
    options = f"ENCODING '{encoding}' TEMPLATE template0 LOCALE 'C'"
    with postgres.throwaway_database(POSTGRES_URL, options) as location:
        result = gradegraph("token", "list", database=location)
    assert result.returncode == 1
    assert f"its encoding is {encoding}" in result.stderr


async def racing_hand_ins(location):
    """In each of two courses, on two servers, six tries at two attempts. Counts those accepted."""
    async with running_app(location) as one, running_app(location) as two:
        tries = []
        for code in ("ART-1", "ART-2"):
            school = await School.open(one, course_bundle(code))
            work = {"assignmentId": await school.assign(allowedAttempts=2), "body": "Done"}
            tries += [
                live.as_(school.amy).attempt(
                    "createSubmission",
                    "submission { attempt }",
                    submissionType="online_text_entry",
                    **work,
                )
                for live in (one, two) * 3
            ]
        return sum(each["errors"] is None for each in await asyncio.gather(*tries))


@pytest.mark.parametrize("level", ["repeatable read", "serializable"])
async def test_rules_hold_whatever_the_default_isolation_level(unmigrated, level):
    name = make_url(unmigrated).database
    postgres.execute(
        unmigrated, f"ALTER DATABASE {name} SET default_transaction_isolation = '{level}'"
    )
    assert await racing_hand_ins(unmigrated) == 4


@pytest.mark.skipif(not pgbouncer.PROGRAM, reason="needs PgBouncer")
async def test_it_migrates_and_serves_behind_a_pooler(unmigrated):
    with pgbouncer.pooled(unmigrated) as location:
        assert await racing_hand_ins(location) == 4
        for _ in range(2):  # each process would give its statements the same names
            result = await asyncio.to_thread(gradegraph, "export", "ART-1", database=location)
            assert (result.returncode, result.stderr) == (0, "")
