"""How much one caller may ask for. Each is a setting."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import BaseModel, Field, NonNegativeInt, PositiveFloat, PositiveInt

from app.rules.problems import ErrorCode, Refusal
from app.rules.text import MAX_NESTING
from app.rules.values import Json

MEGABYTE = 2**20
MAX_JSON_VALUES = 50_000  # in one JSON input, a bundle aside


class Limits(BaseModel):
    max_body_bytes: PositiveInt = 16 * MEGABYTE
    max_file_bytes: PositiveInt = 16 * MEGABYTE
    max_cartridge_bytes: PositiveInt = 32 * MEGABYTE  # of what is unpacked, which media never are
    max_cartridge_entries: PositiveInt = 50_000
    max_upload_bytes: Annotated[int, Field(gt=0, lt=2**31)] = 100 * MEGABYTE
    max_user_upload_bytes: PositiveInt = 1000 * MEGABYTE
    upload_expiry_hours: Annotated[float, Field(gt=0, le=100_000)] = 24
    download_expiry_seconds: PositiveInt = 3600
    max_query_length: PositiveInt = MEGABYTE
    max_tokens: PositiveInt = 10_000
    max_depth: PositiveInt = 15
    max_aliases: PositiveInt = 500
    max_objects: PositiveInt = 250_000
    max_answer_bytes: PositiveInt = 64 * MEGABYTE
    max_batch: PositiveInt = 5_000
    max_json_depth: Annotated[int, Field(ge=15, le=MAX_NESTING)] = MAX_NESTING
    max_seconds: PositiveFloat = 60
    max_large_requests: PositiveInt = 2
    rate_limit: NonNegativeInt = 200
    max_subscriptions: PositiveInt = 100
    max_queued_changes: PositiveInt = 5_000


def too_large(message: str) -> Refusal:
    return Refusal.because(ErrorCode.TOO_LARGE, message)


def levels_of(value: Json) -> Iterator[list[Json]]:
    """The value, then all that is directly inside it, and so on. No depth overflows the stack."""
    level = [value]
    while level:
        yield level
        inner: list[Json] = []
        for each in level:
            if type(each) is list:
                inner += each
            elif type(each) is dict:
                inner += each.values()
        level = inner


def spell_size(size: int) -> str:
    return f"{round(size / MEGABYTE, 2):,g} MB" if size >= MEGABYTE else f"{size:,} bytes"
