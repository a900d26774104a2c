"""Reading a GraphQL request's parameters from HTTP."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl

import orjson
from starlette.requests import Request

from app.rules.limits import MEGABYTE, Limits, spell_size
from app.server.responses import JSON, HttpRefusal, bad_request

_FORM = "application/x-www-form-urlencoded"
_FORM_VARIABLE = re.compile(r"variables\[(\w+)\](\[\])?")
_BYTES_PER_VALUE = 8  # a bundle has about twice as many
_VALUE_MARKS = (b",", b"[", b"{", b"%")  # a form writes the others with a %
_KINDS = {"query": str, "operationName": str, "variables": dict, "extensions": dict}


@dataclass(frozen=True, slots=True)
class Parameters:
    query: str | None
    operation_name: str | None
    variables: dict[str, Any]
    extensions: dict[str, Any]


async def read_parameters(request: Request, limits: Limits, *, takes_forms: bool) -> Parameters:
    if request.method == "POST":
        kind = request.headers.get("content-type", "").partition(";")[0].strip().lower()
        if kind != JSON and not (takes_forms and kind == _FORM):
            raise bad_request(f"Send the header `Content-Type: {JSON}`.", 415)
        body = await _body(request, limits.max_body_bytes)
        _check_density(body, limits.max_body_bytes)
        given = _json(body, "The body") if kind == JSON else _from_form(body, limits.max_batch)
    else:
        given = _from_pairs(request.query_params.multi_items())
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
        if "depth limit" in error.msg:
            raise HttpRefusal(413, "TOO_LARGE", f"{what} is nested too deeply.") from None
        raise bad_request(f"{what} is not valid JSON in UTF-8: {error.msg}.") from None


def _from_form(body: bytearray, most_fields: int) -> dict[str, Any]:
    try:
        return _from_pairs(parse_qsl(body.decode(), max_num_fields=most_fields, errors="strict"))
    except ValueError:
        raise bad_request("The form is not UTF-8, or has too many fields.") from None


def _from_pairs(pairs: Iterable[tuple[str, str]]) -> dict[str, Any]:
    given: dict[str, Any] = {}
    variables: dict[str, Any] = {}
    for name, text in pairs:
        if not (match := _FORM_VARIABLE.fullmatch(name)):
            given[name] = (
                _json(text, f"`{name}`") if _KINDS.get(name) is dict and text else text or None
            )
        elif match[2] and isinstance(variables.setdefault(match[1], []), list):
            variables[match[1]].append(text)
        else:
            variables[match[1]] = text
    return given | {"variables": variables} if variables else given
