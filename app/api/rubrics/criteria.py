"""Criteria and ratings. Their source is a RubricPart."""

from operator import attrgetter
from typing import Any

import strawberry
from strawberry import ID

from app.api.fields import column, derived
from app.api.ids import global_id
from app.services.rubrics.views import RubricPart

_HIDDEN = " 0 for a student while the rubric's points are hidden."


def _own(description: str, key: str, **options: Any) -> Any:
    return derived(description, attrgetter(f"part.{key}"), **options)


def _global_id(type_name: str) -> Any:
    text = "Unique across the graph, for client caches. `node` does not take it."
    return derived(text, lambda root: global_id(type_name, f"{root.rubric_id}-{root.part.id}"))


@strawberry.type(description="One level of a criterion.")
class RubricRating:
    id: ID = _global_id("RubricRating")
    legacy_id: ID = _own("Its key inside the rubric.", "id", name="_id")
    rubric_id: ID = column("The rubric's `_id`.")
    criterion_id: ID = column("Its criterion's `_id`.")
    description: str = _own("Its name.", "description")
    long_description: str | None = _own("What earns it, as plain text.", "long_description")
    points: float = _own("What it awards." + _HIDDEN, "points")


@strawberry.type(description="One row of a rubric.")
class Criterion:
    id: ID = _global_id("Criterion")
    legacy_id: ID = _own("Its key inside the rubric.", "id", name="_id")
    description: str = _own("Its name.", "description")
    long_description: str | None = _own("What it asks for, as plain text.", "long_description")
    points: float = _own("Its best rating's points." + _HIDDEN, "points")
    criterion_use_range: bool = _own(
        "Whether each rating reaches down to the next one's points.", "criterion_use_range"
    )
    ignore_for_scoring: bool = _own("Whether it is left out of totals.", "ignore_for_scoring")
    learning_outcome_id: ID | None = _own(
        "The outcome, in another system, that it measures.", "learning_outcome_id"
    )
    vendor_guid: str | None = _own("A publisher's id for that outcome.", "vendor_guid")
    mastery_points: float | None = _own(
        "The points at which that outcome is mastered.", "mastery_points"
    )
    ratings: list[RubricRating] = derived(
        "Its levels, best first.",
        RubricPart.ratings,
    )
