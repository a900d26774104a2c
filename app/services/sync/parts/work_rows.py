"""Some submissions of a linked course, with their feedback and their sync states."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from app.db.columns import Condition
from app.db.rows import read_only
from app.db.tables import (
    Group,
    RubricAssessment,
    Submission,
    SubmissionComment,
    SyncRecord,
    User,
)
from app.engine.sets import among
from app.rules.sync.values import Key, Kind, Work, name_in_canvas
from app.rules.vocabulary import AssessmentType
from app.services.grouping import grouped
from app.services.imports.roster import imported_members
from app.services.sync.course import LinkedCourse
from app.services.sync.states import States


@dataclass
class WorkRows:
    submissions: dict[Key, Submission]
    assessments: dict[Key, RubricAssessment]  # the graders', with the assignment's present rubric
    comments: dict[int, list[SubmissionComment]]  # by submission
    states: States[Work]
    groups: dict[tuple[int, int], int]  # in Canvas, by group set and student

    @classmethod
    async def load(cls, course: LinkedCourse, *chosen: Condition) -> Self:
        """Group work comes whole, because a write for one student reaches others."""
        db, live = course.db, [id for id in course.assignments if course.is_live(id)]
        rows = await db.where(Submission, among(Submission.assignment_id, live), *chosen)
        ids = {row.assignment_id for row in rows}
        shared = {id for id in ids if course.shared_group_set(id)}
        if chosen and shared:
            rows += await db.where(Submission, among(Submission.assignment_id, shared))
        keys = {r.id: Key(r.assignment_id, r.id) for r in rows if r.user_id in course.names[User]}
        assessments = await db.where(
            RubricAssessment,
            among(RubricAssessment.submission_id, keys),
            RubricAssessment.assessment_type == AssessmentType.GRADING,
        )
        current = {row.id for row in course.associations.values()}
        comments = await db.where(SubmissionComment, among(SubmissionComment.submission_id, keys))
        records = await db.where(
            SyncRecord, SyncRecord.kind == Kind.WORK, among(SyncRecord.subject_id, keys)
        )
        return cls(
            {keys[row.id]: row for row in rows if row.id in keys},
            {keys[row.submission_id]: row for row in assessments if row.association_id in current},
            grouped(comments, lambda row: row.submission_id),
            states_of_work(course, records),
            await _groups_in_canvas(course) if shared else {},
        )

    def comments_by_name(self, key: Key) -> dict[str, SubmissionComment]:
        rows = self.comments.get(key.subject_id, ())
        return {name_in_canvas(row.source_id, row.id): row for row in rows}

    def replace_comments(self, edits: Iterable[SubmissionComment]) -> None:
        for edited in map(read_only, edits):
            rows = self.comments[edited.submission_id]
            rows[:] = [edited if row.id == edited.id else row for row in rows]


def states_of_work(course: LinkedCourse, records: Iterable[SyncRecord]) -> States[Work]:
    return States(course.id, Kind.WORK, Work, records, blank=Work())


async def _groups_in_canvas(course: LinkedCourse) -> dict[tuple[int, int], int]:
    """Somebody may have moved students here, which Canvas does not know."""
    groups = await course.db.where(Group, Group.course_id == course.id)
    sets = {row.id: row.group_set_id for row in groups}
    members = await imported_members(course.db, course.id)
    return {(sets[id], user_id): id for id, user_id in members if id in sets}
