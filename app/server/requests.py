"""Reading a GraphQL request's parameters from HTTP."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl

import orjson
from starlette.requests import HTTPConnection, Request

from app.rules.limits import MEGABYTE, Limits, spell_size
from app.server.responses import JSON, HttpRefusal, bad_request
from app.server.settings import Settings

_FORM = "application/x-www-form-urlencoded"
_FORM_VARIABLE = re.compile(r"variables((?:\[\w+\]){1,16})(\[\])?")
_BYTES_PER_VALUE = 8  # a bundle has about twice as many
_VALUE_MARKS = (b",", b"[", b"{", b"%")  # a form writes the others with a %
_KINDS = {"query": str, "operationName": str, "variables": dict, "extensions": dict}


@dataclass(frozen=True, slots=True)
class Parameters:
    query: str | None
    operation_name: str | None
    variables: dict[str, Any]
    extensions: dict[str, Any]


async def read_body(request: Request, limits: Limits, *, takes_forms: bool) -> bytearray:
    if request.method != "POST":
        return bytearray()
    if (kind := media_type_of(request)) != JSON and not (takes_forms and kind == _FORM):
        raise bad_request(f"Send the header `Content-Type: {JSON}`.", 415)
    return await _body(request, limits.max_body_bytes)


def media_type_of(request: Request) -> str:
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


def server_url(request: HTTPConnection, settings: Settings) -> str:
    """Without a slash at the end."""
    scheme = "https" if request.url.is_secure else "http"  # a WebSocket's own is ws or wss
    return (settings.public_url or str(request.base_url.replace(scheme=scheme))).rstrip("/")


def read_parameters(request: Request, body: bytearray, limits: Limits) -> Parameters:
    if request.method == "POST":
        _check_density(body, limits.max_body_bytes)
        is_json = media_type_of(request) == JSON
        given = _json(body, "The body") if is_json else _from_form(body, limits.max_batch)
    else:
        given = _from_pairs(request.query_params.multi_items())
    return parameters_from(given)


def read_message(text: str, limits: Limits) -> Any:
    """A WebSocket's, which has the limits of a body."""
    body = bytearray(text.encode())
    if len(body) > limits.max_body_bytes:
        message = f"The message is larger than {spell_size(limits.max_body_bytes)}."
        raise HttpRefusal(413, "TOO_LARGE", message)
    _check_density(body, limits.max_body_bytes)
    return _json(body, "The message")


def parameters_from(given: object) -> Parameters:
    if not isinstance(given, dict):
        raise bad_request("Send one JSON object. For several operations, use aliases.")
    for name, expected in _KINDS.items():
        if not isinstance(given.get(name), expected | None):
            raise bad_request(f"`{name}` must be {'a string' if expected is str else 'an object'}.")
    query, operation, variables, extensions = map(given.get, _KINDS)
    return Parameters(query, operation or None, variables or {}, extensions or {})


async def _body(request: Request, limit: int) -> bytearray:
    body, declared = bytearray(), request.headers.get("content-length", "")
    if not (declared.isdecimal() and int(declared) > limit):
        async for chunk in request.stream():
            body += chunk
            if len(body) > limit:
                break
        else:
            return body
    message = f"The body is larger than {spell_size(limit)}. Import a larger course by command."
    raise HttpRefusal(413, "TOO_LARGE", message)


def _check_density(body: bytearray, limit: int) -> None:
    """Parsed, the three bytes of `{},` take 70. So values are counted first, by their marks."""
    most = max(limit, MEGABYTE) // _BYTES_PER_VALUE
    if len(body) > most and sum(map(body.count, _VALUE_MARKS)) > most:
        message = f"The body holds more than {most:,} values. Send them in several requests."
        raise HttpRefusal(413, "TOO_LARGE", message)


def _json(text: str | bytearray, what: str) -> Any:
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError as error:
        if "depth" in error.msg:
            raise HttpRefusal(413, "TOO_LARGE", f"{what} is nested too deeply.") from None
        raise bad_request(f"{what} is not valid JSON in UTF-8: {error.msg}.") from None


def _from_form(body: bytearray, most_fields: int) -> dict[str, Any]:
    try:
        text = body.decode()
        pairs = parse_qsl(text, keep_blank_values=True, max_num_fields=most_fields, errors="strict")
    except ValueError:
        raise bad_request("The form is not UTF-8, or has too many fields.") from None
    return _from_pairs(pairs)


def _from_pairs(pairs: Iterable[tuple[str, str]]) -> dict[str, Any]:
    given: dict[str, Any] = {}
    variables: dict[str, Any] = {}
    for name, text in pairs:
        if name.startswith("variables["):
            _put(variables, name, text)
        elif _KINDS.get(name) is dict and text:
            given[name] = _json(text, f"`{name}`")
        else:
            given[name] = text or None
    return given | {"variables": variables} if variables else given


def _put(variables: dict[str, Any], name: str, text: str) -> None:
    """As Rails reads `variables[filter][searchTerm]` and `variables[ids][]`."""
    if match := _FORM_VARIABLE.fullmatch(name):
        *parents, key = match[1][1:-1].split("][")
        place: Any = variables
        for parent in parents:
            place = place.setdefault(parent, {}) if isinstance(place, dict) else None
        if isinstance(place, dict):
            if match[2] and isinstance(place.setdefault(key, []), list):
                place[key].append(text)
                return
            if isinstance(place.get(key, ""), str) and not match[2]:
                place[key] = text
                return
    raise bad_request(f"Cannot read {name[:100]!r}. Send `variables` as one JSON text.")
