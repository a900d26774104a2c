"""Ids as Canvas writes them: `id` is base64 of "Type-123", and `_id` is "123".

Where one row is shown with different values, each has a suffix, so that no cache takes one for another.
"""

import base64
import re

from app.db.columns import MAX_ID

NO_ROW = 0  # what a malformed id reads as: it finds nothing, like any other wrong id
_NUMBER = re.compile("[0-9]{1,19}")
_ATTEMPT = re.compile(r"\.attempt([0-9]{1,10})\Z")
_WITHOUT_POINTS = ".withoutPoints"
_SUFFIXES = {"RubricAssessment": _ATTEMPT, "Rubric": re.compile(re.escape(_WITHOUT_POINTS) + r"\Z")}


def global_id(type_name: str, id: int | str) -> str:
    return base64.b64encode(f"{type_name}-{id}".encode()).decode()


def rubric_assessment_id(id: int, attempt: int | None) -> str:
    return global_id("RubricAssessment", id if attempt is None else f"{id}.attempt{attempt}")


def attempt_in(text: str) -> int | None:
    """The attempt that a rubric assessment's global id names, if it names one."""
    found = _ATTEMPT.search(split_global_id(text)[1])
    return int(found[1]) if found else None


def rubric_number(id: int, *, shows_points: bool) -> str:
    """How the global ids of a rubric, its criteria and its ratings name the rubric."""
    return str(id) if shows_points else f"{id}{_WITHOUT_POINTS}"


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
        if suffix := _SUFFIXES.get(type_name):
            text = suffix.sub("", text)
        if named_type != type_name or not _NUMBER.fullmatch(text):
            return NO_ROW
    return int(text) if int(text) <= MAX_ID else NO_ROW


def rubric_key(text: str, type_name: str) -> str:
    """A criterion's or rating's key, from itself or from a global id, which may be of an older copy."""
    named_type, rest = split_global_id(text)
    return rest.partition("-")[2] if named_type == type_name else text
