"""Exporting a course's assessments and labels."""

from app.db.tables import Assessment, LabelMember, StudentLabel, User
from app.rules.values import JsonObject
from app.services.exports.names import Export
from app.services.grouping import grouped
from app.services.imports.assessments import origin_of


async def export_assessments(out: Export) -> JsonObject:
    members = await out.db.where(LabelMember, LabelMember.course_id == out.course_id)
    by_label = grouped(members, lambda row: row.label_id)
    return {
        "student_labels": [
            out.item(
                StudentLabel,
                row,
                name=row.name,
                color=row.color,
                user_ids=[out.name(User, member.user_id) for member in by_label[row.id]],
            )
            for row in await out.rows(StudentLabel)
        ],
        "assessments": [
            out.item(
                Assessment,
                row,
                config=row.config,
                origin=origin_of(row) or None,
                ended=True,  # it was accepted once, perhaps while the course was concluded
                student_overrides=[
                    {
                        "uuid": named["uuid"],
                        "user_ids": [out.name(User, id) for id in named["user_ids"]],
                        "uids": named["uids"],
                        "granted": named["granted"],
                    }
                    for named in row.named_students
                ],
            )
            for row in await out.rows(Assessment)
        ],
    }
