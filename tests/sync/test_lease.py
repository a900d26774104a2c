"""However a run ends, it holds up no later run on the same machine."""

import asyncio
from contextlib import contextmanager

import pytest

from app.db.tables import CanvasLink
from app.services.sync import lease

TAKING, GIVING_BACK = 1, 2


@pytest.fixture(autouse=True)
def lock_folder(tmp_path, monkeypatch):
    (folder := tmp_path / "locks").mkdir()
    monkeypatch.setattr(lease, "gettempdir", lambda: folder)
    monkeypatch.setattr(lease, "PATIENCE_SECONDS", 0)
    return folder


@contextmanager
def ending_at(database, number, failure, *, is_committed):
    """The run must end with `failure`, in the transaction of this number or just after it."""
    write, count = database.write, 0

    async def failing(now, work):
        nonlocal count
        count += 1

        async def uncommitted(db):
            await work(db)
            raise failure

        if count != number:
            return await write(now, work)
        await write(now, work if is_committed else uncommitted)
        raise failure

    with pytest.MonkeyPatch.context() as patch, pytest.raises(failure):  # noqa: PT012
        patch.setattr(database, "write", failing)
        yield


async def take_and_give_back(database):
    [stored] = await database.reader.where(CanvasLink)
    async with lease.leased(database, stored.course_id) as name:
        assert await database.reader.values(CanvasLink.lease_holder) == [name]


@pytest.mark.parametrize("failure", [asyncio.CancelledError, ConnectionResetError])
@pytest.mark.parametrize("is_committed", [False, True])
@pytest.mark.parametrize("number", [TAKING, GIVING_BACK])
async def test_a_stop_or_an_outage_at_the_lease(link, server, number, is_committed, failure):
    await link.pull()
    with ending_at(server.database, number, failure, is_committed=is_committed):
        await take_and_give_back(server.database)
    await take_and_give_back(server.database)


async def test_a_stop_while_taking_over_from_a_run_that_has_ended(link, server):
    await link.pull()
    for number in (GIVING_BACK, TAKING):
        with ending_at(server.database, number, asyncio.CancelledError, is_committed=False):
            await take_and_give_back(server.database)
    await take_and_give_back(server.database)


async def test_the_next_run_clears_away_the_lock_file(link, server, lock_folder):
    await link.pull()
    with ending_at(server.database, GIVING_BACK, asyncio.CancelledError, is_committed=False):
        await take_and_give_back(server.database)
    assert len([*lock_folder.iterdir()]) == 1
    await take_and_give_back(server.database)
    assert [*lock_folder.iterdir()] == []
