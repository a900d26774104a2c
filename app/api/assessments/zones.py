"""Zones and questions: as the file has them, and with what they inherit."""

import strawberry

from app.api.fields import column
from app.api.scalars import JSON
from app.api.sources import Source
from app.rules.assessments.file import zones
from app.rules.assessments.questions import Question, as_list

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
_AS_LIST = " A single number reads as a list of one."
_MANUAL = "The points that a grader gives by hand."


_SETTINGS = Source(zones.QuestionSettings)


def _listed(points: float | list[float] | None) -> list[float] | None:
    return None if points is None else as_list(points)


@Source(zones.Tool).object_type("One tool's setting.")
class AssessmentTool:
    enabled: bool = column("Whether students get it.")


@Source(zones.Tools).object_type("The tools that students get beside the questions.")
class AssessmentTools:
    calculator: AssessmentTool | None = column("The calculator. Null inherits, and finally is off.")


@Source(zones.Preference).object_type("A value that is passed to a question.")
class QuestionPreference:
    name: str = column("Its name.")
    value: JSON = column("A string, a number or a boolean.")


@strawberry.type
class _Pacing:
    advance_score_perc: float | None = column(ADVANCE + _INHERITS)
    grade_rate_minutes: float | None = column(GRADE_RATE + _INHERITS)
    allow_real_time_grading: bool | None = column(REAL_TIME + _INHERITS)
    comment: JSON | None = column(COMMENT)


@strawberry.type
class _QuestionSettings(_Pacing):
    points: list[float] | None = _SETTINGS.derived(
        "What a right answer earns, by attempt." + _AS_LIST,
        lambda settings: _listed(settings.points),
    )
    auto_points: list[float] | None = _SETTINGS.derived(
        "The same as `points`, for a question that may have `manualPoints` too." + _AS_LIST,
        lambda settings: _listed(settings.auto_points),
    )
    max_points: float | None = column("On Homework, the most that `points` can add up to.")
    max_auto_points: float | None = column("On Homework, the most that `autoPoints` can add up to.")
    manual_points: float | None = column(_MANUAL)
    tries_per_variant: int | None = column(_TRIES + " Null inherits, and finally is 1.")
    force_max_points: bool | None = column(_FORCE + " Null inherits, and finally is false.")
    preferences: list[QuestionPreference] = column(_PREFERENCES, attribute="preference_list")


@Source(zones.Alternative).object_type(
    "One question of a pool, as written. It inherits from the pool."
)
class QuestionAlternative(_QuestionSettings):
    question_id: str = column(_QUESTION_ID, attribute="id")


ENTRY = Source(zones.Entry)


@ENTRY.object_type("One question or one pool of a zone, as written.")
class ZoneEntry(_QuestionSettings):
    question_id: str | None = ENTRY.derived(
        f"{_QUESTION_ID} Null for a pool.", lambda entry: entry.id or None
    )
    alternatives: list[QuestionAlternative] | None = column("A pool's questions.")
    number_choose: int | None = column("How many of them a student gets. Null for all.")
    can_view: list[str] = column(CAN_VIEW + _EMPTY_INHERITS)
    can_submit: list[str] = column(CAN_SUBMIT + _EMPTY_INHERITS)


@Source(zones.Zone).object_type("A part of an assessment, as written.")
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


QUESTION = Source(Question)


@QUESTION.object_type("One question, with everything that it inherits filled in.")
class AssessmentQuestion:
    question_id: str = column(_QUESTION_ID, attribute="id")
    path: str = QUESTION.derived(
        'Its place in the file, such as "zones.0.questions.2".',
        lambda question: ".".join(map(str, question.path)),
    )
    zone: Zone = column("Its zone.")
    points: list[float] = column(
        "What a right answer earns automatically, by attempt.", attribute="worth"
    )
    max_auto_points: float = column("The most that can be earned automatically.")
    manual_points: float = column(_MANUAL)
    max_points: float = column("The most that can be earned in all.")
    tries_per_variant: int = column(_TRIES)
    force_max_points: bool = column(_FORCE)
    advance_score_perc: float = column(ADVANCE)
    grade_rate_minutes: float = column(GRADE_RATE)
    allow_real_time_grading: bool = column(REAL_TIME, attribute="is_graded_in_real_time")
    has_calculator: bool = column("Whether students get the calculator for it.")
    preferences: list[QuestionPreference] = column(_PREFERENCES, attribute="own.preference_list")
    can_view: list[str] | None = column(f"{CAN_VIEW} Null for all.")
    can_submit: list[str] | None = column(f"{CAN_SUBMIT} Null for all.")
