"""Keeping one submission row for each student and assignment."""

import secrets
from collections.abc import Collection, Iterable, Sequence
from random import SystemRandom
from typing import TypeVar

from app.db.reads import select_columns
from app.db.rows import new
from app.db.tables import Assignment, Enrollment, Submission
from app.engine.pacing import collected
from app.engine.sets import among
from app.rules.assignments.anonymity import hides_authors
from app.rules.assignments.events import AssignmentCreated, AuthorsHidden
from app.rules.roster.events import StudentEnrolled
from app.rules.vocabulary import Role
from app.services.change import Change
from app.services.grading.store import delete_submissions, store_submissions

T = TypeVar("T")


def new_anonymous_id() -> str:
    return secrets.token_hex(5)


async def add_blank_submissions(
    change: Change,
    course_id: int,
    assignment_ids: Collection[int] | None = None,
    user_ids: Collection[int] | None = None,
) -> None:
    """For the given assignments and students; by default for all of the course's."""
    db = change.db
    chosen = [] if assignment_ids is None else [among(Assignment.id, assignment_ids)]
    assignments = await db.where(Assignment, *chosen, Assignment.course_id == course_id)
    if user_ids is None:
        enrolled = (Enrollment.course_id == course_id, Enrollment.type == Role.STUDENT)
        user_ids = set(await db.values(Enrollment.user_id, *enrolled))
    held = select_columns(Submission.assignment_id, Submission.user_id).where(
        among(Submission.assignment_id, [each.id for each in assignments]),
        among(Submission.user_id, user_ids),
    )
    present = set(map(tuple, await db.fetch(held)))
    rows = await collected(
        new(Submission)(
            course_id=course_id,
            assignment_id=each.id,
            user_id=user_id,
            anonymous_id=new_anonymous_id(),
        )
        for each in assignments
        for user_id in (shuffled(user_ids) if hides_authors(each) else sorted(user_ids))
        if (each.id, user_id) not in present
    )
    await store_submissions(change, rows)


def shuffled(ids: Iterable[T]) -> list[T]:
    ids = list(ids)
    return SystemRandom().sample(ids, len(ids))


async def add_for_new_students(change: Change, events: Sequence[StudentEnrolled]) -> None:
    for event in events:
        await add_blank_submissions(change, event.course_id, user_ids=[event.student_id])


async def add_for_new_assignments(change: Change, events: Sequence[AssignmentCreated]) -> None:
    for event in events:
        await add_blank_submissions(change, event.course_id, [event.assignment_id])


async def renew(change: Change, events: Sequence[AuthorsHidden]) -> None:
    """When work turns anonymous: ids that were given in roster order would name the students."""
    for event in events:
        of_assignment = Submission.assignment_id == event.assignment_id
        await delete_submissions(change, of_assignment, Submission.is_blank)
        await add_blank_submissions(change, event.course_id, [event.assignment_id])
