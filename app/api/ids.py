"""Ids as Canvas writes them: `id` is base64 of "Type-123", and `_id` is "123"."""

import base64
import re

from app.db.columns import MAX_ID

NO_ROW = 0  # what a malformed id reads as: it finds nothing, like any other wrong id
_NUMBER = re.compile("[0-9]{1,19}")


def global_id(type_name: str, id: int | str) -> str:
    return base64.b64encode(f"{type_name}-{id}".encode()).decode()


def split_global_id(text: str) -> tuple[str, str]:
    try:
        type_name, _, key = base64.b64decode(text, validate=True).decode().partition("-")
    except ValueError:
        return "", ""
    return type_name, key


def row_id(text: str, type_name: str) -> int:
    """From either form."""
    if not _NUMBER.fullmatch(text):
        named_type, text = split_global_id(text)
        if named_type != type_name or not _NUMBER.fullmatch(text):
            return NO_ROW
    return int(text) if int(text) <= MAX_ID else NO_ROW


def rubric_key(text: str, type_name: str) -> str:
    """A criterion's or rating's key, from itself or from a global id, which may be of an older copy."""
    named_type, rest = split_global_id(text)
    return rest.partition("-")[2] if named_type == type_name else text
