"""On PostgreSQL, a statement with a short list gives the same rows, and is not planned each time."""

import pytest
from sqlalchemy import func, literal_column, select
from sqlmodel import not_, or_

from app.db.rows import new
from app.db.tables import User
from app.engine.sets import among
from tests.conftest import POSTGRES_URL
from tests.support.client import NOW

pytestmark = pytest.mark.skipif(not POSTGRES_URL, reason="about PostgreSQL")
LOGINS = {"amy": "a", "bo": "b", "cy": None}


@pytest.mark.parametrize(
    ("logins", "inside", "outside"),
    [("", [], ["amy", "bo", "cy"]), ("a", ["amy"], ["bo"]), ("ab", ["amy", "bo"], [])],
)
async def test_a_list_means_the_same_at_every_length(server, logins, inside, outside):
    async with server.database.transaction(NOW) as db:
        ids = await db.insert_rows([new(User)(name=n, login_id=v) for n, v in LOGINS.items()])

        async def names(condition):
            return sorted(await db.values(User.name, condition))

        listed = among(User.login_id, logins)
        assert (await names(listed), await names(not_(listed))) == (inside, outside)
        assert await names(or_(listed, among(User.id, ids[-1:]))) == [*inside, "cy"]


async def test_a_lookup_of_one_row_is_soon_run_from_a_kept_plan(server):
    kept = select(literal_column("generic_plans")).select_from(func.pg_prepared_statement())
    async with server.database.transaction(NOW) as db:
        ids = await db.insert_rows([new(User)(name="Student") for _ in range(5000)])
        for id in ids[:15]:
            assert await db.values(User.name, among(User.id, [id])) == ["Student"]
        [(count,)] = await db.fetch(kept, literal_column("statement").like("SELECT users.name%"))
    assert count == 10  # PostgreSQL always plans the first five
