"""Differentiation tags: sets of students that Canvas keeps for staff.

A tag's members must not see it, so it cannot be a group here. Its dates rank with a section's, and
an ad-hoc override's rank higher. So each member gets an ad-hoc override with only those of the
tags' dates that Canvas would give them.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence, Set

from app.formats.canvas.values import id_of, ids_in, time_in
from app.rules.assignments.overrides import DATE_KEYS, DateKey
from app.rules.assignments.precedence import leniency
from app.rules.text import MAX_NAME_LENGTH
from app.rules.values import JsonObject

# By student: ("course_section_id", id) for each active section, and ("group_id", id) for each group.
Memberships = Mapping[str, Set[tuple[str, str]]]
CHECKPOINT_DATES = "checkpoint_dates"  # it goes with an override's due date


def is_for_tag(override: JsonObject) -> bool:
    return bool(override.get("non_collaborative") and override.get("group_id"))


def with_tags_resolved(
    plain: Sequence[JsonObject],
    tags: Sequence[JsonObject],
    members: Mapping[str, Sequence[str]],
    memberships: Memberships,
) -> list[JsonObject]:
    """`plain` are the overrides that are not for tags. `members` has each tag's students."""
    tags_by_student = defaultdict[str, list[JsonObject]](list)
    for tag in tags:
        for student in members[id_of(tag, "group_id")]:
            tags_by_student[student].append(tag)
    personal = {student: each for each in plain for student in ids_in(each.get("student_ids"))}
    made, moved = dict[str, JsonObject](), set[str]()
    for student, own_tags in tags_by_student.items():
        places = memberships.get(student, ())
        shared = [each for each in plain if any(id_of(each, key) == id for key, id in places)]
        if override := _override_for(personal.get(student), own_tags, shared):
            made.setdefault(override["id"], override)["student_ids"].append(student)
            moved.add(student)
    for each in plain:
        if listed := ids_in(each.get("student_ids")):
            each["student_ids"] = [student for student in listed if student not in moved]
    return [each for each in (*plain, *made.values()) if each.get("student_ids") != []]


def _override_for(
    personal: JsonObject | None, tags: Sequence[JsonObject], shared: Sequence[JsonObject]
) -> JsonObject | None:
    """None if the student's personal override already says it all."""
    own = personal or {}
    winners = {
        key: winner
        for key in DATE_KEYS
        if key not in own and (winner := _kindest(key, [*shared, *tags])) and is_for_tag(winner)
    }
    if personal and (personal.get("unassign_item") or not winners):
        return None
    override = own | {key: winner[key] for key, winner in winners.items()}
    if "due_at" in winners:
        override[CHECKPOINT_DATES] = winners["due_at"].get(CHECKPOINT_DATES)
    if not personal:
        titles = ", ".join(str(tag.get("title") or "Tag") for tag in tags)
        override["title"] = titles[:MAX_NAME_LENGTH]
        override["unassign_item"] = all(tag.get("unassign_item") for tag in tags)
    origins = [id_of(personal or tags[0]), *(f"{key}={id_of(o)}" for key, o in winners.items())]
    return override | {"id": f"tag {' '.join(origins)}", "student_ids": []}


def _kindest(key: DateKey, overrides: Sequence[JsonObject]) -> JsonObject | None:
    setting = [each for each in overrides if key in each and not each.get("unassign_item")]
    return max(setting, key=lambda each: leniency(key, time_in(each[key])), default=None)
