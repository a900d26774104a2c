"""The GraphQL endpoint, as the GraphQL-over-HTTP specification describes it."""

import asyncio
from collections.abc import Callable
from datetime import datetime
from typing import Any

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.types import Receive, Scope, Send

from app.api.context import Context
from app.api.errors import INTERNAL, UNAVAILABLE, explain, formatted
from app.api.schema import create_engine
from app.db.database import Database
from app.engine.execution import Rejected
from app.engine.pacing import pacing
from app.rules.limits import too_large
from app.rules.problems import Refusal
from app.server.arrival import time_since_arrival
from app.server.explorer import Explorer
from app.server.persisted import PersistedQueries
from app.server.rate import RateLimit
from app.server.request_log import notes_of
from app.server.requests import read_body, read_parameters, server_url
from app.server.responses import (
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
from app.server.settings import Settings
from app.server.sign_in import SignIn, caller_of
from app.server.timeouts import already_saved, timed_out, too_slow
from app.services.viewer import Viewer

Clock = Callable[[], datetime]
CANVAS_PATH = "/api/graphql"
_RETRY = "gradegraph.retry"


class Endpoint:
    def __init__(self, settings: Settings, clock: Clock, explorer: Explorer) -> None:
        self._settings, self._clock, self._explorer = settings, clock, explorer
        self._engine = create_engine(settings, by_level=settings.level_executor)
        self._persisted = PersistedQueries()
        self.sign_in, self._rate = SignIn(settings), RateLimit(settings.rate_limit)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            await (await self._response(Request(scope, receive)))(scope, receive, send)
        finally:
            if retry := scope.get(_RETRY):
                await retry.finish()

    async def _response(self, request: Request) -> Response:
        accept = request.headers.get("accept", "")
        is_visit = request.method != "POST" and not request.query_params.keys() & {
            "query",
            "extensions",
        }
        if is_visit and preferred(accept, HTML, JSON, GRAPHQL_JSON) in (HTML, None):
            return self._explorer.page(request)
        media_type = preferred(accept, JSON, GRAPHQL_JSON) or JSON
        # Under plain JSON, a client cannot tell our 400 from a proxy's, so it gets 200.
        status, rejected, headers = 200, 200 if media_type == JSON else 400, {}
        try:
            body = await self._answer(request)
            if retry := request.scope.get(_RETRY):
                body = await retry.settled(body)
        except HttpRefusal as refusal:
            status, headers = refusal.status, refusal.headers
            body = error_body(refusal.code, refusal.message)
        except Rejected as rejection:
            status, body = (
                rejected,
                {"errors": [formatted(e, rejection.code) for e in rejection.errors]},
            )
        except ClientDisconnect:
            status, body = 400, error_body("BAD_REQUEST", "The body ended early.")
        except Exception as error:
            message, code = explain(error)
            status, body = (
                {INTERNAL: 500, UNAVAILABLE: 503}.get(code, rejected),
                error_body(code, message),
            )
        if "errors" in body:
            notes_of(request.scope)["errors"] = sorted(
                {e["extensions"]["code"] for e in body["errors"]}
            )
        return await respond(body, status, media_type, request.headers, headers)

    async def _answer(self, request: Request) -> dict[str, Any]:
        database, limit = request.app.state.database, self._settings.max_seconds
        body = context = None
        try:
            async with asyncio.timeout(limit) as deadline:
                # The body comes first, so that no wait for the database can make a request late.
                body = await self._receive(request, database)
                now = self._clock() - time_since_arrival(request.scope)
                viewer = await self._admit(request, database, now)
                context = Context(
                    database,
                    viewer,
                    now,
                    self._settings,
                    lambda: server_url(request, self._settings),
                )
                with pacing(len(body)):
                    return await self._execute(request, body, viewer, context)
        except TimeoutError:
            if not deadline.expired():
                raise
            if body is None:
                raise too_large(f"{too_slow(limit)} Its body had not all arrived.") from None
            raise timed_out(limit, context) from None
        except Refusal as refusal:
            if not (context and context.commits):
                raise
            raise too_large(f"{refusal}{already_saved(context)}") from None

    async def _receive(self, request: Request, database: Database) -> bytearray:
        try:
            return await read_body(request, self._settings, takes_forms=_is_for_canvas(request))
        except HttpRefusal:
            await self._admit(request, database, self._clock())  # it counts against the rate too
            raise

    async def _admit(self, request: Request, database: Database, now: datetime) -> Viewer | None:
        header, viewer = request.headers.get("authorization"), None
        try:
            if header:
                viewer = await self.sign_in.viewer(header, database.reader, now)
                notes_of(request.scope)["user"] = viewer.user_id or "admin"
            return viewer
        finally:  # a bad token counts against its address
            address = request.client and request.client.host
            self._rate.admit(caller_of(viewer, header) if viewer and header else address)

    async def _execute(
        self, request: Request, body: bytearray, viewer: Viewer | None, context: Context
    ) -> dict[str, Any]:
        given = read_parameters(request, body, self._settings)
        body.clear()  # it may be megabytes
        query = self._persisted.query_of(given)
        operation = await self._engine.prepare(
            query, given.operation_name, given.variables, for_canvas=_is_for_canvas(request)
        )
        notes_of(request.scope)["operation"] = operation.name and operation.name[:100]
        if operation.writes and request.method != "POST":
            raise bad_request("Send a mutation by POST.", 405, allow="POST")
        if operation.writes and (keyed := idempotent_request(request, viewer, query, given)):
            retry = request.scope[_RETRY] = Retry(keyed, request.app.state.database, context)
            return await retry.answer(lambda: self._engine.execute(operation, context))
        return await self._engine.execute(operation, context)


def _is_for_canvas(request: Request) -> bool:
    return str(request.scope["path"]).endswith(CANVAS_PATH)
