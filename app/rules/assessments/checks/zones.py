"""Checks of zones, questions and their points."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Generic, TypeVar

from app.rules.assessments.file import AssessmentFile, Kind
from app.rules.assessments.file.zones import Entry, Pacing, QuestionSettings, Zone
from app.rules.assessments.questions import Question, as_list, questions_of
from app.rules.problems import ErrorCode, Path, Report
from app.rules.text import counted

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class _Setting(Generic[T]):
    """A key that an alternative may inherit from its pool."""

    key: str
    read: Callable[[QuestionSettings], T | None]

    def of(self, question: Question) -> T | None:
        return question.setting(self.read, None)

    def place_in(self, question: Question) -> Path:
        """Where it is written: on the alternative, or else on the zone's entry."""
        is_own = self.read(question.own) is not None
        return (*(question.path if is_own else question.path[:4]), self.key)


_POINTS = _Setting("points", lambda each: each.points)
_MAX_POINTS = _Setting("maxPoints", lambda each: each.max_points)
_AUTO_POINTS = _Setting("autoPoints", lambda each: each.auto_points)
_MAX_AUTO_POINTS = _Setting("maxAutoPoints", lambda each: each.max_auto_points)
_MANUAL_POINTS = _Setting("manualPoints", lambda each: each.manual_points)
_POINTS_AND_MAXIMUM = ((_POINTS, _MAX_POINTS), (_AUTO_POINTS, _MAX_AUTO_POINTS))


def check_zones(file: AssessmentFile, report: Report, ended: bool) -> None:
    if file.type is Kind.HOMEWORK:
        _check_exam_settings(file, report)
    for index, zone in enumerate(file.zones):
        _check_zone(zone, index, report.at("zones", index), ended)
    earlier_ids: set[str] = set()
    for question in questions_of(file):
        _check_id(question, earlier_ids, report.at(*question.path))
        _check_points(question, report)
        if file.type is Kind.EXAM:
            _check_exam_points(question, report)
        elif file.type is Kind.HOMEWORK:
            _check_homework_points(question, report, ended)


def _levels(file: AssessmentFile) -> Iterator[tuple[Path, Pacing]]:
    yield (), file
    for index, zone in enumerate(file.zones):
        yield ("zones", index), zone
    for question in questions_of(file):
        yield question.path[:4], question.entry
        yield question.path, question.own


def _check_exam_settings(file: AssessmentFile, report: Report) -> None:
    places: list[Path] = [
        (*path, "allowRealTimeGrading")
        for path, level in _levels(file)
        if level.allow_real_time_grading is False
    ]
    for key, is_set in (
        ("multipleInstance", file.multiple_instance),
        ("requireHonorCode", file.require_honor_code),
        ("honorCode", file.honor_code is not None),
    ):
        places += [(key,)] if is_set else []
    for place in places:
        message = "Only an Exam can have this setting. Remove it, or change the type."
        report.error(ErrorCode.INVALID, message, *place)


def _check_zone(zone: Zone, index: int, report: Report, ended: bool) -> None:
    if zone.lockpoint and index == 0:
        message = "The first zone cannot be a lockpoint: there is nothing before it to lock."
        report.error(ErrorCode.INVALID, message, "lockpoint")
    if zone.lockpoint and zone.number_choose == 0:
        message = "A lockpoint needs a question. Raise numberChoose, or remove the lockpoint."
        report.error(ErrorCode.INVALID, message, "lockpoint")
    for number, entry in enumerate(zone.questions):
        _check_entry(entry, report.at("questions", number), ended)
    if not ended:
        _warn_of_zone_counts(zone, report)


def _check_entry(entry: Entry, report: Report, ended: bool) -> None:
    if not entry.alternatives:
        if not entry.id:
            report.error(ErrorCode.REQUIRED, "Give a question's id, or a list of alternatives.")
        return
    if entry.id:
        report.error(ErrorCode.INVALID, "Give either an id or alternatives, not both.", "id")
    if entry.preferences is not None:
        message = "A pool cannot have preferences. Put them on its alternatives."
        report.error(ErrorCode.INVALID, message, "preferences")
    if not ended and (entry.number_choose or 0) > (size := len(entry.alternatives)):
        report.warn(f"The pool has only {counted(size, 'alternative')}.", "numberChoose")


def _warn_of_zone_counts(zone: Zone, report: Report) -> None:
    size = sum(
        len(entry.alternatives[: entry.number_choose]) if entry.alternatives else 1
        for entry in zone.questions
    )
    for key, count in (
        ("numberChoose", zone.number_choose),
        ("bestQuestions", zone.best_questions),
    ):
        if count == 0:
            report.warn("With 0 here, the zone is worth no points.", key)
        elif count and count > size:
            report.warn(f"The zone has only {counted(size, 'question')}.", key)
    if zone.number_choose is not None and (zone.best_questions or 0) > zone.number_choose:
        message = f"A student gets only {counted(zone.number_choose, 'question')} of this zone."
        report.warn(message, "bestQuestions")


def _check_id(question: Question, earlier_ids: set[str], report: Report) -> None:
    if question.own is question.entry and not question.id:
        return
    if question.id.startswith("__drafts__/"):
        report.error(ErrorCode.INVALID, "A draft question cannot be used. Finish it first.", "id")
    elif question.id in earlier_ids and not question.id.startswith("@"):
        report.error(ErrorCode.TAKEN, "This question is already in the file. Use it once.", "id")
    earlier_ids.add(question.id)


def _has_split_points(question: Question) -> bool:
    split = (_AUTO_POINTS, _MAX_AUTO_POINTS, _MANUAL_POINTS)
    return any(setting.of(question) is not None for setting in split)


def _check_points(question: Question, report: Report) -> None:
    if all(setting.of(question) is None for setting in (_POINTS, _AUTO_POINTS, _MANUAL_POINTS)):
        message = "Give this question points, autoPoints or manualPoints."
        report.error(ErrorCode.REQUIRED, message, *question.path)
    elif _POINTS.of(question) is not None and _has_split_points(question):
        message = (
            "points cannot go with autoPoints, maxAutoPoints or manualPoints, even where a pool"
            " has one and its alternative the other. Use autoPoints in its place."
        )
        report.error(ErrorCode.INVALID, message, *_POINTS.place_in(question))
    for points in (_POINTS, _AUTO_POINTS):
        if len(as_list(points.of(question) or 0)) > 1 and not question.is_graded_in_real_time:
            message = "Without real-time grading there is only one attempt. Give one number."
            report.error(ErrorCode.INVALID, message, *points.place_in(question))


def _check_exam_points(question: Question, report: Report) -> None:
    for points, maximum in _POINTS_AND_MAXIMUM:
        if maximum.of(question) is not None:
            message = f"An Exam's question is worth its largest {points.key}. Remove this key."
            report.error(ErrorCode.INVALID, message, *maximum.place_in(question))
        if any(a < b for a, b in pairwise(as_list(points.of(question) or 0))):
            message = "A later attempt cannot be worth more. Sort the list from high to low."
            report.error(ErrorCode.INVALID, message, *points.place_in(question))


def _check_homework_points(question: Question, report: Report, ended: bool) -> None:
    if _MAX_POINTS.of(question) is not None and _has_split_points(question):
        message = "With autoPoints, maxAutoPoints or manualPoints, use maxAutoPoints in its place."
        report.error(ErrorCode.INVALID, message, *_MAX_POINTS.place_in(question))
    for setting, limit in _POINTS_AND_MAXIMUM:
        points, maximum = setting.of(question), limit.of(question)
        place, name = setting.place_in(question), limit.key
        if isinstance(points, list):
            message = "Only an Exam's question can have a list of points. Give one number."
            report.error(ErrorCode.INVALID, message, *place)
        elif ended or points is None or maximum is None:
            continue
        elif points == 0 and maximum > 0:
            message = f"At 0 points an answer, nobody can reach {name}. Raise this, or remove that."
            report.error(ErrorCode.INVALID, message, *place)
        elif points > maximum:
            report.warn(f"This is more than {name}, which is all that can be earned.", *place)
