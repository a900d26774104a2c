"""The route of calendar feeds. A calendar program sends no token, so the address holds a secret."""

import asyncio

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from app.api.errors import UNAVAILABLE, explain
from app.db.reads import Reader
from app.engine.pacing import pacing
from app.server.operations import Clock
from app.server.rate import RateLimit
from app.server.request_log import notes_of
from app.server.responses import HttpRefusal
from app.server.settings import Settings
from app.server.timeouts import too_slow
from app.services.calendar_feeds import calendar_of, feed_owner

_HEADERS = {"cache-control": "no-store", "x-content-type-options": "nosniff"}


class CalendarFeeds:
    def __init__(self, settings: Settings, clock: Clock) -> None:
        self._settings, self._clock, self._rate = settings, clock, RateLimit(settings.rate_limit)

    async def feed(self, request: Request) -> Response:
        """A failure is never an empty calendar, on which a subscriber would drop every event."""
        limit = self._settings.max_seconds
        try:
            async with asyncio.timeout(limit):
                content = await self._calendar(request, request.app.state.database.reader)
            return Response(content, headers=_HEADERS, media_type="text/calendar")
        except HttpRefusal as refusal:
            return PlainTextResponse(refusal.message, refusal.status, _HEADERS | refusal.headers)
        except TimeoutError:
            return PlainTextResponse(too_slow(limit), 503, _HEADERS)
        except Exception as error:
            message, code = explain(error)
            return PlainTextResponse(message, 503 if code == UNAVAILABLE else 500, _HEADERS)

    async def _calendar(self, request: Request, db: Reader) -> bytes:
        user_id = await feed_owner(db, request.path_params["secret"])
        self._rate.admit(user_id or (request.client and request.client.host))
        if user_id is None:
            raise HttpRefusal(404, "NOT_FOUND", "This calendar's address is unknown or revoked.")
        notes_of(request.scope)["user"] = user_id
        with pacing(0):
            return await calendar_of(db, user_id, self._clock())
