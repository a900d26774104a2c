"""Engines for SQLite and PostgreSQL, set up so that a commit lasts and a write cannot race."""

from pathlib import Path
from typing import Any

import orjson
from sqlalchemy import URL, Connection, event
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

from app.db.failures import DatabaseUnusable
from app.db.postgres import PostgresServer
from app.db.postgres_url import read_postgres_url

READERS = 4
POSTGRES_WRITERS = 4
LOCK_WAIT_SECONDS = 60
CLOSE_SECONDS = 2  # PostgreSQL may be out of reach, and never answer
# At a stricter level, a write would not see what was committed while it waited for its lock.
WRITING_ISOLATION = "READ COMMITTED"

Location = Path | PostgresServer


def locate(location: str) -> Location:
    if "://" not in location:
        if location.strip() in ("", ":memory:"):
            raise DatabaseUnusable("The database must be a file path or a postgresql:// URL.")
        return Path(location).expanduser()
    scheme = location.partition("://")[0]
    if scheme not in ("postgresql", "postgres", "postgresql+asyncpg"):
        message = f"The database must be a file path or a postgresql:// URL, not {scheme}://."
        raise DatabaseUnusable(message)
    return PostgresServer(read_postgres_url(location))


def reading_engine(location: Location) -> AsyncEngine:
    """Each of its transactions reads one snapshot, and holds up no writer."""
    if isinstance(location, PostgresServer):
        return _postgres_engine(location, "REPEATABLE READ")
    return _sqlite_engine(location, "BEGIN", "query_only = ON")


def writing_engine(location: Location, *, foreign_keys: bool = True) -> AsyncEngine:
    """For work on whole tables, such as migrating and copying. Services use `Database.write`."""
    if isinstance(location, PostgresServer):
        return _postgres_engine(location, WRITING_ISOLATION)
    # A plain BEGIN would let another process write between our checks and our write.
    return _sqlite_engine(
        location, "BEGIN IMMEDIATE", *sqlite_writing_pragmas(foreign_keys=foreign_keys)
    )


def sqlite_writing_pragmas(*, foreign_keys: bool = True) -> tuple[str, ...]:
    return ("journal_mode = WAL", "synchronous = FULL", f"foreign_keys = {foreign_keys:d}")


def _postgres_engine(server: PostgresServer, isolation_level: str) -> AsyncEngine:
    arguments: dict[str, Any] = {"async_creator_fn": server.connect}
    if server.is_pooled:
        arguments |= {
            "prepared_statement_cache_size": 0,
            "prepared_statement_name_func": lambda: "",
        }
    url = URL.create("postgresql+asyncpg")
    return _engine(url, arguments, isolation_level=isolation_level, pool_pre_ping=True)


def _sqlite_engine(path: Path, begin: str, *pragmas: str) -> AsyncEngine:
    url = URL.create("sqlite+aiosqlite", database=str(path))
    engine = _engine(url, {"timeout": LOCK_WAIT_SECONDS, "isolation_level": None})

    @event.listens_for(engine.sync_engine, "connect")
    def configure(connection: Any, _: object) -> None:
        cursor = connection.cursor()
        for pragma in pragmas:
            cursor.execute(f"PRAGMA {pragma}")
        cursor.close()

    @event.listens_for(engine.sync_engine, "begin")
    def begin_at_once(connection: Connection) -> None:
        connection.exec_driver_sql(begin)

    return engine


def _engine(url: URL, arguments: dict[str, Any], **options: Any) -> AsyncEngine:
    return create_async_engine(
        url,
        connect_args=arguments,
        pool_size=1,
        max_overflow=0,
        pool_timeout=LOCK_WAIT_SECONDS,
        hide_parameters=True,
        json_deserializer=orjson.loads,
        **options,
    )
