"""Rubric associations."""

import orjson

from app.api import refs
from app.api.context import Context
from app.api.fields import column
from app.api.node import Stored
from app.api.rubrics import enums
from app.api.sources import Source
from app.db import tables
from app.services.assignments.views import assignments_by_id
from app.services.rubrics.views import AssociationView, CriterionComments, associations_by_id


@Source(CriterionComments).object_type("The comments that graders have saved for one criterion.")
class SavedComments:
    criterion: refs.Criterion = column("The criterion.")
    comments: list[str] = column("Sorted, and each once.")


async def _title(view: AssociationView, context: Context) -> str:
    row = view.row
    if row.title:
        return row.title
    if row.assignment_id:
        return (await context.load(assignments_by_id, row.assignment_id)).row.name
    if row.course_id:
        return (await context.row(tables.Course, row.course_id)).name
    return (await context.row(tables.Account, row.account_id or 0)).name


def _saved_as_json(view: AssociationView) -> str | None:
    if (saved := view.comments_by_criterion) is None:
        return None
    return orjson.dumps({each.criterion.part.id: each.comments for each in saved}).decode()


ASSOCIATION = Source(AssociationView, "row")


@ASSOCIATION.node_type(
    "A rubric's attachment to an assignment, a course or an account.",
    lambda context, id: context.load(associations_by_id, id),
)
class RubricAssociation(Stored):
    rubric: refs.Rubric = column("The rubric.")
    association_type: str = column("What it is attached to: Assignment, Course or Account.")
    association_id: str = ASSOCIATION.derived(
        "That object's `_id`.",
        lambda view: str(view.row.assignment_id or view.row.course_id or view.row.account_id),
    )
    assignment: refs.Assignment | None = ASSOCIATION.loaded(
        "The assignment, if it is attached to one.",
        lambda view, context: (
            view.row.assignment_id and context.load(assignments_by_id, view.row.assignment_id)
        ),
    )
    title: str = ASSOCIATION.loaded(
        "Its own title, or else the name of what it is attached to.", _title
    )
    purpose: enums.AssociationPurpose = column("Why it is attached.")
    bookmarked: bool = column("Whether an account's rubric is listed among the course's.")
    use_for_grading: bool = column("Whether an assessment's score becomes the grade.")
    hide_score_total: bool = column("Whether students get no assessment's total.")
    hide_points: bool = column(
        "Whether students get none of the rubric's or an assessment's points."
    )
    hide_outcome_results: bool = column("Canvas's flag for outcome results. Stored only.")
    saved_comments: list[SavedComments] | None = column(
        "Comments saved for reuse. Staff only.", attribute="comments_by_criterion"
    )
    saved_comments_json: str | None = ASSOCIATION.derived(
        "The same in Canvas's form: a JSON object of lists, by criterion. Staff only.",
        _saved_as_json,
    )
