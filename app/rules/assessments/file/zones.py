"""Zones, and the questions and pools in them."""

from dataclasses import dataclass
from typing import Annotated

from pydantic import Field, StrictBool, StrictStr

from app.rules.assessments.file.values import (
    Amount,
    Comment,
    Count,
    Integer,
    Part,
    Percentage,
    Points,
    Preferences,
    RoleNames,
)


class Tool(Part):
    ignores_unknown_keys = True

    enabled: StrictBool


class Tools(Part):
    calculator: Tool | None = None


class Pacing(Part):
    """What can be set at every level, from the assessment to an alternative. The nearest wins."""

    advance_score_perc: Percentage | None = None
    grade_rate_minutes: Amount | None = None
    allow_real_time_grading: StrictBool | None = None
    comment: Comment = None


@dataclass(frozen=True, slots=True)
class Preference:
    name: str
    value: str | float | bool


class QuestionSettings(Pacing):
    ignores_unknown_keys = True

    points: Points | None = None
    auto_points: Points | None = None
    max_points: Amount | None = None
    max_auto_points: Amount | None = None
    manual_points: Amount | None = None
    tries_per_variant: Annotated[Integer, Field(ge=1)] | None = None
    force_max_points: StrictBool | None = None
    preferences: Preferences | None = None

    @property
    def preference_list(self) -> list[Preference]:
        return [Preference(name, value) for name, value in (self.preferences or {}).items()]


class Alternative(QuestionSettings):
    id: StrictStr


class Entry(QuestionSettings):
    """One question, or a pool of alternatives."""

    id: StrictStr | None = None
    alternatives: Annotated[list[Alternative], Field(min_length=1)] | None = None
    number_choose: Count | None = None
    can_view: RoleNames = Field(default_factory=list)
    can_submit: RoleNames = Field(default_factory=list)


class Zone(Pacing):
    ignores_unknown_keys = True

    questions: Annotated[list[Entry], Field(min_length=1)]
    title: StrictStr | None = None
    max_points: Amount | None = None
    number_choose: Count | None = None
    best_questions: Count | None = None
    lockpoint: StrictBool = False
    tools: Tools | None = None
    can_view: RoleNames = Field(default_factory=list)
    can_submit: RoleNames = Field(default_factory=list)
    comments: Comment = None
