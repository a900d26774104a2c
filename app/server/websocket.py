"""GraphQL over a WebSocket, in the graphql-transport-ws protocol.

Strawberry has a handler for it, but that one runs operations on Strawberry's own executor, where
none of our limits would hold.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, suppress
from dataclasses import dataclass
from datetime import datetime
from enum import IntEnum
from typing import Any

from starlette.websockets import WebSocket, WebSocketDisconnect

from app.engine.pacing import pacing
from app.server.metrics import metrics_of
from app.server.operations import Answer, Caller, Operations, failure_answer
from app.server.protocols import link_of
from app.server.request_log import note_errors
from app.server.requests import parameters_from, read_message
from app.server.responses import HttpRefusal, as_json
from app.server.sign_in import TOKEN_REFUSED
from app.server.streams import Allowance, Streams, first_of
from app.server.timeouts import TimeLimit

PROTOCOL = "graphql-transport-ws"
_LONGEST_REASON = 123  # bytes, in a close frame
_LONGEST_ID = 1_000
_TOKEN_KEYS = ("authorization", "token", "authtoken", "accesstoken", "access_token")


class CloseCode(IntEnum):
    TOO_BIG = 1009
    TRY_AGAIN_LATER = 1013
    BAD_REQUEST = 4400
    UNAUTHORIZED = 4401
    FORBIDDEN = 4403
    SUBPROTOCOL_NOT_ACCEPTABLE = 4406
    INITIALISATION_TIMEOUT = 4408
    SUBSCRIBER_EXISTS = 4409
    TOO_MANY_INITIALISATIONS = 4429


class _Close(Exception):
    def __init__(self, code: CloseCode, reason: str) -> None:
        self.code, self.reason = code, reason


@dataclass(slots=True)
class _Running:
    id: str
    started: asyncio.Event
    may_be_cancelled: bool = True
    task: asyncio.Task[None] | None = None


async def serve_socket(operations: Operations, socket: WebSocket) -> None:
    with metrics_of(socket.scope).open("websocket"):
        await _Session(operations, socket).run()


class _Session:
    def __init__(self, operations: Operations, socket: WebSocket) -> None:
        self._operations, self._settings, self._socket = operations, operations.settings, socket
        self._streams: Streams = socket.app.state.streams
        self._running: dict[str, _Running] = {}
        self._tasks: set[asyncio.Task[None]] = set()
        self._under_way = Allowance(self._settings.max_subscriptions, "queries and mutations")
        self._ending: asyncio.Future[Exception] = asyncio.get_running_loop().create_future()

    async def run(self) -> None:
        is_spoken = PROTOCOL in self._socket.scope["subprotocols"]
        try:
            await self._socket.accept(PROTOCOL if is_spoken else None)
            if not is_spoken:
                raise _Close(CloseCode.SUBPROTOCOL_NOT_ACCEPTABLE, f"Ask for {PROTOCOL}.")
            await self._converse()
        except (_Close, WebSocketDisconnect, OSError) as ending:
            self._end_operations()
            link_of(self._socket.scope).drop_soon()
            if isinstance(ending, _Close):
                reason = ending.reason.encode()[:_LONGEST_REASON].decode(errors="ignore")
                with suppress(WebSocketDisconnect, OSError, RuntimeError):
                    await self._socket.close(ending.code, reason)
        finally:
            self._end_operations()
            await asyncio.gather(*self._tasks, return_exceptions=True)

    async def _converse(self) -> None:
        try:
            async with asyncio.timeout(self._settings.connection_init_seconds):
                message = await self._receive()
        except TimeoutError:
            code = CloseCode.INITIALISATION_TIMEOUT
            raise _Close(code, "Connection initialisation timeout") from None
        if message["type"] != "connection_init":
            raise _Close(CloseCode.UNAUTHORIZED, "Unauthorized")
        async with AsyncExitStack() as stack:
            caller = await self._sign_in(stack, message.get("payload"))
            await self._send({"type": "connection_ack"})
            await first_of(self._listen(caller), self._streams.token_ended(caller), self._failure())
            raise _Close(CloseCode.FORBIDDEN, TOKEN_REFUSED)

    async def _failure(self) -> None:
        raise await self._ending

    async def _sign_in(self, stack: AsyncExitStack, payload: object) -> Caller:
        if not isinstance(payload, dict | None):
            raise _Close(CloseCode.BAD_REQUEST, "The payload of connection_init must be an object.")
        header = authorization_in(payload or {}) or self._socket.headers.get("authorization")
        try:
            async with TimeLimit(self._settings.max_seconds).running():
                caller = await self._operations.admit(
                    self._socket, header, self._operations.clock()
                )
            stack.enter_context(self._streams.sockets.holding(caller.key))
        except Exception as error:
            note_errors(self._socket.scope, answer := failure_answer(error))
            code = CloseCode.FORBIDDEN if _is_bad_token(error) else CloseCode.TRY_AGAIN_LATER
            raise _Close(code, answer["errors"][0]["message"]) from None
        return caller

    async def _receive(self) -> dict[str, Any]:
        """The next message that is neither a ping nor a pong."""
        while True:
            frame = await self._socket.receive()
            if frame["type"] == "websocket.disconnect":
                raise WebSocketDisconnect
            try:
                message = read_message(frame.get("text") or "null", self._settings)
            except HttpRefusal as refusal:
                code = CloseCode.TOO_BIG if refusal.status == 413 else CloseCode.BAD_REQUEST
                raise _Close(code, refusal.message) from None
            if not isinstance(message, dict):
                raise _Close(CloseCode.BAD_REQUEST, "Send each message as a JSON object, in text.")
            if (kind := message.get("type")) in ("connection_init", "subscribe", "complete"):
                return message | {"size": len(frame["text"])}
            if kind == "ping":
                await self._send({"type": "pong"})
            elif kind != "pong":
                raise _Close(CloseCode.BAD_REQUEST, "A client may not send a message of this type.")

    async def _listen(self, caller: Caller) -> None:
        while True:
            await self._act_on(await self._receive(), caller)

    async def _act_on(self, message: dict[str, Any], caller: Caller) -> None:
        if message["type"] == "connection_init":
            raise _Close(CloseCode.TOO_MANY_INITIALISATIONS, "Too many initialisation requests")
        if not isinstance(id := message.get("id"), str) or not 0 < len(id) <= _LONGEST_ID:
            raise _Close(CloseCode.BAD_REQUEST, "Give the message a short string as its `id`.")
        if message["type"] == "complete":
            self._end_operation(id)
            return
        if not isinstance(message.get("payload"), dict):
            raise _Close(CloseCode.BAD_REQUEST, "The payload of subscribe must be an object.")
        if id in self._running:
            raise _Close(CloseCode.SUBSCRIBER_EXISTS, f"Subscriber for {id} already exists")
        running = self._running[id] = _Running(id, asyncio.Event())
        running.task = asyncio.create_task(self._operate(running, message, caller))
        self._tasks.add(running.task)
        running.task.add_done_callback(self._tasks.discard)
        running.task.add_done_callback(lambda _: running.started.set())
        # So a subscription hears of a mutation that is sent after it, and a pong confirms it.
        await running.started.wait()

    async def _operate(self, running: _Running, message: dict[str, Any], caller: Caller) -> None:
        now, last = self._operations.clock(), dict[str, Any](type="complete")
        try:
            async with AsyncExitStack() as stack:
                outcome = await self._start(stack, running, message, caller, now)
                running.started.set()
                if isinstance(outcome, dict):
                    await self._send_answer(running, outcome)
                else:
                    async for answer in outcome:
                        await self._send_answer(running, answer)
        except Exception as error:
            if _is_bad_token(error):
                self._fail(_Close(CloseCode.FORBIDDEN, TOKEN_REFUSED))
                return
            note_errors(self._socket.scope, answer := failure_answer(error))
            last = {"type": "error", "payload": answer["errors"]}
        if self._running.get(running.id) is running:
            del self._running[running.id]  # the client may use the id again at once
            await self._send({"id": running.id, **last})

    async def _start(
        self,
        stack: AsyncExitStack,
        running: _Running,
        message: dict[str, Any],
        signed_in: Caller,
        now: datetime,
    ) -> Answer | AsyncIterator[Answer]:
        operations, limit = self._operations, TimeLimit(self._settings.max_seconds)
        async with limit.running():
            caller = await operations.admit(self._socket, signed_in.authorization, now)
            limit.context = context = operations.context(self._socket, caller, now)
            limit.place = operations.place_for(caller)
            with pacing(message["size"], limit.place):
                given = parameters_from(message.pop("payload"))
                _, operation = await operations.prepare(self._socket, given)
                if operation.subscribes:
                    return await self._streams.subscribe(
                        stack, operations, caller, operation, context
                    )
                stack.enter_context(self._under_way.holding(None))
                # As over HTTP, a write goes on when its caller stops waiting for it.
                running.may_be_cancelled = not operation.writes
                running.started.set()
                return await operations.engine.execute(operation, context)

    async def _send_answer(self, running: _Running, answer: Answer) -> None:
        note_errors(self._socket.scope, answer)
        if self._running.get(running.id) is running:
            await self._send({"id": running.id, "type": "next", "payload": answer})

    async def _send(self, message: dict[str, Any]) -> None:
        try:
            async with asyncio.timeout(self._settings.max_seconds):
                await self._socket.send_text(as_json(message).decode())
        except TimeoutError:
            self._fail(_Close(CloseCode.TRY_AGAIN_LATER, "You did not read what was sent."))
        except (WebSocketDisconnect, OSError, RuntimeError):  # it is closed
            self._fail(WebSocketDisconnect())

    def _fail(self, ending: Exception) -> None:
        if not self._ending.done():
            self._ending.set_result(ending)

    def _end_operation(self, id: str) -> None:
        if (running := self._running.pop(id, None)) and running.task and running.may_be_cancelled:
            running.task.cancel()

    def _end_operations(self) -> None:
        for id in list(self._running):
            self._end_operation(id)


def _is_bad_token(error: Exception) -> bool:
    return isinstance(error, HttpRefusal) and error.status == 401


def authorization_in(payload: dict[str, Any]) -> str | None:
    """A browser cannot set a WebSocket's headers, and each client's guide names its own place."""
    for place in (payload, payload.get("headers")):
        named = (
            {key.lower(): each for key, each in place.items()} if isinstance(place, dict) else {}
        )
        for key in _TOKEN_KEYS:
            if value := named.get(key):
                text = str(value).strip()
                return text if " " in text else f"Bearer {text}"
    return None
