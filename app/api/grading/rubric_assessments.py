"""Rubric assessments, and statistics over them."""

from html import escape

from strawberry import ID

from app.api import refs
from app.api.fields import column
from app.api.grading import enums
from app.api.ids import rubric_assessment_id
from app.api.node import Stored
from app.api.sources import Source
from app.db import tables
from app.rules.vocabulary import AssessmentType
from app.services.grading.criterion_statistics import CriterionSummary, RatingSummary
from app.services.grading.rubric_assessment_views import (
    MarkView,
    RubricAssessmentView,
    distinguishing_attempt,
    rubric_assessments_by_id,
)

MARK = Source(MarkView)


@MARK.object_type("One criterion's mark in an assessment.")
class RubricAssessmentRating:
    legacy_id: ID | None = column(
        "The rating's key. Null if none fits.", attribute="rating_id", name="_id"
    )
    rubric_assessment_id: ID = column("The assessment's `_id`.")
    criterion: refs.Criterion | None = column("The criterion.")
    description: str | None = column(
        "The rating's name, or the assessor's own words, or \"No details\"."
    )
    points: float | None = column("The points. Null for a student while points are hidden.")
    comments: str | None = column("The assessor's comment, as plain text.")
    comments_html: str | None = MARK.derived(
        "The comment, escaped for HTML.",
        lambda mark: mark.comments and escape(mark.comments).replace("\n", "<br>"),
    )
    comments_enabled: bool = MARK.derived(
        "Whether it has a comment.", lambda mark: bool(mark.comments)
    )


ASSESSMENT = Source(RubricAssessmentView, "row")


@ASSESSMENT.node_type(
    "One assessor's marks for one submission.",
    lambda context, id: context.load(rubric_assessments_by_id, id),
)
class RubricAssessment(Stored):
    id: ID = ASSESSMENT.derived(
        "Unique across the graph. Once several attempts are assessed, each has its own, which `node`"
        " takes. They share `_id`, and a mutation takes any of them for the assessment as a whole.",
        lambda view: ID(rubric_assessment_id(view.id, distinguishing_attempt(view.row))),
    )
    assessment_type: enums.AssessmentType = column("Who made it, and to what end.")
    version: int = column("Rises with each save. Send it as `expectedVersion`.")
    score: float | None = column(
        "The sum of the rows that count. Null if none has points, or the total is hidden."
    )
    assessment_ratings: list[RubricAssessmentRating] = column(
        "The rows that were marked, in the rubric's order."
    )
    artifact_type: str = ASSESSMENT.derived(
        "What was assessed, as Canvas names it: Submission, or ModeratedGrading::ProvisionalGrade.",
        lambda view: (
            "ModeratedGrading::ProvisionalGrade"
            if view.row.assessment_type is AssessmentType.PROVISIONAL_GRADE
            else "Submission"
        ),
    )
    artifact_attempt: int = ASSESSMENT.derived(
        "The attempt that was assessed. 0 if nothing had been handed in.",
        lambda view: view.row.artifact_attempt or 0,
    )
    submission: refs.Submission = column("The work.")
    rubric_association: refs.RubricAssociation | None = column(
        "The association that it was made under."
    )
    user: refs.User | None = ASSESSMENT.related(
        "The student. Null while they are anonymous to the viewer.",
        tables.User,
        lambda view: view.submission.user_id,
    )
    assessor: refs.User | None = ASSESSMENT.related(
        "Who last saved it. Null if they are anonymous to the viewer.",
        tables.User,
        lambda view: view.assessor_id,
    )


@Source(RatingSummary).object_type("How many students got one rating.")
class RatingCount:
    rating: refs.RubricRating = column("The rating.")
    count: int = column("How many got it.")


@Source(CriterionSummary).object_type(
    "How current, unexcused students did on one criterion, in the graders' assessments."
)
class CriterionStatistic:
    criterion: refs.Criterion = column("The criterion.")
    count: int = column("How many have points for it.")
    mean: float | None = column("Their mean points, to 2 decimals. Null if none has any.")
    ratings: list[RatingCount] = column("Every rating, best first.")
    unrated_count: int = column("How many have points that fit no rating.")
