"""JSON that is written in pieces is, to the byte, what orjson writes whole."""

import asyncio

import orjson
from hypothesis import given, settings
from hypothesis import strategies as st

from app.formats.json_writing import Batches, json_pieces
from app.rules.long_lists import batched

KEYS = st.text('a"\né', max_size=2)
VALUES = st.recursive(
    st.none() | st.integers(-9, 9) | st.text("]\n,", max_size=3),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(KEYS, inner, max_size=3),
)


async def slowly(items, size):
    for some in ([], *batched(items, size), []):
        yield some


def with_batches(value, random):
    if isinstance(value, dict):
        return {key: with_batches(each, random) for key, each in value.items()}
    if not isinstance(value, list):
        return value
    if random.random() < 0.5:
        return Batches(slowly(value, random.randint(1, 3)))
    return [with_batches(each, random) for each in value]


@settings(derandomize=True, deadline=None)
@given(st.dictionaries(KEYS, VALUES), st.randoms())
def test_the_pieces_make_the_whole(document, random):
    async def written():
        return b"".join([piece async for piece in json_pieces(with_batches(document, random))])

    assert asyncio.run(written()) == orjson.dumps(document, option=orjson.OPT_INDENT_2) + b"\n"
