"""An instance's maximum points, its points and its score. Nothing is rounded."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from app.rules.assessments.commands import QuestionPoints, ScorePreview
from app.rules.assessments.file import AssessmentFile
from app.rules.assessments.file.access_control import FULL_CREDIT
from app.rules.assessments.file.zones import Zone
from app.rules.assessments.questions import Question, draw, draw_zone, questions_of
from app.rules.points import check_points, exact
from app.rules.problems import ErrorCode, Report

_ZERO = Decimal(0)


@dataclass(frozen=True, slots=True)
class PointsRange:
    lowest: float
    highest: float


@dataclass(frozen=True, slots=True)
class Draw:
    questions: list[Question]
    max_points: float


@dataclass(frozen=True, slots=True)
class Score:
    points: float
    max_points: float
    score_perc: float


def _zone_total(zone: Zone, points: Iterable[float]) -> Decimal:
    best = sum(map(exact, sorted(points, reverse=True)[: zone.best_questions]), _ZERO)
    return best if zone.max_points is None else min(best, exact(zone.max_points))


def _total(file: AssessmentFile, points: Mapping[Question, float]) -> Decimal:
    by_zone: dict[int, list[float]] = defaultdict(list)
    for question, value in points.items():
        by_zone[int(question.path[1])].append(value)
    return sum((_zone_total(file.zones[index], each) for index, each in by_zone.items()), _ZERO)


def _bonus(file: AssessmentFile) -> Decimal:
    return exact(file.max_bonus_points or 0)


def max_points(file: AssessmentFile, drawn: Iterable[Question]) -> Decimal:
    if file.max_points is not None:
        return exact(file.max_points)
    return max(_ZERO, _total(file, {each: each.max_points for each in drawn}) - _bonus(file))


def max_points_range(file: AssessmentFile) -> PointsRange:
    """The draws that take the cheapest question at every choice, and the dearest."""

    def extreme(sign: int) -> float:
        zones = (
            draw_zone(file, index, lambda question: sign * question.max_points)
            for index in range(len(file.zones))
        )
        return float(max_points(file, (question for zone in zones for question in zone)))

    return PointsRange(extreme(1), extreme(-1))


def score(
    file: AssessmentFile, earned: Mapping[Question, float], credit: int, previous: float
) -> Score:
    maximum = max_points(file, earned)
    points = min(_total(file, earned), maximum + _bonus(file))
    percent = 100 * points / (maximum or 1)
    if credit < FULL_CREDIT:
        percent = min(percent, Decimal(credit))  # a cap, not a factor
    elif points >= maximum:
        percent = percent * credit / FULL_CREDIT
    return Score(float(points), float(maximum), max(float(percent), previous))


def preview_draw(file: AssessmentFile, seed: int) -> Draw:
    questions = draw(file, seed)
    return Draw(questions, float(max_points(file, questions)))


def preview_score(file: AssessmentFile, attempt: ScorePreview, report: Report) -> Score:
    if attempt.credit < 0:
        report.error(ErrorCode.INVALID, "Give a credit of 0 or more.")
    check_points(attempt.previous_score_perc, report)
    earned = _points_by_question(file, attempt.questions, report)
    report.stop_on_errors()
    return score(file, earned, attempt.credit, attempt.previous_score_perc)


def _points_by_question(
    file: AssessmentFile, answers: Sequence[QuestionPoints], report: Report
) -> dict[Question, float]:
    """A shared question may be in a file twice, and so among the answers too."""
    unanswered: dict[str, list[Question]] = defaultdict(list)
    for question in reversed(questions_of(file)):
        unanswered[question.id].append(question)
    earned = {}
    for index, answer in enumerate(answers):
        check_points(answer.points, report, index, "points")
        if not (left := unanswered.get(answer.id)):
            cause = "is not in this assessment" if left is None else "is given twice"
            report.error(ErrorCode.INVALID, f"The question {answer.id[:100]!r} {cause}.", index)
        else:
            earned[left.pop()] = answer.points
    return earned
