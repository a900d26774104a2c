"""What happens to rubrics and their associations."""

from dataclasses import dataclass

from app.rules.events import CourseEvent, Event
from app.rules.rubrics.criteria import Criterion


@dataclass(frozen=True, kw_only=True)
class CriteriaChanged(Event):
    kind = "criteria_changed"
    rubric_id: int
    before: list[Criterion]
    after: list[Criterion]
    rescore: bool  # the caller agrees to change the assessments that were already made


@dataclass(frozen=True, kw_only=True)
class RubricAttached(CourseEvent):
    """The association has become the one that grades the assignment."""

    kind = "rubric_attached"
    assignment_id: int
    association_id: int
