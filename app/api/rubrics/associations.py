"""Rubric associations."""

from typing import Any

import strawberry

from app.api import refs
from app.api.context import Context
from app.api.fields import column, derived, loaded
from app.api.grading import enums
from app.api.node import Stored, node_type
from app.db import tables
from app.services.assignments.views import assignments_by_id
from app.services.rubrics import views as rubrics
from app.services.rubrics.views import AssociationView, RubricPart


@strawberry.type(description="The comments that graders have saved for one criterion.")
class SavedComments:
    criterion: refs.Criterion = derived("The criterion.", lambda pair: pair[0])
    comments: list[str] = derived("Sorted, and each once.", lambda pair: pair[1])


async def _title(use: AssociationView, context: Context) -> str:
    target: Any
    if use.row.assignment_id:
        target = await context.load(assignments_by_id, use.row.assignment_id)
    else:
        target = await context.row(
            tables.Course if use.row.course_id else tables.Account,
            use.row.course_id or use.row.account_id or 0,
        )
    return str(use.row.title or target.name)


def _saved_comments(use: AssociationView) -> list[tuple[RubricPart, list[str]]] | None:
    bank, rubric = use.row.saved_comments or {}, use.rubric
    return (
        [(each, bank[key]) for key, each in rubric.parts.items() if key in bank]
        if rubric.for_staff
        else None
    )


@node_type(
    "A rubric's attachment to an assignment, a course or an account.",
    AssociationView,
    lambda context, id: context.load(rubrics.associations_by_id, id),
)
class RubricAssociation(Stored):
    rubric: refs.Rubric = column("The rubric.")
    association_type: str = column("What it is attached to: Assignment, Course or Account.")
    association_id: str = derived(
        "That object's `_id`.",
        lambda use: str(use.assignment_id or use.course_id or use.account_id),
    )
    assignment: refs.Assignment | None = loaded(
        "The assignment, if it is attached to one.",
        lambda use, context: (
            use.assignment_id and context.load(assignments_by_id, use.assignment_id)
        ),
    )
    title: str = loaded("Its own title, or else the name of what it is attached to.", _title)
    purpose: enums.AssociationPurpose = column("Why it is attached.")
    bookmarked: bool = column("Whether an account's rubric is listed among the course's.")
    use_for_grading: bool = column("Whether an assessment's score becomes the grade.")
    hide_score_total: bool = column("Whether students get no assessment's total.")
    hide_points: bool = column(
        "Whether students get none of the rubric's or an assessment's points."
    )
    hide_outcome_results: bool = column("Canvas's flag for outcome results. Stored only.")
    saved_comments: list[SavedComments] | None = derived(
        "Comments saved for reuse. Staff only.", _saved_comments
    )
