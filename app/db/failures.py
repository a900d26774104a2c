"""What a database's errors mean, on either engine."""

import sqlite3

from sqlalchemy.exc import TimeoutError as PoolTimeout

# Connection, read-only standby, no such database, deadlock, resources, lock timeout, shutdown, I/O.
_POSTGRES_OUTAGES = ("08", "25006", "3D", "40P01", "53", "55P03", "57", "58")
_SQLITE_OUTAGES = (
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_READONLY,
)


class DatabaseUnusable(Exception):
    """The message names the cause, and holds no password."""


def is_outage(error: BaseException) -> bool:
    """The database is down, full or locked. That is no bug, and may pass."""
    return (
        isinstance(error, OSError | PoolTimeout)
        or getattr(error, "connection_invalidated", False)
        or _sqlstate(error).startswith(_POSTGRES_OUTAGES)
        or _sqlite_code(error) in _SQLITE_OUTAGES
    )


def is_lock_timeout(error: BaseException) -> bool:
    return _sqlstate(error) == "55P03" or _sqlite_code(error) == sqlite3.SQLITE_BUSY


def is_lost_race(error: BaseException) -> bool:
    """On PostgreSQL, another write took the same unique value first, or the two deadlocked."""
    return _sqlstate(error) in ("23505", "40P01")


def unusable(name: object, error: BaseException) -> DatabaseUnusable:
    return DatabaseUnusable(f"Cannot use the database {name}: {reason_for(error)}.")


def reason_for(error: BaseException) -> str:
    cause = _cause(error)
    return (str(cause) or type(cause).__name__).splitlines()[0].rstrip(".")


def _cause(error: BaseException) -> BaseException:
    return getattr(error, "orig", None) or error


def _sqlstate(error: BaseException) -> str:
    return getattr(_cause(error), "sqlstate", None) or ""


def _sqlite_code(error: BaseException) -> int:
    code: int = getattr(_cause(error), "sqlite_errorcode", 0)
    return code & 0xFF
