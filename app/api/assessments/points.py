"""Points and scores."""

from strawberry import Maybe

from app.api.assessments.zones import AssessmentQuestion
from app.api.fields import column
from app.api.inputs import input_field, input_type
from app.api.sources import Source
from app.rules.assessments import commands, scoring

_MAXIMUM = "The points that make 100% for these questions."


@Source(scoring.PointsRange).object_type(
    "The points that make 100%, which can depend on the questions drawn."
)
class PointsRange:
    lowest: float = column("For the draw that is worth least.")
    highest: float = column("For the draw that is worth most.")


@Source(scoring.Draw).object_type("The questions that one student might get.")
class QuestionDraw:
    questions: list[AssessmentQuestion] = column("In the order in which they would be shown.")
    max_points: float = column(_MAXIMUM)


@input_type(commands.QuestionPoints, "One question that was drawn.")
class QuestionPointsInput:
    id: str = input_field("The question's id in PrairieLearn.")
    points: float = input_field("The points earned on it.")


@input_type(commands.ScorePreview, "An attempt to score.")
class ScorePreviewInput:
    questions: list[QuestionPointsInput] = input_field(
        "Every question drawn, unanswered ones at 0."
    )
    credit: Maybe[int | None] = input_field("The student's credit, in percent. 100 by default.")
    previous_score_perc: Maybe[float | None] = input_field(
        "Their score so far, which is never lowered."
    )


@Source(scoring.Score).object_type("What an attempt comes to.")
class AssessmentScore:
    points: float = column("The points that count. Credit does not change them.")
    max_points: float = column(_MAXIMUM)
    score_perc: float = column("The score, in percent and not rounded.")
