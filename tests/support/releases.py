"""Databases as each release wrote them."""

import sqlite3
from contextlib import closing
from pathlib import Path

from sqlalchemy import MetaData, select

from app.db.engines import locate, reading_engine
from tests.support import postgres

FOLDER = Path(__file__).parent.parent / "releases"
REVISIONS = sorted(each.name for each in FOLDER.iterdir() if each.is_dir())


def load_release(revision, location):
    """Into an empty database."""
    if "://" in location:
        postgres.execute(location, (FOLDER / revision / "postgresql.sql").read_text("utf-8"))
    else:
        with closing(sqlite3.connect(location)) as connection:
            connection.executescript((FOLDER / revision / "sqlite.sql").read_text("utf-8"))


async def stored_rows(location):
    """By table, whatever tables and columns the database has."""

    def read(connection):
        found = MetaData()
        found.reflect(connection)
        return {
            name: [*map(dict, connection.execute(select(table).order_by(table.c.id)).mappings())]
            for name, table in found.tables.items()
            if name != "alembic_version"
        }

    engine = reading_engine(locate(location))
    try:
        async with engine.connect() as connection:
            return await connection.run_sync(read)
    finally:
        await engine.dispose()
