"""Exporting a course's labels, course instances and assessments."""

from app.db.tables import Assessment, CourseInstance, LabelMember, StudentLabel, User
from app.rules.values import JsonObject
from app.services.assessments.instances import origin_of
from app.services.exports.names import Export, json_object
from app.services.grouping import grouped


async def export_assessments(out: Export) -> JsonObject:
    members = await out.db.where(LabelMember, LabelMember.course_id == out.course_id)
    by_label = grouped(members, lambda row: row.label_id)
    instances = await out.db.where(CourseInstance, CourseInstance.course_id == out.course_id)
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
        "course_instances": [
            json_object(
                id=row.origin,
                name=row.name,
                config=row.config,
                assessment_sets=row.assessment_sets,
                files=row.files,
            )
            for row in instances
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
