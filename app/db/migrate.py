"""Bring a database up to this version's schema, in one transaction."""

from pathlib import Path

from sqlalchemy import Connection, func, inspect, select, text

from app.db.engines import Location, reading_engine, writing_engine
from app.db.failures import DatabaseUnusable

_MIGRATION_LOCK = 0x67726164_00
_SCRIPTS = Path(__file__).with_name("migrations")


async def migrate(location: Location) -> None:
    known = sorted(file.name.partition("_")[0] for file in _SCRIPTS.glob("versions/[0-9]*.py"))
    # SQLite rebuilds a table to alter it, and would cascade the drop if foreign keys were on.
    reading, writing = reading_engine(location), writing_engine(location, foreign_keys=False)
    try:
        async with reading.connect() as connection:
            current = await connection.run_sync(_current_revision)
        if current not in (None, *known):
            raise DatabaseUnusable(
                f"its schema, {current}, is from a newer gradegraph or another program"
            )
        if current != known[-1]:
            async with writing.begin() as connection:
                await connection.run_sync(_upgrade)
    finally:
        await reading.dispose()
        await writing.dispose()


def _current_revision(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    # Our history has no branches, so several revisions together are unknown to us.
    return "+".join(connection.scalars(text("SELECT version_num FROM alembic_version"))) or None


def _upgrade(connection: Connection) -> None:
    from alembic import command  # slow to load, and most starts have nothing to migrate
    from alembic.config import Config

    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(_SCRIPTS).replace("%", "%%"))
    command.upgrade(config, "head")
