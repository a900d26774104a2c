"""Grading schemes and the late policy, in a bundle's form."""

from hashlib import md5

from pydantic import TypeAdapter, ValidationError

from app.formats.bundle.roster import BUILT_IN_SCHEME
from app.formats.cartridge.export import Export
from app.formats.cartridge.nodes import Node
from app.rules.values import JsonObject

_IDS_IN_A_SHARD = 10**13  # a global id in Canvas is its shard's number times this, plus its own id
_AMOUNTS = (
    "late_submission_deduction",
    "late_submission_minimum_percent",
    "missing_submission_deduction",
)


class Schemes:
    """The export's grading schemes, and which of them the course or an assignment means."""

    def __init__(self, export: Export, context: Node | None) -> None:
        self.nodes = export.items("grading_standards", "gradingStandards", "gradingStandard")
        self._ids = {node.id for node in self.nodes}
        account_id = _whole(context.text("root_account_id") if context else None)
        self._shard_start = account_id - account_id % _IDS_IN_A_SHARD

    def of_course(self, course: Node) -> JsonObject:
        key = course.text("grading_standard_identifier_ref")
        number = course.text("grading_standard_id")
        if (is_on := course.flag("grading_standard_enabled")) is False:
            return {"use_built_in_scheme": False}
        if key is None and number in (None, BUILT_IN_SCHEME):
            return {"use_built_in_scheme": bool(is_on or number)}
        if (id := self._find(key, number)) is None:
            course.report.warn("Left out: the course's grading scheme is not in the export.")
        return {"use_built_in_scheme": False, "grading_standard_id": id}

    def of_assignment(self, node: Node) -> str | None:
        key = node.text("grading_standard_identifierref")
        number = node.text("grading_standard_external_identifier")
        if (id := self._find(key, number)) is None and (key or number):
            node.report.warn("Its grading scheme is not in the export. The default is used.")
        return id

    def _find(self, key: str | None, number: str | None) -> str | None:
        """An account's scheme is referred to by its number, but listed under a digest of that."""
        local = _whole(number)
        everywhere = local if local >= _IDS_IN_A_SHARD else self._shard_start + local
        keys = (key, f"g{_digest(everywhere)}", f"i{_digest(local)}")
        return next((each for each in keys if each in self._ids), None)


def _whole(text: str | None) -> int:
    return int(text) if text and text.isdecimal() and len(text) < 20 else 0


def _digest(id: int) -> str:
    return md5(f"grading_standard_{id}".encode(), usedforsecurity=False).hexdigest()


def grading_standard(node: Node) -> JsonObject:
    steps: list[tuple[str | int | float, float]] = []
    try:
        steps = TypeAdapter(list[tuple[str | int | float, float]]).validate_json(
            node.text("data") or ""
        )
    except ValidationError:
        node.reject("data", 'is not a list of grades and cut-offs such as [["A", 0.9], ["F", 0]]')
    names, values = [name for name, _ in steps], [value for _, value in steps]
    if node.attribute("version") in ("", "1") and values and 0 not in values:
        # The first version gave each grade's top, in whole percents.
        values = [*(round(value + 0.01, 4) for value in values[1:]), 0]
    return {
        "id": node.id,
        "title": node.text("title") or "Untitled",
        "grading_scheme": [{"name": n, "value": v} for n, v in zip(names, values, strict=True)],
    }


def late_policy(node: Node) -> JsonObject:
    return {
        "late_submission_interval": node.text("late_submission_interval"),
        **{key: node.number(key) for key in _AMOUNTS},
        **{f"{key}_enabled": node.flag(f"{key}_enabled") for key in _AMOUNTS},
    }
