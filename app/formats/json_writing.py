"""Writing indented JSON piece by piece, for a document that is too large to hold."""

from collections.abc import AsyncIterator, Mapping, Sequence
from dataclasses import dataclass

import orjson

_INDENT = b"  "


@dataclass(frozen=True)
class Batches:
    """A list that is read while it is written."""

    source: AsyncIterator[Sequence[object]]


async def json_pieces(document: Mapping[str, object]) -> AsyncIterator[bytes]:
    """Together, they are what orjson would write with an indent of two."""
    async for piece in _pieces(document, b"\n"):
        yield piece
    yield b"\n"


async def _pieces(value: object, margin: bytes) -> AsyncIterator[bytes]:
    """`margin` starts a line at the value's own depth."""
    inner = margin + _INDENT
    if isinstance(value, Batches):
        before = b"["
        async for batch in value.source:
            if batch:
                yield before + _whole(batch, margin)[1:].removesuffix(margin + b"]")
                before = b","
        yield margin + b"]" if before == b"," else b"[]"
    elif isinstance(value, dict) and _has_batches(value):
        for index, (key, member) in enumerate(value.items()):
            yield (b"," if index else b"{") + inner + orjson.dumps(key) + b": "
            async for piece in _pieces(member, inner):
                yield piece
        yield margin + b"}"
    elif isinstance(value, list) and _has_batches(value):
        for index, member in enumerate(value):
            yield (b"," if index else b"[") + inner
            async for piece in _pieces(member, inner):
                yield piece
        yield margin + b"]"
    else:
        yield _whole(value, margin)


def _has_batches(value: object) -> bool:
    if isinstance(value, dict | list):
        return any(map(_has_batches, value.values() if isinstance(value, dict) else value))
    return isinstance(value, Batches)


def _whole(value: object, margin: bytes) -> bytes:
    # A line break within a text is escaped, so each one here is the layout's.
    text = orjson.dumps(value, option=orjson.OPT_INDENT_2 | orjson.OPT_UTC_Z)
    return text.replace(b"\n", margin)
