"""Every write to an assessment or to a label's members is made here, with its history."""

from collections.abc import Sequence

from app.db.rows import edit, is_new, new, stored
from app.db.tables import Assessment, LabelMember, StudentLabel
from app.engine.pacing import collected
from app.engine.sets import among
from app.rules.assessments.events import access_events, label_event
from app.rules.assessments.review import uuid_in
from app.rules.assessments.students import AssessmentContent
from app.services.change import Change


def new_assessment(course_id: int, content: AssessmentContent) -> Assessment:
    return new(Assessment)(
        course_id=course_id,
        uuid=uuid_in(content.config),
        config=content.config,
        named_students=content.named_students,
    )


def with_content(row: Assessment, content: AssessmentContent) -> Assessment:
    edited = edit(row)
    edited.config, edited.named_students = content.config, content.named_students
    return edited


def next_version(row: Assessment, content: AssessmentContent) -> Assessment:
    edited = with_content(row, content)
    edited.version += 1
    return edited


async def store_assessments(change: Change, rows: Sequence[Assessment]) -> None:
    """New and edited ones, unless a check has failed. History lists them oldest first."""
    change.report.stop_on_errors()
    await change.store(rows)
    await change.record(
        event
        for row in sorted(rows, key=lambda row: row.id)
        for event in access_events(None if is_new(row) else stored(row), row)
    )


async def delete_assessments(change: Change, rows: Sequence[Assessment]) -> None:
    await change.delete(rows)
    await change.record(event for row in rows for event in access_events(row, None))


async def add_members(change: Change, course_id: int, pairs: set[tuple[int, int]]) -> int:
    """Each pair is a label and a user. Returns how many are new."""
    held = await change.db.where(LabelMember, among(LabelMember.label_id, {id for id, _ in pairs}))
    rows = await collected(
        new(LabelMember)(course_id=course_id, label_id=label_id, user_id=user_id)
        for label_id, user_id in sorted(pairs - {(row.label_id, row.user_id) for row in held})
    )
    await change.insert(rows)
    await _record_members(change, rows, is_added=True)
    return len(rows)


async def delete_members(change: Change, rows: Sequence[LabelMember]) -> None:
    """Their labels must still exist, since history names them."""
    await change.delete(rows)
    await _record_members(change, rows, is_added=False)


async def _record_members(change: Change, rows: Sequence[LabelMember], *, is_added: bool) -> None:
    if rows and not change.pending.is_first_import:
        labels = await change.db.by_id(StudentLabel, {row.label_id for row in rows})
        await change.record(
            label_event(row.course_id, row.user_id, labels[row.label_id].name, is_added=is_added)
            for row in rows
        )
