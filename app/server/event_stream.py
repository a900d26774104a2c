"""GraphQL over server-sent events, in graphql-sse's "distinct connections" mode."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import suppress

from starlette.requests import Request
from starlette.responses import Response
from starlette.types import Message, Receive, Scope, Send

from app.server.operations import Answer, Caller, failure_answer
from app.server.protocols import link_of
from app.server.request_log import note_errors
from app.server.responses import EVENT_STREAM, as_json
from app.server.settings import Settings
from app.server.sign_in import TOKEN_REFUSED, unauthenticated
from app.server.streams import first_of

_HEADERS = {
    "content-type": f"{EVENT_STREAM}; charset=utf-8",
    "cache-control": "no-store",
    "vary": "Accept",
    "x-accel-buffering": "no",  # or nginx would hold events back
}
_COMPLETE = b"event: complete\ndata:\n\n"  # a browser drops an event that has no data
_KEEP_ALIVE = b":\n\n"


def _next(answer: Answer) -> bytes:
    return b"event: next\ndata: " + as_json(answer) + b"\n\n"


def single_event(answer: Answer) -> Response:
    return Response(_next(answer) + _COMPLETE, headers=_HEADERS)


class EventStream(Response):
    def __init__(self, answers: AsyncIterator[Answer], caller: Caller, settings: Settings) -> None:
        self.status_code = 200
        self.init_headers(_HEADERS | {"connection": "close"})
        self._answers, self._caller, self._settings = answers, caller, settings
        self._last_words = b""  # without `complete`, a client subscribes again

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        link, self._scope, self._send = link_of(scope), scope, send
        await send({"type": "http.response.start", "status": 200, "headers": self.raw_headers})
        with suppress(OSError):  # the client has gone, or has not read for too long
            await first_of(
                self._deliver(),
                self._keep_alive(),
                self._end_with_token(Request(scope)),
                _disconnection(receive),
                link.server_is_stopping.wait(),
            )
        link.drop_soon()
        with suppress(OSError):
            await self._write(self._last_words, is_last=True)

    async def _deliver(self) -> None:
        while True:
            try:
                answer = await anext(self._answers)
            except Exception as error:
                return self._end_with(error)
            note_errors(self._scope, answer)
            await self._write(_next(answer))

    async def _keep_alive(self) -> None:
        while True:
            await self._write(_KEEP_ALIVE)
            await asyncio.sleep(self._settings.keep_alive_seconds)

    async def _end_with_token(self, request: Request) -> None:
        await request.app.state.streams.token_ended(self._caller)
        self._end_with(unauthenticated(TOKEN_REFUSED))

    def _end_with(self, error: Exception) -> None:
        note_errors(self._scope, answer := failure_answer(error))
        self._last_words = _next(answer) + _COMPLETE

    async def _write(self, body: bytes, *, is_last: bool = False) -> None:
        message: Message = {"type": "http.response.body", "body": body, "more_body": not is_last}
        async with asyncio.timeout(self._settings.max_seconds):
            await self._send(message)


async def _disconnection(receive: Receive) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass
