"""A checkpointed discussion has no due date of its own. Each of its steps has one, with overrides."""

from collections.abc import Iterable, Sequence

from app.formats.canvas.tags import CHECKPOINT_DATES
from app.formats.canvas.values import id_of, ids_in, objects_in, time_in
from app.rules.values import Json, JsonObject


def take_dates_from_checkpoints(assignment: JsonObject) -> None:
    """The discussion, and each of its overrides, becomes due when its last step is."""
    if not (steps := objects_in(assignment.get("checkpoints"))):
        return
    usual = {_tag(step): step.get("due_at") for step in steps}
    assignment["due_at"] = _latest(usual.values()) or assignment.get("due_at")
    for key in ("unlock_at", "lock_at"):
        assignment[key] = assignment.get(key) or steps[-1].get(key)
    overrides: list[JsonObject] = assignment["overrides"]
    for step in steps:
        for own in objects_in(step.get("overrides")):
            parent = next((each for each in overrides if _target(each) == _target(own)), None)
            if parent is None:
                overrides.append(parent := dict(own))
            if "due_at" in own:
                dates = parent.get(CHECKPOINT_DATES, usual) | {_tag(step): own["due_at"]}
                parent |= {CHECKPOINT_DATES: dates, "due_at": _latest(dates.values())}


def checkpoints_of(assignment: JsonObject) -> list[JsonObject]:
    """In a bundle's form, once the overrides have their final ids."""
    overrides = [each for each in assignment["overrides"] if each.get(CHECKPOINT_DATES)]
    return [
        {
            "tag": _tag(step),
            "due_at": step.get("due_at"),
            "due_at_by_override": {id_of(o): o[CHECKPOINT_DATES][_tag(step)] for o in overrides},
        }
        for step in sorted(objects_in(assignment.get("checkpoints")), key=_order)
    ]


def _tag(step: JsonObject) -> str:
    return str(step.get("tag") or step.get("label") or "")


def _order(step: JsonObject) -> tuple[bool, float]:
    """The first reply comes first, even where only overrides give the steps their dates."""
    due_at = time_in(step.get("due_at"))
    return _tag(step) != "reply_to_topic", due_at.timestamp() if due_at else 0


def _latest(texts: Iterable[Json]) -> Json:
    times = {time: text for text in texts if (time := time_in(text))}
    return times[max(times)] if times else None


def _target(override: JsonObject) -> Sequence[object]:
    """A module's override may be for the same people, and is not the discussion's own."""
    keys = ("group_id", "course_section_id", "context_module_id")
    return sorted(ids_in(override.get("student_ids"))), *(id_of(override, key) for key in keys)
