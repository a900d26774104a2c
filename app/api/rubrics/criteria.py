"""Criteria and ratings."""

from strawberry import ID

from app.api.fields import column
from app.api.ids import global_id, rubric_number
from app.api.sources import Source
from app.services.rubrics.views import CriterionView, RatingView

_HIDDEN = " 0 for a student while the rubric's points are hidden."
_GLOBAL_ID = "Unique across the graph, for client caches. `node` does not take it."

RATING = Source(RatingView, "part")
CRITERION = Source(CriterionView, "part")


def _global_id(type_name: str, view: CriterionView | RatingView) -> ID:
    rubric = rubric_number(view.rubric_id, shows_points=view.shows_points)
    return ID(global_id(type_name, f"{rubric}-{view.part.id}"))


@RATING.object_type("One level of a criterion.")
class RubricRating:
    id: ID = RATING.derived(_GLOBAL_ID, lambda view: _global_id("RubricRating", view))
    legacy_id: ID = column("Its key inside the rubric.", attribute="id", name="_id")
    rubric_id: ID = column("The rubric's `_id`.")
    criterion_id: ID = column("Its criterion's `_id`.")
    description: str = column("Its name.")
    long_description: str | None = column("What earns it, as plain text.")
    points: float = column("What it awards." + _HIDDEN)


@CRITERION.object_type("One row of a rubric.")
class Criterion:
    id: ID = CRITERION.derived(_GLOBAL_ID, lambda view: _global_id("Criterion", view))
    legacy_id: ID = column("Its key inside the rubric.", attribute="id", name="_id")
    description: str = column("Its name.")
    long_description: str | None = column("What it asks for, as plain text.")
    points: float = column("Its best rating's points." + _HIDDEN)
    criterion_use_range: bool = column("Whether each rating reaches down to the next one's points.")
    ignore_for_scoring: bool = column("Whether it is left out of totals.")
    learning_outcome_id: ID | None = column("The outcome, in another system, that it measures.")
    vendor_guid: str | None = column("A publisher's id for that outcome.")
    mastery_points: float | None = column("The points at which that outcome is mastered.")
    ratings: list[RubricRating] = CRITERION.nested("Its levels, best first.", CriterionView.ratings)
