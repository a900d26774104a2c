"""Creating, changing and deleting an assignment in Canvas."""

from functools import partial

from app.db.tables import Assignment
from app.formats.canvas.fetching import CourseReader
from app.formats.canvas.reading import Reading
from app.formats.canvas.writing import CourseWriter, settings_body
from app.rules.assignments.overrides import DATE_KEYS, base_dates
from app.rules.assignments.settings import AssignmentSettings
from app.rules.sync.fields import copied, differing
from app.rules.sync.holds import AUDIENCE_SETTINGS, SENT_SETTINGS
from app.rules.sync.values import Key
from app.services.sync.delivery import Delivery, Outgoing, Send, expect
from app.services.sync.parts.assignments import AssignmentPart


def send_assignment(
    part: AssignmentPart, key: Key, change: Outgoing[AssignmentSettings], reading: Reading
) -> Send:
    id, wanted = part.course.canvas_ids[Assignment].get(key.parent_id, ""), change.wanted
    if wanted and not change.before:
        return _create(part, key, wanted)
    expect(part, key, wanted)
    if wanted is None:
        return lambda writer, _, delivery: delivery.attempt(
            [key], partial(writer.delete_assignment, id)
        )
    references, dates = part.references(wanted), change.names & {*DATE_KEYS}
    is_restricted = (
        reading.answers[id].get("only_visible_to_overrides") or wanted.only_visible_to_overrides
    )

    def send(writer: CourseWriter, _: CourseReader, delivery: Delivery) -> None:
        def update(names: frozenset[str]) -> bool:
            body = settings_body(wanted, names, references)
            return not body or delivery.attempt([key], partial(writer.update_assignment, id, body))

        names = change.names
        if is_restricted and dates:
            moved = {name: time for name, time in base_dates(wanted).items() if name in dates}
            delivery.attempt([key], partial(writer.update_restricted_dates, id, moved))
            names -= dates
        # A closed period freezes the dates, which need not hold up the rest.
        if not update(names) and names & dates and names - dates:
            update(names - dates)
            update(dates)

    return send


def _create(part: AssignmentPart, key: Key, wanted: AssignmentSettings) -> Send:
    """Unpublished. It is published in a later step, once its overrides are there."""
    references = part.references(wanted)
    names = SENT_SETTINGS - AUDIENCE_SETTINGS - {n for n, id in references.items() if id is None}
    draft = copied(names, wanted, AssignmentSettings()) or wanted
    expect(part, key, draft)
    # Canvas's defaults are not all ours, so the points and the types are sent even if they are.
    given = differing(draft, AssignmentSettings()) | {
        "state",
        "points_possible",
        "submission_types",
    }
    body = settings_body(draft, given, references)

    def send(writer: CourseWriter, _: CourseReader, delivery: Delivery) -> None:
        delivery.attempt(
            [key], lambda: delivery.created_ids.update({key: writer.create_assignment(body)})
        )

    return send
