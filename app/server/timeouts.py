"""What to tell a caller whose request ran out of time, or was cut short after some of its writes."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass

from app.api.context import Context
from app.api.errors import UNAVAILABLE
from app.db.database import WriteProgress
from app.engine.large_requests import Place
from app.rules.limits import too_large
from app.rules.problems import Refusal
from app.rules.text import counted
from app.server.responses import HttpRefusal


@dataclass(slots=True)
class TimeLimit:
    """One request's. The request notes here how far it has come."""

    seconds: float
    awaits_body: bool = False
    context: Context | None = None
    place: Place | None = None

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        try:
            async with asyncio.timeout(self.seconds) as deadline:
                yield
        except TimeoutError:
            if not deadline.expired():
                raise
            if self.awaits_body:
                raise too_large(f"{too_slow(self.seconds)} Its body had not all arrived.") from None
            raise timed_out(self.seconds, self.context, self.place) from None
        except Refusal as refusal:
            if not (self.context and self.context.commits):
                raise
            raise too_large(f"{refusal}{already_saved(self.context)}") from None


def too_slow(limit: float) -> str:
    return f"The request took more than {limit:g} seconds."


def timed_out(limit: float, context: Context | None, place: Place | None) -> Exception:
    """Without a `context`, the caller was still being signed in."""
    if context is None:
        return _unavailable(
            f"{too_slow(limit)} The server could not start it. It is safe to retry."
        )
    progress = context.progress
    if progress.is_committing:
        advice = (
            "Its last write may or may not be saved. Read before you retry,"
            " unless the request had an Idempotency-Key."
        )
    elif not (others := _waited_for(limit, progress, place)):
        return too_large(f"{too_slow(limit)} Ask for less.{already_saved(context)}")
    elif context.commits:
        advice = f"It was waiting for other {others}. It is safe to retry what was not saved."
    else:
        return _unavailable(
            f"{too_slow(limit)} It was waiting for other {others}. Nothing was saved,"
            " and it is safe to retry."
        )
    # Not 503: some clients and proxies answer that by sending the whole request again.
    return HttpRefusal(200, UNAVAILABLE, f"{too_slow(limit)} {advice}{already_saved(context)}")


def _waited_for(limit: float, progress: WriteProgress, place: Place | None) -> str | None:
    """What it was still waiting for, or had spent half of its time on."""
    for others, wait in (("writes", progress), ("large requests", place)):
        if wait and (wait.is_waiting or wait.waited_seconds >= limit / 2):
            return others
    return None


def already_saved(context: Context) -> str:
    return f" Already saved: {counted(context.commits, 'mutation')}." if context.commits else ""


def _unavailable(message: str) -> HttpRefusal:
    return HttpRefusal(503, UNAVAILABLE, message, retry_after="1")
