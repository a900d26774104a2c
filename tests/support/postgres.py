"""Throwaway databases on the PostgreSQL server that the tests were pointed at."""

import asyncio
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from sqlalchemy import make_url
from sqlmodel import SQLModel


def execute(url, sql):
    import asyncpg  # only there with the postgres extra

    async def run():
        connection = await asyncpg.connect(url)
        try:
            await connection.execute(sql)
        finally:
            await connection.close()

    with ThreadPoolExecutor(1) as pool:  # the caller's thread may have a loop of its own
        pool.submit(asyncio.run, run()).result()


@contextmanager
def throwaway_database(server_url, options=""):
    name = f"test_{uuid.uuid4().hex}"
    execute(server_url, f"CREATE DATABASE {name} {options}")
    try:
        yield make_url(server_url).set(database=name).render_as_string(hide_password=False)
    finally:
        execute(server_url, f"DROP DATABASE {name} WITH (FORCE)")


def empty(url):
    tables = reversed(SQLModel.metadata.sorted_tables)
    execute(url, ";".join(f'DELETE FROM "{table.name}"' for table in tables))
