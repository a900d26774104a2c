"""A worker's open streams: how many each caller has, and ending them when a token ends."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterable, AsyncIterator, Awaitable, Hashable, Iterator
from contextlib import AsyncExitStack, contextmanager
from datetime import datetime
from typing import Any

from app.api.context import Context, StreamContext
from app.api.errors import explain
from app.db.database import Database
from app.db.reads import Reader
from app.engine.execution import Operation
from app.engine.pacing import pacing
from app.server.metrics import Metrics
from app.server.operations import Answer, Caller, Clock, Operations
from app.server.responses import HttpRefusal
from app.server.settings import Settings
from app.server.sign_in import TOKEN_REFUSED, unauthenticated
from app.server.timeouts import TimeLimit
from app.services.subscriptions.feed import Feed
from app.services.tokens import revoked_among
from app.services.viewer import Viewer

_SECONDS_BETWEEN_TOKEN_CHECKS = 0.5


class Allowance:
    """How many of something each caller holds at once."""

    def __init__(self, most: int, things: str) -> None:
        self._most, self._things, self._held = most, things, Counter[Hashable]()

    @contextmanager
    def holding(self, key: Hashable) -> Iterator[None]:
        if self._held[key] >= self._most:
            message = f"You may have {self._most:,} {self._things} at once. End one first."
            raise HttpRefusal(429, "TOO_LARGE", message)
        self._held[key] += 1
        try:
            yield
        finally:
            self._held[key] -= 1
            if not self._held[key]:
                del self._held[key]


class Streams:
    def __init__(
        self, database: Database, clock: Clock, settings: Settings, metrics: Metrics
    ) -> None:
        self._metrics = metrics
        self._database, self._clock, self._settings = database, clock, settings
        self.feed = Feed(database, clock, settings, settings.subscription_poll_seconds)
        self.sockets = Allowance(settings.max_subscriptions, "WebSockets")
        self._subscriptions = Allowance(settings.max_subscriptions, "subscriptions")
        self._tokens: dict[asyncio.Event, tuple[str, datetime | None]] = {}
        self._has_tokens = asyncio.Event()

    async def subscribe(
        self,
        stack: AsyncExitStack,
        operations: Operations,
        caller: Caller,
        operation: Operation,
        request: Context,
    ) -> AsyncIterator[Answer]:
        """Once this returns, no write is missed. The subscription lasts until `stack` is closed."""

        async def sign_in(db: Reader, now: datetime) -> Viewer:
            viewer = await operations.sign_in.viewer(caller.authorization or "", db, now)
            if viewer.user_id != request.scope.viewer.user_id:  # a JWT's login has changed hands
                raise unauthenticated(TOKEN_REFUSED)
            return viewer

        stack.enter_context(self._subscriptions.holding(caller.key))
        backlog = stack.enter_context(self.feed.backlog())
        context = StreamContext(request, self.feed, backlog, sign_in)
        events = await operations.engine.subscribe(operation, context)
        stack.enter_context(self._metrics.open("subscription"))
        return self._answers(operations, caller, operation, context, events)

    async def _answers(
        self,
        operations: Operations,
        caller: Caller,
        operation: Operation,
        context: Context,
        events: AsyncIterable[Any],
    ) -> AsyncIterator[Answer]:
        """Each event has the limits of a request."""
        async for event in events:
            context.warnings = {}
            place = operations.place_for(caller)
            async with TimeLimit(
                self._settings.max_seconds, context=context, place=place
            ).running():
                with pacing(0, place):
                    answer = await operations.engine.execute(operation, context, event)
            self._metrics.count_event()
            yield answer

    async def token_ended(self, caller: Caller) -> None:
        """Waits until the caller's token expires or is revoked, which is not an event."""
        ended = asyncio.Event()
        if caller.viewer and caller.authorization:
            self._tokens[ended] = caller.authorization.split()[-1], caller.viewer.expires_at
            self._has_tokens.set()
        try:
            await ended.wait()
        finally:
            self._tokens.pop(ended, None)

    async def keep_checking_tokens(self) -> None:
        is_failing = False
        while True:
            await self._has_tokens.wait()
            await asyncio.sleep(_SECONDS_BETWEEN_TOKEN_CHECKS)
            if not (watched := dict(self._tokens)):
                self._has_tokens.clear()
                continue
            revoked, tokens = set[str](), {token for token, _ in watched.values()}
            try:
                async with asyncio.timeout(self._settings.max_seconds):
                    revoked = await revoked_among(self._database.reader, tokens)
                is_failing = False
            except Exception as error:
                if not is_failing:  # or an outage would fill the log
                    explain(error)
                is_failing = True
            now = self._clock()
            for ended, (token, expires_at) in watched.items():
                if token in revoked or (expires_at and expires_at <= now):
                    ended.set()


async def first_of(*waits: Awaitable[object]) -> None:
    """Until one of them ends. The others are cancelled."""
    tasks = [asyncio.ensure_future(each) for each in waits]
    try:
        done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
    for task in done:
        task.result()
