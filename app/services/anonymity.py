"""Whether an assignment's students are hidden from its graders at present.

It depends on enrollments, settings and posted grades alike, so every subject may ask.
"""

from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager

from sqlalchemy import ColumnElement
from sqlmodel import col, exists

from app.db.columns import Condition, all_of
from app.db.reads import Reader
from app.db.tables import Assignment, Enrollment, Submission
from app.engine.sets import among
from app.rules.assignments.anonymity import is_anonymous_until_posted
from app.rules.assignments.moderation import is_in_moderation
from app.rules.events import Anonymity, AnonymityChanged
from app.rules.vocabulary import EnrollmentState, Role
from app.services.change import Change


@asynccontextmanager
async def recording_anonymity(change: Change, course_id: int) -> AsyncIterator[None]:
    """Records each anonymous assignment whose students the block reveals, or hides again."""
    anonymous = (Assignment.course_id == course_id, Assignment.anonymous_grading)
    rows = await change.db.where(Assignment, *anonymous)
    before = await anonymized(change.db, rows)
    yield
    if rows:
        now = await change.db.by_id(Assignment, [row.id for row in rows], *anonymous)
        after = await anonymized(change.db, now.values())
        await change.record(
            AnonymityChanged(
                course_id=course_id,
                assignment_id=id,
                before=Anonymity(anonymize_students=id in before),
                after=Anonymity(anonymize_students=id in after),
            )
            for id in now
        )


def by_student_enrollment(*conditions: Condition) -> ColumnElement[bool]:
    """A condition on a submission: its student has an enrollment that meets `conditions`."""
    return exists().where(
        col(Enrollment.user_id) == Submission.user_id,
        col(Enrollment.course_id) == Submission.course_id,
        col(Enrollment.type) == Role.STUDENT,
        all_of(conditions),
    )


async def with_a_submission(db: Reader, ids: Iterable[int], *conditions: Condition) -> set[int]:
    found = exists().where(col(Submission.assignment_id) == Assignment.id, all_of(conditions))
    return set(await db.values(Assignment.id, among(Assignment.id, ids), found))


async def anonymized(db: Reader, assignments: Iterable[Assignment]) -> set[int]:
    """The ids of those whose students are hidden from staff at present."""
    anonymous = [row for row in assignments if row.anonymous_grading]
    hidden = {row.id for row in anonymous if is_in_moderation(row)}
    if until_posted := [row.id for row in anonymous if is_anonymous_until_posted(row)]:
        is_active = by_student_enrollment(Enrollment.state == EnrollmentState.ACTIVE)
        hidden |= await with_a_submission(
            db, until_posted, col(Submission.posted_at).is_(None), is_active
        )
    return hidden
