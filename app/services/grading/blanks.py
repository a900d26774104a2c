"""Keeping one submission row for each student and assignment."""

import secrets
from collections.abc import Collection, Iterable
from random import SystemRandom
from typing import TypeVar

from app.db.pacing import collected
from app.db.reads import among, select_columns
from app.db.tables import Assignment, Enrollment, Submission
from app.db.writes import Transaction
from app.rules.assignments.settings import AssignmentSettings
from app.rules.vocabulary import Role

T = TypeVar("T")


def new_anonymous_id() -> str:
    return secrets.token_hex(5)


def hides_authors(assignment: AssignmentSettings) -> bool:
    return assignment.anonymous_grading or assignment.anonymous_peer_reviews


async def add_blank_submissions(
    db: Transaction,
    course_id: int,
    assignment_ids: Collection[int] | None = None,
    user_ids: Collection[int] | None = None,
) -> None:
    """For the given assignments and students; by default for all of the course's."""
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
        {
            "course_id": course_id,
            "assignment_id": each.id,
            "user_id": user_id,
            "anonymous_id": new_anonymous_id(),
        }
        for each in assignments
        for user_id in (shuffled(user_ids) if hides_authors(each) else sorted(user_ids))
        if (each.id, user_id) not in present
    )
    await db.insert(Submission, rows)


async def renew_blank_submissions(
    db: Transaction, course_id: int, assignment_ids: Collection[int]
) -> None:
    """When work turns anonymous: ids that were given in roster order would name the students."""
    await db.delete_where(
        Submission, among(Submission.assignment_id, assignment_ids), Submission.is_blank
    )
    await add_blank_submissions(db, course_id, assignment_ids)


def shuffled(ids: Iterable[T]) -> list[T]:
    ids = list(ids)
    return SystemRandom().sample(ids, len(ids))
