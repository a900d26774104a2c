"""Reading a document into the models, and saying what is wrong with its shape."""

from collections.abc import Iterator
from copy import deepcopy
from difflib import get_close_matches
from functools import cache
from typing import get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.values import P, Part
from app.rules.problems import ErrorCode, Path, Report
from app.rules.values import Json, JsonObject

_MESSAGES = {
    "missing": "This key is required. Add it",
    "model_type": "Give a JSON object",
    "dict_type": "Give a JSON object",
    "list_type": "Give a list",
    "string_type": "Give a string, in double quotes",
    "bool_type": "Give true or false, without quotes",
    "int_from_float": "Give a whole number",
    "enum": "Give {expected}, in that letter case",
    "greater_than_equal": "Give {ge:g} or more",
    "less_than_equal": "Give {le:g} or less",
    "less_than": "Give less than {lt:g}",
    "too_short": "This list cannot be empty",
    "too_long": "This list may hold at most {max_length} items",
    "string_too_short": "This cannot be empty",
    "string_too_long": "Shorten this to {max_length} characters",
    "value_error": "{error}",
}
# What takes the place of an unreadable value that cannot just be left out. None is any index.
_QUESTION = {"id": "@"}
_STAND_INS: dict[tuple[str | None, ...], Json] = {
    ("uuid",): "00000000-0000-4000-8000-000000000000",
    ("type",): "Exam",
    ("title",): "",
    ("set",): "",
    ("number",): "",
    ("zones", None): {"questions": [_QUESTION]},
    ("zones", None, "questions"): [_QUESTION],
    ("zones", None, "questions", None): _QUESTION,
    ("zones", None, "questions", None, "alternatives", None): _QUESTION,
    ("zones", None, "questions", None, "alternatives", None, "id"): "@",
    ("allowAccess", None): {},
    ("accessControl", None): {},
    ("accessControl", None, "labels"): [],
}


def read_shape(document: JsonObject, report: Report) -> tuple[AssessmentFile, set[Path]]:
    """The file without whatever is unreadable, so that the rest can be checked, and where that was."""
    _check_keys(AssessmentFile, document, report)
    unread: set[Path] = set()
    while True:
        try:
            return AssessmentFile.model_validate(document), unread
        except ValidationError as failure:
            errors = failure.errors(include_url=False)
        if not unread:  # later errors only follow from what was taken out
            document = deepcopy(document)
            _report_all(errors, report)
        places = {_place_to_mend(error) for error in errors}
        for path in sorted(places, key=len, reverse=True):
            _take_out(document, path)
        unread |= places


def read_part(part: type[P], document: Json, report: Report) -> P | None:
    """For a file of which we know only some keys."""
    try:
        return part.model_validate(document)
    except ValidationError as failure:
        _report_all(failure.errors(include_url=False), report)
        return None


def _report_all(errors: list[ErrorDetails], report: Report) -> None:
    for error in errors:
        code = ErrorCode.REQUIRED if error["type"] == "missing" else ErrorCode.INVALID
        report.error(code, _message(error), *error["loc"])


def _message(error: ErrorDetails) -> str:
    template = _MESSAGES.get(error["type"])
    return f"{template.format(**error.get('ctx', {})) if template else error['msg']}."


def _pattern(path: Path) -> tuple[str | None, ...]:
    return tuple(None if isinstance(part, int) else part for part in path)


def _place_to_mend(error: ErrorDetails) -> Path:
    path = error["loc"]
    if error["type"] == "missing" and _pattern(path) not in _STAND_INS:
        path = path[:-1]
    if isinstance(path[-1], int) and _pattern(path) not in _STAND_INS:
        path = path[:-1]  # removing one item would renumber the others
    return path


def _take_out(document: Json, path: Path) -> None:
    for part in path[:-1]:
        document = document[part]
    if (pattern := _pattern(path)) in _STAND_INS:
        document[path[-1]] = deepcopy(_STAND_INS[pattern])
    else:
        del document[path[-1]]


def _check_keys(part: type[Part], value: Json, report: Report) -> None:
    if not isinstance(value, dict):
        return
    known = _keys_of(part)
    for key, inner in value.items():
        if key not in known:
            _report_unknown(part, key, report)
        elif (kind := known[key]) and isinstance(inner, list):
            for index, item in enumerate(inner):
                _check_keys(kind, item, report.at(key, index))
        elif kind:
            _check_keys(kind, inner, report.at(key))


def _report_unknown(part: type[Part], key: str, report: Report) -> None:
    known = {name.lower(): name for name in _keys_of(part)}
    nearest = get_close_matches(key[:100].lower(), known, 1, 0.5)
    advice = (
        f"Did you mean {known[nearest[0]]}?"
        if nearest
        else f"The keys here are {', '.join(sorted(known.values()))}."
    )
    if part.ignores_unknown_keys:
        report.warn(f"This key is unknown here, and is ignored. {advice}", key)
    else:
        report.error(ErrorCode.INVALID, f"This key is unknown here. {advice}", key)


@cache
def _keys_of(part: type[Part]) -> dict[str, type[Part] | None]:
    """Each key, with the kind of object that it holds, alone or in a list."""
    return {
        str(field.alias): next(_parts_in(field.annotation), None)
        for field in part.model_fields.values()
    }


def _parts_in(annotation: object) -> Iterator[type[Part]]:
    if isinstance(annotation, type) and issubclass(annotation, Part):
        yield annotation
    for inner in get_args(annotation):
        yield from _parts_in(inner)
