"""Engines for SQLite and PostgreSQL, set up so that a commit lasts and a write cannot race."""

import sqlite3
from pathlib import Path
from typing import Any

import orjson
from sqlalchemy import URL, Connection, event, make_url
from sqlalchemy.exc import ArgumentError
from sqlalchemy.exc import TimeoutError as PoolTimeout
from sqlalchemy.ext.asyncio import AsyncEngine, create_async_engine

READERS = 4
POSTGRES_WRITERS = 4
LOCK_WAIT_SECONDS = 60
CONNECT_SECONDS = 10
CLOSE_SECONDS = 2  # PostgreSQL may be out of reach, and never answer
# Connection, read-only standby, no such database, resources, shutdown, and I/O.
_POSTGRES_OUTAGES = ("08", "25006", "3D", "53", "57", "58")
_SQLITE_OUTAGES = (
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_READONLY,
)


class DatabaseUnusable(Exception):
    """The message names the cause, and holds no password."""


def database_url(location: str) -> URL:
    if "://" not in location:
        if location.strip() in ("", ":memory:"):
            raise DatabaseUnusable("The database must be a file path or a postgresql:// URL.")
        return URL.create("sqlite+aiosqlite", database=str(Path(location).expanduser()))
    scheme = location.partition("://")[0]
    if scheme not in ("postgresql", "postgres", "postgresql+asyncpg"):
        message = f"The database must be a file path or a postgresql:// URL, not {scheme}://."
        raise DatabaseUnusable(message)
    try:
        return make_url(location).set(drivername="postgresql")
    except (ArgumentError, ValueError):
        message = "The database URL must look like postgresql://USER:PASSWORD@HOST:PORT/NAME."
        raise DatabaseUnusable(message) from None


def is_outage(error: BaseException) -> bool:
    """The database is down, full or locked. That is no bug, and may pass."""
    cause = getattr(error, "orig", None) or error
    state = getattr(cause, "sqlstate", None) or ""
    return (
        isinstance(error, OSError | PoolTimeout)
        or getattr(error, "connection_invalidated", False)
        or state.startswith(_POSTGRES_OUTAGES)
        or getattr(cause, "sqlite_errorcode", 0) & 0xFF in _SQLITE_OUTAGES
    )


def unusable(url: URL, error: BaseException) -> DatabaseUnusable:
    is_file = url.get_backend_name() == "sqlite"
    name = url.database if is_file else url.set(query={}).render_as_string(hide_password=True)
    original = getattr(error, "orig", None) or error
    cause = (str(original) or type(original).__name__).splitlines()[0].rstrip(".")
    return DatabaseUnusable(f"Cannot use the database {name}: {cause}.")


def postgres_dsn(url: URL) -> str:
    """asyncpg reads the URL itself, because it knows libpq's options, such as sslmode."""
    return url.render_as_string(hide_password=False)


def reading_engine(url: URL) -> AsyncEngine:
    engine = _engine(url, 1, isolation_level="AUTOCOMMIT")
    if engine.name == "sqlite":
        _on_connect(engine, "query_only = ON")
    return engine


def writing_engine(url: URL, *, foreign_keys: bool = True) -> AsyncEngine:
    if url.get_backend_name() != "sqlite":
        return _engine(url, POSTGRES_WRITERS, pool_pre_ping=True)
    engine = _engine(url, 1)
    _on_connect(
        engine, "journal_mode = WAL", "synchronous = FULL", f"foreign_keys = {foreign_keys:d}"
    )

    @event.listens_for(engine.sync_engine, "begin")
    def take_the_write_lock(connection: Connection) -> None:
        # A plain BEGIN would let another process write between our checks and our write.
        connection.exec_driver_sql("BEGIN IMMEDIATE")

    return engine


def _engine(url: URL, size: int, **options: Any) -> AsyncEngine:
    if url.get_backend_name() == "sqlite":
        arguments: dict[str, Any] = {"timeout": LOCK_WAIT_SECONDS, "isolation_level": None}
    else:
        arguments = {"dsn": postgres_dsn(url), "timeout": CONNECT_SECONDS}
        url = URL.create("postgresql+asyncpg")
    try:
        return create_async_engine(
            url,
            connect_args=arguments,
            pool_size=size,
            max_overflow=0,
            pool_timeout=LOCK_WAIT_SECONDS,
            hide_parameters=True,
            json_deserializer=orjson.loads,
            **options,
        )
    except ModuleNotFoundError as error:
        message = f"PostgreSQL needs {error.name}. Install gradegraph with its postgres extra."
        raise DatabaseUnusable(message) from None


def _on_connect(engine: AsyncEngine, *pragmas: str) -> None:
    @event.listens_for(engine.sync_engine, "connect")
    def configure(connection: Any, _: object) -> None:
        cursor = connection.cursor()
        for pragma in pragmas:
            cursor.execute(f"PRAGMA {pragma}")
        cursor.close()
