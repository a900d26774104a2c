"""The GraphQL endpoint, as the GraphQL-over-HTTP specification describes it."""

from contextlib import AsyncExitStack, closing

from graphql import GraphQLError
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.types import Receive, Scope, Send

from app.api.context import Context
from app.api.errors import INTERNAL, UNAVAILABLE
from app.db.snapshots import SnapshotReader
from app.engine.execution import QUICK_LENGTH, Operation, Rejected
from app.engine.pacing import pacing, take_place_for_input
from app.server.arrival import time_since_arrival
from app.server.event_stream import EventStream, single_event
from app.server.explorer import Explorer
from app.server.operations import Answer, Caller, Operations, failure_answer, is_for_canvas
from app.server.request_log import note_errors
from app.server.requests import read_body, read_parameters
from app.server.responses import (
    EVENT_STREAM,
    GRAPHQL_JSON,
    HTML,
    JSON,
    HttpRefusal,
    bad_request,
    error_body,
    preferred,
    respond,
)
from app.server.retries import Retry, idempotent_request
from app.server.timeouts import TimeLimit

_RETRY = "gradegraph.retry"


class Endpoint:
    def __init__(self, operations: Operations, explorer: Explorer) -> None:
        self._operations, self._explorer = operations, explorer
        self._settings = operations.settings

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async with AsyncExitStack() as stack:
            await (await self._response(Request(scope, receive), stack))(scope, receive, send)

    async def _response(self, request: Request, stack: AsyncExitStack) -> Response:
        """`stack` is closed once the response has been sent."""
        accept = request.headers.get("accept", "")
        is_visit = request.method != "POST" and not request.query_params.keys() & {
            "query",
            "extensions",
        }
        if is_visit and preferred(accept, HTML, JSON, GRAPHQL_JSON) in (HTML, None):
            return self._explorer.page(request)
        media_type = preferred(accept, JSON, GRAPHQL_JSON) or preferred(accept, EVENT_STREAM)
        # Under plain JSON, a client cannot tell our 400 from a proxy's, so it gets 200.
        status, rejected, headers = 200, 400 if media_type == GRAPHQL_JSON else 200, {}
        try:
            body = await self._answer(request, stack)
            if isinstance(body, EventStream):
                return body
            if retry := request.scope.get(_RETRY):
                body = await retry.settled(body)
        except HttpRefusal as refusal:
            status, headers, body = refusal.status, refusal.headers, failure_answer(refusal)
        except ClientDisconnect:
            status, body = 400, error_body("BAD_REQUEST", "The body ended early.")
        except Exception as error:
            body = failure_answer(error)
            code = body["errors"][0]["extensions"]["code"]
            status = {INTERNAL: 500, UNAVAILABLE: 503}.get(code, rejected)
        note_errors(request.scope, body)
        if media_type == EVENT_STREAM and status == 200:
            return single_event(body)
        media_type = GRAPHQL_JSON if media_type == GRAPHQL_JSON else JSON
        return await respond(body, status, media_type, request.headers, headers)

    async def _answer(self, request: Request, stack: AsyncExitStack) -> Answer | EventStream:
        limit = TimeLimit(self._settings.max_seconds, awaits_body=True)
        async with limit.running():
            # The body comes first, so that no wait for the database can make a request late.
            body, limit.awaits_body = await self._receive(request), False
            now = self._operations.clock() - time_since_arrival(request.scope)
            reader = request.app.state.database.reader
            with closing(SnapshotReader(reader, self._operations.setups)) as snapshot:
                # A long request may go to a thread to be parsed, and must not hold a connection then.
                db = (
                    snapshot
                    if len(body) + len(request.scope["query_string"]) <= QUICK_LENGTH
                    else None
                )
                header = request.headers.get("authorization")
                caller = await self._operations.admit(request, header, now, db)
                limit.context = context = self._operations.context(request, caller, now)
                if db:
                    context.continue_in(db)
                limit.place = self._operations.place_for(caller)
                with pacing(len(body), limit.place):
                    await take_place_for_input()
                    return await self._execute(request, stack, body, caller, context)

    async def _receive(self, request: Request) -> bytearray:
        try:
            return await read_body(request, self._settings, takes_forms=is_for_canvas(request))
        except HttpRefusal:  # it counts against the rate too
            header = request.headers.get("authorization")
            await self._operations.admit(request, header, self._operations.clock())
            raise

    async def _execute(
        self,
        request: Request,
        stack: AsyncExitStack,
        body: bytearray,
        caller: Caller,
        context: Context,
    ) -> Answer | EventStream:
        given, engine = read_parameters(request, body, self._settings), self._operations.engine
        body.clear()  # it may be megabytes
        query, operation = await self._operations.prepare(request, given)
        if not (operation.subscribes or operation.writes):
            return await engine.execute(operation, context)
        context.end_snapshot()
        if operation.subscribes:
            return await self._subscribe(request, stack, caller, operation, context)
        if request.method != "POST":
            raise bad_request("Send a mutation by POST.", 405, allow="POST")
        if keyed := idempotent_request(request, caller.viewer, query, given):
            retry = request.scope[_RETRY] = Retry(keyed, request.app.state.database, context)
            stack.push_async_callback(retry.finish)
            return await retry.answer(lambda: engine.execute(operation, context))
        return await engine.execute(operation, context)

    async def _subscribe(
        self,
        request: Request,
        stack: AsyncExitStack,
        caller: Caller,
        operation: Operation,
        context: Context,
    ) -> EventStream:
        takes_events = preferred(request.headers.get("accept", ""), EVENT_STREAM)
        if not takes_events or request.method not in ("GET", "POST"):
            message = f"A subscription needs a WebSocket, or the header `Accept: {EVENT_STREAM}`."
            raise Rejected("BAD_REQUEST", GraphQLError(message))
        streams, operations = request.app.state.streams, self._operations
        async with AsyncExitStack() as own:
            answers = await streams.subscribe(own, operations, caller, operation, context)
            stack.push_async_exit(own.pop_all())
        return EventStream(answers, caller, self._settings)
