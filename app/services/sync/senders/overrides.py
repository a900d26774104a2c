"""Changing one assignment's overrides in Canvas."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from app.db.tables import Assignment, User
from app.formats.canvas.fetching import CourseReader
from app.formats.canvas.reading import Reading, own_overrides
from app.formats.canvas.writing import CourseWriter
from app.rules.sync.override_writes import (
    Assignee,
    CanvasOverride,
    OverrideWrites,
    Wanted,
    plan_override_writes,
)
from app.rules.sync.values import Key, OverrideValue
from app.rules.vocabulary import Target
from app.services.sync.delivery import Delivery, Outgoing, Send, expect, sent_in_bulk
from app.services.sync.parts.overrides import OverridePart


def send_overrides(
    part: OverridePart, changes: Mapping[Key, Outgoing[OverrideValue]], reading: Reading
) -> Send:
    course, user_ids = part.course, part.course.canvas_ids[User]
    id = course.canvas_ids[Assignment][next(iter(changes)).parent_id]
    keys = {assignee: key for key in changes if (assignee := part.assignee_in_canvas(key))}
    existing, wanted = _without_leavers(reading.own_overrides(id, course.zone), reading), {}
    for assignee, key in keys.items():
        ids = part.rows[key].student_ids if key in part.rows else ()
        companions = frozenset(user_ids[each] for each in ids if each in user_ids)
        wanted[assignee] = Wanted(changes[key].wanted, companions)
    # With a partial view, joining an override would drop the students whom Canvas does not show.
    touched = [each for each in existing if not reading.is_partial or each.assignees & keys.keys()]
    writes = plan_override_writes(touched, wanted)
    exposed = writes.left_without_for_a_moment()
    for assignee, key in keys.items():
        expect(part, key, changes[key].wanted, *[None] * (assignee in exposed))

    def send(writer: CourseWriter, reader: CourseReader, delivery: Delivery) -> None:
        _write(writer, id, writes, keys, delivery)
        # A student whose new override is refused gets back the one that they were taken out of.
        if stranded := {each for each in exposed if keys[each] in delivery.refusals}:
            now = _without_leavers(own_overrides(reader.overrides(id), course.zone), reading)
            _write(
                writer,
                id,
                plan_override_writes(now, _as_it_was(existing, now, stranded)),
                keys,
                delivery,
            )

    return send


def _without_leavers(overrides: Iterable[CanvasOverride], reading: Reading) -> list[CanvasOverride]:
    """Canvas may still list a student who has left, but refuses an update that names them."""
    current = (
        each._replace(assignee_ids=each.assignee_ids & reading.user_ids)
        if each.target is Target.STUDENTS
        else each
        for each in overrides
    )
    return [each for each in current if each.assignee_ids]


def _as_it_was(
    before: Sequence[CanvasOverride], now: Sequence[CanvasOverride], assignees: set[Assignee]
) -> dict[Assignee, Wanted]:
    without = assignees.difference(*(each.assignees for each in now))
    return {
        assignee: Wanted(each.value, each.assignee_ids)
        for each in before
        for assignee in each.assignees & without
    }


def _write(
    writer: CourseWriter,
    id: str,
    writes: OverrideWrites,
    keys: Mapping[Assignee, Key],
    delivery: Delivery,
) -> None:
    def keys_of(*overrides: CanvasOverride) -> list[Key]:
        return [keys[each] for o in overrides for each in o.assignees if each in keys]

    for old in writes.deletions:
        delivery.attempt(keys_of(old), partial(writer.delete_override, id, old))
    for old, new in writes.updates:
        delivery.attempt(keys_of(old, new), partial(writer.update_override, id, new))
    if not sent_in_bulk(
        len(writes.creations), partial(writer.create_overrides, id, writes.creations)
    ):
        for new in writes.creations:
            delivery.attempt(keys_of(new), partial(writer.create_override, id, new))
