"""One line of JSON for each request. It holds no token, no query and no variables."""

import logging
import random
import re
import time
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

import orjson
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.server.metrics import metrics_of
from app.services.calendar_feeds import SECRET_PREFIX

logger = logging.getLogger("gradegraph.requests")
_request_id: ContextVar[str | None] = ContextVar("request_id", default=None)
_NOTES = "gradegraph.notes"
_HANDSHAKE = re.compile('%s - "WebSocket|connection (open|closed|rejected)')
_FEED_SECRET = re.compile(rf"{SECRET_PREFIX}[\w-]*")  # under any path, since one may be mistyped


def notes_of(scope: Scope) -> dict[str, Any]:
    """What this request's line will say."""
    notes: dict[str, Any] = scope.setdefault(_NOTES, {})
    return notes


class RequestLog:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            return await self._app(scope, receive, send)
        id, started, notes = random.randbytes(8).hex(), time.perf_counter(), notes_of(scope)
        path = _FEED_SECRET.sub("(secret)", scope["path"][:100])
        notes |= {"method": scope.get("method", "GET"), "path": path, "operation": None}
        _request_id.set(id)

        async def send_with_id(message: Message) -> None:
            if message["type"] == "http.response.start":
                notes["status"] = message["status"]
                message["headers"] = [*message["headers"], (b"x-request-id", id.encode())]
            elif message["type"] == "websocket.accept":
                notes["status"] = 101
            elif message["type"] == "websocket.close":
                notes["close_code"] = message["code"]
                notes.setdefault("status", 403)
            await send(message)

        try:
            await self._app(scope, receive, send_with_id)
        finally:
            notes["duration_ms"] = round((time.perf_counter() - started) * 1000, 1)
            # `logger.info` would search the stack for its caller.
            if logger.isEnabledFor(logging.INFO):
                record = logging.LogRecord(logger.name, logging.INFO, "", 0, "request", None, None)
                record.notes = notes
                logger.handle(record)


class JsonLines(logging.Formatter):
    """JSON also keeps a user's text from forging a line."""

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC),
            "level": record.levelname.lower(),
            "message": record.getMessage(),
            "request_id": _request_id.get(),
            **getattr(record, "notes", {}),
        }
        if record.exc_info:
            line["traceback"] = self.formatException(record.exc_info)
        try:
            return orjson.dumps(line, option=orjson.OPT_UTC_Z).decode()
        except orjson.JSONEncodeError:  # half a surrogate pair
            return orjson.dumps({key: ascii(value) for key, value in line.items()}).decode()


def note_errors(scope: Scope, answer: dict[str, Any]) -> None:
    if "errors" in answer:
        codes = {error["extensions"]["code"] for error in answer["errors"]}
        for code in codes:
            metrics_of(scope).count_error(code)
        notes_of(scope)["errors"] = sorted(codes.union(notes_of(scope).get("errors", ())))


class WithoutHandshakes(logging.Filter):
    """uvicorn logs each WebSocket's whole address, in which a client may have put a token."""

    def filter(self, record: logging.LogRecord) -> bool:
        return not _HANDSHAKE.match(str(record.msg))


def logging_config(level: str) -> dict[str, Any]:
    """For uvicorn, which applies it in each worker."""
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"json": {"()": f"{__name__}.JsonLines"}},
        "filters": {"quiet": {"()": f"{__name__}.WithoutHandshakes"}},
        "handlers": {
            "stderr": {"class": "logging.StreamHandler", "formatter": "json", "filters": ["quiet"]}
        },
        "root": {"handlers": ["stderr"], "level": "WARNING"},
        "loggers": {name: {"level": level} for name in ("gradegraph", "uvicorn.error")},
    }
