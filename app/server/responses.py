"""Answers on the wire: their media type, their compression, and refusals below GraphQL."""

import asyncio
import gzip
from functools import lru_cache
from typing import Any

import orjson
from starlette.datastructures import Headers
from starlette.responses import Response

JSON, GRAPHQL_JSON, HTML = "application/json", "application/graphql-response+json", "text/html"
EVENT_STREAM = "text/event-stream"
_WORTH_COMPRESSING = 1024
_SLOW_TO_COMPRESS = 256 * 1024


class HttpRefusal(Exception):
    def __init__(self, status: int, code: str, message: str, **headers: str) -> None:
        self.status, self.code, self.message = status, code, message
        self.headers = {name.replace("_", "-"): value for name, value in headers.items()}


def bad_request(message: str, status: int = 400, **headers: str) -> HttpRefusal:
    return HttpRefusal(status, "BAD_REQUEST", message, **headers)


def error_body(code: str, message: str) -> dict[str, Any]:
    """Even a refusal below GraphQL has GraphQL's shape, so that clients need one error path."""
    return {"errors": [{"message": message, "extensions": {"code": code}}]}


@lru_cache(64)
def preferred(header: str, *offers: str) -> str | None:
    """The offer that an Accept header names with the highest weight, the first named on a tie."""
    weights = {}
    for item in header.lower().replace(" ", "").split(","):
        name, _, weight = item.partition(";q=")
        try:
            weights[name.partition(";")[0]] = float(weight.partition(";")[0] or 1)
        except ValueError:
            continue
    named = [name for name, weight in weights.items() if name in offers and weight > 0]
    return max(named, key=weights.__getitem__, default=None)


def as_json(body: dict[str, Any]) -> bytes:
    return orjson.dumps(body, option=orjson.OPT_UTC_Z)


async def respond(
    body: dict[str, Any], status: int, media_type: str, asked: Headers, extra: dict[str, str]
) -> Response:
    content = as_json(body)
    headers = {
        "content-type": f"{media_type}; charset=utf-8",
        "cache-control": "no-store",  # every answer is someone's own
        "vary": "Accept, Accept-Encoding",
        **extra,
    }
    if len(content) >= _WORTH_COMPRESSING and preferred(asked.get("accept-encoding", ""), "gzip"):
        headers["content-encoding"] = "gzip"
        if len(content) < _SLOW_TO_COMPRESS:
            content = gzip.compress(content, 1)
        else:
            content = await asyncio.to_thread(gzip.compress, content, 1)
    return Response(content, status, headers)
