"""Checks of PrairieTest exams."""

import re

from app.rules.assessments.file.access_control import Exam
from app.rules.problems import ErrorCode, Report

_VERSION_4 = re.compile(".{14}4.{4}[89abAB]")
REJECTED_THERE = "PrairieLearn's schema allows this, but its code rejects the file."


def check_exams(exams: list[Exam], report: Report) -> None:
    for index, exam in enumerate(exams):
        here, after = report.at(index), exam.after_complete
        warn_of_exam_uuid(exam.exam_uuid, here)
        if any(earlier.exam_uuid == exam.exam_uuid for earlier in exams[:index]):
            here.error(ErrorCode.TAKEN, "This exam is already listed. List it once.", "examUuid")
        if exam.read_only and (after.questions.hidden or after.score.hidden):
            message = "A read-only exam is for review, and cannot hide questions or the score."
            here.error(ErrorCode.INVALID, message, "afterComplete")
        if after.score.hidden and not after.questions.hidden:
            message = "The questions would give the score away. Hide them too."
            here.error(ErrorCode.INVALID, message, "afterComplete", "score")


def warn_of_exam_uuid(uuid: str | None, report: Report) -> None:
    if uuid and not _VERSION_4.match(uuid):
        report.warn(f"This is not a version 4 UUID. {REJECTED_THERE}", "examUuid")
