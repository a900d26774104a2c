import pytest

from app.db.rows import new
from app.db.tables import User
from app.rules.limits import Limits
from app.services.bookkeeping import run_bookkeeping


async def test_a_write_that_has_events_cannot_slip_past_the_log(server):
    async def add_user(change):
        await change.create(new(User)(name="Amy", short_name="Amy", sortable_name="Amy"))

    with pytest.raises(TypeError, match="records events"):
        await run_bookkeeping(server.database, server.now, Limits(), add_user)
    assert await server.database.reader.where(User) == []
