"""Zones and questions: as the file has them, and with what they inherit."""

from typing import Any

import strawberry

from app.api.fields import column, derived
from app.api.scalars import JSON
from app.rules.assessments.questions import as_list

COMMENT = "The author's note: a string, a list or an object."
ADVANCE = "The percentage that a question needs before the next one opens."
GRADE_RATE = "The least minutes between two graded answers to a question."
REAL_TIME = "Whether answers can be graded during the attempt."
CAN_VIEW = "The group roles that may see a question."
CAN_SUBMIT = "The group roles that may answer a question."
_INHERITS = " Null inherits."
_EMPTY_INHERITS = " Empty inherits."
_QUESTION_ID = "The question's id in PrairieLearn."
_TRIES = "How many answers a variant takes."
_FORCE = "Whether a regrade gives everyone the maximum."
_PREFERENCES = "Values that are passed to the question."
_MANUAL = "The points that a grader gives by hand."


def _listed(description: str, key: str) -> Any:
    def read(root: Any) -> list[float] | None:
        return None if (points := getattr(root, key)) is None else as_list(points)

    return derived(f"{description} A single number reads as a list of one.", read)


def _preferences(settings: Any) -> list[tuple[str, Any]]:
    return list((settings.preferences or {}).items())


@strawberry.type(description="One tool's setting.")
class AssessmentTool:
    enabled: bool = column("Whether students get it.")


@strawberry.type(description="The tools that students get beside the questions.")
class AssessmentTools:
    calculator: AssessmentTool | None = column("The calculator. Null inherits, and finally is off.")


@strawberry.type(description="A value that is passed to a question.")
class QuestionPreference:
    name: str = derived("Its name.", lambda pair: pair[0])
    value: JSON = derived("A string, a number or a boolean.", lambda pair: pair[1])


@strawberry.type
class _Pacing:
    advance_score_perc: float | None = column(ADVANCE + _INHERITS)
    grade_rate_minutes: float | None = column(GRADE_RATE + _INHERITS)
    allow_real_time_grading: bool | None = column(REAL_TIME + _INHERITS)
    comment: JSON | None = column(COMMENT)


@strawberry.type
class _QuestionSettings(_Pacing):
    points: list[float] | None = _listed("What a right answer earns, by attempt.", "points")
    auto_points: list[float] | None = _listed(
        "The same as `points`, for a question that may have `manualPoints` too.", "auto_points"
    )
    max_points: float | None = column("On Homework, the most that `points` can add up to.")
    max_auto_points: float | None = column("On Homework, the most that `autoPoints` can add up to.")
    manual_points: float | None = column(_MANUAL)
    tries_per_variant: int | None = column(_TRIES + " Null inherits, and finally is 1.")
    force_max_points: bool | None = column(_FORCE + " Null inherits, and finally is false.")
    preferences: list[QuestionPreference] = derived(_PREFERENCES, _preferences)


@strawberry.type(description="One question of a pool, as written. It inherits from the pool.")
class QuestionAlternative(_QuestionSettings):
    question_id: str = derived(_QUESTION_ID, lambda alternative: alternative.id)


@strawberry.type(description="One question or one pool of a zone, as written.")
class ZoneEntry(_QuestionSettings):
    question_id: str | None = derived(f"{_QUESTION_ID} Null for a pool.", lambda e: e.id or None)
    alternatives: list[QuestionAlternative] | None = column("A pool's questions.")
    number_choose: int | None = column("How many of them a student gets. Null for all.")
    can_view: list[str] = column(CAN_VIEW + _EMPTY_INHERITS)
    can_submit: list[str] = column(CAN_SUBMIT + _EMPTY_INHERITS)


@strawberry.type(description="A part of an assessment, as written.")
class Zone(_Pacing):
    title: str | None = column("Its heading.")
    max_points: float | None = column("The most points that count from it. Null for no cap.")
    number_choose: int | None = column("How many of its questions a student gets. Null for all.")
    best_questions: int | None = column("How many of the best answers count. Null for all.")
    lockpoint: bool = column("Whether entering it makes the earlier zones read-only.")
    questions: list[ZoneEntry] = column("Its questions and pools.")
    tools: AssessmentTools | None = column("Its tools, which replace the assessment's.")
    can_view: list[str] = column(CAN_VIEW + _EMPTY_INHERITS)
    can_submit: list[str] = column(CAN_SUBMIT + _EMPTY_INHERITS)
    comments: JSON | None = column("A second note, like `comment`.")


@strawberry.type(description="One question, with everything that it inherits filled in.")
class AssessmentQuestion:
    question_id: str = derived(_QUESTION_ID, lambda question: question.id)
    path: str = derived(
        'Its place in the file, such as "zones.0.questions.2".',
        lambda question: ".".join(map(str, question.path)),
    )
    zone: Zone = column("Its zone.")
    points: list[float] = derived(
        "What a right answer earns automatically, by attempt.", lambda question: question.worth
    )
    max_auto_points: float = column("The most that can be earned automatically.")
    manual_points: float = derived(_MANUAL, lambda q: q.setting("manual_points", 0))
    max_points: float = column("The most that can be earned in all.")
    tries_per_variant: int = derived(_TRIES, lambda q: q.setting("tries_per_variant", 1))
    force_max_points: bool = derived(_FORCE, lambda q: q.setting("force_max_points", False))
    advance_score_perc: float = derived(ADVANCE, lambda q: q.pacing("advance_score_perc", 0))
    grade_rate_minutes: float = derived(GRADE_RATE, lambda q: q.pacing("grade_rate_minutes", 0))
    allow_real_time_grading: bool = derived(REAL_TIME, lambda q: q.is_graded_in_real_time)
    has_calculator: bool = column("Whether students get the calculator for it.")
    preferences: list[QuestionPreference] = derived(_PREFERENCES, lambda q: _preferences(q.own))
    can_view: list[str] | None = derived(
        f"{CAN_VIEW} Null for all.", lambda question: question.roles_that("can_view")
    )
    can_submit: list[str] | None = derived(
        f"{CAN_SUBMIT} Null for all.", lambda question: question.roles_that("can_submit")
    )
