"""Exporting the people of a course."""

from sqlalchemy import union
from sqlmodel import col

from app.db import tables
from app.db.columns import Column
from app.db.reads import select_columns
from app.db.tables import Enrollment, Group, GroupSet, Section, StoredEvent, User, UserSource
from app.engine.sets import among
from app.rules.values import JsonObject
from app.services.exports.names import Export, json_object
from app.services.grouping import grouped
from app.services.history import IS_HISTORY
from app.services.provenance import source_of_users

# Someone who has left keeps their work, and their name on what they graded.
_MENTIONS: tuple[tuple[Column, int], ...] = (
    (Enrollment.user_id, Enrollment.course_id),
    (Enrollment.associated_user_id, Enrollment.course_id),
    (tables.Accommodation.user_id, tables.Accommodation.course_id),
    (tables.GroupMember.user_id, tables.GroupMember.course_id),
    (tables.CourseNickname.user_id, tables.CourseNickname.course_id),
    (tables.OverrideScore.user_id, tables.OverrideScore.course_id),
    (tables.LabelMember.user_id, tables.LabelMember.course_id),
    (tables.OverrideStudent.user_id, tables.OverrideStudent.course_id),
    (tables.Assignment.final_grader_id, tables.Assignment.course_id),
    (tables.Submission.user_id, tables.Submission.course_id),
    (tables.Submission.grader_id, tables.Submission.course_id),
    (tables.SubmissionComment.author_id, tables.SubmissionComment.course_id),
    (tables.ProvisionalGrade.scorer_id, tables.ProvisionalGrade.course_id),
    (tables.PeerReview.reviewer_id, tables.PeerReview.course_id),
    (tables.RubricAssessment.assessor_id, tables.RubricAssessment.course_id),
)


async def export_users(out: Export, course: tables.Course) -> list[JsonObject]:
    db = out.db
    mentions = (
        select_columns(user_id).where(col(course_id) == course.id)
        for user_id, course_id in _MENTIONS
    )
    in_history = (
        select_columns(column).where(col(StoredEvent.course_id) == course.id, IS_HISTORY)
        for column in (StoredEvent.actor_id, StoredEvent.student_id)
    )
    ids = {id for (id,) in await db.fetch(union(*mentions, *in_history))}
    for named in await db.values(
        tables.Assessment.named_students, tables.Assessment.course_id == course.id
    ):
        ids.update(id for each in named for id in each["user_ids"])
    marked = tables.RubricAssessment
    for earlier in await db.values(marked.earlier_attempts, col(marked.course_id) == course.id):
        ids.update(each["assessor_id"] for each in earlier)
    users = await db.by_id(User, ids - {None})
    source = UserSource.source == source_of_users(course.source, course.id)
    links = await db.where(UserSource, source, among(UserSource.user_id, users))
    source_ids = {link.user_id: link.source_id for link in links}
    for user in users.values():
        out.register(User, user, source_ids.get(user.id))
    return [
        out.item(
            User,
            user,
            name=user.name,
            short_name=user.short_name,
            sortable_name=user.sortable_name,
            login_id=user.login_id,
            email=user.email,
            avatar_url=user.avatar_url,
            sis_user_id=user.sis_id,
        )
        for user in users.values()
    ]


async def export_term(out: Export, course: tables.Course) -> JsonObject | None:
    if (term := await out.db.first(tables.Term, tables.Term.id == (course.term_id or 0))) is None:
        return None
    return json_object(
        name=term.name, sis_term_id=term.sis_id, start_at=term.start_at, end_at=term.end_at
    )


async def export_roster(out: Export) -> JsonObject:
    sections, group_sets = await out.rows(Section), await out.rows(GroupSet)
    in_course = tables.GroupMember.course_id == out.course_id
    members = grouped(await out.db.where(tables.GroupMember, in_course), lambda row: row.group_id)
    named = tables.CourseNickname.course_id == out.course_id
    return {
        "course_nicknames": [
            json_object(user_id=out.name(User, row.user_id), nickname=row.nickname)
            for row in await out.db.where(tables.CourseNickname, named)
        ],
        "sections": [
            out.item(Section, row, name=row.name, sis_section_id=row.sis_id) for row in sections
        ],
        "enrollments": [
            out.item(
                Enrollment,
                row,
                type=row.type,
                limit_privileges_to_course_section=row.limit_privileges_to_course_section,
                enrollment_state=row.state,
                never_admitted=row.never_admitted or None,
                user_id=out.name(User, row.user_id),
                course_section_id=out.name(Section, row.section_id),
                associated_user_id=out.name(User, row.associated_user_id),
            )
            for row in await out.rows(Enrollment)
        ],
        "group_categories": [
            out.item(
                GroupSet,
                row,
                name=row.name,
                group_limit=row.member_limit,
                sis_group_category_id=row.sis_id,
            )
            for row in group_sets
        ],
        "groups": [
            out.item(
                Group,
                row,
                name=row.name,
                sis_group_id=row.sis_id,
                workflow_state="deleted" if row.deleted else None,
                group_category_id=out.name(GroupSet, row.group_set_id),
                user_ids=[out.name(User, member.user_id) for member in members[row.id]],
                user_ids_added_here=[
                    out.name(User, each.user_id) for each in members[row.id] if not each.is_imported
                ]
                or None,
            )
            for row in await out.rows(Group)
        ],
        "grading_periods": [
            out.item(
                tables.GradingPeriod,
                row,
                title=row.title,
                start_date=row.start_date,
                end_date=row.end_date,
                close_date=row.close_date,
                weight=row.weight,
            )
            for row in await out.rows(tables.GradingPeriod)
        ],
    }
