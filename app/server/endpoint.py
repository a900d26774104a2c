"""The GraphQL endpoint: signs the caller in, then hands the request to Strawberry."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

import orjson
from cross_web import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import Receive, Scope, Send
from strawberry.asgi import GraphQL

from app.api.context import Context
from app.api.errors import MASKED, logger
from app.api.schema import schema
from app.db.database import Database
from app.server.settings import Settings
from app.services.tokens import authenticate

Clock = Callable[[], datetime]


def error_response(status: int, code: str, message: str, **headers: str) -> Response:
    """Even a refusal below GraphQL has GraphQL's shape, so that clients need one error path."""
    body = {"errors": [{"message": message, "extensions": {"code": code}}]}
    return Response(orjson.dumps(body), status, headers, media_type="application/json")


class Endpoint(GraphQL[Context, None]):
    def __init__(self, settings: Settings, clock: Clock) -> None:
        super().__init__(schema)
        self._settings, self._clock = settings, clock

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            response = await self._answer(Request(scope, receive))
        except HTTPException as refusal:
            response = error_response(refusal.status_code, "BAD_REQUEST", refusal.reason)
        except Exception:
            logger.exception("Unexpected error outside GraphQL")
            response = error_response(500, "INTERNAL_SERVER_ERROR", MASKED)
        await response(scope, receive, send)

    async def _answer(self, request: Request) -> Response:
        database: Database = request.app.state.database
        viewer = None
        if header := request.headers.get("authorization"):
            scheme, _, token = header.partition(" ")
            if scheme.lower() == "bearer":
                viewer = await authenticate(database.reader, token.strip())
            if viewer is None:
                message = "This token is unknown or revoked. Send `Authorization: Bearer TOKEN`."
                return error_response(
                    401, "UNAUTHENTICATED", message, **{"WWW-Authenticate": "Bearer"}
                )
        response: Response = await self.run(
            request, context=Context(database, viewer, self._clock, self._settings)
        )
        response.headers["Cache-Control"] = "no-store"  # every answer is someone's own
        return response

    def decode_json(self, data: str | bytes) -> object:
        value = orjson.loads(data)
        if not isinstance(value, dict | None):
            raise HTTPException(400, "Send a JSON object.")
        return value or {}

    def encode_json(self, data: Any) -> bytes:
        return orjson.dumps(data)
