"""Connecting to PostgreSQL, directly or through a pooler such as PgBouncer."""

import asyncio
import random
import socket
from collections.abc import Awaitable
from contextlib import suppress
from typing import Any
from urllib.parse import urlencode

from app.db.failures import DatabaseUnusable
from app.db.postgres_url import Address, Keepalives, PostgresUrl
from app.engine.private_api import socket_of

KEPT_STATEMENTS = 512


class PostgresServer:
    def __init__(self, url: PostgresUrl) -> None:
        self._url = url
        # A pooler may run each transaction in another session, where a named statement is unknown.
        self.is_pooled = True
        self.encoding = ""

    def __str__(self) -> str:
        return self._url.name

    async def examine(self) -> None:
        """Learn whether a pooler is in between, and the database's encoding."""
        connection = await self.connect()
        try:
            # A pooler greets each client with a process id of its own making.
            session = await connection.fetchval("SELECT pg_backend_pid()")
            self.is_pooled = session != connection.get_server_pid()
            self.encoding = connection.get_settings().server_encoding
        finally:
            await connection.close()

    async def connect(self) -> Any:
        """To the first host that answers. Each gets the whole of `connect_timeout`."""
        try:
            import asyncpg
        except ModuleNotFoundError:
            message = "PostgreSQL needs asyncpg. Install gradegraph with its postgres extra."
            raise DatabaseUnusable(message) from None

        url, failure = self._url, None
        for address, wanted in self._tries():
            try:
                connection = await asyncpg.connect(
                    f"postgresql://?{urlencode(url.asyncpg_options)}",
                    host=address.host,
                    port=address.port,
                    target_session_attrs=wanted,
                    timeout=url.connect_seconds,
                    server_settings=url.server_settings,
                    statement_cache_size=0 if self.is_pooled else KEPT_STATEMENTS,
                )
            except (OSError, asyncpg.CannotConnectNowError) as error:
                failure = error
            except asyncpg.TargetServerAttributeNotMatched:
                failure = ConnectionError(f"no host is {wanted}")
            else:
                _keep_alive(socket_of(connection), url.keepalives)
                return connection
        raise failure or ConnectionError("it has no host")

    def _tries(self) -> list[tuple[Address, str]]:
        addresses, wanted = self._url.addresses, self._url.target_session_attrs
        if self._url.shuffles_addresses:
            addresses = random.sample(addresses, len(addresses))
        rounds = ("standby", "any") if wanted == "prefer-standby" else (wanted,)
        return [(address, kind) for kind in rounds for address in addresses]


async def close_connection(connection: Any, seconds: float) -> None:
    """It first stops a statement that is under way, whose locks would be held until it ended."""
    try:
        with suppress(Exception):
            async with asyncio.timeout(seconds):
                await connection.close()
    finally:
        connection.terminate()


def _keep_alive(connection: socket.socket, wanted: Keepalives) -> None:
    if connection.family not in (socket.AF_INET, socket.AF_INET6):
        return
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, wanted.enabled)
    for name, value in (
        ("TCP_KEEPIDLE", wanted.idle_seconds),
        ("TCP_KEEPINTVL", wanted.interval_seconds),
        ("TCP_KEEPCNT", wanted.count),
        ("TCP_USER_TIMEOUT", wanted.user_timeout_milliseconds),
    ):
        if value > 0 and hasattr(socket, name):
            connection.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), value)


async def answer_to(statement: Awaitable[Any]) -> Any:
    try:
        return await statement
    except Exception as error:
        from asyncpg import InterfaceError, InternalClientError  # only there with the extra

        # What asyncpg raises if the server ends a connection between two statements.
        # Their subclasses mean other things, such as a bad argument.
        if type(error) in (InterfaceError, InternalClientError):
            raise ConnectionError(f"the connection was lost: {error}") from error
        raise
