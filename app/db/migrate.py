"""Bring a database up to this version's schema, in one transaction."""

import sqlite3
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import URL, Connection, func, select

from app.db.engines import DatabaseUnusable, reading_engine, unusable, writing_engine

_MIGRATION_LOCK = 0x67726164_00


def alembic_config(connection: Connection | None = None) -> Config:
    config = Config(attributes={"connection": connection})
    scripts = str(Path(__file__).with_name("migrations"))
    config.set_main_option("script_location", scripts.replace("%", "%%"))
    return config


async def migrate(url: URL) -> None:
    known = [
        script.revision for script in ScriptDirectory.from_config(alembic_config()).walk_revisions()
    ]
    # SQLite rebuilds a table to alter it, and would cascade the drop if foreign keys were on.
    reading, writing = reading_engine(url), writing_engine(url, foreign_keys=False)
    try:
        if reading.name == "sqlite":
            # When aiosqlite cannot open a file, its thread outlives the loop and prints a traceback.
            sqlite3.connect(str(url.database)).close()
        async with reading.connect() as connection:
            current = await connection.run_sync(_current_revision)
        if current not in (None, *known):
            raise DatabaseUnusable(
                f"its schema, {current}, is from a newer gradegraph or another program"
            )
        if current != known[0]:
            async with writing.begin() as connection:
                await connection.run_sync(_upgrade)
    except Exception as error:
        # The drivers share no base class for "no such host", "wrong password" and the like.
        raise unusable(url, error) from error
    finally:
        await reading.dispose()
        await writing.dispose()


def _current_revision(connection: Connection) -> str | None:
    return MigrationContext.configure(connection).get_current_revision()


def _upgrade(connection: Connection) -> None:
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
    command.upgrade(alembic_config(connection), "head")
