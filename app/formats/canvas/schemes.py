"""Finding the grading schemes that a course uses and its own list lacks: those of an account."""

from collections.abc import Iterable
from contextlib import suppress

from app.formats.bundle.roster import BUILT_IN_SCHEME
from app.formats.canvas.client import Canvas, Withheld
from app.formats.canvas.values import id_of, in_path
from app.rules.grading.scales import DEFAULT_SCHEME
from app.rules.values import JsonObject

_INHERITED_ID = "account default"


def adopt_inherited_scheme(course: JsonObject) -> None:
    """A course that names no scheme uses its account's default, which has no id in the answer."""
    if course.get("grading_standard_id") is None and _steps(course) not in ([], DEFAULT_SCHEME):
        course["grading_standard_id"] = _INHERITED_ID


def account_schemes(
    canvas: Canvas, course: JsonObject, ids: Iterable[str]
) -> dict[str, JsonObject]:
    """Those of the ids that can be found, each as a grading standard."""
    found = {id: _find(canvas, course, id) for id in ids if id not in ("", BUILT_IN_SCHEME)}
    return {id: scheme for id, scheme in found.items() if scheme}


def _find(canvas: Canvas, course: JsonObject, id: str) -> JsonObject | None:
    accounts = dict.fromkeys(id_of(course, key) for key in ("account_id", "root_account_id"))
    owners = [
        f"courses/{in_path(id_of(course))}",
        *(f"accounts/{in_path(a)}" for a in accounts if a),
    ]
    for owner in owners if id != _INHERITED_ID else ():
        with suppress(Withheld):
            return canvas.one(f"{owner}/grading_standards/{in_path(id)}")
    if id == id_of(course, "grading_standard_id") and (steps := _steps(course)):
        return {"id": id, "title": "The account's scheme", "grading_scheme": steps}
    for owner in owners[1:]:
        with suppress(Withheld):
            for each in canvas.all(f"{owner}/grading_standards"):
                if id_of(each) == id:
                    return each
    return None


def _steps(course: JsonObject) -> list[JsonObject]:
    """The course's own answer gives its scheme as pairs."""
    pairs = course.get("grading_scheme")
    return [
        {"name": each[0], "value": each[1]} if isinstance(each, list) and len(each) > 1 else each
        for each in (pairs if isinstance(pairs, list) else ())
    ]
