"""Rubric assessments, and statistics over them."""

from html import escape

import strawberry
from strawberry import ID

from app.api import refs
from app.api.fields import column, derived, loaded, related
from app.api.grading import enums
from app.api.node import Stored, node_type
from app.db import tables
from app.rules.vocabulary import AssessmentType
from app.services.grading.rubric_assessment_views import (
    RubricAssessmentView,
    rubric_assessments_by_id,
)


@strawberry.type(description="One criterion's mark in an assessment.")
class RubricAssessmentRating:
    legacy_id: ID | None = derived(
        "The rating's key. Null if none fits.", lambda mark: mark.rating_id, name="_id"
    )
    rubric_assessment_id: ID = column("The assessment's `_id`.")
    criterion: refs.Criterion | None = column("The criterion.")
    description: str | None = column(
        "The rating's name, or the assessor's own words, or \"No details\"."
    )
    points: float | None = column("The points. Null for a student while points are hidden.")
    comments: str | None = column("The assessor's comment, as plain text.")
    comments_html: str | None = derived(
        "The comment, escaped for HTML.",
        lambda mark: mark.comments and escape(mark.comments).replace("\n", "<br>"),
    )
    comments_enabled: bool = derived("Whether it has a comment.", lambda mark: bool(mark.comments))


@node_type(
    "One assessor's marks for one submission.",
    RubricAssessmentView,
    lambda context, id: context.load(rubric_assessments_by_id, id),
)
class RubricAssessment(Stored):
    assessment_type: enums.AssessmentType = column("Who made it, and to what end.")
    version: int = column("Rises with each save. Send it as `expectedVersion`.")
    score: float | None = column(
        "The sum of the rows that count. Null if none has points, or the total is hidden."
    )
    assessment_ratings: list[RubricAssessmentRating] = column(
        "The rows that were marked, in the rubric's order."
    )
    artifact_type: str = derived(
        "What was assessed, as Canvas names it: Submission, or ModeratedGrading::ProvisionalGrade.",
        lambda seen: (
            "ModeratedGrading::ProvisionalGrade"
            if seen.row.assessment_type is AssessmentType.PROVISIONAL_GRADE
            else "Submission"
        ),
    )
    artifact_attempt: int = derived(
        "The attempt that was assessed. 0 if nothing had been handed in.",
        lambda seen: seen.row.artifact_attempt or 0,
    )
    submission: refs.Submission = column("The work.")
    rubric_association: refs.RubricAssociation | None = column(
        "The association that it was made under."
    )
    user: refs.User | None = loaded(
        "The student. Null while they are anonymous to the viewer.",
        lambda seen, context: (id := seen.submission.user_id) and context.row(tables.User, id),
    )
    assessor: refs.User | None = related(
        "Who last saved it. Null if they are anonymous to the viewer.", tables.User, "assessor_id"
    )


@strawberry.type(description="How many students got one rating.")
class RatingCount:
    rating: refs.RubricRating = derived("The rating.", lambda pair: pair[0])
    count: int = derived("How many got it.", lambda pair: pair[1])


@strawberry.type(
    description="How current, unexcused students did on one criterion, in the graders' assessments."
)
class CriterionStatistic:
    criterion: refs.Criterion = column("The criterion.")
    count: int = column("How many have points for it.")
    mean: float | None = column("Their mean points, to 2 decimals. Null if none has any.")
    ratings: list[RatingCount] = column("Every rating, best first.")
    unrated_count: int = column("How many have points that fit no rating.")
