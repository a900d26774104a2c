"""Exporting a course's history."""

from app.db.tables import Assessment, Assignment, Section, StoredEvent, User
from app.rules.values import JsonObject
from app.services.exports.names import Export, picked
from app.services.history.queries import IS_HISTORY


async def export_history(out: Export) -> list[JsonObject]:
    rows = await out.db.where(StoredEvent, StoredEvent.course_id == out.course_id, IS_HISTORY)
    return [
        picked(
            kind=row.kind,
            title=row.title,
            before=row.before,
            after=row.after,
            created_at=row.created_at,
            actor_id=out.name(User, row.actor_id),
            student_id=out.name(User, row.student_id),
            assignment_id=out.name(Assignment, row.assignment_id),
            assessment_id=out.name(Assessment, row.assessment_id),
            section_id=out.name(Section, row.section_id),
        )
        for row in rows
    ]
