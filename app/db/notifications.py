"""Hearing at once that another process has stored events, through PostgreSQL's LISTEN and NOTIFY.

A notification only says "look now". The events are read from the log, so a lost one loses nothing.
"""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from app.db.engines import Location
from app.db.postgres import PostgresServer

CHANNEL = "gradegraph_events"
_SECONDS_BETWEEN_TRIES = 1
_SECONDS_WHILE_LISTENING = 1  # a connection can die without a word
logger = logging.getLogger("gradegraph")


class Notifications:
    def __init__(self) -> None:
        self._heard, self._is_listening = asyncio.Event(), False

    async def wait(self, poll_seconds: float) -> None:
        """Until it is time to read the log: after a notification, or else after `poll_seconds`."""
        seconds = max(poll_seconds, _SECONDS_WHILE_LISTENING if self._is_listening else 0)
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._heard.wait()
        self._heard.clear()

    def wake(self) -> None:
        self._heard.set()

    async def keep_listening(self, server: PostgresServer) -> None:
        has_warned = False
        while True:
            try:
                await self._listen(server)
                has_warned = False
            except Exception as error:
                if not has_warned:
                    logger.warning("Subscriptions poll until LISTEN works again: %r", error)
                has_warned = True
            await asyncio.sleep(_SECONDS_BETWEEN_TRIES)

    async def _listen(self, server: PostgresServer) -> None:
        """Until the connection is lost."""
        connection, lost = await server.connect(), asyncio.Event()
        try:
            connection.add_termination_listener(lambda _: lost.set())
            await connection.add_listener(CHANNEL, lambda *_: self.wake())
            self._is_listening = True
            self.wake()  # for what was committed meanwhile
            await lost.wait()
        finally:
            self._is_listening = False
            self.wake()
            connection.terminate()


@asynccontextmanager
async def notifications_from(location: Location) -> AsyncIterator[Notifications]:
    """SQLite sends none. Nor does a pooler, which gives the listening session to other clients."""
    notifications, listening = Notifications(), None
    if isinstance(location, PostgresServer) and not location.is_pooled:
        listening = asyncio.create_task(notifications.keep_listening(location))
    try:
        yield notifications
    finally:
        if listening:
            listening.cancel()
            await asyncio.wait([listening])
