"""A write's connection: what it stores, and the state in which it is left for the next write."""

import asyncio
from contextlib import suppress

import pytest
from sqlalchemy import Integer, func, literal_column, select

from app.db.database import open_database
from app.db.rows import new
from app.db.tables import Account
from tests.conftest import POSTGRES_URL
from tests.support import postgres
from tests.support.client import NOW


@pytest.fixture
async def database(location):
    async with open_database(location) as database:
        yield database


def counting_to(last):
    """A read that takes as long as a test likes."""
    numbers = select(literal_column("1", Integer).label("n")).cte(recursive=True)
    numbers = numbers.union_all(select(numbers.c.n + 1).where(numbers.c.n < last))
    return select(func.max(numbers.c.n))


async def add(transaction, *names):
    await transaction.append([new(Account)(name=name) for name in names])


async def names_in(database):
    return [row.name for row in await database.reader.where(Account)]


async def test_small_and_large_statements_share_one_transaction(database):
    many, long = [f"Account {n}" for n in range(1500)], "x" * 100_000
    for is_undone in (True, False):
        async with database.transaction(NOW) as transaction:
            await add(transaction, "Small")
            assert [*map(tuple, await transaction.fetch(counting_to(300_000)))] == [(300_000,)]
            await add(transaction, *many)
            await add(transaction, long)
            assert await names_in(database) == []
            if is_undone:
                await transaction.undo()
    assert await names_in(database) == ["Small", *many, long]


async def test_a_write_that_is_cancelled_in_a_slow_statement_leaves_nothing(database):
    has_written = asyncio.Event()

    async def slow(transaction):
        await transaction.lock_names("accounts")
        await add(transaction, "Cancelled")
        has_written.set()
        await transaction.fetch(counting_to(2_000_000))
        await asyncio.Event().wait()

    async def quick(transaction):
        await transaction.lock_names("accounts")
        await add(transaction, "Next")

    first = asyncio.create_task(database.write(NOW, slow))
    await has_written.wait()
    second, third = (asyncio.create_task(database.write(NOW, quick)) for _ in range(2))
    for cancelled in (first, second):  # on SQLite, the second is then behind the slow statement
        await asyncio.sleep(0.02)
        cancelled.cancel()
    await third
    await asyncio.wait([first, second])
    assert set(await names_in(database)) == {"Next"}


async def test_savepoints_nest(database):
    async with database.transaction(NOW) as transaction:
        await add(transaction, "Before")
        with suppress(KeyError):
            async with transaction.savepoint():
                await add(transaction, "Outer")
                async with transaction.savepoint():
                    await add(transaction, "Kept by the inner one")
                with suppress(KeyError):
                    async with transaction.savepoint():
                        raise KeyError
                raise KeyError
        await add(transaction, "After")
    assert await names_in(database) == ["Before", "After"]


async def test_a_commit_waits_for_the_disk(database):
    if POSTGRES_URL:
        setting, safe = select(func.current_setting("synchronous_commit")), "on"
    else:
        setting, safe = (
            select(literal_column("synchronous")).select_from(func.pragma_synchronous()),
            2,
        )
    async with database.transaction(NOW) as transaction:
        assert (await transaction.fetch(setting))[0][0] == safe


@pytest.mark.skipif(not POSTGRES_URL, reason="about PostgreSQL")
async def test_a_connection_that_was_lost_while_idle_fails_no_write(database, location):
    async def backend_of(transaction):
        return (await transaction.fetch(select(func.pg_backend_pid())))[0][0]

    lost = await database.write(NOW, backend_of)
    assert await database.write(NOW, backend_of) == lost
    postgres.execute(location, f"SELECT pg_terminate_backend({lost}, 5000)")
    assert await database.write(NOW, backend_of) != lost
